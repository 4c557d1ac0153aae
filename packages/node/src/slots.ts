/** Runs so many jobs at once. The others wait, in the order in which they came. */
export class Slots {
  readonly #size: number
  readonly #waiting = new Set<() => void>()
  #taken = 0

  constructor(size: number) {
    this.#size = size
  }

  get isIdle(): boolean {
    return this.#taken === 0
  }

  async take<T>(job: () => Promise<T>): Promise<T> {
    if (this.#taken < this.#size) this.#taken++
    else await new Promise<void>((resolve) => this.#waiting.add(resolve))
    try {
      return await job()
    } finally {
      const [next] = this.#waiting
      if (next) {
        this.#waiting.delete(next)
        next()
      } else this.#taken--
    }
  }
}
