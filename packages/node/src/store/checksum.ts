import { concat, toHex } from '@ptn/core'
import { decodeNumber, encodeNumber } from '@ptn/host'
import type { Item } from './layout.ts'

/** Of a set of entries. Sums add up, so a range's checksum follows from its buckets' without reading an entry. */
export interface Checksum {
  readonly count: number
  readonly sum: bigint
}

export const EMPTY: Checksum = { count: 0, sum: 0n }

/** An erased entry counts its id twice, so that the mark spreads as an entry does. */
export function checksumOf({ id, erased }: Item): Checksum {
  return { count: 1, sum: BigInt(`0x${toHex(id)}`) << (erased ? 1n : 0n) }
}

export function plus(a: Checksum, b: Checksum): Checksum {
  return { count: a.count + b.count, sum: BigInt.asUintN(256, a.sum + b.sum) }
}

export function minus(a: Checksum, b: Checksum): Checksum {
  return { count: Math.max(0, a.count - b.count), sum: BigInt.asUintN(256, a.sum - b.sum) }
}

export function encodeChecksum({ count, sum }: Checksum): Uint8Array {
  return concat(Buffer.from(sum.toString(16).padStart(64, '0'), 'hex'), encodeNumber(count))
}

export function decodeChecksum(bytes: Uint8Array): Checksum | undefined {
  const count = decodeNumber(bytes)
  return bytes.length === 40 && count < 2 ** 32
    ? { count, sum: BigInt(`0x${toHex(bytes.subarray(0, 32))}`) }
    : undefined
}
