// One tracked request, from before its handler until its last entry is on disk.

import {
  HEADER,
  type Intentions,
  MAX_CHARACTERS,
  PRECONDITION_REQUIRED,
  readAcknowledgement,
  readIntentions,
  termsId,
  writeTerms,
} from '@ptn/client/httpa'
import { expected, hasCode, type Outcome, PtnError, type Restriction } from '@ptn/core'
import { type Access, type Agent, parseAgent, type Use } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Page } from '../logbook.ts'
import { asTerms, spellTerms } from '../terms.ts'
import type { Member } from '../transfer/envoy.ts'
import { PARCEL_HEADER } from '../transfer/messages.ts'
import { prepareTransfer } from '../transfer/prepare.ts'
import { attemptAt, Clearance, type Screened } from './consent/clearance.ts'
import { Denial } from './consent/denial.ts'
import { consentOptionsOf, nameIn, notOneSubject, wantedBy } from './consent/question.ts'
import { address, nameRecipient } from './consent/recipient.ts'
import { fieldItems, noSubject, routeItems } from './items.ts'
import { actionOf, isDisclosure, outcomeOf } from './meanings.ts'
import type { From, Item, TrackerOptions, TrackOptions } from './options.ts'
import { type Body, type Draft, type Release, type Reply, textReply } from './reply.ts'
import { shortened } from './shorten.ts'
import type { Exchange, Incoming } from './tracker.ts'

export interface TrackingParts<Context extends unknown[]> extends Exchange<Context> {
  provider: FolderProvider
  tracker: TrackerOptions<Context>
  route: TrackOptions<Context>
  incoming: Incoming
  member: Promise<Member | PtnError> | undefined
}

/** After the caller has gone, how long its handler has to answer before the outcome is logged as unknown. */
const ABANDONED_MS = 10_000
const NOT_RECORDED = 'This access could not be recorded, so the data was not sent.'
/** A cache would go on serving after a withdrawal, and to others. */
const NO_STORE = { 'cache-control': 'no-store' }

/** A detail may come straight from the request, and the caller must not be able to spoil the entry with it. */
function asText(detail: unknown): string | undefined {
  return typeof detail === 'string' ? detail.slice(0, MAX_CHARACTERS) : undefined
}

export class Tracking<Context extends unknown[]> {
  /** On a route that requires a consent, once that lets the handler run. */
  clearance: Clearance | undefined
  readonly #parts: TrackingParts<Context>
  readonly #marks = new Map<string, Item>()
  #intentions: Intentions
  #member: Member | undefined
  #owed: Promise<unknown> | undefined
  #released: Promise<Release> | undefined
  /** What all of this request's entries have in common. Set at the release, or when a consent is asked about. */
  #common: Omit<Access, 'resource'> | undefined
  #acknowledged: true | undefined
  #patience: NodeJS.Timeout | undefined

