// One request's use under a consent: asked about before the handler, and again before anything leaves.
import { STATUS_CODES } from 'node:http'
import { MAX_CHARACTERS } from '@ptn/client/httpa'
import { type Outcome, PtnError } from '@ptn/core'
import type { Use } from '../../access.ts'
import type { Permit, Wanted } from '../../consent/gate.ts'
import type { FolderProvider } from '../../folder-provider.ts'
import { fieldItems } from '../items.ts'
import { actionOf, isChange, outcomeOf } from '../meanings.ts'
import type { Requester } from '../options.ts'
import { type Body, type Draft, type Substitute, textReply } from '../reply.ts'
import type { Incoming } from '../tracker.ts'
import { Denial } from './denial.ts'
import { confirmed, reconfirm, relianceOf } from './permits.ts'
import { notOneSubject } from './question.ts'
import { MAX_STRIPPED_BYTES, strip, Unstrippable, withoutBody } from './strip.ts'

export interface ClearanceParts {
  provider: FolderProvider
  incoming: Incoming
  /** As it will be logged if it succeeds. */
  use: Use
  wanted: Wanted
  always: readonly string[]
  /** The route's `fields`. */
  sensitive: Record<string, string> | undefined
}

/** What to log, and what to send unless it is the handler's own response. */
export interface Screened {
  uses: Use[]
  substitute?: Substitute | undefined
}

const GATHER_MS = 30_000
/** A stream goes on for this long before its consent is looked at again. */
const RECONFIRM_MS = 250
/** A 304 or a 412 would confirm a guess at the whole body, and a 416 one at its length. */
const CONDITIONS = ['if-none-match', 'if-match', 'if-modified-since', 'if-unmodified-since']
const RANGES = ['range', 'if-range']

export function attemptAt({ event, origin }: Use, { status, message }: Denial): Use {
  const outcome = status === 500 ? 'failed' : 'refused'
  return { origin, event: { ...event, outcome, consent: undefined, note: message.slice(0, MAX_CHARACTERS) } }
}

export class Clearance {
  readonly #parts: ClearanceParts
  readonly #use: Use
  /** By resource: the sensitive fields that a restriction of their own keeps from this use. */
  readonly #closed: Map<string, string>
  readonly #gone = new AbortController()
  #permit: Permit | undefined
  #isMarked = false
  #confirmedAtMs = Infinity
  #confirming: Promise<void> | undefined

  private constructor(parts: ClearanceParts, permit: Permit, closed: Map<string, string>) {
    this.#parts = parts
    this.#use = { ...parts.use, event: { ...parts.use.event, consent: relianceOf(permit) } }
    this.#permit = permit
    this.#closed = closed
  }

  /** Rejects with a Denial if the handler must not run. */
  static async obtain(parts: ClearanceParts): Promise<Clearance> {
    const { provider, use, wanted, sensitive } = parts
    const { gate } = provider.consent
    const closed = new Map<string, string>()
    for (const field of sensitive ? fieldUses(use, sensitive, undefined) : []) {
      const { breaches, reason } = await confirmed(provider, gate.check(field, wanted))
      if (breaches.some(({ setBy }) => setBy === 'subject')) closed.set(field.event.resource, reason)
    }
    const clearance = new Clearance(parts, await confirmed(provider, gate.permit(use, wanted)), closed)
    const denial = clearance.#prepareRequest()
    if (!denial) return clearance
    await clearance.giveBack()
    throw denial
  }

