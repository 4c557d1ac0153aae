// Every access: who, when and which data, as Article 9 of the European Health Data Space Regulation has it.
import type { Audit, AuditEntry, AuditMessage, Breach } from '@ptn/client'
import { getOrCreate } from '@ptn/core'
import { gapsIn } from '../gaps.ts'
import { type Members, memberNamed } from '../members.ts'
import type { FormatOptions } from '../options.ts'
import { dataOf, mark, marksOf, purposeOf, transfersIn } from './cells.ts'
import { type Clock, clockIn } from './clock.ts'
import { aside, type Content, fill, html, listed, quoted, table } from './markup.ts'
import { page } from './page.ts'
import { type Words, wordsIn } from './words.ts'

const LATE_MS = 3_600_000
const CONSENT_ID_SHOWN = 12

export function accessReport(audit: Audit, options: FormatOptions): string {
  const [words, clock] = [wordsIn(options.language), clockIn(options.timeZone)]
  const { entries, retracted, erased, erasureRequests } = audit
  const { facts } = words
  const cells = new Cells(audit, words, clock)
  const section = (title: string, lead: Content, columns: [string, number][], rows: Content[][]): Content => [
    html`<h2>${title} (${rows.length})</h2>\n`,
    lead && html`<p>${lead}</p>\n`,
    rows.length > 0 && table(columns, rows),
  ]
  const apart: typeof section = (...given) => given[3].length > 0 && section(...given)
  const columns: [string, number][] = [
    [facts.when, 14],
    [facts.who, 25],
    [facts.data, 26],
    [facts.deed, 35],
  ]
  const nothing = gapsIn(audit).length === 0 ? words.none : words.noneFound
  const body = [
    section(
      words.accesses,
      entries.length === 0 ? nothing : entries.some(({ imported }) => imported) && words.importedMeans,
      columns,
      entries.map((entry) => cells.of(entry)),
    ),
    apart(
      words.retracted,
      words.retractedMeans,
      columns,
      retracted.map(({ retraction: { time, reason }, ...entry }) =>
        cells.of(entry, html`<div><strong>${facts.retracted}</strong> ${cells.when(time)}: ${quoted(reason)}</div>`),
      ),
    ),
    apart(
      words.erased,
      words.erasedMeans,
      [
        [facts.logged, 14],
        [facts.organization, 25],
        [facts.erased, 26],
        [facts.agreedBy, 35],
      ],
      erased.map((it) => [
        cells.when(it.signedAt),
        quoted(it.organization),
        cells.when(it.erasedAt),
        listed(it.agreedBy),
      ]),
    ),
    apart(
      words.erasureRequests,
      null,
      [
        [facts.when, 14],
        [facts.organization, 25],
        [facts.data, 61],
      ],
      erasureRequests.map((it) => [cells.when(it.time), quoted(it.organization), quoted(it.resource)]),
    ),
  ]
  return page(audit, { ...options, title: words.title, clock, body, basis: words.basis })
}

class Cells {
  readonly #words: Words
  readonly #clock: Clock
  readonly #members: Members
  readonly #transfers: Map<string | null, AuditEntry>
  readonly #threads = new Map<string, AuditMessage[]>()

  constructor(audit: Audit, words: Words, clock: Clock) {
    this.#words = words
    this.#clock = clock
    this.#members = audit
    this.#transfers = transfersIn(audit)
    for (const message of audit.messages) getOrCreate(this.#threads, message.entry, () => []).push(message)
  }

  of(entry: AuditEntry, more?: Content): Content[] {
    const { id, time, organization, identity, derivedFrom } = entry
    const heldBy = aside(this.#words.facts.heldBy, identity.organization !== organization && quoted(organization))
    const data = [dataOf(entry, this.#transfers.get(derivedFrom), this.#words), heldBy]
    const thread = this.#threads.get(id)?.map((message) => this.#message(message))
    const deed = [this.#deed(entry), thread, more, html`<small class="id">${id}</small>`]
    return [this.when(time), this.#who(entry), data, deed]
  }

  when(time: string): Content {
    const [day, hour] = this.#clock.moment(time).split(' ')
    return html`<time datetime="${time}"><span>${day}</span> ${hour}</time>`
  }

  #who({ agent: { id, name, role }, identity: { kind, organization, onBehalfOf }, source }: AuditEntry): Content {
    const { facts, marks } = this.#words
    return [
      html`<strong>${quoted(name?.trim() || id)}</strong> `,
      kind === 'process' && mark(marks.process),
      html`<div>${quoted(organization)}</div>`,
      aside(facts.role, role && quoted(role)),
      aside('ID', name?.trim() && quoted(id)),
      aside(facts.onBehalfOf, onBehalfOf && quoted(onBehalfOf.name || onBehalfOf.id)),
      aside(facts.source, source && quoted(source)),
    ]
  }

  #deed(entry: AuditEntry): Content {
    const { action, purpose, recipient, reason, note, imported, consent, breaches, time, signedAt } = entry
    const words = this.#words
    const isLate = !imported && Date.parse(signedAt) - Date.parse(time) > LATE_MS
    return [
      html`<strong>${words.actions[action]}</strong> ${marksOf(entry, words)}${isLate && mark(words.marks.late)}`,
      recipient && html`<div>${words.facts.recipient}: ${quoted(recipient)}</div>`,
      html`<div>${words.facts.purpose}: ${quoted(purposeOf(purpose, words))}</div>`,
      breaches.map((breach) => html`<small class="alarm">${this.#rule(breach)}</small>`),
      aside(words.facts.consent, consent && listed(consent.ids.map((id) => id.slice(0, CONSENT_ID_SHOWN)))),
      aside(words.facts.fields, consent?.fields && listed(consent.fields)),
      aside(words.facts.reason, reason && quoted(reason)),
      aside(words.facts.note, note && quoted(note)),
      aside(words.facts.recordedBy, imported?.from && quoted(imported.from)),
      aside(words.facts.logged, isLate && this.when(signedAt)),
    ]
  }

  #rule({ setBy, clause, allowed }: Breach): Content {
    const { rules, clauses, lapses } = this.#words
    if (setBy === 'refusal') return rules.refusal
    if (isKeyOf(lapses, clause)) return lapses[clause]
    const names = allowed.map((each) => this.#nameOf(each, clause))
    return [
      rules[setBy],
      ' ',
      names.length > 0 ? fill(clauses[clause], { allowed: listed(names) }) : rules.nothing,
      '.',
    ]
  }

  #nameOf(allowed: string, clause: Breach['clause']): string {
    const words = this.#words
    if (clause === 'purposes') return purposeOf(allowed, words)
    if (clause === 'organizations') return memberNamed(this.#members, allowed)?.name ?? allowed
    return clause === 'actions' && isKeyOf(words.actions, allowed) ? words.actions[allowed] : allowed
  }

  #message({ kind, time, text, agent, organization }: AuditMessage): Content {
    const by = kind === 'answer' && [', ', quoted(agent?.name ?? agent?.id ?? organization)]
    return html`<small>${this.#words.messages[kind]} (${this.when(time)}${by})${text && [': ', quoted(text)]}</small>`
  }
}

function isKeyOf<Table extends object>(table: Table, key: PropertyKey): key is keyof Table {
  return Object.hasOwn(table, key)
}
