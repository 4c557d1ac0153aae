import { type Environment, PtnError, randomFraction } from '@ptn/core'
import type { Logger } from '../logger.ts'

export interface Schedule {
  environment: Environment
  logger: Logger
  intervalMs: number
}

const FIRST_RETRY_MS = 100
const LONGEST_RETRY_MS = 2000
/** Whatever a peer does to wake a chore, it cannot make it spin. */
const REST_MS = 50

/** Work that recurs, with jitter, and never overlaps itself. While it is `pressing` it recurs much sooner. */
export class Chore {
  readonly #name: string
  readonly #schedule: Schedule
  readonly #work: () => Promise<unknown>
  readonly #pressing: () => boolean
  #cancel: () => void = () => {}
  #running: Promise<void> | undefined
  #endedAtMs = -Infinity
  #retryMs = FIRST_RETRY_MS
  #woken = false
  #stopped = false

  constructor(name: string, schedule: Schedule, work: () => Promise<unknown>, pressing: () => boolean = () => false) {
    this.#name = name
    this.#schedule = schedule
    this.#work = work
    this.#pressing = pressing
  }

  /** Runs the chore now, or once more right after the run that is under way. */
  wake(): void {
    if (this.#woken) return
    this.#woken = true
    this.#retryMs = FIRST_RETRY_MS
    const restedMs = this.#schedule.environment.now() - this.#endedAtMs
    if (!this.#running) this.#runIn(Math.min(REST_MS, Math.max(0, REST_MS - restedMs)))
  }

  async stop(): Promise<void> {
    this.#stopped = true
    this.#cancel()
    await this.#running
  }

  #runIn(delayMs: number): void {
    this.#cancel()
    if (this.#stopped) return
    this.#cancel = this.#schedule.environment.setTimer(delayMs, () => {
      this.#woken = false
      this.#running = Promise.resolve().then(() => this.#run())
    })
  }

  async #run(): Promise<void> {
    const { environment, logger, intervalMs } = this.#schedule
    try {
      await this.#work()
    } catch (error) {
      // Peers come and go all the time, and the status shows which are away.
      const routine =
        this.#stopped ||
        (error instanceof PtnError && ['unreachable', 'view-differs', 'catching-up'].includes(error.code))
      logger[routine ? 'debug' : error instanceof PtnError ? 'warn' : 'error'](
        { err: error, chore: this.#name },
        'upkeep did not finish',
      )
    }
    this.#running = undefined
    this.#endedAtMs = environment.now()
    const pressing = this.#pressing()
    const delayMs = pressing ? Math.min(this.#retryMs, intervalMs) : intervalMs
    this.#retryMs = pressing ? Math.min(2 * this.#retryMs, LONGEST_RETRY_MS) : FIRST_RETRY_MS
    this.#runIn(this.#woken ? REST_MS : delayMs * (0.75 + randomFraction(environment) / 2))
  }
}
