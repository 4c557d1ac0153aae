import { PtnError } from '@ptn/core'

const MIB = 2 ** 20
/** The limit on connections bounds these, so large bodies can never crowd out reads and everyday writes. */
const SMALL_BYTES = 64 * 1024
const BYTES_PER_CALLER = 64 * MIB
const BYTES_IN_ALL = 256 * MIB

/** Bounds the memory of the request bodies that are arriving or being worked on. */
export class Intake {
  readonly #byCaller = new Map<string, number>()
  #total = 0

  /** Runs `work` if there is room for a body of this size, and throws `rate-limited` if not. */
  async hold<T>(caller: string, bytes: number, work: () => Promise<T>): Promise<T> {
    if (bytes <= SMALL_BYTES) return work()
    if (this.#total + bytes > BYTES_IN_ALL || (this.#byCaller.get(caller) ?? 0) + bytes > BYTES_PER_CALLER) {
      throw new PtnError('rate-limited', 'Too many large requests are under way. Wait, then try again.', {
        retryAfterMs: 1000,
      })
    }
    this.#count(caller, bytes)
    try {
      return await work()
    } finally {
      this.#count(caller, -bytes)
    }
  }

  #count(caller: string, bytes: number): void {
    const held = (this.#byCaller.get(caller) ?? 0) + bytes
    this.#total += bytes
    if (held > 0) this.#byCaller.set(caller, held)
    else this.#byCaller.delete(caller)
  }
}
