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
import { expected, hasCode, PtnError, type Restriction } from '@ptn/core'
import type { Access, Use } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Page } from '../logbook.ts'
import { asTerms, spellTerms } from '../terms.ts'
import type { Member } from '../transfer/envoy.ts'
import { PARCEL_HEADER } from '../transfer/messages.ts'
import { prepareTransfer } from '../transfer/prepare.ts'
import { fieldItems, noSubject, routeItems } from './items.ts'
import { actionOf, outcomeOf } from './meanings.ts'
import type { From, Item, TrackerOptions, TrackOptions } from './options.ts'
import { type Release, type Reply, textReply } from './reply.ts'
import type { Exchange, Incoming } from './tracker.ts'

export interface TrackingParts<Context extends unknown[]> extends Exchange<Context> {
  provider: FolderProvider
  tracker: TrackerOptions<Context>
  route: TrackOptions<Context>
  incoming: Incoming
  member: Promise<Member | PtnError> | undefined
}

type Body = () => string | undefined | Promise<string | undefined>

/** After the caller has gone, how long its handler has to answer before the outcome is logged as unknown. */
const ABANDONED_MS = 10_000
const DISCLOSURES: readonly string[] = ['read', 'search', 'transfer']
const NOT_RECORDED = 'This access could not be recorded, so the data was not sent.'

/** A detail may come straight from the request, and the caller must not be able to spoil the entry with it. */
function asText(detail: unknown): string | undefined {
  return typeof detail === 'string' ? detail.slice(0, MAX_CHARACTERS) : undefined
}

export class Tracking<Context extends unknown[]> {
  owed: Promise<unknown> | undefined
  readonly #parts: TrackingParts<Context>
  readonly #marks = new Map<string, Item>()
  #intentions: Intentions
  #member: Member | undefined
  #released: Promise<Release> | undefined
  /** What all of this request's entries have in common. Set at the release. */
  #common: Omit<Access, 'resource'> | undefined
  #acknowledged: true | undefined
  #patience: NodeJS.Timeout | undefined

  constructor(parts: TrackingParts<Context>) {
    this.#parts = parts
    this.#intentions = readIntentions(parts.incoming.header(HEADER.intentions))
    parts.provider.beforeClose.add(this.#giveUp)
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
      return route.requireHandshake ? await this.#handshake() : undefined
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
    const owed: Promise<void> = Promise.all([this.owed, writing]).then(() => {
      if (this.owed === owed) this.owed = undefined
    })
    owed.catch((error) => this.#withhold(error))
    this.owed = owed
  }

  /** Logs the request, the first time that it is called. Never rejects. */
  release(status: number | undefined, body: Body = () => undefined): Promise<Release> {
    this.#stopWaiting()
    this.#released ??= this.#parts.provider.logbook.awaiting(() =>
      this.#log(status, body).catch((error) => ({ substitute: this.#withhold(error), headers: {} })),
    )
    return this.#released
  }

  /** The caller has gone. The handler may still finish, and its outcome is the one to log. */
  abandon(): void {
    if (!this.#released) this.#patience ??= setTimeout(this.#giveUp, ABANDONED_MS)
  }

  /** The handler may have changed something already. What it answers later is not what was logged, and is withheld. */
  readonly #giveUp = (): void => {
    const substitute = textReply(503, NOT_RECORDED, { 'retry-after': '5' })
    this.#released = this.release(undefined).then(() => ({ substitute, headers: {} }))
  }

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

  async #log(status: number | undefined, body: Body): Promise<Release> {
    const { provider, tracker, route, routed, incoming, ask } = this.#parts
    const outcome = outcomeOf(status)
    const named = await routeItems(route, routed, ask, () => this.#text(route.label))
    const action = route.action ?? actionOf(incoming.method)
    const { purpose = await this.#text(route.purpose), reason, breakGlass } = this.#intentions
    // A member's request has no session of this app's, and its function may well throw on one that has none.
    const agent = this.#member?.agent ?? (await this.#detail(tracker.agent)) ?? { id: 'anonymous' }
    const source = await this.#text(tracker.source ?? this.#parts.source)

    let items = named ?? []
    if (route.fields && outcome === 'success') {
      // Part of a body may look like a whole one that lacks the field.
      const fields = fieldItems(items, route.fields, status === 206 ? undefined : await body())
      items = action === 'read' || action === 'search' ? fields : [...items, ...fields]
    }
    // An item that is not valid is dealt with below.
    const offered = incoming.header(HEADER.acknowledgement) && (await this.#termsOf(named ?? []).catch(() => undefined))
    this.#acknowledged = (offered && this.#acknowledges(offered)) || undefined
    this.#common = { agent, source, action, purpose, reason, breakGlass, outcome, restrictions: route.restrictions }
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
      await this.#write(uses.filter(({ event }) => !DISCLOSURES.includes(event.action)))
      throw fault
    }
    const headers: Release['headers'] =
      outcome === 'success' ? { [HEADER.restrictions]: spellTerms(await this.#termsOn(uses)) } : {}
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
    return { headers }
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
      if (action && DISCLOSURES.includes(action))
        Object.assign(use.event, { action: 'transfer', recipient: member.name })
      return use
    })
  }

  async #write(uses: readonly Use[]): Promise<void> {
    const { provider } = this.#parts
    const pages: Page[] = uses.map((use) =>
      provider.authorship.pageOf(use, use.event.transfer && this.#member?.organization),
    )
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
