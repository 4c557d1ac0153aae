// The writer's newest receipts, with what it takes to hold a node to them.
import {
  batchBytesSchema,
  bytesOf,
  concat,
  decode,
  type Environment,
  encode,
  expected,
  headerBytesSchema,
  LIMITS,
  listOf,
  type Membership,
  MerkleTree,
  type Pledge,
  PtnError,
  randomFraction,
  receipts,
  statementBytesSchema,
  utf8,
} from '@ptn/core'
import { type Database, decodeNumber, encodeNumber } from '@ptn/host'
import * as v from 'valibot'

export interface KeptBatch {
  batch: Uint8Array
  headers: Uint8Array[]
  tokens: Uint8Array[]
  /** By node. */
  receipts: Record<string, Uint8Array>
}

export interface Sample {
  pledge: Pledge
  token: Uint8Array
}

const KEPT_BYTES = 64 * 2 ** 20
const NODES_PER_DRAW = 8
const PREFIX = utf8('receipts/')

const keptSchema = v.object({
  batch: batchBytesSchema,
  headers: listOf(headerBytesSchema, LIMITS.batchEntries),
  tokens: listOf(bytesOf(32), LIMITS.batchEntries),
  receipts: v.record(v.string(), statementBytesSchema),
})

/** A batch's key is the number of bytes kept up to its end, so a random offset picks among entries evenly. */
function keyAt(offset: number): Uint8Array {
  return concat(PREFIX, encodeNumber(offset))
}

export class ReceiptBook {
  readonly #database: Database
  readonly #environment: Environment
  /** By node: the offset of the newest batch that it signed for since this book was opened. */
  readonly #newest = new Map<string, number>()
  #end: number

  private constructor(database: Database, environment: Environment, end: number) {
    this.#database = database
    this.#environment = environment
    this.#end = end
  }

  static async open(database: Database, environment: Environment): Promise<ReceiptBook> {
    const [last] = await database
      .keys({ gt: keyAt(0), lt: keyAt(Number.MAX_SAFE_INTEGER), reverse: true, limit: 1 })
      .all()
    return new ReceiptBook(database, environment, last ? decodeNumber(last) : 0)
  }

  async keep(kept: KeptBatch): Promise<void> {
    const bytes = encode(kept)
    const before = this.#end
    this.#end += bytes.length
    const end = this.#end
    await this.#database.put(keyAt(end), bytes)
    for (const node of Object.keys(kept.receipts)) this.#newest.set(node, end)
    const step = KEPT_BYTES / 16
    if (end > KEPT_BYTES && Math.floor(end / step) > Math.floor(before / step)) {
      await this.#database.clear({ gt: keyAt(0), lt: keyAt(end - KEPT_BYTES) })
    }
  }

  /** A random entry from the newest receipt of each of several nodes, and from each receipt of a random older batch. */
  async draw(members: Membership): Promise<Sample[]> {
    const samples: Sample[] = []
    for (const [node, offset] of this.#some([...this.#newest]))
      samples.push(...(await this.#drawAt(offset, members, node)))
    if (this.#newest.size === 0) samples.push(...(await this.#drawAt(this.#end, members)))
    return [...samples, ...(await this.#drawAt(this.#end - this.#below(Math.min(this.#end, KEPT_BYTES)), members))]
  }

  async #drawAt(offset: number, members: Membership, only?: string): Promise<Sample[]> {
    const [bytes] = await this.#database.values({ gte: keyAt(offset), lte: keyAt(this.#end), limit: 1 }).all()
    if (!bytes) return []
    const { batch, headers, tokens, receipts: signed } = decode(keptSchema, bytes, 'A kept receipt')
    const tree = new MerkleTree(headers)
    const samples: Sample[] = []
    for (const [, receipt] of this.#some(Object.entries(signed).filter(([node]) => node === (only ?? node)))) {
      const opened = await receipts.open(receipt, members).catch(expected)
      if (opened instanceof PtnError) continue
      const [index = -1] = opened.kept[this.#below(opened.kept.length)] ?? []
      const [header, token] = [headers[index], tokens[index]]
      if (!header || !token) continue
      samples.push({ token, pledge: { receipt, batch, header, index, proof: concat(...tree.prove(index)) } })
    }
    return samples
  }

  #some<T>(items: T[]): T[] {
    return Array.from({ length: NODES_PER_DRAW }).flatMap(() => items.splice(this.#below(items.length), 1))
  }

  #below(limit: number): number {
    return Math.floor(randomFraction(this.#environment) * limit)
  }
}
