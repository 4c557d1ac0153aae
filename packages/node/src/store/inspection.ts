// A cached checksum proves nothing about the bytes behind it. These read the bytes.
import { BUCKETS, equal, getOrCreate, LIMITS, sha256, toHex } from '@ptn/core'
import { readRows } from '@ptn/host'
import type { AbstractSnapshot } from 'abstract-level'
import { type Checksum, checksumOf, EMPTY, encodeChecksum, plus } from './checksum.ts'
import {
  ALL_ENTRIES,
  bucketIn,
  bucketRange,
  indexKey,
  indexValue,
  isLineOf,
  type KeyRange,
  lineKey,
  positionIn,
  type Row,
  TABLE,
} from './layout.ts'
import type { Store } from './store.ts'

export interface Inspection {
  /** The first bucket that was not looked at. */
  next: number
  entries: number
  damagedBuckets: number[]
}

/** What a bucket's entries imply, less what its index says. A sound bucket comes out with an `index` of zero. */
interface Balance {
  checksum: Checksum
  index: bigint
  broken: boolean
}

const ROWS_AT_ONCE = 128

function fingerprint(key: Uint8Array, value: Uint8Array): bigint {
  return BigInt(`0x${toHex(sha256(key, value))}`)
}

/** Each line of the log table in the range, with the entry that it points to. */
async function* listedIn(
  store: Store,
  range: KeyRange & { reverse?: boolean },
  options: { snapshot?: AbstractSnapshot } = {},
): AsyncGenerator<[Uint8Array, Row | undefined]> {
  const lines = store.database.keys({ ...range, ...options })
  try {
    for (let keys = await lines.nextv(ROWS_AT_ONCE); keys.length > 0; keys = await lines.nextv(ROWS_AT_ONCE)) {
      const rows = await store.rowsAt(keys.map(positionIn), options)
      yield* keys.map((key, n): [Uint8Array, Row | undefined] => [key, rows[n]])
    }
  } finally {
    await lines.close()
  }
}

/** Checks whole buckets, starting at `from`, until it has read `budget` entries. Changes nothing, and blocks no write. */
export async function inspect(
  store: Store,
  from: number,
  budget: number,
  visit: (row: Row) => unknown,
): Promise<Inspection> {
  const { database } = store
  const balances = new Map<number, Balance>()
  const balanceOf = (key: Uint8Array): Balance =>
    getOrCreate(balances, bucketIn(key), () => ({ checksum: EMPTY, index: 0n, broken: false }))
  const snapshot = database.snapshot()
  let next = BUCKETS
  let entries = 0
  try {
    for await (const [key, row] of listedIn(store, bucketRange(TABLE.log, from), { snapshot })) {
      if (entries >= budget && !balances.has(bucketIn(key))) {
        next = bucketIn(key)
        break
      }
      entries++
      const balance = balanceOf(key)
      if (!isLineOf(key, row)) {
        balance.broken = true
        continue
      }
      balance.checksum = plus(balance.checksum, checksumOf(row))
      balance.index += fingerprint(indexKey(row), indexValue(row))
      await visit(row)
    }
    for await (const [key, value] of database.iterator({ ...bucketRange(TABLE.index, from, next), snapshot })) {
      balanceOf(key).index -= fingerprint(key, value)
    }
    for await (const [key, value] of database.iterator({ ...bucketRange(TABLE.checksum, from, next), snapshot })) {
      const balance = balanceOf(key)
      balance.broken ||= key.length !== 3 || !equal(value, encodeChecksum(balance.checksum))
      balance.checksum = EMPTY
    }
  } finally {
    await snapshot.close()
  }
  const damaged = [...balances].filter(
    ([, { checksum, index, broken }]) => broken || index !== 0n || checksum.count > 0,
  )
  return { next, entries, damagedBuckets: damaged.map(([bucket]) => bucket) }
}

/** Makes the logs, index and checksums of these buckets anew from their sound entries. `sweep` deletes the others. */
export function rebuild(store: Store, buckets: readonly number[]): Promise<void> {
  const { database } = store
  return store.change(async (change) => {
    for (const bucket of buckets) {
      for (const table of [TABLE.log, TABLE.index, TABLE.checksum]) {
        for await (const key of database.keys(bucketRange(table, bucket, bucket + 1))) change.writes.push([key, null])
      }
      change.checksums.set(bucket, EMPTY)
      const seen = new Set<string>()
      // Of two copies of an entry the later stays: a receipt from this epoch can only name that one.
      for await (const [key, row] of listedIn(store, {
        ...bucketRange(TABLE.log, bucket, bucket + 1),
        reverse: true,
      })) {
        if (!isLineOf(key, row)) continue
        if (!seen.has(toHex(row.id))) change.index(row)
        seen.add(toHex(row.id))
      }
    }
  })
}

/** Deletes the entries that no log lists, as damage leaves them behind. No erasure would ever reach them. */
export async function sweep(store: Store): Promise<void> {
  const { database, seal } = store
  for (let after = ALL_ENTRIES.gte, more = true; more; ) {
    // As a change, so that nothing else lists or removes an entry meanwhile.
    await store.change(async (change) => {
      const page = await readRows(database, { gt: after, lt: ALL_ENTRIES.lt }, LIMITS.pageEntries, LIMITS.payloadBytes)
      const rows = page.rows.map(([key, value]) => seal.openRow(key, value))
      const lines = await database.getMany(rows.map((row) => (row ? lineKey(row) : ALL_ENTRIES.gte)))
      for (const [n, [key]] of page.rows.entries()) if (!rows[n] || !lines[n]) change.writes.push([key, null])
      after = page.rows.at(-1)?.[0] ?? after
      more = page.more
    })
  }
}
