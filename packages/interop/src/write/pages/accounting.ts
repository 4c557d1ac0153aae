// An accounting of disclosures, after 45 CFR 164.528.
import type { Audit, AuditEntry } from '@ptn/client'
import { gapsIn } from '../gaps.ts'
import { memberNamed } from '../members.ts'
import type { FormatOptions } from '../options.ts'
import { dataOf, marksOf, purposeOf, transfersIn } from './cells.ts'
import { clockIn } from './clock.ts'
import { OMISSIONS, omissionOf, recipientOf } from './disclosures.ts'
import { aside, type Content, html, quoted, table } from './markup.ts'
import { page } from './page.ts'
import { type Words, wordsIn } from './words.ts'

const YEARS = 6
const COLUMNS: [string, number][] = [
  ['Date', 13],
  ['Recipient and address', 27],
  ['What was disclosed', 31],
  ['Purpose', 29],
]
const IN_DOUBT =
  'A disclosure is listed if its purpose is not stated or not recognized, if its outcome is not known, or if it broke a restriction. The log does not show authorizations, limited data sets, the exemptions for national security and custody, or a suspension that an agency has asked for, so a privacy officer may find that some need not be listed.'
const OF_IMPORTS = 'An imported entry counts as a disclosure only if the system that recorded it said that data left.'
const BASIS = 'This accounting follows 45 CFR 164.528, and is no certificate of compliance.'

export function accounting(audit: Audit, options: FormatOptions): string {
  const [words, clock] = [wordsIn('en'), clockIn(options.timeZone)]
  const last = options.requestedOn ?? clock.day(new Date().toISOString())
  const first = yearsBefore(last)
  const omissions = audit.entries.map((entry) => {
    const day = clock.day(entry.time)
    return day < first || day > last ? 'period' : omissionOf(entry, audit)
  })
  const transfers = transfersIn(audit)
  const rows = audit.entries
    .filter((_, n) => !omissions[n])
    .map((entry) => [
      html`<time datetime="${entry.time}"><span>${clock.day(entry.time)}</span></time>`,
      recipientCell(entry, audit),
      [dataOf(entry, transfers.get(entry.derivedFrom), words), aside('Disclosed by', quoted(entry.organization))],
      purposeCell(entry, words),
    ])
  const leftOut = [
    ...Object.entries(OMISSIONS).map(([kind, text]) => [text, omissions.filter((each) => each === kind).length]),
    ['Imported entries that were retracted as a mistake', audit.retracted.length],
    ['Entries that were erased after their retention period', audit.erased.length],
  ]
  const body = html`<h2>Disclosures (${rows.length})</h2>
${rows.length > 0 ? table(COLUMNS, rows) : html`<p>${gapsIn(audit).length === 0 ? words.none : words.noneFound}</p>`}
<h2>Left out</h2>
${table(
  [
    ['Kind', 88],
    ['Entries', 12],
  ],
  leftOut,
)}
<p>${IN_DOUBT} ${audit.entries.some(({ imported }) => imported) && OF_IMPORTS}</p>`
  const facts: [string, string][] = [['Period', `${first} to ${last}, the six years up to the request`]]
  return page(audit, {
    ...options,
    language: 'en',
    title: 'Accounting of disclosures',
    clock,
    facts,
    body,
    basis: BASIS,
  })
}

/** Six years before a leap day there is never one. */
function yearsBefore(day: string): string {
  return String(Number(day.slice(0, 4)) - YEARS).padStart(4, '0') + day.slice(4).replace('-02-29', '-02-28')
}

function recipientCell(entry: AuditEntry, audit: Audit): Content {
  const { agent, identity } = entry
  const name = recipientOf(entry, audit)
  const address = name && memberNamed(audit, name)?.address
  return [
    html`<strong>${name ? quoted(name) : 'Recipient not known'}</strong>`,
    html`<div>${address ? quoted(address) : 'Address not known'}</div>`,
    aside('Received by', name === identity.organization && quoted(agent.name || agent.id)),
  ]
}

function purposeCell(entry: AuditEntry, words: Words): Content {
  const { purpose, reason, note } = entry
  return [
    html`<div>${quoted(purposeOf(purpose, words))}</div>`,
    marksOf(entry, words),
    aside(words.facts.reason, reason && quoted(reason)),
    aside(words.facts.note, note && quoted(note)),
  ]
}
