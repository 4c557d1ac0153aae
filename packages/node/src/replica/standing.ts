import { type Environment, hexOf, integer, type View, type Witness } from '@ptn/core'
import * as v from 'valibot'
import type { Logger } from '../logger.ts'
import type { Store } from '../store/store.ts'
import { awaitedForQuorum, awaitedLeavers, type Holders, type Region, Territory } from './coverage.ts'

/** A store without this note counts as having lost entries. */
export const STANDING_NOTE = 'standing'

const recordSchema = v.object({
  /** The version of the charter since which nothing was lost, or null while a loss is being repaired. */
  wholeSince: v.nullable(integer()),
  /** The view in which the node last caught up. */
  settledIn: v.nullable(hexOf(32)),
  losses: integer(),
  /** Heads up to this position belong to a loss that has been counted. */
  forgivenThrough: integer(),
})

type StandingRecord = v.InferOutput<typeof recordSchema>

export interface StandingParts {
  self: string
  store: Store
  environment: Environment
  logger: Logger
}

/** For a store that is made with its node's key, and so cannot have lost anything. */
export function recordNewStore(store: Store): Promise<void> {
  return store.writeNote(
    STANDING_NOTE,
    (): StandingRecord => ({ wholeSince: 0, settledIn: null, losses: 0, forgivenThrough: 0 }),
  )
}

/** What this node may sign for: its view, its epoch, and how far it has caught up in that epoch. */
export class Standing {
  readonly self: string
  view: View
  territory: Territory
  catchingUpSinceMs: number | undefined
  /** A first look after the start; or, after a loss, the whole store. Until then checksums may claim what is gone. */
  scrubOwed: 'first' | 'whole' | undefined
  /** Called when an epoch opens. */
  onEpoch: () => void = () => {}
  readonly #parts: StandingParts
  readonly #record: StandingRecord
  /** Peers whose entries were fetched in this epoch. */
  readonly #pulled = new Map<string, number | null>()
  /** Peers that are known to have this view, and so sign nothing more in an earlier one. */
  readonly #met = new Map<string, number>()
  #awaited = new Map<Region, string[]>()
  #unfenced = new Set<Region>()

  private constructor(parts: StandingParts, view: View, record: StandingRecord) {
    this.self = parts.self
    this.view = view
    this.territory = new Territory(view, parts.self)
    this.scrubOwed = record.wholeSince === null ? 'whole' : 'first'
    parts.store.timeline.skipPast(record.forgivenThrough)
    this.#parts = parts
    this.#record = record
    parts.store.onDamage = () => this.suffer('damage')
    this.#assess()
  }

  static async load(parts: StandingParts, view: View): Promise<Standing> {
    const stored = await parts.store.readNote(STANDING_NOTE, recordSchema)
    const standing = new Standing(
      parts,
      view,
      stored ?? { wholeSince: 0, settledIn: null, losses: 0, forgivenThrough: 0 },
    )
    if (!stored) standing.suffer('a lost or restored store')
    return standing
  }

  get epoch(): string {
    return this.#parts.store.timeline.epoch
  }

  get witness(): Witness {
    return { node: this.self, epoch: this.epoch, charter: this.view.charter.version, view: this.view.id }
  }

  get wholeSince(): number | null {
    return this.#record.wholeSince
  }

  get losses(): number {
    return this.#record.losses
  }

  get catchingUp(): boolean {
    return this.catchingUpSinceMs !== undefined
  }

  /** The peers that this node has yet to hear from. */
  get awaited(): Set<string> {
    return new Set([...this.#awaited.values()].flat())
  }

  /** The peers with which it shares a bucket. */
  get neighbours(): Set<string> {
    return new Set(this.territory.regions.flatMap(({ replicas }) => replicas).filter((node) => node !== this.self))
  }

  holds(bucket: number): boolean {
    return this.territory.regionOf(bucket) !== undefined
  }

  isReady(bucket: number): boolean {
    const region = this.territory.regionOf(bucket)
    return region !== undefined && !this.scrubOwed && !this.#awaited.has(region)
  }

  /** Not while a quorum of earlier replicas could still confirm an audit that lacks the entry. */
  mayAcknowledge(bucket: number): boolean {
    const region = this.territory.regionOf(bucket)
    return region !== undefined && !this.#unfenced.has(region)
  }

  hasPulled(peer: string): boolean {
    return this.#pulled.has(peer)
  }

  /** The view must be on disk already: having told peers of it, the node may never fall back. */
  enter(view: View): void {
    this.view = view
    this.territory = new Territory(view, this.self)
    this.#met.clear()
    this.#openEpoch()
  }

  noteMet(peer: string): void {
    if (this.#met.has(peer)) return
    this.#met.set(peer, 0)
    this.#assess()
  }

  notePulled(peer: string, wholeSince: number | null): void {
    this.#pulled.set(peer, wholeSince)
    this.#assess()
  }

  noteScrubbed(): void {
    this.scrubOwed = undefined
    this.#assess()
  }

  /** Compares the store with a head that someone kept for us. */
  recall(head: Uint8Array): void {
    const missed = this.#parts.store.timeline.missed(head)
    if (missed === undefined || missed <= this.#record.forgivenThrough) return
    this.#record.forgivenThrough = missed
    this.suffer('a rollback')
  }

  /** Takes effect at once: nothing more is signed in the epoch that saw the loss. */
  suffer(cause: string): void {
    const record = this.#record
    const { timeline } = this.#parts.store
    if (record.wholeSince !== null) {
      record.losses++
      this.#parts.logger.error({ cause, losses: record.losses }, 'entries may be lost; repairing from peers')
    }
    record.wholeSince = null
    record.settledIn = null
    record.forgivenThrough = Math.max(record.forgivenThrough, timeline.nextPosition() - 1)
    timeline.skipPast(record.forgivenThrough)
    this.scrubOwed = 'whole'
    this.#save()
    this.#openEpoch()
  }

  /** Queued before any later change to the store, so no repair reaches the disk ahead of the record of its cause. */
  #save(): void {
    // A store that cannot be written is reported, and this is saved again, when it is reopened.
    this.#parts.store.writeNote(STANDING_NOTE, () => this.#record).catch(() => {})
  }

  #openEpoch(): void {
    this.#parts.store.timeline.openEpoch()
    this.#pulled.clear()
    this.#assess()
    this.onEpoch()
  }

  #assess(): void {
    const { view, self } = this
    const { environment, logger } = this.#parts
    const record = this.#record
    const settled = record.settledIn === view.id
    const pulled = new Map(this.#pulled).set(self, record.wholeSince)
    const met = new Map(this.#met).set(self, 0)
    this.#awaited = new Map()
    this.#unfenced = new Set()
    for (const region of this.territory.regions) {
      // Having caught up in this view once, the node has all of the earlier ones behind it.
      const history: Holders[] = settled ? [{ version: view.charter.version, nodes: region.replicas }] : region.history
      const awaited = [
        ...awaitedForQuorum(view, history, pulled),
        ...awaitedLeavers(view, { ...region, history }, self, pulled),
      ]
      if (awaited.length > 0) this.#awaited.set(region, awaited)
      if (!settled && awaitedForQuorum(view, history, met).length > 0) this.#unfenced.add(region)
    }

    if (this.scrubOwed || this.#awaited.size > 0) {
      this.catchingUpSinceMs ??= environment.now()
      return
    }
    if (this.catchingUp) logger.info({ view: view.id }, 'caught up')
    this.catchingUpSinceMs = undefined
    if (settled || this.territory.regions.length === 0) return
    record.settledIn = view.id
    record.wholeSince ??= view.charter.version
    this.#save()
  }
}
