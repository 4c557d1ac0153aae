import {
  chunks,
  decode,
  type Environment,
  encode,
  equal,
  integer,
  LIMITS,
  PtnError,
  type Schema,
  toHex,
} from '@ptn/core'
import { type Database, GroupCommit, isCorruption, readRows, Turns } from '@ptn/host'
import type { AbstractSnapshot } from 'abstract-level'
import { Slots } from '../slots.ts'
import { Change } from './change.ts'
import { type Checksum, decodeChecksum } from './checksum.ts'
import {
  ALL_ENTRIES,
  bucketIn,
  bucketRange,
  entryKey,
  type Indexed,
  type Item,
  indexKey,
  isLineOf,
  type Location,
  lineKey,
  logRange,
  noteKey,
  positionIn,
  type Row,
  readIndex,
  Seal,
  TABLE,
} from './layout.ts'
import { Timeline } from './timeline.ts'

/** A proven entry that has been verified. */
export interface Arrival extends Item {
  log: Uint8Array
  bytes: Uint8Array
}

export interface Kept {
  position: number
  isNew: boolean
}

export interface StoreParts {
  database: Database
  environment: Environment
  /** For the MAC on every row. */
  secret: Uint8Array
}

const SYNCED = { sync: true }
const CHARTER_NOTE = 'charter'
/** Bounds what a page of the largest entries reads in vain. */
const ROWS_AT_ONCE = 128
/** Enough to keep the thread pool busy. Each may hold that many of the largest entries. */
const PAGES_AT_ONCE = 8

/** A grow-only set of entries. It returns nothing that it has not checked, and tells `onDamage` what fails. */
export class Store {
  readonly database: Database
  readonly seal: Seal
  readonly timeline: Timeline
  /** Of every bucket that holds something. */
  readonly checksums = new Map<number, Checksum>()
  /** Called at once, before anything is changed or served on account of the damage. */
  onDamage: () => void = () => {}
  /** Set by a failed write or a corrupt table. LevelDB then has to be opened anew before it takes another write. */
  failure: PtnError | undefined
  /** The newest version of the charter under which entries were taken. An older one may not know their keys. */
  charterVersion = 0
  readonly #environment: Environment
  readonly #turns = new Turns()
  readonly #pages = new Slots(PAGES_AT_ONCE)
  readonly #arrivals = new GroupCommit<Arrival, Kept[]>(this.#turns, (arrivals) => this.#keep(arrivals))
  #size = 0

  private constructor({ database, environment, secret }: StoreParts) {
    this.database = database
    this.seal = new Seal(secret)
    this.timeline = new Timeline(this.seal, environment)
    this.#environment = environment
  }

  static async open(parts: StoreParts): Promise<Store> {
    const store = new Store(parts)
    await store.#load()
    store.charterVersion = (await store.readNote(CHARTER_NOTE, integer())) ?? 0
    return store
  }

  get size(): number {
    return this.#size
  }

  /** Resolves once all are synced. An entry that is there already keeps its position; an erased one stays erased. */
  async add(arrivals: readonly Arrival[]): Promise<Kept[]> {
    const { offset, result } = await this.#arrivals.add(arrivals)
    return result.slice(offset, offset + arrivals.length)
  }

  /** A log's entries after a position or, given null, its last ones. `more` says whether the page had to leave some out. */
  page(log: Uint8Array, after: number | null, limit: number): Promise<{ rows: Row[]; more: boolean }> {
    return this.rowsIn({ ...logRange(log, after ?? 0), reverse: after === null }, limit)
  }

  /** The entries that a range of the log table lists, in its order: up to `limit`, and as many as fit one message. */
  rowsIn(range: Parameters<typeof readRows>[1], limit: number): Promise<{ rows: Row[]; more: boolean }> {
    return this.#pages.take(() => this.#rowsIn(range, limit))
  }

