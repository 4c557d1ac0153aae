import type { Audit, AuditEntry, ProblemCode } from '@ptn/client'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { leftOut, neededForCare } from '../src/care.ts'
import { filtered, filteredGroups, NO_FILTER } from '../src/filter.ts'
import { flowOf } from '../src/flow.ts'
import { historyOf } from '../src/history.ts'
import { purposeInWords } from '../src/language.ts'
import { Ledger } from '../src/ledger.ts'
import { withRuns } from '../src/runs.ts'
import { standingOf } from '../src/standing.ts'
import { BUTTON_TABLE } from '../src/texts/button.ts'
import { DRAFT_TABLE } from '../src/texts/draft.ts'
import { OVERVIEW_TABLE } from '../src/texts/overview.ts'
import { PAGE_TABLE } from '../src/texts/page.ts'
import { REPORT_TABLE } from '../src/texts/report.ts'
import { RESTRICTIONS_TABLE } from '../src/texts/restrictions.ts'
import { TABLE } from '../src/texts/table.ts'
import { WALLET_TABLE } from '../src/texts/wallet.ts'
import { timelineOf } from '../src/timeline.ts'

const EMPTY: Audit = {
  complete: true,
  known: true,
  confirmedBy: 3,
  copies: 3,
  confirmations: [],
  problems: [],
  entries: [],
  messages: [],
  restrictions: [],
  claims: [],
  erased: [],
  erasureRequests: [],
}

function at(seconds: number): string {
  return new Date(seconds * 1000).toISOString()
}

function entry(seconds: number, resource: string, more: Partial<AuditEntry> = {}): AuditEntry {
  return {
    id: `${resource}@${seconds}`,
    time: at(seconds),
    signedAt: at(seconds),
    subject: '1',
    resource,
    label: resource,
    agent: { id: 'dee', name: null, role: null },
    organization: 'General Hospital',
    action: 'read',
    purpose: 'TREAT',
    outcome: 'success',
    note: null,
    source: null,
    recipient: null,
    identity: { organization: more.organization ?? 'General Hospital' },
    breakGlass: false,
    derivedFrom: null,
    verdict: 'unrestricted',
    breaches: [],
    ...more,
  }
}

function rowsOf(audit: Partial<Audit>): string[] {
  return historyOf({ ...EMPTY, ...audit }).map((happening) =>
    happening.type === 'use' ? happening.entries.map(({ id }) => id).join(' ') : happening.type,
  )
}

test('entries of one deed share a row, but a second look or a later one does not', () => {
  const entries = [entry(0, 'a'), entry(1, 'b'), entry(2, 'a'), entry(60, 'c')]
  assert.equal(rowsOf({ entries }), ['c@60', 'a@2', 'a@0 b@1'])
})

test('an entry that differs in more than its resource is never hidden in a row', () => {
  const differences: Partial<AuditEntry>[] = [
    { agent: { id: 'eve', name: null, role: null } },
    { organization: 'Insurer' },
    { action: 'transfer' },
    { purpose: 'HMARKT' },
    { outcome: 'refused' },
    { recipient: 'Acme' },
    { note: 'Urgent' },
    { verdict: 'violation' },
    { signedAt: at(86_400) },
  ]
  for (const more of differences)
    assert.equal(rowsOf({ entries: [entry(0, 'a'), entry(0, 'b', more)] }), ['b@0', 'a@0'])
})

test('an erased entry keeps its place in the history', () => {
  const erased = [{ id: 'x', organization: 'Insurer', signedAt: at(30), erasedAt: at(900), agreedBy: [] }]
  assert.equal(rowsOf({ entries: [entry(0, 'a'), entry(60, 'a')], erased }), ['a@60', 'erased', 'a@0'])
})

test('the verification line tells the worst that is true', () => {
  const standing = (complete: boolean, ...codes: ProblemCode[]): string =>
    standingOf({ ...EMPTY, complete, problems: codes.map((code) => ({ code, message: '' })) })
  assert.is(standing(true), 'confirmed')
  assert.is(standing(true, 'fork'), 'warnings')
  assert.is(standing(false, 'unreadable'), 'unreadable')
  assert.is(standing(false, 'unreadable', 'unconfirmed'), 'unconfirmed')
  assert.is(standing(false, 'unconfirmed', 'missing'), 'missing')
  assert.is(standing(false, 'needs-wallet'), 'locked')
  assert.is(standing(false, 'needs-wallet', 'unreachable'), 'unconfirmed')
  assert.is(standing(false, 'rollback'), 'missing')
  assert.is(standing(false, 'unconfirmed', 'unfinished'), 'unfinished')
})

