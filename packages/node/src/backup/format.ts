// A backup is a stream, so that writing or reading one takes the same memory for any store:
//
//   "ptn backup 1\n"   frame(header)   frame(key) frame(value) …   frame()   SHA-256 of all that came before
//
// A frame is a length, in four big-endian bytes, and that many bytes. The header is DAG-CBOR.
import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { decode, encode, equal, isoTime, LIMITS, newerFormat, nodeIdSchema, PtnError } from '@ptn/core'
import { type Database, fileError } from '@ptn/host'
import * as v from 'valibot'
import { TABLE } from '../store/layout.ts'

export type KeyValue = [key: Uint8Array, value: Uint8Array]

export interface Backup {
  node: string
  time: string
  entries: number
}

const FIRST_LINE = Buffer.from('ptn backup 1\n')
const CHUNK_BYTES = 2 ** 20
const headerSchema = v.object({ node: nodeIdSchema, time: isoTime })

function frame(bytes: Uint8Array): Uint8Array[] {
  const length = Buffer.allocUnsafe(4)
  length.writeUInt32BE(bytes.length)
  return [length, bytes]
}

/** The database as it is when the first rows are read. Later writes go on, and are not in it. */
export async function* encodeBackup(database: Database, node: string): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256')
  const hashed = (parts: Uint8Array[]): Uint8Array => {
    const chunk = Buffer.concat(parts)
    hash.update(chunk)
    return chunk
  }
  yield hashed([FIRST_LINE, ...frame(encode({ node, time: new Date().toISOString() }))])
  const options = { limit: Infinity, highWaterMarkBytes: CHUNK_BYTES }
  const iterator = database.iterator(options)
  try {
    for (let rows = await iterator.nextv(1000); rows.length > 0; rows = await iterator.nextv(1000)) {
      yield hashed(rows.flat().flatMap(frame))
    }
  } finally {
    await iterator.close()
  }
  yield hashed(frame(new Uint8Array()))
  yield hash.digest()
}

/** Hands over rows as they come. They can be relied on only once this has resolved. */
export async function readBackup(
  path: string,
  owner: string,
  take: (rows: KeyValue[]) => Promise<void> | void,
): Promise<Backup> {
  const file = new BackupReader(path)
  try {
    await file.expectFirstLine()
    const { node, time } = decode(headerSchema, await file.frame(), `The header of ${path}`)
    if (node !== owner)
      throw new PtnError(
        'invalid-input',
        `${path} is a backup of node ${node}, not of ${owner}. It needs that node's key.`,
      )
    let [entries, bytes] = [0, 0]
    const rows: KeyValue[] = []
    for (let key = await file.frame(); key.length > 0; key = await file.frame()) {
      const value = await file.frame()
      rows.push([key, value])
      if (key[0] === TABLE.log) entries++
      bytes += key.length + value.length
      if (bytes < CHUNK_BYTES) continue
      await take(rows.splice(0))
      bytes = 0
    }
    await file.expectChecksum()
    await take(rows)
    return { node, time, entries }
  } finally {
    await file.close()
  }
}

class BackupReader {
  readonly #path: string
  readonly #chunks: AsyncIterator<Buffer>
  readonly #hash = createHash('sha256')
  #buffer: Buffer = Buffer.alloc(0)

  constructor(path: string) {
    this.#path = path
    this.#chunks = createReadStream(path, { highWaterMark: CHUNK_BYTES })[Symbol.asyncIterator]()
  }

  async expectFirstLine(): Promise<void> {
    await this.#fill(FIRST_LINE.length + 8)
    const format = /^ptn backup (\d+)\n/.exec(this.#buffer.toString('latin1', 0, FIRST_LINE.length + 8))?.[1]
    if (!format) throw new PtnError('invalid-input', `${this.#path} is not a file that "ptn node backup" wrote.`)
    if (format !== '1') throw newerFormat(this.#path, format)
    await this.#take(FIRST_LINE.length)
  }

  async frame(): Promise<Uint8Array> {
    const length = (await this.#take(4)).readUInt32BE()
    return length > LIMITS.messageBytes ? this.#refuse('damaged') : this.#take(length)
  }

  async expectChecksum(): Promise<void> {
    const computed = this.#hash.copy().digest()
    if (!equal(await this.#take(computed.length), computed) || (await this.#fill(1))) this.#refuse('damaged')
  }

  async close(): Promise<void> {
    await this.#chunks.return?.()
  }

  async #take(length: number): Promise<Buffer> {
    if (this.#buffer.length < length && !(await this.#fill(length))) this.#refuse('cut off')
    const bytes = this.#buffer.subarray(0, length)
    this.#buffer = this.#buffer.subarray(length)
    this.#hash.update(bytes)
    return bytes
  }

  /** Resolves to whether the file has that many more bytes. */
  async #fill(length: number): Promise<boolean> {
    while (this.#buffer.length < length) {
      const { done, value } = await this.#chunks
        .next()
        .catch((error) => Promise.reject(fileError('read', this.#path, error)))
      if (done) return false
      this.#buffer = Buffer.concat([this.#buffer, value])
    }
    return true
  }

  #refuse(fault: string): never {
    throw new PtnError('malformed', `The backup ${this.#path} is ${fault}. Use another.`)
  }
}
