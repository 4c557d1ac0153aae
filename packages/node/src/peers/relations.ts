// What this node knows of the others, and how news of the view travels.
import {
  bytesOf,
  decodeViewDocument,
  type Environment,
  getOrCreate,
  hasCode,
  judge,
  LIMITS,
  PtnError,
  type View,
  type ViewDocument,
} from '@ptn/core'
import { decodeNumber, Turns } from '@ptn/host'
import * as v from 'valibot'
import type { Logger } from '../logger.ts'
import type { Standing } from '../replica/standing.ts'
import type { Store } from '../store/store.ts'
import { HEAD_BYTES } from '../store/timeline.ts'
import type { Greeting, Handlers, MessageType, Reply, Request } from './messages.ts'
import type { CallOptions, Peers } from './peers.ts'

export interface Acquaintance {
  greeting: Greeting
  seenAtMs: number
  /** Since when every greeting has said so. */
  catchingUpSinceMs: number | undefined
}

export interface RelationsParts {
  standing: Standing
  store: Store
  peers: Peers
  environment: Environment
  logger: Logger
  /** Resolves once the view is on disk. */
  saveView(view: View): Promise<void>
  onNewEpoch(peer: string): void
}

const NOTE = 'relations'
const COUNTED_LOSSES = 100

const recordSchema = v.object({
  heads: v.record(v.string(), bytesOf(HEAD_BYTES)),
  /** By node: the epochs in which it was shown to lack an entry that it had signed for earlier. */
  losses: v.record(v.string(), v.array(v.string())),
})

type RelationsRecord = v.InferOutput<typeof recordSchema>

export class Relations {
  readonly acquaintances = new Map<string, Acquaintance>()
  readonly handlers: Pick<Handlers, 'hello' | 'view' | 'loss'> = {
    hello: async (greeting, from) => {
      const reply = this.#greetingFor(from)
      this.#meet(from, greeting)
      // Meeting may have revealed a loss, and opened an epoch.
      return { ...this.#greetingFor(from), yourHead: reply.yourHead }
    },
    view: async (bytes) => (await this.learn(decodeViewDocument(bytes))).bytes,
    loss: (evidence) => this.noteLoss(evidence).then(() => null),
  }
  readonly #parts: RelationsParts
  readonly #record: RelationsRecord
  readonly #learning = new Turns()
  readonly #greeting = new Map<string, Promise<Greeting>>()
  #unsaved = false

  private constructor(parts: RelationsParts, record: RelationsRecord) {
    this.#parts = parts
    this.#record = record
  }

  static async load(parts: RelationsParts): Promise<Relations> {
    return new Relations(parts, (await parts.store.readNote(NOTE, recordSchema)) ?? { heads: {}, losses: {} })
  }

  /** Verifies a document from anyone, and enters the view that it leads to. */
  learn(document: ViewDocument): Promise<View> {
    const { standing, saveView, logger } = this.#parts
    return this.#learning.take(async () => {
      const before = standing.view
      const view = await before.merge(document)
      if (view === before) return view
      await saveView(view)
      standing.enter(view)
      logger.info({ charter: view.charter.version, view: view.id }, 'entered a new view')
      if (view.bytes.length > 0.75 * LIMITS.historyBytes)
        logger.warn({ bytes: view.bytes.length }, "the charter's history is nearing the limit of this release")
      for (const { finding } of view.ejections.slice(before.ejections.length)) {
        logger.warn({ peer: finding.node, fault: finding.fault }, 'a node was ejected on evidence')
      }
      return view
    })
  }

  /** Says hello, and trades views if they differ. Resolves to the peer's greeting in our view. */
  greet(peer: string): Promise<Greeting> {
    return getOrCreate(this.#greeting, peer, () => this.#greet(peer).finally(() => this.#greeting.delete(peer)))
  }

  /** A call that first brings a peer with an older view up to date. */
  async call<T extends MessageType>(
    peer: string,
    type: T,
    body: Request<T>,
    options: CallOptions & { view: View },
  ): Promise<Reply<T>> {
    const { peers, standing } = this.#parts
    try {
      return await peers.call(peer, type, body, options)
    } catch (error) {
      if (!hasCode(error, 'view-differs') || standing.view !== options.view) throw error
      await this.greet(peer)
      return peers.call(peer, type, body, options)
    }
  }

  /** Counts a proven loss across epochs. Resolves to whether it was news. */
  async noteLoss(evidence: Uint8Array): Promise<boolean> {
    const { standing, logger } = this.#parts
    const { fault, node, epoch } = await judge(evidence, standing.view.network, standing.view.charters)
    if (fault !== 'lost')
      throw new PtnError('bad-evidence', 'This evidence ejects its node. Send it in a view document.')
    const epochs = this.#record.losses[node] ?? []
    if (epochs.includes(epoch) || epochs.length >= COUNTED_LOSSES) return false
    this.#record.losses[node] = [...epochs, epoch]
    this.#unsaved = true
    logger.warn({ peer: node }, 'a node lacks an entry that it signed for in an earlier epoch')
    if (node === standing.self && epoch === standing.epoch) standing.suffer("a writer's spot check")
    await this.save()
    return true
  }

  provenLosses(node: string): number {
    return this.#record.losses[node]?.length ?? 0
  }

  async save(): Promise<void> {
    if (!this.#unsaved) return
    this.#unsaved = false
    await this.#parts.store.writeNote(NOTE, () => this.#record)
  }

  async #greet(peer: string): Promise<Greeting> {
    const { peers, standing } = this.#parts
    const hello = async (): Promise<Greeting> =>
      this.#meet(peer, await peers.call(peer, 'hello', this.#greetingFor(peer)))
    const first = await hello()
    if (first.view === standing.view.id) return first
    await this.learn(decodeViewDocument(await peers.call(peer, 'view', standing.view.bytes)))
    const second = await hello()
    if (second.view === standing.view.id) return second
    throw new PtnError('view-differs', 'The peer has another view of the network, even after trading them.')
  }

  #greetingFor(peer: string): Greeting {
    const { standing, store } = this.#parts
    const { epoch, wholeSince, catchingUp, losses } = standing
    const heads = { head: store.timeline.head, yourHead: this.#record.heads[peer] ?? null }
    return { view: standing.view.id, epoch, wholeSince, catchingUp, losses, entries: store.size, ...heads }
  }

  #meet(peer: string, greeting: Greeting): Greeting {
    const { standing, environment, logger, onNewEpoch } = this.#parts
    const { head, yourHead } = greeting
    const before = this.acquaintances.get(peer)
    const seenAtMs = environment.now()
    const catchingUpSinceMs = greeting.catchingUp ? (before?.catchingUpSinceMs ?? seenAtMs) : undefined
    this.acquaintances.set(peer, { greeting, seenAtMs, catchingUpSinceMs })
    if (before && greeting.losses > before.greeting.losses)
      logger.warn({ peer, losses: greeting.losses }, 'a peer reports a loss')

    const kept = this.#record.heads[peer]
    if (head && (!kept || decodeNumber(head) > decodeNumber(kept))) {
      this.#record.heads[peer] = head.slice()
      this.#unsaved = true
    }
    if (yourHead) standing.recall(yourHead)
    if (greeting.view === standing.view.id && standing.view.takesPart(peer)) standing.noteMet(peer)
    if (greeting.epoch !== before?.greeting.epoch) onNewEpoch(peer)
    return greeting
  }
}
