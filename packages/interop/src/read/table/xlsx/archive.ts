// The zip file around a workbook, and the XML of its parts.
import { crc32 } from 'node:zlib'
import { PtnError } from '@ptn/core'
import { SaxesParser } from 'saxes'
import yauzl, { type Entry, type ZipFile } from 'yauzl'
import { refuseBomb } from '../../gzip.ts'
import type { OnProgress } from '../../source.ts'
import { statedEncoding } from '../../text.ts'
import { type Decode, decoderFor } from '../../text-decoder.ts'
import { MAX_ROW_CHARACTERS } from '../table.ts'

const MAX_PARTS = 10_000
const MAX_DEPTH = 64
/** For parts that are kept in memory and have no limit of their own: the list of sheets, and the styles. */
const MAX_SMALL_PART_BYTES = 64 * 2 ** 20

export type Attributes = Readonly<Record<string, string>>

/** Names come without their prefixes. */
export interface Visitor {
  open(name: string, attributes: Attributes): void
  text?(text: string): void
  close?(name: string): void
}

export class Archive {
  readonly #zip: ZipFile
  readonly #parts: Map<string, Entry>

  private constructor(zip: ZipFile, parts: Map<string, Entry>) {
    this.#zip = zip
    this.#parts = parts
  }

  static async open(path: string): Promise<Archive> {
    const zip = await yauzl.openPromise(path, { autoClose: false }).catch(refuseDamage)
    try {
      if (zip.entryCount > MAX_PARTS)
        throw new PtnError('too-large', `This zip holds over ${MAX_PARTS} files. Unpack it.`)
      const parts = new Map<string, Entry>()
      for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry)
      return new Archive(zip, parts)
    } catch (error) {
      zip.close()
      return refuseDamage(error)
    }
  }

  has(part: string): boolean {
    return this.#parts.has(part.toLowerCase())
  }

  sizeOf(part: string): number {
    return this.#entry(part).uncompressedSize
  }

  /** Pauses after each piece, so that the caller can hand on what the visitor has found. */
  async *walk(part: string, visitor: Visitor, onProgress?: OnProgress): AsyncGenerator<void> {
    const entry = this.#entry(part)
    // yauzl holds a part to the size that it states.
    refuseBomb(entry.compressedSize, entry.uncompressedSize)
    const write = parserFor(visitor)
    let decode: Decode | undefined
    let [checksum, readBytes] = [0, 0]
    try {
      for await (const piece of await this.#zip.openReadStreamPromise(entry)) {
        decode ??= decoderFor(statedEncoding(piece, {}) ?? 'utf-8')
        checksum = crc32(piece, checksum)
        readBytes += piece.length
        try {
          write(decode(piece))
        } finally {
          yield
        }
        onProgress?.(readBytes / entry.uncompressedSize)
      }
      if (checksum !== entry.crc32) throw new Error('A checksum is wrong.')
      write(null)
    } catch (error) {
      refuseDamage(error)
    }
  }

  async visit(part: string, visitor: Visitor, maxBytes = MAX_SMALL_PART_BYTES): Promise<void> {
    if (this.sizeOf(part) > maxBytes) throw tooLarge(`a part of over ${maxBytes / 2 ** 20} MiB besides its sheets`)
    for await (const _ of this.walk(part, visitor));
  }

  close(): void {
    this.#zip.close()
  }

  #entry(part: string): Entry {
    return this.#parts.get(part.toLowerCase()) ?? refuseDamage(new Error('A part is missing.'))
  }
}

export function tooLarge(what: string): PtnError {
  return new PtnError('too-large', `The workbook has ${what}. Save the log as CSV.`)
}

/** It takes null at the end. saxes expands no entity that a document defines, and fetches nothing. */
function parserFor(visitor: Visitor): (text: string | null) => void {
  const parser = new SaxesParser({ position: false, xmlns: false })
  const local = (name: string): string => name.slice(name.indexOf(':') + 1)
  let [depth, sinceTag] = [0, 0]
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw tooLarge(`XML that is nested over ${MAX_DEPTH} deep`)
    sinceTag = 0
    visitor.open(local(name), attributes)
  })
  parser.on('closetag', ({ name }) => {
    depth--
    visitor.close?.(local(name))
  })
  parser.on('text', (text) => visitor.text?.(text))
  parser.on('cdata', (text) => visitor.text?.(text))
  return (text) => {
    sinceTag += text?.length ?? 0
    if (sinceTag > MAX_ROW_CHARACTERS) throw tooLarge('a text of over a million characters')
    parser.write(text)
  }
}

function refuseDamage(cause: unknown): never {
  if (cause instanceof PtnError) throw cause
  throw new PtnError('invalid-input', 'The workbook is damaged or cut off. Copy it again, or save it anew.', { cause })
}
