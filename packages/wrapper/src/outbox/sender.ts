import { type Environment, LIMITS, type PtnError, randomFraction, sleep, within } from '@ptn/core'
import type { Outbox, Row } from './outbox.ts'

export interface Delivery {
  /** The rows that may leave the outbox. */
  done: number[]
  problem: PtnError | undefined
}

export interface SenderParts {
  outbox: Outbox
  environment: Environment
  deliver(rows: Row[]): Promise<Delivery>
  /** The outbox cannot be used any more. */
  onFailure(error: unknown): void
}

interface Waiter {
  through: number
  resolve(): void
  reject(error: unknown): void
}

/** One batch at a time makes batches grow with the load. The next does not wait if it is full, or this one stalls. */
const STALLED_MS = 250
/** A batch costs the network as much as forty entries do. Unless it is full or awaited, it comes this long after the last. */
const PACE_MS = 200
const MAX_IN_FLIGHT = 4
const FIRST_RETRY_MS = 100
const LONGEST_RETRY_MS = 5000

/**
 * Empties an outbox along two lanes. The fresh lane tries each row once, as it arrives. The retry lane sweeps over
 * what that left behind, so entries that wait for a quorum hold up no others.
 */
export class Sender {
  /** Why rows are waiting, for as long as some are. */
  problem: PtnError | undefined
  readonly #parts: SenderParts
  readonly #stopping = new AbortController()
  readonly #work = new Set<Promise<void>>()
  /** By the number before their first row. */
  readonly #freshBatches = new Map<number, Promise<void>>()
  readonly #waiters = new Set<Waiter>()
  /** Every row up to here has been handed to the fresh lane. */
  #tried = 0
  /** Every row up to here has left. */
  #drained = 0
  #freshRunning = false
  #retryRunning = false
  #leftBehind = false
  #quietUntilMs = 0
  #sentAtMs = -Infinity
  /** Somebody waits for every row up to here. */
  #wanted = 0
  #onChange: () => unknown = () => {}

  constructor(parts: SenderParts) {
    this.#parts = parts
  }

