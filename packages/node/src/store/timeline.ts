import { concat, type Environment, EPOCH_BYTES, fromHex, toHex } from '@ptn/core'
import { type Database, decodeNumber, encodeNumber } from '@ptn/host'
import { type Seal, TABLE } from './layout.ts'

const HEAD = Uint8Array.of(TABLE.epoch)
/** Sealed, then an epoch and a position. Others keep it for us, and can compare two by their last eight bytes. */
export const HEAD_BYTES: number = 16 + EPOCH_BYTES + 8

/** Epochs and positions: the store's own history, by which it can tell that it was rolled back. */
export class Timeline {
  epoch: string
  readonly #seal: Seal
  readonly #environment: Environment
  readonly #ends = new Map<string, number>()
  #lastPosition = 0
  #skipped = 0
  #lastEpoch: string | undefined

  constructor(seal: Seal, environment: Environment) {
    this.#seal = seal
    this.#environment = environment
    this.epoch = this.openEpoch()
  }

  async load(database: Database): Promise<void> {
    this.#ends.clear()
    for await (const [key, value] of database.iterator({ gt: HEAD, lt: Uint8Array.of(TABLE.epoch + 1) })) {
      const end = this.#seal.open(key, value)
      if (end) this.committed(toHex(key.subarray(1)), decodeNumber(end))
    }
  }

  openEpoch(): string {
    this.epoch = toHex(this.#environment.randomBytes(EPOCH_BYTES))
    return this.epoch
  }

  /** Follows the clock in microseconds, so that a restored store does not give out its lost positions again. */
  nextPosition(): number {
    return Math.max(
      this.#lastPosition + 1,
      this.#skipped + 1,
      Math.min(Math.floor(this.#environment.now() * 1000), 2 ** 52),
    )
  }

  /** No later position is at or below this one, whatever the clock does. */
  skipPast(position: number): void {
    this.#skipped = Math.max(this.#skipped, position)
  }

  /** The write that records a commit. */
  record(epoch: string, position: number): [Uint8Array, Uint8Array] {
    const key = concat(HEAD, fromHex(epoch))
    return [key, this.#seal.close(key, encodeNumber(position))]
  }

  committed(epoch: string, position: number): void {
    this.#ends.set(epoch, position)
    if (position < this.#lastPosition) return
    this.#lastPosition = position
    this.#lastEpoch = epoch
  }

  /** How far the store has come, for someone else to keep. */
  get head(): Uint8Array | null {
    return this.#lastEpoch
      ? this.#seal.close(HEAD, concat(fromHex(this.#lastEpoch), encodeNumber(this.#lastPosition)))
      : null
  }

  /** The position of a head that this node once gave out and that this store never reached. Nobody can forge one. */
  missed(head: Uint8Array): number | undefined {
    const content = this.#seal.open(HEAD, head)
    if (!content) return undefined
    const position = decodeNumber(content)
    return position > (this.#ends.get(toHex(content.subarray(0, EPOCH_BYTES))) ?? 0) ? position : undefined
  }
}
