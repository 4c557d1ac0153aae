import {
  DEFAULT_DEADLINE_MS,
  decodeViewDocument,
  type Environment,
  expected,
  type GatewayRoute,
  integer,
  LIMITS,
  PtnError,
  parse,
  systemEnvironment,
  View,
  type ViewDocument,
  within,
} from '@ptn/core'
import type { Gateway } from './gateway.ts'

export interface ConnectionOptions {
  network: string
  gateways: readonly Gateway[]
  /** The newest view that is known already. Without one, a gateway is asked. */
  view?: View | undefined
  onView?: ((view: View) => void) | undefined
  deadlineMs?: number | undefined
  environment?: Environment | undefined
}

/** Uses one gateway. Resolves to whether the job is done, or rejects with what stood in its way. */
export type Attempt = (gateway: Gateway, view: View) => Promise<boolean>

interface Outcome {
  lease: Gateway
  index: number
  result: boolean | PtnError
  tookMs: number
}

/** When this many gateways have had their time and the job is still not done, the fault lies behind them. */
const SECOND_OPINIONS = 3
const TRANSIT_MS = 1500
const PATIENCE_MS = 250
const LEAST_PROBE_MS = 750

/** A client's place in the network: its gateways, none of them trusted, and the newest view that it has verified. */
export class Connection {
  readonly network: string
  readonly deadlineMs: number
  readonly environment: Environment
  readonly #gateways: readonly Gateway[]
  readonly #onView: ((view: View) => void) | undefined
  readonly #requests = new Map<AbortController, Gateway>()
  readonly #revoked = new WeakSet<Gateway>()
  #closed = false
  #view: View | undefined
  #preferred = 0
  /** How long attempts that succeed have been taking of late. */
  #usualMs = 0

  constructor({ network, gateways, view, onView, deadlineMs = DEFAULT_DEADLINE_MS, environment }: ConnectionOptions) {
    if (gateways.length === 0) throw new PtnError('invalid-input', 'At least one gateway is needed.')
    this.network = network
    this.deadlineMs = parse(integer(1, LIMITS.deadlineMs), deadlineMs, 'The deadline', 'invalid-input')
    this.environment = environment ?? systemEnvironment
    this.#gateways = gateways
    this.#view = view
    this.#onView = onView
  }

  get view(): View | undefined {
    return this.#view
  }

