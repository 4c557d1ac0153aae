// A file that can be read from its start more than once, as bytes and as text.
import { isUtf8 } from 'node:buffer'
import { type FileHandle, open, stat } from 'node:fs/promises'
import { expected, hasCode, PtnError } from '@ptn/core'
import { gunzip, isGzip } from './gzip.ts'
import type { Listener } from './reading.ts'
import { decoderFor } from './text-decoder.ts'

export type OnProgress = Listener['onProgress']

const PIECE_BYTES = 32 * 1024
const HEAD_BYTES = 256 * 1024

export class Source {
  readonly isPacked: boolean
  readonly #file: FileHandle
  /** As it was at the start, so that every pass over a growing log sees the same. */
  readonly #size: number

  private constructor(file: FileHandle, size: number, isPacked: boolean) {
    this.isPacked = isPacked
    this.#file = file
    this.#size = size
  }

  static async open(path: string): Promise<Source> {
    // Before it is opened, which for a pipe waits for a writer.
    const found = await stat(path).catch(refuseFile)
    if (found.isDirectory()) throw new PtnError('invalid-input', 'This is a folder. Name the files in it.')
    if (!found.isFile()) throw new PtnError('invalid-input', 'This is a pipe or a device. Save it to a file first.')
    const file = await open(path).catch(refuseFile)
    const { buffer } = await file
      .read(Buffer.alloc(2), 0, 2, 0)
      .catch((error) => file.close().then(() => refuseFile(error)))
    return new Source(file, found.size, isGzip(buffer))
  }

  /** Enough to tell the format. Damage after the first byte is left for whoever reads that far. */
  async head(): Promise<Buffer> {
    const pieces: Buffer[] = []
    let length = 0
    try {
      for await (const piece of this.#bytes()) {
        pieces.push(piece)
        length += piece.length
        if (length >= HEAD_BYTES) break
      }
    } catch (error) {
      if (length === 0) throw error
      expected(error)
    }
    return Buffer.concat(pieces)
  }

  /** As far as it can be read. A file that is cut off inside a character still counts. */
  async isUtf8(): Promise<boolean> {
    let rest: Buffer = Buffer.alloc(0)
    try {
      for await (const piece of this.#bytes()) {
        const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece
        rest = bytes.subarray(endOfWholeCharacters(bytes))
        if (!isUtf8(bytes.subarray(0, bytes.length - rest.length))) return false
      }
    } catch (error) {
      expected(error)
    }
    // One such byte alone is more likely the é that ends a file in a code page.
    return rest.length !== 1
  }

  async *text(encoding: string, onProgress?: OnProgress): AsyncGenerator<string> {
    const decode = decoderFor(encoding)
    for await (const piece of this.#bytes(onProgress)) yield decode(piece)
    const last = decode()
    if (last) yield last
  }

  close(): Promise<void> {
    return this.#file.close()
  }

  #bytes(onProgress?: OnProgress): AsyncGenerator<Buffer> {
    return this.isPacked ? gunzip(this.#stored(onProgress)) : this.#stored(onProgress)
  }

  async *#stored(onProgress: OnProgress): AsyncGenerator<Buffer> {
    for (let position = 0; position < this.#size; ) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE_BYTES, this.#size - position))
      const { bytesRead } = await this.#file.read(piece, 0, piece.length, position).catch(refuseFile)
      if (bytesRead === 0) throw new PtnError('invalid-input', 'The file shrank while it was read. Import a copy.')
      position += bytesRead
      yield piece.subarray(0, bytesRead)
      onProgress?.(position / this.#size)
    }
  }
}

function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0
    if (byte < 0x80) break
    const length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2
    if (byte >= 0xc0) return bytes.length - (length > back ? back : 0)
  }
  return bytes.length
}

function refuseFile(cause: NodeJS.ErrnoException): never {
  if (hasCode(cause, 'ENOENT') || hasCode(cause, 'ENOTDIR')) throw new PtnError('not-found', 'There is no such file.')
  const why = hasCode(cause, 'EACCES') ? 'this user has no permission' : cause.code
  throw new PtnError('invalid-input', `The file cannot be read: ${why}.`, { cause })
}