  /** Call when the outbox has grown. */
  wake(): void {
    this.#onChange()
    if (this.#freshRunning) return
    this.#freshRunning = true
    this.#track(this.#freshLane())
  }

  /** Resolves once every row that is on disk now has left. */
  drained(signal: AbortSignal): Promise<void> {
    const through = this.#parts.outbox.newest
    if (this.#parts.outbox.depth === 0) return Promise.resolve()
    return new Promise((resolve, reject) => {
      const waiter = { through, resolve, reject }
      this.#waiters.add(waiter)
      this.#wanted = through
      this.#onChange()
      signal.addEventListener('abort', () => this.#waiters.delete(waiter))
      if (this.#stopped) reject(this.#stopping.signal.reason)
    })
  }

  async oldest(): Promise<Row | undefined> {
    const { outbox } = this.#parts
    const { depth, newest } = outbox
    const [row] = depth === 0 ? [] : await outbox.read(this.#drained, newest, 1)
    this.#drained = Math.max(this.#drained, row ? row.number - 1 : newest)
    return row
  }

  async stop(reason: PtnError): Promise<void> {
    this.#stopping.abort(reason)
    this.#onChange()
    for (const waiter of this.#waiters) waiter.reject(reason)
    while (this.#work.size > 0) await Promise.all(this.#work)
  }

  get #stopped(): boolean {
    return this.#stopping.signal.aborted
  }

  readonly #isFull = (): boolean => this.#parts.outbox.newest - this.#tried >= LIMITS.batchEntries

  readonly #isPressing = (): boolean => this.#stopped || this.#isFull() || this.#wanted > this.#tried

  /** For the fresh lane, which waits for one thing at a time. */
  #until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      this.#onChange = () => condition() && resolve()
      this.#onChange()
    })
  }

  #track(work: Promise<void>): Promise<void> {
    const tracked = work.catch(this.#parts.onFailure).finally(() => this.#work.delete(tracked))
    this.#work.add(tracked)
    return tracked
  }

  async #freshLane(): Promise<void> {
    const { outbox, environment } = this.#parts
    while (!this.#stopped && this.#tried < outbox.newest) {
      const lingerMs = Math.min(this.#sentAtMs + PACE_MS - environment.now(), PACE_MS)
      if (lingerMs > 0 && !this.#isPressing())
        await within(environment, lingerMs, this.#until(this.#isPressing), () => {})
      await this.#keepQuiet()
      if (this.#freshBatches.size >= MAX_IN_FLIGHT) await Promise.race(this.#freshBatches.values())
      const [after, through] = [this.#tried, outbox.newest]
      const rows = await outbox.read(after, through)
      this.#tried = rows.at(-1)?.number ?? through
      this.#sentAtMs = environment.now()
      const batch = this.#track(this.#sendFresh(rows).finally(() => this.#freshBatches.delete(after)))
      this.#freshBatches.set(after, batch)
      await within(environment, STALLED_MS, Promise.race([batch, this.#until(this.#isFull)]), () => {})
    }
    this.#freshRunning = false
  }

  async #sendFresh(rows: Row[]): Promise<void> {
    if (!(await this.#send(rows))) return
    this.#leftBehind = true
    if (this.#retryRunning) return
    this.#retryRunning = true
    this.#track(this.#retryLane())
  }

  async #retryLane(): Promise<void> {
    const { outbox, environment } = this.#parts
    for (
      let delayMs = FIRST_RETRY_MS;
      this.#leftBehind && !this.#stopped;
      delayMs = Math.min(2 * delayMs, LONGEST_RETRY_MS)
    ) {
      await sleep(environment, delayMs * (0.5 + randomFraction(environment) / 2), this.#stopping.signal)
      this.#leftBehind = false
      // A row that is in flight belongs to the fresh lane, which says so if it leaves it behind.
      const through = Math.min(this.#tried, ...this.#freshBatches.keys())
      if (through < this.#tried) this.#leftBehind = true
      let rows = await outbox.read(this.#drained, through)
      while (rows.length > 0 && !this.#stopped) {
        await this.#keepQuiet()
        const problem = await this.#send(rows)
        if (problem) this.#leftBehind = true
        // Only a missing quorum is particular to these rows; anything else would stop the next ones too.
        if (problem && problem.code !== 'unconfirmed') break
        if (problem) await sleep(environment, FIRST_RETRY_MS, this.#stopping.signal)
        rows = await outbox.read((rows.at(-1) as Row).number, through)
      }
    }
    this.problem = undefined
    this.#retryRunning = false
  }

  async #keepQuiet(): Promise<void> {
    const { environment } = this.#parts
    const remainingMs = Math.min(this.#quietUntilMs - environment.now(), LONGEST_RETRY_MS)
    if (remainingMs > 0) await sleep(environment, remainingMs, this.#stopping.signal)
  }

  async #send(rows: Row[]): Promise<PtnError | undefined> {
    if (this.#stopped) return undefined
    const { outbox, environment, deliver } = this.#parts
    const { done, problem } = rows.length > 0 ? await deliver(rows) : { done: [], problem: undefined }
    if (problem && !this.#stopped) {
      this.problem = problem
      // Nobody signs the time to wait. If it really is longer, the next attempt is told so again.
      const quietMs = Math.min(problem.retryAfterMs ?? STALLED_MS, LONGEST_RETRY_MS)
      if (problem.code !== 'unconfirmed') this.#quietUntilMs = environment.now() + quietMs
    }
    if (done.length > 0) await outbox.remove(done)
    await this.oldest()
    for (const waiter of this.#waiters) {
      if (waiter.through > this.#drained) break
      this.#waiters.delete(waiter)
      waiter.resolve()
    }
    return problem
  }
}