  constructor(parts: TrackingParts<Context>) {
    this.#parts = parts
    this.#intentions = readIntentions(parts.incoming.header(HEADER.intentions))
    parts.provider.beforeClose.add(this.#giveUp)
  }

  get owed(): Promise<unknown> | undefined {
    return this.#owed ?? this.clearance?.owed
  }

  get gatherBytes(): number | undefined {
    return this.clearance?.gatherBytes
  }

  /** Before the handler. A reply goes out in its place, through `release` like any other. Never rejects. */
  async admit(): Promise<Reply | undefined> {
    const { provider, route, incoming, ask } = this.#parts
    try {
      provider.expectServing()
      const member = await this.#parts.member
      this.#member = member instanceof PtnError ? undefined : member
      const reason = route.breakGlass && (await ask(route.breakGlass))
      if (reason?.trim())
        this.#intentions = { ...this.#intentions, reason: reason.slice(0, MAX_CHARACTERS), breakGlass: true }
      if (this.#intentions.breakGlass && this.#intentions.reason?.trim()) return undefined
      if (this.#intentions.breakGlass) {
        this.#intentions.breakGlass = false
        return textReply(400, 'Break-glass needs a reason: Intentions: BTG;reason=%"why".')
      }
      if (member instanceof PtnError) return textReply(401, member.message)
      // A change cannot be taken back, so it should not start while the disk is known to have failed.
      if (actionOf(incoming.method) !== 'read') await provider.logbook.courier()
      const refusal = route.requireHandshake ? await this.#handshake() : undefined
      return refusal ?? (route.consent ? await this.#askConsent() : undefined)
    } catch (error) {
      return this.#skipLogging(this.#withhold(error))
    }
  }

  mark(item: Item): void {
    const name = JSON.stringify([item.origin ?? String(item.subject), item.resource, item.action, item.outcome])
    if (this.#marks.has(name)) return
    this.#marks.set(name, item)
    if (!this.#common) return
    const writing = this.#parts.provider.logbook.awaiting(async () => this.#write(this.#usesOf([item])))
    const owed: Promise<void> = Promise.all([this.#owed, writing]).then(() => {
      if (this.#owed === owed) this.#owed = undefined
    })
    owed.catch((error) => this.#withhold(error))
    this.#owed = owed
  }

  /** Logs the request, the first time that it is called. Never rejects. */
  release(status: number | undefined, body: Body = () => undefined, draft?: Draft): Promise<Release> {
    this.#stopWaiting()
    this.#released ??= this.clearance
      ? this.#releaseCleared(this.clearance, status, body, draft)
      : this.#parts.provider.logbook.awaiting(() => this.#log(status, body).catch(this.#withheld))
    return this.#released
  }

  /** The caller has gone. The handler may still finish, and its outcome is the one to log. */
  abandon(): void {
    this.clearance?.abandon()
    if (!this.#released) this.#patience ??= setTimeout(this.#giveUp, ABANDONED_MS)
  }

  /** The handler may have changed something already. What it answers later is not what was logged, and is withheld. */
  readonly #giveUp = (): void => {
    const substitute = textReply(503, NOT_RECORDED, { 'retry-after': '5' })
    this.#released = this.release(undefined).then(() => ({ substitute, headers: {} }))
  }

  readonly #withheld = (error: unknown): Release => ({ substitute: this.#withhold(error), headers: {} })

  #stopWaiting(): void {
    clearTimeout(this.#patience)
    this.#parts.provider.beforeClose.delete(this.#giveUp)
  }

  /** The handler has not run, and nothing is sent but this reply. */
  #skipLogging(reply: Reply): Reply {
    this.#stopWaiting()
    this.#released = Promise.resolve({ headers: {} })
    return reply
  }

  async #handshake(): Promise<Reply | undefined> {
    const { route, routed, ask } = this.#parts
    const terms = await this.#termsOf((await routeItems(route, routed, ask)) ?? [])
    if (this.#intentions.purpose && this.#acknowledges(terms)) return undefined
    const sentence =
      'State a purpose in Intentions, and send the id of these Usage-Restrictions in Usage-Acknowledgement.'
    return this.#skipLogging(textReply(PRECONDITION_REQUIRED, sentence, { [HEADER.restrictions]: writeTerms(terms) }))
  }

  /** Settles the use that will be logged, and asks about that very one. A refusal is logged here. */
  async #askConsent(): Promise<Reply | undefined> {
    const { provider, route, routed, incoming, ask } = this.#parts
    const named = (await routeItems(route, routed, ask, () => this.#text(route.label))) ?? []
    if (named.length > 1) throw notOneSubject()
    // The same words as for a subject who has given none.
    if (named.length === 0) return this.#skipLogging(textReply(403, 'There is no consent for this use.'))
    this.#common = await this.#describe(named, 'success')
    const [use] = this.#usesOf(named) as [Use]
    try {
      const options = consentOptionsOf(route)
      const to = nameIn(await ask(options.to), 'recipient')
      if (to) await address(provider, use, to, this.#member)
      const wanted = await wantedBy(options, ask)
      const always = options.always ?? []
      const clearance = await Clearance.obtain({ provider, incoming, use, wanted, always, sensitive: route.fields })
      if (this.#patience) clearance.abandon()
      if (this.#released) await clearance.giveBack()
      else this.clearance = clearance
      return this.clearance ? undefined : textReply(503, NOT_RECORDED, { 'retry-after': '5' })
    } catch (error) {
      if (!(error instanceof Denial)) throw error
      if (!this.#released) await provider.logbook.awaiting(() => this.#write([attemptAt(use, error)]))
      return this.#skipLogging(error.reply)
    }
  }

  #acknowledges(terms: Restriction): boolean {
    const id = readAcknowledgement(this.#parts.incoming.header(HEADER.acknowledgement))
    return id !== undefined && id === termsId(terms)
  }

  async #termsOf(items: readonly Item[]): Promise<Restriction> {
    // The agent has no bearing on the terms, and may not be known yet.
    const { provider } = this.#parts
    return this.#termsOn(items.map((item) => provider.check({ ...item, label: undefined, agent: { id: 'anyone' } })))
  }

  async #termsOn(uses: readonly Use[]): Promise<Restriction> {
    const { provider, route } = this.#parts
    const wishes = await Promise.all(uses.map((use) => provider.wishesFor(use)))
    const all = [provider.defaults, route.restrictions].filter((each) => each !== undefined)
    for (const [n, { origin }] of uses.entries()) all.push(...(origin?.restrictions ?? []), ...(wishes[n] ?? []))
    return asTerms(all)
  }

  async #describe(named: readonly Item[], outcome: Outcome): Promise<Omit<Access, 'resource'>> {
    const { tracker, route, incoming } = this.#parts
    const action = route.action ?? actionOf(incoming.method)
    const { purpose = await this.#text(route.purpose), reason, breakGlass } = this.#intentions
    // A member's request has no session of this app's, and its function may well throw on one that has none.
    const agent = this.#member?.agent ?? this.#named(await this.#detail(tracker.agent))
    const source = await this.#text(tracker.source ?? this.#parts.source)
    // An item that is not valid is dealt with by the caller.
    const offered = incoming.header(HEADER.acknowledgement) && (await this.#termsOf(named).catch(() => undefined))
    this.#acknowledged = (offered && this.#acknowledges(offered)) || undefined
    return { agent, source, action, purpose, reason, breakGlass, outcome, restrictions: route.restrictions }
  }

  /** Only closing waits for this. A flush must not: it may take long, and confirming a consent may itself flush. */
  #releaseCleared(clearance: Clearance, status: number | undefined, body: Body, draft?: Draft): Promise<Release> {
    const { beforeClose, logbook } = this.#parts.provider
    const hurry = (): void => {
      clearance.abandon()
      logbook.awaiting(() => released)
    }
    beforeClose.add(hurry)
    const released = clearance
      .screen(status, body, draft)
      .then((screened) => this.#logScreened(clearance, screened))
      .catch(this.#withheld)
      .finally(() => beforeClose.delete(hurry))
    return released
  }

  async #logScreened(clearance: Clearance, { uses, substitute }: Screened): Promise<Release> {
    const isSuccess = uses.every(({ event }) => event.outcome === 'success')
    if (!isSuccess) await clearance.giveBack()
    try {
      const headers = { ...(await this.#record(uses, isSuccess)), ...NO_STORE }
      if (!substitute) return { headers }
      return { substitute: { ...substitute, headers: { ...substitute.headers, ...headers } }, headers: {} }
    } catch (error) {
      await clearance.giveBack()
      throw error
    }
  }

  async #log(status: number | undefined, body: Body): Promise<Release> {
    const { route, routed, ask } = this.#parts
    const outcome = outcomeOf(status)
    const named = await routeItems(route, routed, ask, () => this.#text(route.label))
    const common = await this.#describe(named ?? [], outcome)
    const { action } = common

    let items = named ?? []
    if (route.fields && outcome === 'success') {
      // Part of a body may look like a whole one that lacks the field.
      const fields = fieldItems(items, route.fields, status === 206 ? undefined : await body())
      items = action === 'read' || action === 'search' ? fields : [...items, ...fields]
    }
    this.#common = common
    items = [...items, ...this.#marks.values()]

    const uses: Use[] = []
    let fault = !named && outcome === 'success' ? noSubject() : undefined
    for (const item of items) {
      try {
        uses.push(...this.#usesOf([item]))
      } catch (error) {
        fault ??= expected(error)
      }
    }
    if (fault) {
      // Withholding the response undoes a read, and no change.
      await this.#write(uses.filter(({ event }) => !isDisclosure(event.action)))
      throw fault
    }
    if (!route.consent) return { headers: await this.#record(uses, outcome === 'success') }
    // The glass is broken, or the request was turned away before the consent was asked about.
    const to = this.#member ? undefined : await this.#text(consentOptionsOf(route).to)
    if (to) for (const use of uses) nameRecipient(this.#parts.provider, use, to)
    return { headers: { ...(await this.#record(uses, outcome === 'success')), ...NO_STORE } }
  }

  /** Writes the entries, and returns the headers that go with them. */
  async #record(uses: readonly Use[], isSuccess: boolean): Promise<Release['headers']> {
    const { provider } = this.#parts
    const headers: Release['headers'] = isSuccess
      ? { [HEADER.restrictions]: spellTerms(await this.#termsOn(uses)) }
      : {}
    const delivered = uses.filter(({ event }) => event.action === 'transfer' && event.outcome === 'success')
    if (this.#member && delivered.length > 0) {
      try {
        headers[PARCEL_HEADER] = await prepareTransfer(provider, this.#member, delivered)
      } catch (error) {
        for (const { event } of uses) Object.assign(event, { outcome: 'failed', transfer: undefined })
        await this.#write(uses)
        throw error
      }
    }
    await this.#write(uses)
    return headers
  }

  /** An entry that lacks a detail is better than none, which is what a function that throws would cause. */
  async #detail<T>(option: T | From<Context, T>): Promise<T | undefined> {
    try {
      return await this.#parts.ask(option)
    } catch (cause) {
      const problem = new PtnError('internal', "A tracker's function threw, and the entry lacks that detail.", {
        cause,
      })
      if (!hasCode(cause, 'unauthenticated')) this.#parts.provider.report(problem)
      return undefined
    }
  }

  /** An id may come straight from the request, or be missing from it. */
  #named(agent: Agent | null | undefined): Agent {
    try {
      if (agent) return parseAgent(agent)
    } catch (error) {
      this.#parts.provider.report(new PtnError('invalid-input', `Logged as anonymous. ${expected(error).message}`))
    }
    return { id: 'anonymous' }
  }

  #text(option: unknown): Promise<string | undefined> | string | undefined {
    return typeof option === 'function' ? this.#detail<unknown>(option).then(asText) : asText(option)
  }

  #usesOf(items: readonly Item[]): Use[] {
    const member = this.#member
    const common = this.#common as Omit<Access, 'resource'>
    return items.map((item) => {
      const { action = common.action, outcome = common.outcome } = item
      const use = this.#parts.provider.check(
        Object.assign({}, common, item, { label: asText(item.label), action, outcome }),
      )
      use.event.acknowledged = this.#acknowledged
      if (!member) return use
      use.event.agent = { ...member.agent, organization: member.organization }
      if (action && isDisclosure(action)) Object.assign(use.event, { action: 'transfer', recipient: member.name })
      return use
    })
  }

  #pageOf(use: Use): Page {
    const { authorship, logbook } = this.#parts.provider
    const page = authorship.pageOf(use, use.event.transfer && this.#member?.organization)
    return isDisclosure(use.event.action) || logbook.fits(page.content) ? page : authorship.pageOf(shortened(use))
  }

  async #write(uses: readonly Use[]): Promise<void> {
    const { provider } = this.#parts
    const pages = uses.map((use) => this.#pageOf(use))
    const results = await Promise.allSettled(pages.map((page) => provider.logbook.write(page)))
    const failures = results.flatMap((result, n) =>
      result.status === 'rejected' ? [{ page: pages[n] as Page, error: result.reason }] : [],
    )
    if (!failures[0]) return
    const fatal = failures.find(({ error }) => !this.#intentions.breakGlass || !hasCode(error, 'disk-failed'))
    if (fatal) throw fatal.error
    for (const { page } of failures) provider.logbook.writeLater(page)
    const sentence =
      'A break-glass access went through while the disk had failed. Its entry is in memory only, until the disk is back.'
    provider.report(new PtnError('unlogged-access', sentence, { cause: failures[0].error }))
  }

  #withhold(error: unknown): Reply {
    // An app's own error may quote its data.
    const problem =
      error instanceof PtnError
        ? error
        : new PtnError('internal', "One of a tracked route's functions threw.", { cause: error })
    this.#parts.provider.report(
      new PtnError(problem.code, `A response was withheld. ${problem.message}`, { cause: problem.cause }),
    )
    return ['disk-failed', 'closed', 'in-use'].includes(problem.code)
      ? textReply(503, NOT_RECORDED, { 'retry-after': '5' })
      : textReply(500, NOT_RECORDED)
  }
}
