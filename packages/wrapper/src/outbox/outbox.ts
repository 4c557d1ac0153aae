// A durable queue in LevelDB. Rows are numbered as they come, and leave in any order.
import { concat, LIMITS, messageOf, newerFormat, PtnError, utf8 } from '@ptn/core'
import { type Database, decodeNumber, encodeNumber, GroupCommit, readRows, Turns } from '@ptn/host'

export interface Row {
  number: number
  bytes: Uint8Array
  /** Made by this process, and not read back from a disk. */
  isOwn?: boolean
}

const FORMAT = 1
const KEY = { format: utf8('format'), appended: utf8('appended') }
const ROW_PREFIX = utf8('row/')
/** So much of the newest rows stays in memory, which spares a healthy sender from reading them back. */
const FRESH_BYTES = 8 * 2 ** 20
const SYNCED = { sync: true }

function rowKey(number: number): Uint8Array {
  return concat(ROW_PREFIX, encodeNumber(number))
}

export class Outbox {
  readonly #database: Database
  #appended: number
  #depth: number
  readonly #appending = new Turns()
  readonly #removing = new Turns()
  readonly #groups = new GroupCommit<Omit<Row, 'number'>, void>(this.#appending, (items) => this.#commit(items))
  /** Every row after `#freshAfter` that has not left. */
  readonly #fresh = new Map<number, Row>()
  #freshAfter: number
  #freshBytes = 0
  #failure: PtnError | undefined

  private constructor(database: Database, appended: number, depth: number) {
    this.#database = database
    this.#appended = appended
    this.#depth = depth
    this.#freshAfter = appended
  }

  static async open(database: Database, name: string): Promise<Outbox> {
    const stored = await database.getMany([KEY.format, KEY.appended])
    const [format, appended = 0] = stored.map((bytes) => bytes && decodeNumber(bytes))
    if (format === undefined) await database.put(KEY.format, encodeNumber(FORMAT))
    else if (format !== FORMAT) throw newerFormat(name, format)
    // Counted, since a power cut can undo some removals and keep later ones, and a stored count would then be off.
    let depth = 0
    for await (const _ of database.keys({ gt: rowKey(0), lte: rowKey(appended) })) depth++
    return new Outbox(database, appended, depth)
  }

  /** The number of the newest row on disk. */
  get newest(): number {
    return this.#appended
  }

  get depth(): number {
    return this.#depth
  }

  /** A write that was reported as failed may have been saved all the same. */
  get isSurelyEmpty(): boolean {
    return this.depth === 0 && !this.#failure
  }

  /** Resolves once the items are synced. */
  append(items: readonly Omit<Row, 'number'>[]): Promise<unknown> {
    return this.#groups.add(items)
  }

  /** As many rows as fit one batch. */
  async read(after: number, through: number, maxRows: number = LIMITS.batchEntries): Promise<Row[]> {
    if (after >= this.#freshAfter || this.#fresh.size === this.#depth) return this.#readFresh(after, through, maxRows)
    const { rows } = await readRows(
      this.#database,
      { gt: rowKey(after), lte: rowKey(through) },
      maxRows,
      LIMITS.payloadBytes,
    )
    return rows.map(([key, bytes]) => ({ number: decodeNumber(key), bytes }))
  }

  /** Not synced: after a crash the rows may be back, and sending them again changes nothing. */
  remove(numbers: readonly number[]): Promise<void> {
    return this.#removing.take(() =>
      this.#guarded(async () => {
        const batch = this.#database.batch()
        for (const number of numbers) batch.del(rowKey(number))
        await batch.write()
        this.#depth -= numbers.length
        for (const number of numbers) this.#forget(number)
      }),
    )
  }

  async settled(): Promise<void> {
    await Promise.all([this.#appending.idle(), this.#removing.idle()])
  }

  #commit(items: readonly Omit<Row, 'number'>[]): Promise<void> {
    return this.#guarded(async () => {
      let number = this.#appended
      const batch = this.#database.batch()
      for (const { bytes } of items) batch.put(rowKey(++number), bytes)
      // A crash before this returns loses only entries whose responses are still held back.
      await batch.put(KEY.appended, encodeNumber(number)).write(SYNCED)
      for (const { bytes, isOwn = false } of items) {
        this.#fresh.set(++this.#appended, { number: this.#appended, bytes, isOwn })
        this.#freshBytes += bytes.length
      }
      this.#depth += items.length
      if (this.#freshBytes <= FRESH_BYTES) return
      for (const [oldest] of this.#fresh) {
        this.#forget(oldest)
        this.#freshAfter = oldest
        if (this.#freshBytes <= FRESH_BYTES / 2) break
      }
    })
  }

  #readFresh(after: number, through: number, maxRows: number): Row[] {
    const rows: Row[] = []
    let size = 0
    for (const row of this.#fresh.values()) {
      if (row.number <= after) continue
      size += row.bytes.length
      if (row.number > through || rows.length === maxRows || size > LIMITS.payloadBytes) break
      rows.push(row)
    }
    return rows
  }

  #forget(number: number): void {
    this.#freshBytes -= this.#fresh.get(number)?.bytes.length ?? 0
    this.#fresh.delete(number)
  }

  /** After one failed write LevelDB's journal may end in half a record, and what follows it would be lost on recovery. */
  async #guarded(write: () => Promise<void>): Promise<void> {
    if (this.#failure) throw this.#failure
    try {
      await write()
    } catch (cause) {
      this.#failure = new PtnError('disk-failed', `The outbox cannot be written: ${messageOf(cause)}.`, { cause })
      throw this.#failure
    }
  }
}
