// A node as a gateway: it takes a client's request to the replicas, and brings back what they signed.
import {
  type Answer,
  answers,
  concat,
  DEFAULT_DEADLINE_MS,
  decode,
  decodeViewDocument,
  type Environment,
  encode,
  equal,
  fromRefusal,
  type GatewayRoute,
  getOrCreate,
  itemsOf,
  LIMITS,
  logKeyOf,
  mapLimited,
  type NodeRefusal,
  openWrite,
  PtnError,
  type ReadReply,
  type Receipt,
  readRequestSchema,
  receipts,
  sha256,
  toHex,
  type View,
  type WriteReply,
} from '@ptn/core'
import type { Request } from '../peers/messages.ts'
import type { Peers } from '../peers/peers.ts'
import type { Relations } from '../peers/relations.ts'
import type { Standing } from '../replica/standing.ts'
import { type Gathering, gather } from './gather.ts'

export interface CoordinatorParts {
  standing: Standing
  peers: Peers
  relations: Relations
  environment: Environment
}

interface Served {
  bytes: Uint8Array
  answer: Answer
  entries: { id: string; digest: string; bytes: Uint8Array }[]
}

/** How long the other replicas get once a quorum has answered a read. */
const GRACE_MS = 500
/** Even a replica that has long been silent gets this much, in case it is back. */
const LEAST_PATIENCE_MS = 100

export class Coordinator {
  readonly #parts: CoordinatorParts

  constructor(parts: CoordinatorParts) {
    this.#parts = parts
  }

  /** Rejects with a PtnError if the request is at fault, or if this gateway cannot serve it. */
  async handle(route: GatewayRoute, body: Uint8Array): Promise<Uint8Array> {
    const { view, self } = this.#parts.standing
    if (route === 'view') return this.#tradeViews(body)
    if (!view.takesPart(self))
      throw new PtnError('unreachable', 'This node is retired or ejected. Use another gateway.')
    if (route === 'write') return encode(await this.#write(view, body))
    if (route === 'read') return encode(await this.#read(view, body))
    if (await this.#parts.relations.noteLoss(body))
      this.#tellAll((peer) => this.#parts.relations.call(peer, 'loss', body, { view }))
    return encode(null)
  }

  async #tradeViews(body: Uint8Array): Promise<Uint8Array> {
    const { standing, relations } = this.#parts
    const before = standing.view
    const view = body.length > 0 ? await relations.learn(decodeViewDocument(body)) : before
    if (view !== before) this.#tellAll((peer) => relations.greet(peer))
    return view.bytes
  }

  async #write(view: View, body: Uint8Array): Promise<WriteReply> {
    const { relations, peers, environment } = this.#parts
    const { batch, entries, tree, waitForAll } = await openWrite(body, view.members, environment.now())
    const parts = new Map<string, Request<'write'>['entries']>()
    for (const [index, { header, headerBytes, body }] of entries.entries()) {
      for (const node of view.replicasOf(header.log))
        getOrCreate(parts, node, () => []).push([headerBytes, body, index])
    }

    const send = async (node: string, part: Request<'write'>['entries']): Promise<[Uint8Array, Receipt]> => {
      const siblings = concat(...tree.proveAll(part.map(([, , index]) => index)))
      const bytes = await relations.call(node, 'write', { batch: batch.bytes, entries: part, siblings }, { view })
      // Or a replica that answers quickly with nonsense would make us stop waiting for an honest one.
      const receipt = await receipts.open(bytes, view.members)
      return receipt.node === node && view.isNamedBy(receipt) && equal(receipt.batch, batch.id)
        ? [bytes, receipt]
        : misplaced()
    }
    const signed: Uint8Array[] = []
    const keepers = entries.map(() => 0)
    const refusals = await this.#gather(view, new Map([...parts].map(([node, part]) => [node, send(node, part)])), {
      take(node, [bytes, { kept }]) {
        signed.push(bytes)
        const indexes = new Set(kept.map(([index]) => index))
        for (const [, , index] of parts.get(node) ?? [])
          if (indexes.has(index)) keepers[index] = (keepers[index] ?? 0) + 1
      },
      patienceMs: (node, elapsedMs) => {
        const needed = parts.get(node)?.some(([, , index]) => (keepers[index] ?? 0) < view.charter.quorum)
        if (needed) return this.#patienceMs(node, DEFAULT_DEADLINE_MS, elapsedMs)
        return waitForAll ? GRACE_MS - Math.max(elapsedMs, peers.silenceMs(node)) : 0
      },
    })
    // One replica's word is not enough to send a writer away.
    const limited = refusals.filter(({ code }) => code === 'rate-limited')
    if (limited[0] && signed.length === 0 && limited.length >= view.charter.quorum) throw fromRefusal(limited[0])
    return { view: this.#parts.standing.view.id, receipts: signed, refusals }
  }

