// The subjects' provider puts an exchange's releases in order. It sees who is in them and which columns, never a value.
import {
  allowedColumns,
  columnCalled,
  holdingsOf,
  maskOf,
  presentFor,
  type Release,
  type Subject,
  tagOf,
} from '@ptn/consent/exchange'
import { type AccessEvent, expected, judgeUse, mapLimited, PtnError, sleep, systemEnvironment } from '@ptn/core'
import { Turns } from '@ptn/host'
import type { Snapshot } from '../consent/dossiers.ts'
import type { ReplyOf, RequestOf } from './calls.ts'
import { Chronicler } from './chronicler.ts'
import { isShared, shareStanding } from './enrolment.ts'
import { type Act, publicationOf } from './events.ts'
import { FLUSH_MS } from './follower.ts'
import { type ExchangeParts, now } from './parts.ts'
import { openSubject, subjectKey } from './secrets.ts'
import type { Caller } from './wire.ts'

const REVIEWED_PER_ROUND = 250
const PARALLEL_DOSSIERS = 16
const POLL_MS = 250

export class Serialiser {
  readonly chronicler: Chronicler
  readonly #parts: ExchangeParts
  readonly #turns = new Turns()
  #reviewedUpTo = 0

  constructor(parts: ExchangeParts) {
    this.#parts = parts
    this.chronicler = new Chronicler(parts)
  }

