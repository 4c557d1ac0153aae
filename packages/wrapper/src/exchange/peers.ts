// The other participants' servers, as one exchange's catalogue lists them.
import type { Ledger } from '@ptn/consent/exchange'
import { type Agent, hasCode, PtnError } from '@ptn/core'
import type { Call, ReplyOf, RequestOf } from './calls.ts'
import type { Wire } from './wire.ts'

export const EXCHANGE_AGENT: Agent = { id: 'exchange', kind: 'process' }

const CALL_MS = 30_000
/** One that has kept a call waiting to the end is not called for this long, or it would hold up every release. */
const REST_MS = 120_000

export class Peers {
  readonly #wire: Wire
  readonly #ledger: Ledger
  readonly #stop: AbortSignal
  readonly #resting = new Map<string, { untilMs: number; error: unknown }>()

  constructor(wire: Wire, ledger: Ledger, stop: AbortSignal) {
    this.#wire = wire
    this.#ledger = ledger
    this.#stop = stop
  }

  async call<Name extends Call>(
    organization: string,
    name: Name,
    request: RequestOf<Name>,
    { agent = EXCHANGE_AGENT, extraMs = 0 }: { agent?: Agent; extraMs?: number } = {},
  ): Promise<ReplyOf<Name>> {
    const url = this.#ledger.catalogue.addressOf(organization)
    if (!url) throw new PtnError('unreachable', `${this.nameOf(organization)} has not run "ptn exchange serve" yet.`)
    const [key, startMs, timeoutMs] = [`${url} ${name}`, performance.now(), CALL_MS + extraMs]
    const rest = this.#resting.get(key)
    if (rest && rest.untilMs > startMs) throw rest.error
    try {
      return await this.#wire.call({ organization, url, timeoutMs }, name, request, agent, this.#stop)
    } catch (error) {
      if (hasCode(error, 'unreachable') && performance.now() - startMs > 0.9 * timeoutMs && extraMs === 0)
        this.#resting.set(key, { untilMs: performance.now() + REST_MS, error })
      throw error
    }
  }

  nameOf(organization: string): string {
    return this.#ledger.members.namesOf(organization)[0]
  }
}