  async #read(view: View, body: Uint8Array): Promise<ReadReply> {
    const { relations, peers } = this.#parts
    const { network, token, nonce, limit, deadlineMs, cursors } = decode(readRequestSchema, body, 'The read')
    if (network !== view.network)
      throw new PtnError('wrong-network', `The read is for network ${network}, and this is ${view.network}.`)
    const log = logKeyOf(token)

    const ask = async (node: string, after: number | null): Promise<Served> => {
      const reply = await relations.call(
        node,
        'read',
        { token, nonce, after, limit },
        { view, timeoutMs: deadlineMs + DEFAULT_DEADLINE_MS },
      )
      const answer = await answers.open(reply.answer, view.members)
      const fits =
        answer.node === node &&
        view.isNamedBy(answer) &&
        equal(answer.nonce, nonce) &&
        equal(answer.log, log) &&
        answer.after === (after ?? answer.after)
      return fits ? pairUp(reply.answer, answer, reply.entries) : misplaced()
    }
    const asked = [...new Map(cursors)].filter(([node]) => view.takesPart(node))
    const served: Served[] = []
    let graceEndsMs: number | undefined
    const refusals = await this.#gather(view, new Map(asked.map(([node, after]) => [node, ask(node, after)])), {
      take: (_, page) => served.push(page),
      patienceMs: (node, elapsedMs) => {
        if (served.filter(({ answer }) => answer.state === 'ready').length < view.charter.quorum)
          return this.#patienceMs(node, deadlineMs, elapsedMs)
        graceEndsMs ??= Math.min(elapsedMs + GRACE_MS, deadlineMs)
        // A replica that was silent before this read began has had its grace.
        return graceEndsMs - Math.max(elapsedMs, peers.silenceMs(node))
      },
    })
    this.#repair(view, served)
    const distinct = new Map(
      served.flatMap(({ entries }) => entries.map(({ digest, bytes }) => [digest, bytes] as const)),
    )
    return {
      view: this.#parts.standing.view.id,
      answers: served.map(({ bytes }) => bytes),
      entries: [...distinct.values()],
      refusals,
    }
  }

  /** Offers each replica that showed its whole log what the others served beyond that. It verifies them itself. */
  #repair(view: View, served: readonly Served[]): void {
    for (const { answer, entries: own } of served) {
      if (answer.after > 0 || answer.through !== null || answer.state === 'moved') continue
      const held = new Set(own.map(({ id }) => id))
      for (const { entries } of served) {
        const missing = entries.flatMap(({ id, bytes }) => (held.has(id) ? [] : [bytes]))
        if (missing.length > 0) this.#parts.relations.call(answer.node, 'offer', missing, { view }).catch(() => {})
      }
    }
  }

  #patienceMs(node: string, deadlineMs: number, elapsedMs: number): number {
    const silenceMs = Math.max(elapsedMs, this.#parts.peers.silenceMs(node))
    return Math.max(deadlineMs - silenceMs, Math.min(LEAST_PATIENCE_MS, deadlineMs) - elapsedMs)
  }

  #gather<T>(
    view: View,
    calls: Map<string, Promise<T>>,
    rules: Pick<Gathering<T>, 'take' | 'patienceMs'>,
  ): Promise<NodeRefusal[]> {
    return gather(calls, {
      ...rules,
      environment: this.#parts.environment,
      nameOf: (node) => view.members.operatorOf(node).name,
    })
  }

  /** In the background. Whoever misses it hears in the next round of upkeep, or from a writer's next spot check. */
  #tellAll(tell: (peer: string) => Promise<unknown>): void {
    const { view, self } = this.#parts.standing
    const listeners = view.charter.nodes.filter(({ id, state }) => id !== self && state !== 'retired')
    mapLimited(listeners, 16, ({ id }) => tell(id).catch(() => {}))
  }
}

function pairUp(bytes: Uint8Array, answer: Answer, sent: Uint8Array[]): Served {
  const items = itemsOf(answer)
  const size = sent.reduce((sum, entry) => sum + entry.length, 0)
  if (items.length !== sent.length || size > LIMITS.payloadBytes) misplaced()
  const entries = items.map(({ id, digest }, n) => {
    const entry = sent[n] as Uint8Array
    // Unchecked, a replica could have the client blame this gateway, or displace another replica's entry.
    return equal(sha256(entry), digest) ? { id: toHex(id), digest: toHex(digest), bytes: entry } : misplaced()
  })
  return { bytes, answer, entries }
}

function misplaced(): never {
  throw new PtnError('bad-signature', 'A replica signed for something other than what it was asked, or sent.')
}
