// One tracked request, from before its handler until its last entry is on disk.

import { MAX_CHARACTERS } from '@ptn/client/httpa'
import { expected, PtnError } from '@ptn/core'
import type { Use } from '../access.ts'
import { attemptAt, type Clearance } from './consent/clearance.ts'
import { Denial } from './consent/denial.ts'
import { clear, recordScreened, recordUncleared, settleUse } from './consent/steps.ts'
import { describe, textOf, useOf } from './describe.ts'
import { demandHandshake } from './handshake.ts'
import { fieldItems, noSubject, routeItems } from './items.ts'
import { actionOf, isDisclosure, outcomeOf } from './meanings.ts'
import type { Item } from './options.ts'
import { record, tryLater, withhold, write } from './record.ts'
import { type Body, type Draft, type Release, type Reply, textReply } from './reply.ts'
import type { Tracked } from './tracked.ts'

/** After the caller has gone, how long its handler has to answer before the outcome is logged as unknown. */
const ABANDONED_MS = 10_000

export class Tracking<Context extends unknown[]> {
  /** On a route that requires a consent, once that lets the handler run. */
  clearance: Clearance | undefined
  readonly #tracked: Tracked<Context>
  readonly #marks = new Map<string, Item>()
  #owed: Promise<unknown> | undefined
  #released: Promise<Release> | undefined
  #patience: NodeJS.Timeout | undefined

