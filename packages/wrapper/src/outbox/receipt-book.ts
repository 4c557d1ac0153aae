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
import { type Database, decodeNumber, encodeNumber } from '@ptn/disk'
import * as v from 'valibot'

export interface KeptBatch {
  batch: Uint8Array
  headers: Uint8Array[]
  tokens: Uint8Array[]
  receipts: Uint8Array[]
}

export interface Sample {
  pledge: Pledge
  token: Uint8Array
}

const KEPT_BYTES = 64 * 2 ** 20
const RECEIPTS_PER_BATCH = 8
const PREFIX = utf8('receipts/')

const keptSchema = v.object({
  batch: batchBytesSchema,
  headers: listOf(headerBytesSchema, LIMITS.batchEntries),
  tokens: listOf(bytesOf(32), LIMITS.batchEntries),
  receipts: listOf(statementBytesSchema, 4 * LIMITS.nodes),
})

/** A batch's key is the number of bytes kept up to its end, so a random offset picks among entries evenly. */
function keyAt(offset: number): Uint8Array {
  return concat(PREFIX, encodeNumber(offset))
}

export class ReceiptBook {
  readonly #database: Database
  readonly #environment: Environment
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
    const step = KEPT_BYTES / 16
    if (end > KEPT_BYTES && Math.floor(end / step) > Math.floor(before / step)) {
      await this.#database.clear({ gt: keyAt(0), lt: keyAt(end - KEPT_BYTES) })
    }
  }

  /** One random entry for each receipt of the newest batch, and the same for a random older batch. */
  async draw(members: Membership): Promise<Sample[]> {
    const older = this.#end - this.#below(Math.min(this.#end, KEPT_BYTES))
    const samples: Sample[] = []
    for (const offset of [this.#end, older]) {
      const [bytes] = await this.#database.values({ gte: keyAt(offset), lte: keyAt(this.#end), limit: 1 }).all()
      if (bytes) samples.push(...(await this.#drawFrom(decode(keptSchema, bytes, 'A kept receipt'), members)))
    }
    return samples
  }

  async #drawFrom({ batch, headers, tokens, receipts: kept }: KeptBatch, members: Membership): Promise<Sample[]> {
    const tree = new MerkleTree(headers)
    const samples: Sample[] = []
    while (kept.length > 0 && samples.length < RECEIPTS_PER_BATCH) {
      const [receipt] = kept.splice(this.#below(kept.length), 1) as [Uint8Array]
      const opened = await receipts.open(receipt, members).catch(expected)
      if (opened instanceof PtnError) continue
      const [index = -1] = opened.kept[this.#below(opened.kept.length)] ?? []
      const [header, token] = [headers[index], tokens[index]]
      if (header && token)
        samples.push({ token, pledge: { receipt, batch, header, index, proof: concat(...tree.prove(index)) } })
    }
    return samples
  }

  #below(limit: number): number {
    return Math.floor(randomFraction(this.#environment) * limit)
  }
}