test('nothing that stands out is folded into a run', () => {
  const typesWith = (more) => {
    const entries = Array.from({ length: 9 }, (_, n) => entry(n * 60, 'a', n === 4 ? more : {}))
    return withRuns(historyOf({ ...EMPTY, entries }), ({ note }) => note === 'asked').map(({ type }) => type)
  }
  assert.equal(typesWith({}), ['run'])
  const differences = [
    { verdict: 'violation' },
    { breakGlass: true },
    { purpose: 'ETREAT' },
    { purpose: 'HMARKT' },
    { purpose: null },
    { outcome: 'refused' },
    { action: 'delete' },
    { recipient: 'Acme' },
    { organization: 'Insurer' },
    { identity: { organization: 'Insurer' } },
    { signedAt: at(86_400) },
    { note: 'asked' },
  ]
  for (const more of differences) assert.equal(typesWith(more), ['run', 'use', 'run'], JSON.stringify(more))
})

test('the timeline holds every entry once, on the finest scale that can', () => {
  const DAY = 86_400
  const spans = {
    0: 'hour',
    [5 * DAY]: 'day',
    [60 * DAY]: 'day',
    [300 * DAY]: 'month',
    [3000 * DAY]: 'year',
    [19_000 * DAY]: 'year',
  }
  for (const [span, expected] of Object.entries(spans)) {
    const entries = Array.from({ length: 101 }, (_, n) => entry(1.7e9 - (span * (100 - n)) / 100, `r${n}`))
    const { unit, bars } = timelineOf(entries)
    assert.equal([unit, bars.flatMap((bar) => bar.entries)], [expected, entries])
  }
})

test('the flow follows data round a circle once, and leaves out what was refused', () => {
  const pass = (organization, recipient, outcome = 'success') => entry(0, 'a', { organization, recipient, outcome })
  const stops = flowOf([
    pass('A', 'B'),
    pass('A', 'B'),
    pass('B', 'A', 'unknown'),
    pass('A', 'C', 'refused'),
    pass('D', null),
  ])
  assert.equal(
    stops.map(({ from, organization, entries }) => `${from?.organization ?? ''}>${organization} ${entries.length}`),
    ['>A 3', 'A>B 2', 'B>A 1', '>D 1'],
  )
})

test('a search needs all of its words, and ignores case and accents', () => {
  const entries = [entry(0, 'a', { agent: { id: 'm', name: 'Jo Müller' } }), entry(1, 'b')]
  const found = (words) => filtered(new Ledger({ ...EMPTY, entries }), { ...NO_FILTER, words }).length
  assert.equal(['treatment', ' MULLER treatment', 'muller marketing'].map(found), [2, 1, 0])
})

test('those who treated the subject are missed when a restriction leaves them out', () => {
  const treated = entry(0, 'a', { organization: 'Star Hospital', agent: { id: 's', role: 'Doctor' } })
  const billed = entry(0, 'a', { organization: 'Insurer', purpose: 'HPAYMT', agent: { id: 'c', role: 'clerk' } })
  const { organizations, roles } = neededForCare([treated, billed], 'General Hospital')
  assert.equal(leftOut({ organizations: ['general hospital'] }, 'organizations', organizations), ['Star Hospital'])
  assert.equal([leftOut({ roles: [] }, 'roles', roles), leftOut({}, 'roles', roles)], [['Doctor'], []])
})

test('summarised uses are searched, and count among those who treated the subject', () => {
  const agent = { id: 'm', name: 'Jo Müller', role: 'midwife' }
  const group = { ...entry(0, 'a', { agent, organization: 'Star Hospital' }), count: 9, first: at(10), last: at(20) }
  const found = (filter) => filteredGroups([group], { ...NO_FILTER, ...filter }).length
  const from = (seconds) => ({ period: { fromMs: seconds * 1000, untilMs: 99_000 } })
  const filters = [{ words: 'muller star' }, { words: 'eve' }, { kind: 'violations' }, from(20), from(21)]
  assert.equal(filters.map(found), [1, 0, 0, 1, 0])
  const { organizations, roles } = neededForCare([], 'General Hospital', [group])
  assert.equal([organizations, roles], [['General Hospital', 'Star Hospital'], ['midwife']])
})

test('a rare purpose is told by the nearest broader one, and a foreign code as it is', () => {
  assert.equal(['ERTREAT', 'toString'].map(purposeInWords), ['For emergency treatment (ERTREAT)', 'toString'])
})

test('each text has the same slots and forms in both languages', () => {
  const rowsIn = (table) => (Array.isArray(table) ? [table] : Object.values(table).flatMap(rowsIn))
  const shapeOf = (text) => text.match(/\{\w+\}|\|/g)?.sort()
  for (const [english, german] of rowsIn({
    TABLE,
    BUTTON_TABLE,
    DRAFT_TABLE,
    OVERVIEW_TABLE,
    PAGE_TABLE,
    REPORT_TABLE,
    RESTRICTIONS_TABLE,
    WALLET_TABLE,
  })) {
    assert.ok(english && german, english)
    assert.equal(shapeOf(german), shapeOf(english), english)
  }
})

test.run()