  /**
   * Tries gateways in turn, starting with the last good one, and does not wait out one that is frozen before it tries the
   * next. Returns what went wrong along the way.
   */
  async failOver(attempt: Attempt): Promise<PtnError[]> {
    const errors: PtnError[] = []
    const running = new Map<Gateway, Promise<Outcome>>()
    const first = this.#preferred
    let [opinions, isAnswered] = [0, false]
    for (let tried = 0; ; ) {
      const mayTryMore = (): boolean => tried < this.#gateways.length && opinions + running.size < SECOND_OPINIONS
      if (mayTryMore()) running.set(...this.#start((first + tried++) % this.#gateways.length, attempt))
      if (running.size === 0) break
      const next = Promise.race(running.values())
      const outcome = await (mayTryMore() ? this.#unlessFrozen([...running.keys()], next) : next)
      if (!outcome) continue
      const { lease, index, result, tookMs } = outcome
      running.delete(lease)
      if (result instanceof PtnError) errors.push(result)
      const isAway = result instanceof PtnError && result.code === 'unreachable'
      if (result === true || (!isAway && !isAnswered)) this.#preferred = index
      if (result === true) break
      isAnswered ||= !isAway
      // Silence counts too. A network that is overloaded must not get each job at every one of its gateways.
      if (!isAway || tookMs > LEAST_PROBE_MS) opinions++
      if (!isAnswered && opinions === SECOND_OPINIONS) this.#preferred = (first + tried) % this.#gateways.length
    }
    for (const [lease, overtaken] of running) {
      this.#revoked.add(lease)
      for (const [request, holder] of this.#requests) if (holder === lease) request.abort()
      // So that it changes nothing after the caller has gone on.
      await overtaken
    }
    return errors
  }

  async call(gateway: Gateway, route: GatewayRoute, body: Uint8Array): Promise<Uint8Array> {
    if (this.#closed || this.#revoked.has(gateway)) throw new PtnError('unreachable', 'The connection is closed.')
    const waitMs = Math.max(this.deadlineMs, route === 'read' ? 0 : DEFAULT_DEADLINE_MS)
    const request = new AbortController()
    this.#requests.set(request, gateway)
    try {
      return await gateway.call(route, body, waitMs + TRANSIT_MS, request.signal)
    } finally {
      this.#requests.delete(request)
    }
  }

  /** Verifies a document and takes what is new in it. */
  async learn(document: ViewDocument): Promise<View> {
    for (;;) {
      const before = this.#view
      const after = await (before ? before.merge(document) : View.open(this.network, document))
      if (this.#view !== before) continue
      this.#view = after
      if (after !== before) this.#onView?.(after)
      return after
    }
  }

  /** Trades views with gateways until one has confirmed that it knows all that we do. */
  async syncView(): Promise<View> {
    let synced: View | undefined
    const errors = await this.failOver(async (gateway) => {
      synced = await this.#tradeViews(gateway)
      return true
    })
    if (synced) return synced
    throw mostTelling(errors)
  }

  /** Ends the requests that are under way, and refuses new ones. */
  close(): void {
    this.#closed = true
    for (const request of this.#requests.keys()) request.abort()
  }

  /** A gateway that is merely busy is waited for. Sending its work to others too would bring a busy network down. */
  async #unlessFrozen(gateways: Gateway[], next: Promise<Outcome>): Promise<Outcome | undefined> {
    for (;;) {
      const outcome = await within(this.environment, PATIENCE_MS, next, () => undefined)
      if (outcome) return outcome
      const timeoutMs = Math.max(LEAST_PROBE_MS, 2 * this.#usualMs)
      const probes = Promise.all(gateways.map((gateway) => gateway.isAwake?.(timeoutMs)))
      const found = await Promise.race([next, probes.then((awake) => awake.includes(true))])
      if (found !== true) return found || undefined
    }
  }

  /** Each attempt has a gateway object of its own, by which its requests can be ended. */
  #start(index: number, attempt: Attempt): [Gateway, Promise<Outcome>] {
    const lease = { ...(this.#gateways[index] as Gateway) }
    const startedAtMs = this.environment.now()
    const finish = (result: boolean | PtnError): Outcome => {
      const tookMs = this.environment.now() - startedAtMs
      if (result === true) this.#usualMs = Math.max(tookMs, 0.75 * this.#usualMs)
      return { lease, index, result, tookMs }
    }
    return [lease, this.#attemptInStep(lease, attempt).catch(expected).then(finish)]
  }

  async #attemptInStep(gateway: Gateway, attempt: Attempt): Promise<boolean> {
    const view = this.#view ?? (await this.#tradeViews(gateway))
    try {
      return await attempt(gateway, view)
    } catch (error) {
      // A gateway that has not heard of a new member refuses it, and needs the news as well.
      if (!['view-differs', 'not-a-member'].includes(expected(error).code)) throw error
      return attempt(gateway, await this.#tradeViews(gateway))
    }
  }

  async #tradeViews(gateway: Gateway): Promise<View> {
    const theirs = decodeViewDocument(await this.call(gateway, 'view', this.#view?.bytes ?? new Uint8Array()))
    const view = await this.learn(theirs)
    if (theirs.charters.length === view.charters.length && theirs.evidence.length >= view.ejections.length) return view
    throw new PtnError('view-differs', `${gateway.url} did not take the newest charter and evidence.`)
  }
}

export function expectView(view: View, gatewaysView: string): void {
  if (view.id !== gatewaysView) throw new PtnError('view-differs', 'The gateway has another view of the network.')
}

/** A gateway's reason for refusing says more than another's silence. */
export function mostTelling(errors: readonly PtnError[]): PtnError {
  const reason = errors.find(({ code }) => code !== 'unreachable')
  if (reason) return reason
  return new PtnError('unreachable', `No gateway answered. ${errors[0]?.message ?? ''}`.trim())
}
