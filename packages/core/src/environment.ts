/** Time and chance are passed in, so that a simulation can replay a failure from its seed. */
export interface Environment {
  now(): number
  /** Returns a function that cancels the timer. */
  setTimer(delayMs: number, callback: () => void): () => void
  randomBytes(length: number): Uint8Array
}

const POOL_BYTES = 4096
const LONGEST_TIMER_MS = 2 ** 31 - 1
let pool = new Uint8Array(0)

export const systemEnvironment: Environment = {
  now: () => Date.now(),
  setTimer(delayMs, callback) {
    const timer = setTimeout(callback, Math.min(delayMs, LONGEST_TIMER_MS))
    return () => clearTimeout(timer)
  },
  randomBytes(length) {
    // Every entry needs a salt, and asking the system costs more than sealing it.
    if (pool.length < length) pool = crypto.getRandomValues(new Uint8Array(Math.max(length, POOL_BYTES)))
    const bytes = pool.slice(0, length)
    pool = pool.subarray(length)
    return bytes
  },
}

/** A number from 0 up to, but not including, 1. */
export function randomFraction(environment: Environment): number {
  return environment.randomBytes(4).reduce((sum, byte) => (sum + byte) / 256, 0)
}

/** Resolves after the delay, or as soon as the signal aborts. */
export function sleep(environment: Environment, delayMs: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve()
    const wake = (): void => {
      cancel()
      signal?.removeEventListener('abort', wake)
      resolve()
    }
    const cancel = environment.setTimer(delayMs, wake)
    signal?.addEventListener('abort', wake)
  })
}

/** Settles as `work` does, or with what `late` returns or throws once the time is up. The work itself goes on. */
export function within<T>(environment: Environment, timeoutMs: number, work: Promise<T>, late: () => T): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = environment.setTimer(timeoutMs, () => finish(Promise.resolve().then(late)))
    const finish = (outcome: Promise<T>): void => {
      cancel()
      outcome.then(resolve, reject)
    }
    work.then(
      () => finish(work),
      () => finish(work),
    )
  })
}
