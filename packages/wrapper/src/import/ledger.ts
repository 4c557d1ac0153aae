// What has been imported from this folder: so that a second run skips it, and so that a run can be retracted.
//
//   u use            → whether it stands, how often it was retracted
//   r import         → its record
//   w import number  → some of the entries that it wrote
//
// Losing it loses no entry and doubles none. The last two are sealed, since they name files and subjects.
import {
  concat,
  decodeJson,
  fromHex,
  newerFormat,
  openLocal,
  SALT_BYTES,
  sealLocal,
  systemEnvironment,
  utf8,
} from '@ptn/core'
import { decodeNumber, encodeNumber, FEWEST_OPEN_FILES, type HeldDatabase, holdDatabase } from '@ptn/host'
import * as v from 'valibot'

export interface ImportRecord {
  id: string
  time: string
  files: string[]
  entries: number
  retractedAt: string | null
}

export interface Standing {
  stands: boolean
  retractions: number
}

/** `use` names it in the ledger, and `key` on the network. Both are in hex. */
export type Written = [subject: string, resource: string, use: string, retractions: number, key: string]

const FORMAT = 1
const FORMAT_KEY = utf8('format')
const [USE, RECORD, WRITTEN] = [utf8('u'), utf8('r'), utf8('w')]
const END = Uint8Array.of(0xff)
const SYNCED = { sync: true }

export class Ledger {
  readonly close: () => Promise<void>
  readonly #database: HeldDatabase['database']
  readonly #secret: Uint8Array

  private constructor({ database, close }: HeldDatabase, secret: Uint8Array) {
    this.close = close
    this.#database = database
    this.#secret = secret
  }

  static async open(path: string, secret: Uint8Array): Promise<Ledger> {
    const held = await holdDatabase(path, { compression: false, maxOpenFiles: FEWEST_OPEN_FILES })
    const stored = await held.database.get(FORMAT_KEY)
    if (!stored) await held.database.put(FORMAT_KEY, encodeNumber(FORMAT))
    if (!stored || decodeNumber(stored) === FORMAT) return new Ledger(held, secret)
    await held.close()
    throw newerFormat(path, decodeNumber(stored))
  }

  async standings(uses: readonly Uint8Array[]): Promise<Standing[]> {
    const values = await this.#database.getMany(uses.map((use) => concat(USE, use)))
    return values.map((value) => ({ stands: value?.[0] === 1, retractions: value ? decodeNumber(value) : 0 }))
  }

  /** Not synced: what is forgotten is written again, which changes nothing. */
  mark(uses: readonly (readonly [use: Uint8Array, standing: Standing])[]): Promise<void> {
    const batch = this.#database.batch()
    for (const [use, { stands, retractions }] of uses)
      batch.put(concat(USE, use), concat(Uint8Array.of(Number(stands)), encodeNumber(retractions)))
    return batch.write()
  }

  /** Before the entries are written, so that a retraction covers them whenever the process dies. */
  note(record: ImportRecord, written: readonly Written[] = []): Promise<void> {
    const id = fromHex(record.id)
    const batch = this.#database.batch().put(concat(RECORD, id), this.#seal(record))
    if (written.length > 0) batch.put(concat(WRITTEN, id, encodeNumber(record.entries)), this.#seal(written))
    return batch.write(SYNCED)
  }

  /** Oldest first. */
  async records(): Promise<ImportRecord[]> {
    const sealed = await this.#database.values({ gt: RECORD, lt: utf8('s') }).all()
    return sealed
      .map((bytes) => this.#open<ImportRecord>(bytes))
      .sort((a, b) => Date.parse(a.time) - Date.parse(b.time))
  }

  async *writtenBy({ id }: ImportRecord): AsyncGenerator<Written[]> {
    const prefix = concat(WRITTEN, fromHex(id))
    for await (const bytes of this.#database.values({ gt: prefix, lt: concat(prefix, END) })) yield this.#open(bytes)
  }

  #seal(value: unknown): Uint8Array {
    const salt = systemEnvironment.randomBytes(SALT_BYTES)
    return sealLocal(this.#secret, 'import-ledger', salt, utf8(JSON.stringify(value)))
  }

  #open<T>(bytes: Uint8Array): T {
    return decodeJson(v.unknown(), openLocal(this.#secret, 'import-ledger', bytes), 'The ledger of imports') as T
  }
}
