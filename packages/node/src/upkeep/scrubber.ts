import { BUCKETS, chunks, type Environment, randomFraction } from '@ptn/core'
import type { Logger } from '../logger.ts'
import type { Standing } from '../replica/standing.ts'
import { inspect, rebuild, sweep } from '../store/inspection.ts'
import type { Row } from '../store/layout.ts'
import type { Store } from '../store/store.ts'

export interface ScrubberParts {
  standing: Standing
  store: Store
  environment: Environment
  logger: Logger
  /** Sees every sound entry, once per pass. */
  visit(row: Row): void
}

/** A store of up to this size is checked whole before the node first says that it has caught up. */
const FIRST_ENTRIES = 20_000
const SLICE_ENTRIES = 5000
const BUCKETS_PER_REBUILD = 64

/** Re-reads the stored bytes, a little at a time, round and round. What it drops, reconciliation fetches again. */
export class Scrubber {
  readonly #parts: ScrubberParts
  #cursor: number
  #stopped = false

  constructor(parts: ScrubberParts) {
    this.#parts = parts
    // So that a node that restarts often does not check the same part every time.
    this.#cursor = Math.floor(randomFraction(parts.environment) * BUCKETS)
  }

  /** Checks about `budget` entries. Once anything is found damaged, it checks them all. */
  async scrub(budget: number): Promise<void> {
    const { standing, store } = this.#parts
    if (standing.scrubOwed !== 'whole') await this.#advance(standing.scrubOwed ? FIRST_ENTRIES : budget)
    if (standing.scrubOwed === 'first') standing.noteScrubbed()
    // A pass that opens an epoch has changed the store, so it ends with one that finds nothing.
    while (standing.scrubOwed && !this.#stopped) {
      const { epoch } = standing
      await this.#advance(Infinity)
      const isClean = (): boolean => standing.epoch === epoch && !this.#stopped
      if (isClean()) await store.reading(sweep(store))
      if (isClean()) standing.noteScrubbed()
    }
  }

  stop(): void {
    this.#stopped = true
  }

  /** Goes at most once round. */
  async #advance(budget: number): Promise<void> {
    const { store, standing, logger, visit } = this.#parts
    for (let covered = 0, read = 0; covered < BUCKETS && read < budget && !this.#stopped; ) {
      const slice = Math.min(SLICE_ENTRIES, budget - read)
      const { next, entries, damagedBuckets } = await store.reading(inspect(store, this.#cursor, slice, visit))
      for (const buckets of chunks(damagedBuckets, BUCKETS_PER_REBUILD)) {
        standing.suffer('damage')
        await store.reading(rebuild(store, buckets))
        logger.warn({ buckets: buckets.length }, 'the scrub found damage, and dropped it')
      }
      covered += next - this.#cursor
      read += entries
      this.#cursor = next % BUCKETS
    }
  }
}
