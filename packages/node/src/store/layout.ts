// The keys and values of a node's LevelDB.
//
//   e position            → MAC, time of receipt, proven entry     the entries
//   l bucket log position → nothing                                 lists a log; an entry without its line is lost
//   i bucket id           → whether erased, position               finds an entry by id, and lists a range
//   c bucket              → count, sum                             the bucket's checksum
//   p epoch               → the last position given in that epoch
//   m name                → a note of the node's own
//
// Entries lie in their order of arrival. So LevelDB merges only the small rows again and again, however large the store
// grows, and its compression keeps once what the entries of a batch have in common: a signature, and most of a proof.
import { allocate, BUCKETS, bucketOf, concat, equal, MAC_BYTES, macWith, peekProven, sha256, utf8 } from '@ptn/core'
import { decodeNumber, encodeNumber } from '@ptn/host'

export const TABLE = { entry: 0x65, log: 0x6c, index: 0x69, checksum: 0x63, epoch: 0x70, note: 0x6d } as const
type Table = (typeof TABLE)[keyof typeof TABLE]

const ENTRY_KEY_BYTES = 1 + 8
const ENTRY_TABLE = Uint8Array.of(TABLE.entry)

/** An entry as reconciliation names it. */
export interface Item {
  bucket: number
  id: Uint8Array
  erased: boolean
}

export interface Indexed extends Item {
  position: number
}

export interface Location extends Indexed {
  log: Uint8Array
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

export const ALL_ENTRIES: KeyRange = { gte: ENTRY_TABLE, lt: Uint8Array.of(TABLE.entry + 1) }

export function bucketKey(table: Table, bucket: number): Uint8Array {
  if (bucket >= BUCKETS) return Uint8Array.of(table + 1)
  const key = allocate(3)
  key[0] = table
  key[1] = bucket >> 8
  key[2] = bucket
  return key
}

export function bucketRange(table: Table, from: number = 0, to: number = BUCKETS): KeyRange {
  return { gte: bucketKey(table, from), lt: bucketKey(table, to) }
}

export function bucketIn(key: Uint8Array): number {
  return ((key[1] ?? 0) << 8) | (key[2] ?? 0)
}

export function entryKey({ position }: Pick<Location, 'position'>): Uint8Array {
  return concat(ENTRY_TABLE, encodeNumber(position))
}

/** Where the key of an entry, or of its line in a log, points. */
export function positionIn(key: Uint8Array): number {
  return Math.min(decodeNumber(key), Number.MAX_SAFE_INTEGER)
}

export function lineKey({ bucket, log, position }: Omit<Location, 'id' | 'erased'>): Uint8Array {
  return concat(bucketKey(TABLE.log, bucket), log, encodeNumber(position))
}

export function isLineOf(key: Uint8Array, row: Row | undefined): row is Row {
  return row !== undefined && equal(key, lineKey(row))
}

export function logRange(log: Uint8Array, after: number): { gt: Uint8Array; lte: Uint8Array } {
  const bucket = bucketOf(log)
  return {
    gt: lineKey({ bucket, log, position: after }),
    lte: lineKey({ bucket, log, position: Number.MAX_SAFE_INTEGER }),
  }
}

export function indexKey({ bucket, id }: Omit<Item, 'erased'>): Uint8Array {
  return concat(bucketKey(TABLE.index, bucket), id)
}

export function indexValue({ position, erased }: Indexed): Uint8Array {
  return concat(Uint8Array.of(Number(erased)), encodeNumber(position))
}

export function readIndex(key: Uint8Array, value: Uint8Array): Indexed | undefined {
  if (key.length !== 3 + 32 || value.length !== 1 + 8) return undefined
  const position = decodeNumber(value)
  if (!Number.isSafeInteger(position)) return undefined
  return { bucket: bucketIn(key), id: key.subarray(3), erased: value[0] === 1, position }
}

export function noteKey(name: string): Uint8Array {
  return concat(Uint8Array.of(TABLE.note), utf8(name))
}

/**
 * A node verifies an entry's signature once, on arrival, and then vouches for it to itself. Checking the MAC before
 * serving is as good as verifying again, at a fiftieth of the cost.
 */
export class Seal {
  readonly #digest: (...parts: Uint8Array[]) => Uint8Array

  constructor(secret: Uint8Array) {
    this.#digest = macWith(secret)
  }

  close(key: Uint8Array, ...content: Uint8Array[]): Uint8Array {
    return concat(this.#mac(key, content), ...content)
  }

  open(key: Uint8Array, value: Uint8Array): Uint8Array | undefined {
    const content = value.subarray(MAC_BYTES)
    return equal(value.subarray(0, MAC_BYTES), this.#mac(key, [content])) ? content : undefined
  }

  closeRow(key: Uint8Array, receivedAtMs: number, bytes: Uint8Array): Uint8Array {
    return this.close(key, encodeNumber(receivedAtMs), bytes)
  }

  /** Undefined if the row is damaged. */
  openRow(key: Uint8Array, value: Uint8Array | undefined): Row | undefined {
    const content = value && key.length === ENTRY_KEY_BYTES ? this.open(key, value) : undefined
    if (!content) return undefined
    const bytes = content.subarray(8)
    const { headerBytes, log, erased } = peekProven(bytes)
    return {
      bucket: bucketOf(log),
      log,
      position: decodeNumber(key),
      id: sha256(headerBytes),
      erased,
      receivedAtMs: decodeNumber(content.subarray(0, 8)),
      headerBytes,
      bytes,
    }
  }

  #mac(key: Uint8Array, content: Uint8Array[]): Uint8Array {
    return this.#digest(Uint8Array.of(key.length), key, ...content)
  }
}