  constructor(tracked: Tracked<Context>) {
    this.#tracked = tracked
    tracked.provider.beforeClose.add(this.#giveUp)
  }

  get owed(): Promise<unknown> | undefined {
    return this.#owed ?? this.clearance?.owed
  }

  get gatherBytes(): number | undefined {
    return this.clearance?.gatherBytes
  }

  /** Before the handler. A reply goes out in its place, through `release` like any other. Never rejects. */
  async admit(): Promise<Reply | undefined> {
    const tracked = this.#tracked
    const { provider, route, incoming, ask } = tracked
    try {
      provider.expectServing()
      const member = await tracked.recognition
      tracked.member = member instanceof PtnError ? undefined : member
      const reason = route.breakGlass && (await ask(route.breakGlass))
      if (reason?.trim())
        tracked.intentions = { ...tracked.intentions, reason: reason.slice(0, MAX_CHARACTERS), breakGlass: true }
      if (tracked.intentions.breakGlass && tracked.intentions.reason?.trim()) return undefined
      if (tracked.intentions.breakGlass) {
        tracked.intentions.breakGlass = false
        return textReply(400, 'Break-glass needs a reason: Intentions: BTG;reason=%"why".')
      }
      if (member instanceof PtnError) return textReply(401, member.message)
      // A change cannot be taken back, so it should not start while the disk is known to have failed.
      if (actionOf(incoming.method) !== 'read') await provider.logbook.courier()
      const refusal = route.requireHandshake ? await demandHandshake(tracked) : undefined
      if (refusal) return this.#skipLogging(refusal)
      return route.consent ? await this.#askConsent() : undefined
    } catch (error) {
      return this.#skipLogging(withhold(provider, error))
    }
  }

  mark(item: Item): void {
    const name = JSON.stringify([item.origin ?? String(item.subject), item.resource, item.action, item.outcome])
    if (this.#marks.has(name)) return
    this.#marks.set(name, item)
    const tracked = this.#tracked
    if (!tracked.common) return
    const writing = tracked.provider.logbook.awaiting(async () => write(tracked, [useOf(tracked, item)]))
    const owed: Promise<void> = Promise.all([this.#owed, writing]).then(() => {
      if (this.#owed === owed) this.#owed = undefined
    })
    owed.catch(this.#withheld)
    this.#owed = owed
  }

  /** Logs the request, the first time that it is called. Never rejects. */
  release(status: number | undefined, body: Body = () => undefined, draft?: Draft): Promise<Release> {
    this.#stopWaiting()
    this.#released ??= this.clearance
      ? this.#releaseCleared(this.clearance, status, body, draft)
      : this.#tracked.provider.logbook.awaiting(() => this.#log(status, body).catch(this.#withheld))
    return this.#released
  }

  /** The caller has gone. The handler may still finish, and its outcome is the one to log. */
  abandon(): void {
    this.clearance?.abandon()
    if (!this.#released) this.#patience ??= setTimeout(this.#giveUp, ABANDONED_MS)
  }

  /** The handler may have changed something already. What it answers later is not what was logged, and is withheld. */
  readonly #giveUp = (): void => {
    this.#released = this.release(undefined).then(() => ({ substitute: tryLater(), headers: {} }))
  }

  readonly #withheld = (error: unknown): Release => ({
    substitute: withhold(this.#tracked.provider, error),
    headers: {},
  })

  #stopWaiting(): void {
    clearTimeout(this.#patience)
    this.#tracked.provider.beforeClose.delete(this.#giveUp)
  }

  /** The handler has not run, and nothing is sent but this reply. */
  #skipLogging(reply: Reply): Reply {
    this.#stopWaiting()
    this.#released = Promise.resolve({ headers: {} })
    return reply
  }

  /** A refusal is logged here. */
  async #askConsent(): Promise<Reply | undefined> {
    const tracked = this.#tracked
    const use = await settleUse(tracked)
    // The same words as for a subject who has given none.
    if (!use) return this.#skipLogging(textReply(403, 'There is no consent for this use.'))
    try {
      const clearance = await clear(tracked, use)
      if (this.#patience) clearance.abandon()
      if (this.#released) await clearance.giveBack()
      else this.clearance = clearance
      return this.clearance ? undefined : tryLater()
    } catch (error) {
      if (!(error instanceof Denial)) throw error
      if (!this.#released) await tracked.provider.logbook.awaiting(() => write(tracked, [attemptAt(use, error)]))
      return this.#skipLogging(error.reply)
    }
  }

  /** Only closing waits for this. A flush must not: it may take long, and confirming a consent may itself flush. */
  #releaseCleared(clearance: Clearance, status: number | undefined, body: Body, draft?: Draft): Promise<Release> {
    const { beforeClose, logbook } = this.#tracked.provider
    const hurry = (): void => {
      clearance.abandon()
      logbook.awaiting(() => released)
    }
    beforeClose.add(hurry)
    const released = clearance
      .screen(status, body, draft)
      .then((screened) => recordScreened(this.#tracked, clearance, screened))
      .catch(this.#withheld)
      .finally(() => beforeClose.delete(hurry))
    return released
  }

  async #log(status: number | undefined, body: Body): Promise<Release> {
    const tracked = this.#tracked
    const { route, routed, ask } = tracked
    const outcome = outcomeOf(status)
    const named = await routeItems(route, routed, ask, () => textOf(tracked, route.label))
    const common = await describe(tracked, named ?? [], outcome)
    const { action } = common

    let items = named ?? []
    if (route.fields && outcome === 'success') {
      // Part of a body may look like a whole one that lacks the field.
      const fields = fieldItems(items, route.fields, status === 206 ? undefined : await body())
      items = action === 'read' || action === 'search' ? fields : [...items, ...fields]
    }
    tracked.common = common
    items = [...items, ...this.#marks.values()]

    const uses: Use[] = []
    let fault = !named && outcome === 'success' ? noSubject() : undefined
    for (const item of items) {
      try {
        uses.push(useOf(tracked, item))
      } catch (error) {
        fault ??= expected(error)
      }
    }
    if (fault) {
      // Withholding the response undoes a read, and no change.
      await write(
        tracked,
        uses.filter(({ event }) => !isDisclosure(event.action)),
      )
      throw fault
    }
    if (route.consent) return recordUncleared(tracked, uses, outcome === 'success')
    return { headers: await record(tracked, uses, outcome === 'success') }
  }
}
