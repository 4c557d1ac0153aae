// A cached checksum proves nothing about the bytes behind it. These read the bytes.
import { BUCKETS, concat, equal, getOrCreate, sha256, toHex } from '@ptn/core'
import { type Checksum, checksumOf, EMPTY, encodeChecksum, plus } from './checksum.ts'
import { bucketIn, bucketRange, indexKey, indexValue, type Row, TABLE } from './layout.ts'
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

function fingerprint(key: Uint8Array, value: Uint8Array): bigint {
  return BigInt(`0x${toHex(sha256(concat(key, value)))}`)
}

/** Checks whole buckets, starting at `from`, until it has read `budget` entries. Changes nothing, and blocks no write. */
export async function inspect(
  store: Store,
  from: number,
  budget: number,
  visit: (row: Row) => unknown,
): Promise<Inspection> {
  const { database, seal } = store
  const balances = new Map<number, Balance>()
  const balanceOf = (key: Uint8Array): Balance =>
    getOrCreate(balances, bucketIn(key), () => ({ checksum: EMPTY, index: 0n, broken: false }))
  const snapshot = database.snapshot()
  let next = BUCKETS
  let entries = 0
  try {
    for await (const [key, value] of database.iterator({ ...bucketRange(TABLE.entry, from), snapshot })) {
      if (entries >= budget && !balances.has(bucketIn(key))) {
        next = bucketIn(key)
        break
      }
      entries++
      const balance = balanceOf(key)
      const row = seal.openRow(key, value)
      if (!row) {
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

/** Drops the damaged entries of these buckets, and makes their index and checksums anew from the rest. */
export function rebuild(store: Store, buckets: readonly number[]): Promise<void> {
  const { database, seal } = store
  return store.change(async (change) => {
    for (const bucket of buckets) {
      for (const table of [TABLE.index, TABLE.checksum]) {
        for await (const key of database.keys(bucketRange(table, bucket, bucket + 1))) change.writes.push([key, null])
      }
      change.checksums.set(bucket, EMPTY)
      const seen = new Set<string>()
      // Of two copies of an entry the later stays: a receipt from this epoch can only name that one.
      for await (const [key, value] of database.iterator({
        ...bucketRange(TABLE.entry, bucket, bucket + 1),
        reverse: true,
      })) {
        const row = seal.openRow(key, value)
        if (row && !seen.has(toHex(row.id))) change.index(row)
        else change.writes.push([key, null])
        if (row) seen.add(toHex(row.id))
      }
    }
  })
}
