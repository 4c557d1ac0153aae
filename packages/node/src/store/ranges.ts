// A range is a prefix, in hex, of `bucket ‖ id`. Up to four digits it is made of whole buckets, whose checksums are in
// memory; a longer one lies within a bucket, and is read from the index.
import { concat, fromHex } from '@ptn/core'
import { type Checksum, checksumOf, EMPTY, plus } from './checksum.ts'
import { bucketRange, type Item, type KeyRange, readIndex, TABLE } from './layout.ts'
import type { Store } from './store.ts'

export type BucketFilter = (bucket: number) => boolean

const BUCKET_DIGITS = 4
export const LONGEST_RANGE = 16

export function subranges(range: string): string[] {
  return [...'0123456789abcdef'].map((digit) => range + digit)
}

/** The buckets in the range that hold something, in order. */
function filledBuckets({ checksums }: Store, range: string): number[] {
  const [from, to] = ['0', 'f'].map((digit) =>
    Number.parseInt(range.padEnd(BUCKET_DIGITS, digit).slice(0, BUCKET_DIGITS), 16),
  ) as [number, number]
  if (checksums.size < (to - from) / 8) {
    return [...checksums.keys()].filter((bucket) => bucket >= from && bucket <= to).sort((a, b) => a - b)
  }
  const buckets: number[] = []
  for (let bucket = from; bucket <= to; bucket++) if (checksums.has(bucket)) buckets.push(bucket)
  return buckets
}

/** Stretches `[from, to)` that cover the wanted buckets and hold nothing else, so that one scan reads each. */
export function bucketRuns(store: Store, range: string, wanted: BucketFilter): [from: number, to: number][] {
  const runs: [number, number][] = []
  let open: [number, number] | undefined
  for (const bucket of filledBuckets(store, range)) {
    if (!wanted(bucket)) open = undefined
    else if (open) open[1] = bucket + 1
    else {
      open = [bucket, bucket + 1]
      runs.push(open)
    }
  }
  return runs
}

function withinBucket(range: string): KeyRange {
  const bound = (digit: string, digits: number): Uint8Array =>
    concat(Uint8Array.of(TABLE.index), fromHex(range.padEnd(digits, digit)))
  return { gte: bound('0', 68), lt: bound('f', 70) }
}

export async function* itemsIn(store: Store, range: string, wanted: BucketFilter): AsyncGenerator<Item> {
  for (const [from, to] of bucketRuns(store, range, wanted)) {
    const keys = range.length > BUCKET_DIGITS ? withinBucket(range) : bucketRange(TABLE.index, from, to)
    for await (const [key, value] of store.database.iterator(keys)) {
      const item = readIndex(key, value)
      if (!item) store.onDamage()
      else if (wanted(item.bucket)) yield item
    }
  }
}

export async function checksumIn(store: Store, range: string, wanted: BucketFilter): Promise<Checksum> {
  let total = EMPTY
  if (range.length > BUCKET_DIGITS) {
    for await (const item of itemsIn(store, range, wanted)) total = plus(total, checksumOf(item))
    return total
  }
  for (const bucket of filledBuckets(store, range)) {
    if (wanted(bucket)) total = plus(total, store.checksums.get(bucket) as Checksum)
  }
  return total
}