  get granted(): NonNullable<Requester['consent']> {
    const { ids = [], fields } = this.#use.event.consent ?? {}
    return { ids: [...ids], fields: fields && [...new Set([...this.#parts.always, ...fields])] }
  }

  /** How much of the body the handler must be able to write before anything leaves. */
  get gatherBytes(): number {
    return this.#keptOf('failed') ? MAX_STRIPPED_BYTES : 0
  }

  /** What the next piece of a stream has to wait for. It rejects once the consent no longer holds. */
  get owed(): Promise<void> | undefined {
    if (performance.now() - this.#confirmedAtMs > RECONFIRM_MS) {
      this.#confirmedAtMs = Infinity
      this.#confirming = this.#reconfirm().then(() => {
        this.#confirming = undefined
        this.#confirmedAtMs = performance.now()
      })
      this.#confirming.catch(() => {})
    }
    return this.#confirming
  }

  /** Nobody has asked about a marked item, so nothing more leaves, even if the handler catches this. */
  refuseMark(): never {
    this.#isMarked = true
    if (this.#confirmedAtMs < Infinity) this.#confirmedAtMs = -Infinity
    this.#parts.provider.report(notOneSubject())
    throw notOneSubject()
  }

  readonly abandon = (): void => this.#gone.abort()

  /** Without a `draft` the handler has not answered. Never rejects. */
  async screen(status: number | undefined, body: Body, draft: Draft | undefined): Promise<Screened> {
    const outcome = outcomeOf(status)
    const isMade = isChange(this.#use.event.action) && (outcome === 'success' || outcome === 'unknown')
    // A change cannot be taken back, and neither can its turn.
    if (isMade) this.#permit = undefined
    const use = { ...this.#use, event: { ...this.#use.event, outcome } }
    if (status === undefined || !draft) return { uses: [use] }
    try {
      return await this.#screen(use, status, body, draft)
    } catch (error) {
      const denial = error instanceof Denial ? error : new Denial(500, 'The response could not be checked.')
      const bare = withoutBody(status, draft)
      if (outcome !== 'success') {
        const plain = textReply(status, STATUS_CODES[status] ?? 'Error')
        return { uses: [use], substitute: { ...plain, headers: { ...bare.headers, ...plain.headers } } }
      }
      if (denial !== error || (denial instanceof Unstrippable && !isMade)) this.#report(denial, error)
      // Told that it was refused, the caller would make the change again.
      return isMade ? { uses: [use], substitute: bare } : { uses: [attemptAt(use, denial)], substitute: denial.reply }
    }
  }

  /** Nothing was disclosed. */
  async giveBack(): Promise<void> {
    const permit = this.#permit
    this.#permit = undefined
    await permit?.giveBack()
  }

  #prepareRequest(): Denial | undefined {
    const { method, header, drop } = this.#parts.incoming
    const { fields, ticket } = this.#use.event.consent ?? {}
    if (method === 'HEAD' && ticket) return new Denial(405, 'The uses of this consent are counted. Spend none on HEAD.')
    if (actionOf(method) !== 'read') return undefined
    const unwanted = [...CONDITIONS, ...(fields ? RANGES : [])].filter((name) => header(name) !== undefined)
    for (const name of unwanted) drop(name)
    const stuck = unwanted.find((name) => header(name) !== undefined)
    return stuck ? new Denial(400, `Send this request without ${stuck}.`) : undefined
  }

  /** Undefined for all. An error is not counted as a use, so it holds no field that is limited, counted or closed. */
  #keptOf(outcome: Outcome): readonly string[] | undefined {
    const { fields, ticket } = this.#use.event.consent ?? {}
    return outcome !== 'success' && (fields || ticket || this.#closed.size > 0)
      ? this.#parts.always
      : this.granted.fields
  }

  async #screen(use: Use, status: number, body: Body, draft: Draft): Promise<Screened> {
    const { sensitive, incoming } = this.#parts
    const { outcome, action } = use.event
    const kept = this.#keptOf(outcome)
    // The headers alone would tell of a closed field, as they would of a stripped one.
    const bare = incoming.method === 'HEAD' && this.#closed.size > 0 ? withoutBody(status, draft) : undefined
    const substitute = kept ? await this.#strip(status, draft, kept) : bare
    if (substitute && outcome !== 'success') return { uses: [use], substitute }

    let fields: Use[] = []
    if (sensitive && outcome === 'success') {
      const isEmpty = incoming.method === 'HEAD' || substitute?.body === ''
      const sent = isEmpty ? '{}' : (substitute?.body ?? (status === 206 ? undefined : await body()))
      fields = fieldUses(use, sensitive, sent)
    }
    const closed = fields.map(({ event }) => this.#closed.get(event.resource)).find(Boolean)
    if (closed) throw new Denial(403, closed)
    await this.#reconfirm()
    if (this.#gone.signal.aborted) throw new Denial(500, 'The caller did not wait for the response.')
    if (!substitute) this.#confirmedAtMs = performance.now()
    // Some entry has to name the consent.
    return { uses: fields.length === 0 || isChange(action) ? [use, ...fields] : fields, substitute }
  }

  async #strip(status: number, draft: Draft, fields: readonly string[]): Promise<Substitute> {
    const { incoming } = this.#parts
    const timer = setTimeout(this.abandon, GATHER_MS)
    try {
      return await strip(status, draft, fields, { isHead: incoming.method === 'HEAD', signal: this.#gone.signal })
    } finally {
      clearTimeout(timer)
    }
  }

  async #reconfirm(): Promise<void> {
    await reconfirm(this.#parts.provider, this.#use, this.#parts.wanted)
    if (this.#isMarked) throw new Denial(500, 'The response holds items that no consent was asked for.')
  }

  #report({ message }: Denial, cause: unknown): void {
    const code = cause instanceof Denial ? 'invalid-input' : 'internal'
    this.#parts.provider.report(new PtnError(code, `A response was withheld. ${message}`, { cause }))
  }
}

function fieldUses({ event, origin }: Use, sensitive: Record<string, string>, body: string | undefined): Use[] {
  return fieldItems([{ resource: event.resource }], sensitive, body).map(({ resource, label }) => ({
    origin,
    event: { ...event, resource, label: label ?? undefined },
  }))
}
