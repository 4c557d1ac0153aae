// When the background work runs.
import { getOrCreate, randomFraction } from '@ptn/core'
import type { Relations } from '../peers/relations.ts'
import type { Standing } from '../replica/standing.ts'
import type { Store } from '../store/store.ts'
import { Chore, type Schedule } from './chore.ts'
import type { Eraser } from './eraser.ts'
import { countLeftovers, handOver } from './handover.ts'
import type { Reconciler } from './reconciler.ts'
import type { Scrubber } from './scrubber.ts'

export interface UpkeepParts {
  standing: Standing
  store: Store
  relations: Relations
  reconciler: Reconciler
  scrubber: Scrubber
  eraser: Eraser
  schedule: Schedule
}

export interface Reconciliation {
  atMs: number
  /** How many entries this node lacked. */
  gained: number
}

/** The scrub goes round in an hour, if that takes no more than 500 entries a second. */
const SCRUB = { passSeconds: 3600, mostPerSecond: 500, leastPerRound: 256 }
/** A node keeps in touch with at least this many others, of whom at least one is no neighbour. */
const ACQUAINTANCES = 5

export class Upkeep {
  /** The last one that ran to its end, by peer. */
  readonly reconciliations = new Map<string, Reconciliation>()
  gained = 0
  readonly #parts: UpkeepParts
  /** One for each peer, so that a slow one delays no other. */
  readonly #pulls = new Map<string, Chore>()
  readonly #scrub: Chore
  readonly #erasure: Chore
  readonly #others: Chore[]
  #penPals: string[] = []
  #stopped = false

  constructor(parts: UpkeepParts) {
    const { standing, schedule, eraser } = parts
    this.#parts = parts
    this.#scrub = new Chore(
      'scrub',
      schedule,
      () => this.#scrubSome(),
      () => standing.scrubOwed !== undefined,
    )
    this.#erasure = new Chore('erasure', schedule, () => eraser.eraseWhatIsDue())
    const hasLeftovers = (): boolean => standing.view.takesPart(standing.self) && countLeftovers(parts) > 0
    this.#others = [
      new Chore('handover', schedule, () => handOver(parts), hasLeftovers),
      new Chore('gossip', schedule, () => this.#gossip()),
    ]
  }

  /** Call at the start, and whenever an epoch opens. */
  wake(): void {
    if (this.#parts.standing.scrubOwed) this.#scrub.wake()
    for (const chore of this.#others) chore.wake()
    this.#wakePulls()
  }

  wakeFor(peer: string): void {
    const { standing, schedule } = this.#parts
    if (this.#stopped || !this.#isWorthPulling(peer)) return
    const pressing = (): boolean => this.#isWorthPulling(peer) && standing.awaited.has(peer)
    getOrCreate(this.#pulls, peer, () => new Chore('reconciliation', schedule, () => this.#pull(peer), pressing)).wake()
  }

  wakeErasure(): void {
    this.#erasure.wake()
  }

  async stop(): Promise<void> {
    this.#stopped = true
    this.#parts.scrubber.stop()
    await Promise.all(
      [this.#scrub, this.#erasure, ...this.#others, ...this.#pulls.values()].map((chore) => chore.stop()),
    )
  }

  #isWorthPulling(peer: string): boolean {
    const { neighbours, awaited, scrubOwed } = this.#parts.standing
    return !scrubOwed && (neighbours.has(peer) || awaited.has(peer))
  }

  #wakePulls(): void {
    const { neighbours, awaited } = this.#parts.standing
    for (const peer of new Set([...neighbours, ...awaited])) this.wakeFor(peer)
  }

  async #pull(peer: string): Promise<void> {
    const { reconciler, standing, schedule } = this.#parts
    if (!this.#isWorthPulling(peer)) return
    const gained = await reconciler.pullFrom(peer)
    this.gained += gained
    if (standing.hasPulled(peer)) {
      this.reconciliations.set(peer, { atMs: schedule.environment.now(), gained })
      // A peer that has suffered a loss vouches no longer, and then one that was not needed before is.
      for (const other of standing.awaited) this.wakeFor(other)
    }
    if (gained > 0) schedule.logger.info({ peer, entries: gained }, 'fetched missing entries')
  }

  async #scrubSome(): Promise<void> {
    const { scrubber, standing, store, schedule } = this.#parts
    const { epoch, scrubOwed } = standing
    const perSecond = Math.min(store.size / SCRUB.passSeconds, SCRUB.mostPerSecond)
    await scrubber.scrub(Math.max(SCRUB.leastPerRound, (perSecond * schedule.intervalMs) / 1000))
    if (scrubOwed || standing.epoch !== epoch) this.#wakePulls()
    this.#erasure.wake()
  }

  /**
   * Neighbours hear of a new view in reconciliation. This reaches the rest, and is how an ejected node asks. It keeps to
   * the same few strangers for as long as they answer, since each new one costs a connection.
   */
  async #gossip(): Promise<void> {
    const { standing, relations, schedule } = this.#parts
    const { view, self, neighbours } = standing
    const isStranger = (id: string): boolean => id !== self && !neighbours.has(id) && view.takesPart(id)
    const chosen = this.#penPals.filter(isStranger)
    const others = view.charter.nodes.map(({ id }) => id).filter((id) => isStranger(id) && !chosen.includes(id))
    while (chosen.length < Math.max(1, ACQUAINTANCES - neighbours.size) && others.length > 0)
      chosen.push(...others.splice(Math.floor(randomFraction(schedule.environment) * others.length), 1))
    const results = await Promise.allSettled(chosen.map((peer) => relations.greet(peer)))
    this.#penPals = chosen.filter((_, n) => results[n]?.status === 'fulfilled')
    await relations.save()
  }
}
