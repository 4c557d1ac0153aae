import {
  decode,
  type Environment,
  EPOCH_BYTES,
  encode,
  fromRefusal,
  getOrCreate,
  hexOf,
  PtnError,
  parse,
  refusalSchema,
  type Schema,
  toRefusal,
  type View,
  within,
} from '@ptn/core'
import * as v from 'valibot'
import type { Logger } from '../logger.ts'
import type { Standing } from '../replica/standing.ts'
import { type Handlers, MESSAGES, type MessageType, needsCommonView, type Reply, type Request } from './messages.ts'

/** Carries bytes to an authenticated peer, and its reply back. */
export interface Transport {
  request(peer: string, bytes: Uint8Array, signal: AbortSignal): Promise<Uint8Array>
}

export interface PeersParts {
  standing: Standing
  transport: Transport
  environment: Environment
  logger: Logger
  handlers(): Handlers
}

export interface CallOptions {
  /** The view that the caller is working in. By default the present one. */
  view?: View
  /** Refuse unless the peer is, and stays, in this epoch. */
  epoch?: string
  timeoutMs?: number
}

interface Contact {
  /** In the order in which they were sent. */
  calls: Set<{ sentAtMs: number; abort: AbortController }>
  heardAtMs: number
  stalledSinceMs: number
  reachable: boolean
}

const CALL_TIMEOUT_MS = 10_000
/** A failure that took longer was silence, not a refusal. */
const PROMPT_FAILURE_MS = 1000

const requestSchema = v.strictTuple([
  v.picklist(Object.keys(MESSAGES) as MessageType[]),
  hexOf(32),
  v.nullable(hexOf(EPOCH_BYTES)),
  v.unknown(),
])
const replySchema = v.strictTuple([v.nullable(refusalSchema), v.unknown()])

/** Typed calls between nodes, in both directions, and who may make them. */
export class Peers {
  readonly #parts: PeersParts
  readonly #contacts = new Map<string, Contact>()
  #stopped = false

  constructor(parts: PeersParts) {
    this.#parts = parts
  }

  /** Rejects with a PtnError, and with nothing else. */
  async call<T extends MessageType>(
    peer: string,
    type: T,
    body: Request<T>,
    options: CallOptions = {},
  ): Promise<Reply<T>> {
    const { standing } = this.#parts
    const { view = standing.view, epoch = null, timeoutMs = CALL_TIMEOUT_MS } = options
    if (peer === standing.self) return this.#dispatch(peer, type, view.id, epoch, body)
    const bytes = await this.#exchange(peer, encode([type, view.id, epoch, body]), timeoutMs)
    const [refusal, reply] = decode(replySchema, bytes, "A peer's reply")
    if (refusal) throw fromRefusal(refusal)
    return parse(MESSAGES[type].reply as Schema<Reply<T>>, reply, `The reply to "${type}"`)
  }

  /** Answers a peer whose identity the transport has verified. Never rejects. */
  async serve(from: string, bytes: Uint8Array): Promise<Uint8Array> {
    try {
      this.#parts.standing.view.members.node(from)
      const [type, view, epoch, body] = decode(requestSchema, bytes, 'The request')
      const request = parse(MESSAGES[type].request as Schema<Request<typeof type>>, body, `The request "${type}"`)
      return encode([null, await this.#dispatch(from, type, view, epoch, request)])
    } catch (error) {
      return encode([toRefusal(error), null])
    }
  }

  /** For how long the peer has left calls unanswered. */
  silenceMs(peer: string): number {
    const { calls, heardAtMs, stalledSinceMs } = this.#contactWith(peer)
    const [oldest] = calls
    const sinceMs = Math.max(heardAtMs, Math.min(stalledSinceMs, oldest?.sentAtMs ?? Infinity))
    return Math.max(0, this.#parts.environment.now() - sinceMs)
  }

  /** Whether the last call to the peer was answered. */
  isReachable(peer: string): boolean {
    return this.#contactWith(peer).reachable
  }

  stop(): void {
    this.#stopped = true
    for (const { calls } of this.#contacts.values()) for (const { abort } of calls) abort.abort()
  }

  #contactWith(peer: string): Contact {
    return getOrCreate(this.#contacts, peer, () => ({
      calls: new Set(),
      heardAtMs: -Infinity,
      stalledSinceMs: Infinity,
      reachable: false,
    }))
  }

  async #exchange(peer: string, bytes: Uint8Array, timeoutMs: number): Promise<Uint8Array> {
    const { environment, transport, standing } = this.#parts
    const contact = this.#contactWith(peer)
    const call = { sentAtMs: environment.now(), abort: new AbortController() }
    contact.calls.add(call)
    try {
      if (this.#stopped) throw new Error('stopping')
      const reply = await within(environment, timeoutMs, transport.request(peer, bytes, call.abort.signal), () => {
        call.abort.abort()
        throw new Error('timed out')
      })
      Object.assign(contact, { heardAtMs: environment.now(), stalledSinceMs: Infinity, reachable: true })
      return reply
    } catch (cause) {
      contact.reachable = false
      if (environment.now() - call.sentAtMs > PROMPT_FAILURE_MS && call.sentAtMs > contact.heardAtMs) {
        contact.stalledSinceMs = Math.min(contact.stalledSinceMs, call.sentAtMs)
      }
      throw new PtnError(
        'unreachable',
        `The node of ${standing.view.members.operatorOf(peer).name} cannot be reached.`,
        { cause },
      )
    } finally {
      contact.calls.delete(call)
    }
  }

  async #dispatch<T extends MessageType>(
    from: string,
    type: T,
    view: string,
    epoch: string | null,
    request: Request<T>,
  ): Promise<Reply<T>> {
    const { standing, logger, handlers } = this.#parts
    const admit = (): void => {
      if (this.#stopped) throw new PtnError('unreachable', 'The node is shutting down.')
      if (!needsCommonView(type)) return
      if (view !== standing.view.id)
        throw new PtnError('view-differs', 'The two nodes have different views of the network.')
      if (!standing.view.takesPart(from)) throw new PtnError('not-a-member', `Node ${from} is retired or ejected.`)
      if (epoch !== null && epoch !== standing.epoch)
        throw new PtnError('catching-up', 'The node has opened a new epoch.')
    }
    try {
      admit()
      const reply = await handlers()[type](request, from)
      // Again, because a reply must not speak for a view or an epoch that ended while it was being made.
      admit()
      return reply
    } catch (error) {
      if (error instanceof PtnError) throw error
      logger.error({ err: error, type }, 'a request failed')
      throw fromRefusal(toRefusal(error))
    }
  }
}
