// An organization's copies, in one LevelDB under its provider's folder: a record for each subject of each exchange.
import { join } from 'node:path'
import { rowSchema } from '@ptn/consent/exchange'
import { hasCode, hexOf, PtnError, utf8 } from '@ptn/core'
import { type HeldDatabase, holdDatabase, readJson, writeAtomically } from '@ptn/host'
import * as v from 'valibot'

const keptSchema = v.object({
  table: v.string(),
  collection: v.string(),
  hash: hexOf(32),
  row: rowSchema,
  /** Set on a publisher's own row until its release is endorsed. */
  stagedAt: v.optional(v.string()),
})
const recordSchema = v.object({
  rows: v.array(keptSchema),
  /** The ended consents for which a deletion has been recorded. */
  settled: v.array(hexOf(32)),
})

export type Kept = v.InferOutput<typeof keptSchema>
export type SubjectRecord = v.InferOutput<typeof recordSchema> & { isDamaged?: boolean }

const LABEL = 'ptn-copy.json'
const labelSchema = v.object({ format: v.literal(1) })
const SYNCED = { sync: true } as object

export class Store {
  readonly #held: HeldDatabase
  readonly #emptied: Uint8Array[] = []

  private constructor(held: HeldDatabase) {
    this.#held = held
  }

  static async open(folder: string): Promise<Store> {
    const path = join(folder, 'exchange', 'copy')
    // Before LevelDB, which rewrites its files as it opens them.
    const label = await readJson(join(path, LABEL), labelSchema).catch((error) =>
      hasCode(error, 'unsupported-version') ? Promise.reject(error) : undefined,
    )
    if (!label) await writeAtomically(join(path, LABEL), JSON.stringify({ format: 1 }))
    // Hashes and salts do not compress.
    const held = await holdDatabase(path, { compression: false })
    const store = new Store(held)
    // A crash may have come between a removal and its erasure.
    await store.#compact(utf8('rows '), utf8('rows!'))
    return store
  }

  async read(serialiser: string, tags: readonly string[]): Promise<SubjectRecord[]> {
    const values = await this.#held.database.getMany(tags.map((tag) => keyOf(serialiser, tag))).catch(failed)
    return values.map((value) => (value ? toRecord(value) : { rows: [], settled: [] }))
  }

  /** All or none, and synced. What the records of `emptied` held before stays in LevelDB's files until `erase`. */
  async write(
    serialiser: string,
    records: ReadonlyMap<string, SubjectRecord>,
    emptied: readonly string[] = [],
  ): Promise<void> {
    if (records.size === 0) return
    // An old and a new value that left memory together would share a file, which no compaction would then rewrite.
    if (emptied.length > 0) await this.#compact(utf8('~'), utf8('~'))
    const changes = [...records].map(([tag, { rows, settled }]) => ({
      type: 'put' as const,
      key: keyOf(serialiser, tag),
      value: utf8(JSON.stringify({ rows, settled })),
    }))
    await this.#held.database.batch(changes, SYNCED).catch(failed)
    for (const tag of emptied) this.#emptied.push(keyOf(serialiser, tag))
  }

  async erase(): Promise<void> {
    const keys = this.#emptied.splice(0).sort(Buffer.compare)
    if (keys[0]) await this.#compact(keys[0], keys.at(-1) as Uint8Array)
  }

  /** Of the journal's entries, which ones subjects' audits have been told of. */
  async areTold(ids: readonly string[]): Promise<boolean[]> {
    const values = await this.#held.database.getMany(ids.map((id) => utf8(`told ${id}`))).catch(failed)
    return values.map((value) => value !== undefined)
  }

  markTold(id: string): Promise<void> {
    return this.#held.database.put(utf8(`told ${id}`), new Uint8Array(1)).catch(failed)
  }

  close(): Promise<void> {
    return this.#held.close()
  }

  #compact(start: Uint8Array, end: Uint8Array): Promise<void> {
    const database = this.#held.database as unknown as { compactRange(...range: Uint8Array[]): Promise<void> }
    return database.compactRange(start, end).catch(failed)
  }
}

function keyOf(serialiser: string, tag: string): Uint8Array {
  return utf8(`rows ${serialiser} ${tag}`)
}

function toRecord(value: Uint8Array): SubjectRecord {
  try {
    return v.parse(recordSchema, JSON.parse(Buffer.from(value).toString()))
  } catch {
    return { rows: [], settled: [], isDamaged: true }
  }
}

function failed(cause: unknown): never {
  throw new PtnError('disk-failed', 'The copy in exchange/copy cannot be read or written. Check the disk.', { cause })
}
