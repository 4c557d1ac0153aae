import { hasCode } from '@ptn/core'
import type { Provider } from '@ptn/wrapper'

/** Enough to keep the network busy, and few enough to stay in the outbox's memory. */
const PARTS_AHEAD = 3

/** Keeps a long run of writes just ahead of the network. It rejects with `unconfirmed` once that takes nothing. */
export class Pacer {
  readonly #provider: Provider
  readonly #patienceMs: number
  readonly #parts: Promise<boolean>[] = []

  constructor(provider: Provider, patienceMs: number) {
    this.#provider = provider
    this.#patienceMs = patienceMs
  }

  /** Call after each part. */
  async pause(): Promise<void> {
    this.#parts.push(
      this.#flush().then(
        () => true,
        () => false,
      ),
    )
    if (this.#parts.length > PARTS_AHEAD && !(await this.#parts.shift())) await this.finish()
  }

  /** Waits for as long as the outbox shrinks. */
  async finish(): Promise<void> {
    this.#parts.length = 0
    for (;;) {
      const before = await this.#provider.status()
      try {
        return await this.#flush()
      } catch (error) {
        if (!hasCode(error, 'unconfirmed') || (await this.#provider.status()).pending >= before.pending) throw error
      }
    }
  }

  #flush(): Promise<void> {
    return this.#provider.flush({ timeoutMs: this.#patienceMs })
  }
}
