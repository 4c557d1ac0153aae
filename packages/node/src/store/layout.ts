// The keys and values of a node's LevelDB.
//
//   e bucket log position → MAC, time of receipt, proven entry     the entries; all else can be rebuilt from them
//   i bucket id           → log, position, whether erased          finds an entry by id, and lists a range
//   c bucket              → count, sum                             the bucket's checksum
//   p epoch               → the last position given in that epoch
//   m name                → a note of the node's own
import { BUCKETS, bucketOf, concat, decodeProven, equal, hmacWith, LOG_KEY_BYTES, sha256, utf8 } from '@ptn/core'
import { decodeNumber, encodeNumber } from '@ptn/host'

export const TABLE = { entry: 0x65, index: 0x69, checksum: 0x63, epoch: 0x70, note: 0x6d } as const
type Table = (typeof TABLE)[keyof typeof TABLE]

const MAC_BYTES = 16
const ENTRY_KEY_BYTES = 3 + LOG_KEY_BYTES + 8

/** An entry as reconciliation names it. */
export interface Item {
  bucket: number
  id: Uint8Array
  erased: boolean
}

export interface Location extends Item {
  log: Uint8Array
  position: number
}

export interface Row extends Location {
  receivedAtMs: number
  headerBytes: Uint8Array
  /** The proven entry. */
  bytes: Uint8Array
}

export interface KeyRange {
  gte: Uint8Array
  lt: Uint8Array
}

export function bucketKey(table: Table, bucket: number): Uint8Array {
  return bucket < BUCKETS ? Uint8Array.of(table, bucket >> 8, bucket & 0xff) : Uint8Array.of(table + 1)
}

export function bucketRange(table: Table, from: number = 0, to: number = BUCKETS): KeyRange {
  return { gte: bucketKey(table, from), lt: bucketKey(table, to) }
}

export function bucketIn(key: Uint8Array): number {
  return ((key[1] ?? 0) << 8) | (key[2] ?? 0)
}

export function entryKey({ bucket, log, position }: Omit<Location, 'id' | 'erased'>): Uint8Array {
  return concat(bucketKey(TABLE.entry, bucket), log, encodeNumber(position))
}

export function logRange(log: Uint8Array, after: number): { gt: Uint8Array; lte: Uint8Array } {
  const bucket = bucketOf(log)
  return {
    gt: entryKey({ bucket, log, position: after }),
    lte: entryKey({ bucket, log, position: Number.MAX_SAFE_INTEGER }),
  }
}

export function indexKey({ bucket, id }: Omit<Item, 'erased'>): Uint8Array {
  return concat(bucketKey(TABLE.index, bucket), id)
}

export function indexValue({ log, position, erased }: Location): Uint8Array {
  return concat(Uint8Array.of(Number(erased)), log, encodeNumber(position))
}

export function readIndex(key: Uint8Array, value: Uint8Array): Location | undefined {
  if (key.length !== 3 + 32 || value.length !== 1 + LOG_KEY_BYTES + 8) return undefined
  const position = decodeNumber(value)
  if (!Number.isSafeInteger(position)) return undefined
  return { bucket: bucketIn(key), id: key.subarray(3), erased: value[0] === 1, log: value.subarray(1, -8), position }
}

export function noteKey(name: string): Uint8Array {
  return concat(Uint8Array.of(TABLE.note), utf8(name))
}

/**
 * A node verifies an entry's signature once, on arrival, and then vouches for it to itself. Checking the MAC before
 * serving is as good as verifying again, at a fiftieth of the cost.
 */
export class Seal {
  readonly #hmac: (data: Uint8Array) => Uint8Array

  constructor(secret: Uint8Array) {
    this.#hmac = hmacWith(secret)
  }

  close(key: Uint8Array, content: Uint8Array): Uint8Array {
    return concat(this.#mac(key, content), content)
  }

  open(key: Uint8Array, value: Uint8Array): Uint8Array | undefined {
    const content = value.subarray(MAC_BYTES)
    return equal(value.subarray(0, MAC_BYTES), this.#mac(key, content)) ? content : undefined
  }

  closeRow(key: Uint8Array, receivedAtMs: number, bytes: Uint8Array): Uint8Array {
    return this.close(key, concat(encodeNumber(receivedAtMs), bytes))
  }

  /** Undefined if the row is damaged. */
  openRow(key: Uint8Array, value: Uint8Array | undefined): Row | undefined {
    const content = value && key.length === ENTRY_KEY_BYTES ? this.open(key, value) : undefined
    if (!content) return undefined
    const bytes = content.subarray(8)
    const { headerBytes, body } = decodeProven(bytes)
    return {
      bucket: bucketIn(key),
      log: key.subarray(3, -8),
      position: decodeNumber(key),
      id: sha256(headerBytes),
      erased: body === null,
      receivedAtMs: decodeNumber(content.subarray(0, 8)),
      headerBytes,
      bytes,
    }
  }

  #mac(key: Uint8Array, content: Uint8Array): Uint8Array {
    return this.#hmac(concat(Uint8Array.of(key.length), key, content)).subarray(0, MAC_BYTES)
  }
}