  async plan({ subjects, columns, ...request }: RequestOf<'plan'>, caller: Caller): Promise<ReplyOf<'plan'>> {
    const { allowed } = await this.#filter(
      request,
      caller,
      subjects.map((subject) => ({ subject, columns })),
    )
    const { folder } = this.#parts.provider.desk
    return allowed.map((kept, n) => (kept ? { key: subjectKey(folder, subjects[n] as string), columns: kept } : null))
  }

  async release({ rows, waitMs, ...request }: RequestOf<'release'>, caller: Caller): Promise<ReplyOf<'release'>> {
    const { ledger, follower, provider } = this.#parts
    const id = await this.#turns.take(async () => {
      // After a crash, the last release may still be in the outbox.
      await provider.flush({ timeoutMs: FLUSH_MS })
      const { act, allowed } = await this.#filter(request, caller, rows)
      if (rows.some(({ columns }, n) => allowed[n]?.length !== columns.length))
        throw new PtnError('refused', "The release goes against a subject's wishes as they stand now. Publish again.")
      const { organization: publisher, agent, purpose, collection, time } = act
      const table = ledger.catalogue.called('table', act.table)
      const recorded = await follower.record({
        format: 1,
        type: 'release',
        table: table.name,
        collection,
        sequence: (ledger.newest?.sequence ?? 0) + 1,
        time,
        publisher,
        agent,
        purpose,
        rows: rows.map(({ subject, columns, hash }) => [this.#tagOf(subject), maskOf(table, columns), hash]),
      })
      await provider.flush({ timeoutMs: FLUSH_MS })
      return recorded
    })
    await this.#awaitEndorsers(id, waitMs)
    await this.chronicler.catchUp()
    return { id }
  }

  /** Restrictions and refusals are known here alone, so it goes round the subjects and purges rows that break one. */
  async review(): Promise<void> {
    const { ledger, follower, provider } = this.#parts
    const from = this.#reviewedUpTo < ledger.subjects.length ? this.#reviewedUpTo : 0
    const subjects = ledger.subjects.slice(from, from + REVIEWED_PER_ROUND).filter(({ rows }) => rows.length > 0)
    this.#reviewedUpTo = from + REVIEWED_PER_ROUND
    for (const subject of subjects) {
      const id = subject.sealed && openSubject(provider.desk.folder, subject.tag, subject.sealed)
      if (!id) continue
      const { snapshot } = await this.#lookUp(id)
      if (snapshot.changes.length === 0 && snapshot.dossier.refusals.size === 0) continue
      for (const { table, collection, id: through } of this.#forbiddenReleases(subject, id, snapshot))
        await follower.record({ format: 1, type: 'purge', table, collection, through, tags: [subject.tag] })
    }
  }

  #forbiddenReleases(subject: Subject, id: string, snapshot: Snapshot): Set<Release> {
    const { ledger } = this.#parts
    const held = ledger.catalogue.participants.flatMap((holder) => holdingsOf(ledger, subject, holder, now()))
    const forbidden = held.filter(({ release, live }) => {
      const act = { ...release, organization: release.publisher, time: now() }
      return this.#unrestricted(id, snapshot, act, live)?.length !== live.length
    })
    return new Set(forbidden.map(({ release }) => release))
  }

  async #filter(
    request: Pick<Act, 'table' | 'collection' | 'purpose'>,
    { organization, agent }: Caller,
    rows: readonly { subject: string; columns: string[] }[],
  ): Promise<{ act: Act; allowed: (string[] | undefined)[] }> {
    const { ledger, follower, provider, peers } = this.#parts
    await follower.refresh()
    const table = ledger.catalogue.called('table', request.table)
    const { name: collection, members: to } = ledger.catalogue.called('collection', request.collection)
    if (!to.includes(organization))
      throw new PtnError('refused', `${peers.nameOf(organization)} is no member of collection ${collection}.`)
    const found = await mapLimited(rows, PARALLEL_DOSSIERS, ({ subject }) => this.#lookUp(subject))
    if (found.some(({ wasNews }) => wasNews))
      await provider.flush({ timeoutMs: FLUSH_MS }).then(() => follower.refresh())
    const subjects = rows.map(({ subject }) => ledger.subject(this.#tagOf(subject)))
    const time = subjects.reduce((latest, subject) => (subject ? presentFor(subject, latest) : latest), now())
    const act = { table: table.name, collection, purpose: request.purpose, organization, agent, time }
    const allowed = rows.map(({ subject: id, columns: given }, n) => {
      const columns = given.map((column) => (table.columns.includes(column) ? column : columnCalled(table, column)))
      const subject = subjects[n]
      const open = subject && this.#unrestricted(id, (found[n] as (typeof found)[0]).snapshot, act, columns)
      return open && allowedColumns(ledger, subject, { ...act, to }, open)
    })
    return { act, allowed }
  }

  /** The columns that no restriction or refusal closes, or undefined if one closes the row. */
  #unrestricted(subject: string, { dossier, changes }: Snapshot, act: Act, columns: string[]): string[] | undefined {
    const { self, ledger } = this.#parts
    const events = publicationOf(this.#parts, subject, act).map(([, event]) => event)
    const isOpen = (fragment: string): boolean =>
      events.every((event: AccessEvent) => {
        const use = { ...event, resource: event.resource + fragment }
        return judgeUse(use, self, { members: ledger.members, changes, dossier }).breaches.length === 0
      })
    if (!isOpen('')) return undefined
    return changes.length === 0 ? columns : columns.filter((column) => isOpen(`#${column}`))
  }

  /** The folder may know what the exchange does not: after a crash, or while another process's outbox lags. */
  async #lookUp(id: string): Promise<{ snapshot: Snapshot; wasNews: boolean }> {
    const { ledger, provider } = this.#parts
    const snapshot = await provider.consent.dossiers.local(id)
    const shared = ledger.subject(this.#tagOf(id))?.consents ?? []
    const news = [...snapshot.dossier.consents.values()].filter(({ id: consent, terms, ending }) => {
      const known = shared.find((each) => each.id === consent)
      return (
        isShared({ terms }) && ledger.catalogue.table(terms.dataset ?? '') && (!known || (ending && !known.endedAt))
      )
    })
    for (const standing of news) await shareStanding(provider.desk, id, standing, snapshot.dossier)
    return { snapshot, wasNews: news.length > 0 }
  }

  async #awaitEndorsers(id: string, waitMs: number): Promise<void> {
    const { ledger, follower, peers, self, stop } = this.#parts
    const untilMs = performance.now() + waitMs
    let answered = new AbortController()
    for (const endorser of ledger.catalogue.policy?.endorsers ?? [])
      peers.call(endorser, 'endorse', { serialiser: self }).then(() => answered.abort(), expected)
    while (performance.now() < untilMs && !stop.aborted) {
      await sleep(systemEnvironment, POLL_MS, answered.signal)
      answered = new AbortController()
      const release = await follower.refresh(() => ledger.releases.get(id))
      if (release && ledger.statusOf(release) !== 'waiting') return
    }
  }

  #tagOf(subject: string): string {
    return tagOf({ subject, key: subjectKey(this.#parts.provider.desk.folder, subject) })
  }
}
