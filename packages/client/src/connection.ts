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

/** When this many gateways have answered and the job is still not done, the fault lies behind them. */
const SECOND_OPINIONS = 3
const TRANSIT_MS = 1500
const PROBE_MS = 1000

/** A client's place in the network: its gateways, none of them trusted, and the newest view that it has verified. */
export class Connection {
  readonly network: string
  readonly deadlineMs: number
  readonly environment: Environment
  readonly #gateways: readonly Gateway[]
  readonly #onView: ((view: View) => void) | undefined
  readonly #requests = new Set<AbortController>()
  #closed = false
  #view: View | undefined
  #preferred = 0
  #probing: Promise<void> | undefined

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

  /** Tries gateways in turn, starting with the last good one. Returns what went wrong along the way. */
  async failOver(attempt: Attempt): Promise<PtnError[]> {
    this.#probing ??= this.#probe()
    await this.#probing
    const errors: PtnError[] = []
    const first = this.#preferred
    let opinions = 0
    for (let n = 0; n < this.#gateways.length && opinions < SECOND_OPINIONS; n++) {
      const index = (first + n) % this.#gateways.length
      const result = await this.#attemptInStep(this.#gateways[index] as Gateway, attempt).catch(expected)
      if (result instanceof PtnError) errors.push(result)
      if (result instanceof PtnError && result.code === 'unreachable') continue
      if (result === true || opinions === 0) this.#preferred = index
      if (result === true) break
      opinions++
    }
    return errors
  }

  call(gateway: Gateway, route: GatewayRoute, body: Uint8Array): Promise<Uint8Array> {
    const waitMs = Math.max(this.deadlineMs, route === 'read' ? 0 : DEFAULT_DEADLINE_MS)
    return this.#call(gateway, route, body, waitMs + TRANSIT_MS)
  }

  async #call(gateway: Gateway, route: GatewayRoute, body: Uint8Array, timeoutMs: number): Promise<Uint8Array> {
    if (this.#closed) throw new PtnError('unreachable', 'The connection is closed.')
    const request = new AbortController()
    this.#requests.add(request)
    try {
      return await gateway.call(route, body, timeoutMs, request.signal)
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
    for (const request of this.#requests) request.abort()
  }

  /** Starts with a gateway that answers promptly. A short-lived process could spend all its time on a frozen one. */
  async #probe(): Promise<void> {
    if (this.#gateways.length === 1) return
    for (const [index, gateway] of this.#gateways.slice(0, SECOND_OPINIONS).entries()) {
      const reply = await this.#call(gateway, 'view', new Uint8Array(), PROBE_MS)
        .then((bytes) => this.#view ?? this.learn(decodeViewDocument(bytes)))
        .catch(expected)
      if (reply instanceof PtnError) continue
      this.#preferred = index
      return
    }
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