  async #rowsIn(range: Parameters<typeof readRows>[1], limit: number): Promise<{ rows: Row[]; more: boolean }> {
    const listed = await this.reading(readRows(this.database, range, limit, Infinity))
    const rows: Row[] = []
    let { more } = listed
    let bytes = 0
    reading: for (const lines of chunks(listed.rows, ROWS_AT_ONCE)) {
      const found = await this.rowsAt(lines.map(([key]) => positionIn(key)))
      for (const [n, [key]] of lines.entries()) {
        const row = found[n]
        if (!isLineOf(key, row)) return this.#lacking(key)
        bytes += row.bytes.length
        if (bytes > LIMITS.payloadBytes) more = true
        if (bytes > LIMITS.payloadBytes) break reading
        rows.push(row)
      }
    }
    return { rows: range.reverse ? rows.reverse() : rows, more }
  }

  /** Undefined where there is none, or it is damaged. */
  async rowsAt(
    positions: readonly number[],
    options: { snapshot?: AbstractSnapshot } = {},
  ): Promise<(Row | undefined)[]> {
    const keys = positions.map((position) => entryKey({ position }))
    const values = await this.reading(this.database.getMany(keys, options))
    return keys.map((key, n) => this.seal.openRow(key, values[n]))
  }

  async locate(items: readonly Omit<Item, 'erased'>[]): Promise<(Indexed | undefined)[]> {
    const keys = items.map(indexKey)
    const values = await this.reading(this.database.getMany(keys))
    return values.map((value, n) => value && readIndex(keys[n] as Uint8Array, value))
  }

  /** Undefined for an entry that is not here. */
  async find(items: readonly Omit<Item, 'erased'>[]): Promise<(Row | undefined)[]> {
    const locations = await this.locate(items)
    const rows = await this.#rowsOf(locations)
    return Promise.all(
      locations.map(async (location, n) => {
        const row = rows[n]
        if (row || !location) return row
        // It may have been handed over between the two reads.
        const [now] = await this.locate([location])
        return now?.position === location.position ? this.#damaged() : undefined
      }),
    )
  }

  /** Removes entries that were handed over, unless `stillWanted` says otherwise when their turn comes. */
  remove(rows: readonly Row[], stillWanted: () => boolean): Promise<void> {
    return this.change(async (change) => {
      const locations = await this.locate(rows)
      if (!stillWanted()) return
      const distinct = new Map(
        locations.flatMap((location) => (location ? [[toHex(location.id), location] as const] : [])),
      )
      for (const location of distinct.values()) change.unindex(location)
      for (const row of rows) change.drop(row)
    })
  }

  /** Computes a change while no other is under way, and commits it. */
  change(compute: (change: Change) => Promise<void> | void): Promise<void> {
    return this.#turns.take(async () => {
      const change = new Change(this.seal, this.checksums)
      await compute(change)
      await this.#commit(change)
    })
  }

  /** Undefined if the note is missing or damaged. */
  async readNote<T>(name: string, schema: Schema<T>): Promise<T | undefined> {
    const key = noteKey(name)
    const value = await this.database.get(key)
    const content = value && this.seal.open(key, value)
    return content && decode(schema, content, `The store's note "${name}"`)
  }

  writeNote(name: string, current: () => unknown): Promise<void> {
    return this.change((change) => void change.writes.push(this.#note(name, current())))
  }

  /** Takes up work again after `failure`, once `reopen` has closed and opened the database. */
  recover(reopen: () => Promise<void>): Promise<void> {
    return this.#turns.take(async () => {
      await reopen()
      // A write that was reported as failed may have been saved all the same.
      await this.#load()
      this.failure = undefined
    })
  }

  /** Wraps a read, so that a corrupt table counts as damage. */
  async reading<T>(read: Promise<T>): Promise<T> {
    try {
      return await read
    } catch (cause) {
      throw cause instanceof PtnError ? cause : this.#failed('read', cause, isCorruption(cause))
    }
  }

  idle(): Promise<void> {
    return this.#turns.idle()
  }

  async #load(): Promise<void> {
    const rows = await this.database.iterator(bucketRange(TABLE.checksum)).all()
    this.checksums.clear()
    this.#size = 0
    for (const [key, value] of rows) {
      // One that does not decode is missed by the scrub, and rebuilt.
      const checksum = key.length === 3 ? decodeChecksum(value) : undefined
      if (checksum) this.#setChecksum(bucketIn(key), checksum)
    }
    await this.timeline.load(this.database)
    // Whatever has become of the timeline and the clock, no entry is written over.
    for await (const [key, value] of this.database.iterator({ ...ALL_ENTRIES, reverse: true })) {
      const row = this.seal.openRow(key, value)
      if (row) return this.timeline.skipPast(row.position)
    }
  }

  async #keep(arrivals: readonly Arrival[]): Promise<Kept[]> {
    const locations = await this.locate(arrivals)
    // The index is not enough to sign for an entry: a reader has to find it.
    const rows = await this.#rowsOf(locations)
    if (locations.some((location, n) => location && !rows[n])) this.onDamage()

    const change = new Change(this.seal, this.checksums)
    const nowMs = Math.floor(this.#environment.now())
    const placed = new Map<string, Location & { receivedAtMs: number }>()
    const first = this.timeline.nextPosition()
    let next = first
    const kept = arrivals.map(({ id, log, bucket, erased, bytes }, n): Kept => {
      const name = toHex(id)
      const present = placed.get(name) ?? rows[n]
      if (present && (present.erased || !erased)) return { position: present.position, isNew: false }
      const replaced = present ?? locations[n]
      if (replaced) change.unindex(replaced)
      const [position, receivedAtMs] = present ? [present.position, present.receivedAtMs] : [next++, nowMs]
      const place = { id, log, bucket, erased, position, receivedAtMs }
      change.add(place, receivedAtMs, bytes)
      placed.set(name, place)
      return { position, isNew: true }
    })

    const { epoch } = this.timeline
    if (next > first) change.writes.push(this.timeline.record(epoch, next - 1))
    if (change.writes.length > 0) change.writes.push(this.#note(CHARTER_NOTE, this.charterVersion))
    // A crash before this returns loses nothing that was signed for. One after it leaves an entry without a receipt,
    // which its writer sends again.
    await this.#commit(change)
    if (next > first) this.timeline.committed(epoch, next - 1)
    return kept
  }

  async #commit(change: Change): Promise<void> {
    if (this.failure) throw this.failure
    if (change.writes.length === 0 && change.checksums.size === 0) return
    try {
      const batch = this.database.batch()
      for (const [key, value] of change) value ? batch.put(key, value) : batch.del(key)
      await batch.write(SYNCED)
    } catch (cause) {
      throw this.#failed('write', cause, true)
    }
    for (const [bucket, checksum] of change.checksums) this.#setChecksum(bucket, checksum)
  }

  #note(name: string, value: unknown): [Uint8Array, Uint8Array] {
    const key = noteKey(name)
    return [key, this.seal.close(key, encode(value))]
  }

  #setChecksum(bucket: number, checksum: Checksum): void {
    this.#size += checksum.count - (this.checksums.get(bucket)?.count ?? 0)
    if (checksum.count > 0) this.checksums.set(bucket, checksum)
    else this.checksums.delete(bucket)
  }

  /** Undefined where the index names an entry that is not there, or that its log does not list. */
  async #rowsOf(locations: readonly (Indexed | undefined)[]): Promise<(Row | undefined)[]> {
    const known = locations.filter((location) => location !== undefined)
    if (known.length === 0) return []
    const read = await this.rowsAt(known.map(({ position }) => position))
    const rows = read.filter((row) => row !== undefined)
    const lines = await this.reading(this.database.getMany(rows.map(lineKey)))
    const sound = new Map(rows.flatMap((row, n) => (lines[n] ? [[row.position, row]] : [])))
    return locations.map((location) => {
      const row = location && sound.get(location.position)
      return row && equal(row.id, location.id) ? row : undefined
    })
  }

  /** For a line whose entry is not there: damage, unless both were handed over between the two reads. */
  async #lacking(line: Uint8Array): Promise<never> {
    if (await this.reading(this.database.get(line))) this.#damaged()
    throw new PtnError('catching-up', 'The node is handing this log over. Try again.')
  }

  #damaged(): never {
    this.onDamage()
    throw new PtnError('catching-up', 'The node found damage in its store, and is repairing it.')
  }

  #failed(verb: string, cause: unknown, lasting: boolean): PtnError {
    // The cause names paths on this machine, so it stays out of the message that peers and clients see.
    const error = new PtnError('disk-failed', `The node cannot ${verb} its store.`, { cause })
    if (lasting && !isCorruption(this.failure)) this.failure = error
    if (isCorruption(cause)) this.onDamage()
    return error
  }
}
