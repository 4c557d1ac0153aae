import { type Checksum, checksumOf, EMPTY, encodeChecksum, minus, plus } from './checksum.ts'
import {
  bucketKey,
  entryKey,
  type Indexed,
  indexKey,
  indexValue,
  type Location,
  lineKey,
  type Seal,
  TABLE,
} from './layout.ts'

const NOTHING = new Uint8Array()

/** A change to the store as a value: entries, logs, index and checksums move together, in one LevelDB batch. */
export class Change {
  /** A null value deletes the key. */
  readonly writes: [key: Uint8Array, value: Uint8Array | null][] = []
  readonly checksums = new Map<number, Checksum>()
  readonly #seal: Seal
  readonly #before: ReadonlyMap<number, Checksum>

  constructor(seal: Seal, before: ReadonlyMap<number, Checksum>) {
    this.#seal = seal
    this.#before = before
  }

  add(location: Location, receivedAtMs: number, bytes: Uint8Array): void {
    const key = entryKey(location)
    this.writes.push([key, this.#seal.closeRow(key, receivedAtMs, bytes)])
    this.index(location)
  }

  index(location: Location): void {
    this.writes.push([lineKey(location), NOTHING], [indexKey(location), indexValue(location)])
    this.checksums.set(location.bucket, plus(this.#checksum(location.bucket), checksumOf(location)))
  }

  remove(location: Location): void {
    this.drop(location)
    this.unindex(location)
  }

  /** Only for a row that was read: on the word of a damaged index, this would delete another entry. */
  drop(location: Location): void {
    this.writes.push([entryKey(location), null], [lineKey(location), null])
  }

  unindex(item: Indexed): void {
    this.writes.push([indexKey(item), null])
    this.checksums.set(item.bucket, minus(this.#checksum(item.bucket), checksumOf(item)))
  }

  *[Symbol.iterator](): Generator<[Uint8Array, Uint8Array | null]> {
    yield* this.writes
    for (const [bucket, checksum] of this.checksums) {
      yield [bucketKey(TABLE.checksum, bucket), checksum.count > 0 ? encodeChecksum(checksum) : null]
    }
  }

  #checksum(bucket: number): Checksum {
    return this.checksums.get(bucket) ?? this.#before.get(bucket) ?? EMPTY
  }
}
