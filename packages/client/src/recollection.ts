// What a returning reader keeps of one card, and how it is stored: sealed, since it names people.
import {
  bytesOf,
  type CardSecrets,
  decode,
  derive,
  type Environment,
  encode,
  integer,
  openLocal,
  SALT_BYTES,
  type Schema,
  sealLocal,
  toHex,
  utf8,
} from '@ptn/core'
import * as v from 'valibot'
import type { SummaryGroup } from './audit-result.ts'
import type { Bookmark } from './progress.ts'

/** Where summaries are kept. They are a cache: one that is lost, or does not open, costs a full read. */
export interface SummaryStore {
  get(name: string): Promise<Uint8Array | undefined> | Uint8Array | undefined
  set(name: string, bytes: Uint8Array): unknown
}

export interface RecalledLog {
  log: string
  bookmarks: Bookmark[]
  /** The proven entries that are not summarised. They are verified again at each visit. */
  kept: Uint8Array[]
  /** The marks of those that are, one after the other. */
  folded: Uint8Array
}

export interface Recollection {
  logs: RecalledLog[]
  groups: SummaryGroup[]
  /** The time of the newest use that was seen. A restriction or a consent from before then could change a verdict. */
  judgedThrough: string
}

/** Enough of an id to know it again. A writer who finds two entries with one mark hides only its own. */
const MARK_BYTES = 8

const bytes = bytesOf(0, Infinity)
const storedSchema = v.strictObject({
  format: v.literal(1),
  logs: v.array(
    v.strictObject({
      log: v.string(),
      bookmarks: v.array(v.strictObject({ node: v.string(), position: integer(1), entry: v.string() })),
      kept: v.array(bytes),
      folded: bytes,
    }),
  ) as Schema<RecalledLog[]>,
  /** JSON, which keeps every string as it is. */
  groups: v.string(),
  judgedThrough: v.string(),
})

export class Shelf {
  readonly #store: SummaryStore
  readonly #secret: Uint8Array
  readonly #name: string

  constructor(store: SummaryStore, { seed, salt, keys }: CardSecrets, resource: string | undefined) {
    this.#store = store
    // The wallet's key, if there is one: the provider has the card's, and may not read what other holders wrote.
    this.#secret = derive(keys?.at(-1) ?? seed, 'summary-name', salt, utf8(JSON.stringify([resource])))
    this.#name = toHex(derive(this.#secret, 'summary-name').slice(0, 16))
  }

  async load(): Promise<Recollection | undefined> {
    try {
      const sealed = (await this.#store.get(this.#name)) as Uint8Array
      const plain = openLocal(this.#secret, 'summary', sealed)
      const stored = decode(storedSchema, plain, 'The summary')
      return { ...stored, groups: JSON.parse(stored.groups) }
    } catch {
      return undefined
    }
  }

  async save({ logs, groups, judgedThrough }: Recollection, environment: Environment): Promise<void> {
    const salt = environment.randomBytes(SALT_BYTES)
    const plain = encode({ format: 1, logs, groups: JSON.stringify(groups), judgedThrough })
    try {
      // Copied, since IndexedDB stores the whole buffer behind a view, and `plain` may lie in the same slab.
      await this.#store.set(this.#name, sealLocal(this.#secret, 'summary', salt, plain).slice())
    } catch {
      // A full device must not cost its owner the audit.
    }
  }
}

/** The ids that a log's summary stands for. Sorted, so that a visit costs the same however many there are. */
export class Marks {
  readonly #sorted: BigUint64Array

  constructor(bytes: Uint8Array = new Uint8Array(), ids: readonly Uint8Array[] = []) {
    const all = new Uint8Array(bytes.length + MARK_BYTES * ids.length)
    all.set(bytes)
    for (const [n, id] of ids.entries()) all.set(id.slice(0, MARK_BYTES), bytes.length + MARK_BYTES * n)
    this.#sorted = new BigUint64Array(all.buffer)
    if (ids.length > 0) this.#sorted.sort()
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.#sorted.buffer)
  }

  readonly has = (id: Uint8Array): boolean => {
    if (this.#sorted.length === 0) return false
    const mark = new BigUint64Array(Uint8Array.from(id.subarray(0, MARK_BYTES)).buffer)[0] as bigint
    let [low, high] = [0, this.#sorted.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if ((this.#sorted[middle] as bigint) < mark) low = middle + 1
      else high = middle
    }
    return this.#sorted[low] === mark
  }
}
