import { parse } from 'csv-parse/sync'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { AUDIT_FORMATS, formatAudit } from '../../src/write/index.ts'
import {
  AWKWARD,
  audit,
  CONSENT_ID,
  ERASED,
  entry,
  entryOf,
  journey,
  RETRACTION,
  STAR,
  UNCONFIRMED,
  variedAudit,
} from './audits.ts'

const textOf = (markup) =>
  markup
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ')
const rowsOf = (markup) => (markup.match(/<tr><td.*?<\/tr>/gs) ?? []).map((row) => textOf(row).trim())
const retracted = [entry({ label: 'Not mine', imported: { id: null, from: null }, retraction: RETRACTION })]
const disclosure = (label, more) => entry({ label, action: 'transfer', recipient: 'Acme', purpose: 'PUBHLTH', ...more })

function accountingOf(entries, options = {}) {
  const page = formatAudit(audit(entries, { retracted }), 'hipaa', { requestedOn: '2026-01-31', ...options })
  const [listed, leftOut] = page.split('<h2>Left out').map(rowsOf)
  return { listed, counts: leftOut.map((row) => Number(row.split(' ').at(-1))) }
}

test('no format passes an incomplete audit, or one with a summary, for a whole one', () => {
  const saysSo = /incomplete|complete"?:? ?false/i
  for (const format of AUDIT_FORMATS) {
    for (const entries of [[], journey()]) {
      assert.not.match(formatAudit(audit(entries), format), saysSo, format)
      for (const lack of [UNCONFIRMED, { summary: { count: 5 } }]) {
        const text = formatAudit(audit(entries, lack), format)
        assert.match(text, saysSo, format)
        assert.not.match(text, 'None is logged', format)
      }
    }
  }
})

test('a wrong format or option is refused by name', () => {
  assert.throws(() => formatAudit(audit([]), 'constructor'), /one of fhir/)
  assert.throws(() => formatAudit(audit([]), 'html', { timeZone: 'Mars' }), /time zone/)
  assert.throws(() => formatAudit(audit([]), 'html', { language: 'fr' }), /language/)
  for (const requestedOn of ['2026-02-30', '1/2/2026', ''])
    assert.throws(() => formatAudit(audit([]), 'hipaa', { requestedOn }), /day of the request/)
})

test('no cell of a CSV is a formula, and a byte-order mark comes only if asked for', () => {
  const text = formatAudit(variedAudit(), 'csv')
  assert.ok(text.startsWith('time,subject,resource,agent,role,action,purpose,note,agent_name,'))
  assert.equal(
    parse(text)
      .flat()
      .filter((cell) => /^[=+\-@\t\r]/.test(cell)),
    [],
  )
  const notes = ['=1', "''+1", "'a", 'a=1', '\r@'].map((note) => entry({ note }))
  const rows = parse(formatAudit(audit(notes), 'csv'), { columns: true })
  assert.equal(
    rows.map(({ note }) => note),
    ["'=1", "'''+1", "'a", 'a=1', "'\r@"],
  )
  assert.ok(formatAudit(audit([]), 'csv', { bom: true }).startsWith('\ufefftime'))
})

test('NDJSON has each entry whole on one line, and a type on every other record', () => {
  const entries = AWKWARD.map((text) => entryOf(text))
  const lines = formatAudit(audit(entries, { retracted, erased: [ERASED] }), 'ndjson').trimEnd()
  const records = lines.split(/[\n\r\u0085\u2028]/).map((line) => JSON.parse(line))
  assert.equal(records.slice(0, -2), entries)
  assert.equal(
    records.slice(-2).map(({ type, entry }) => [type, entry]),
    [
      ['retraction', retracted[0].id],
      ['erasure', 'gone'],
    ],
  )
})

test("users' text makes no markup in a page", () => {
  const text = '"\'><script>\u202e'
  const hostile = entryOf(text, {
    organization: text,
    breaches: [{ setBy: 'subject', clause: 'roles', allowed: [text] }],
  })
  const all = audit([hostile], {
    problems: [{ message: text }],
    messages: [{ entry: hostile.id, kind: 'answer', time: hostile.time, text, organization: text }],
    retracted: [{ ...hostile, retraction: { ...RETRACTION, reason: text } }],
    erased: [{ ...ERASED, organization: text, agreedBy: [text] }],
    organizations: [{ ...STAR, name: text, address: text }],
  })
  all.entries.push(disclosure(text, { recipient: text }))
  for (const format of ['html', 'hipaa']) {
    const page = formatAudit(all, format, { resource: text, requestedOn: '2026-01-31' })
    assert.match(page, '&#34;&#39;&#62;&#60;script&#62;')
    assert.not.match(page, /<script|\u202e/)
  }
})

test('the report says who, when and which data, marks imports, and lists the retracted and erased apart', () => {
  const old = entry({ imported: { id: null, from: 'Old EHR' }, signedAt: '2026-01-01T00:00:00.000Z' })
  const all = audit([...journey(), old], { retracted, erased: [ERASED] })
  const [, accesses, taken, erased] = formatAudit(all, 'html', { timeZone: 'America/Chicago' })
    .split('<h2>')
    .map(rowsOf)
  assert.equal([accesses.length, taken.length, erased.length], [4, 1, 1])
  assert.match(
    accesses[1],
    /^2025-03-03 23:06:07 Steven Special Star Hospital .* Asthma \/copies\/1 A copy from: General/,
  )
  assert.match(accesses[3], /Read Imported Purpose.* Recorded by: Old EHR/)
  assert.match(taken[0], /Not mine .* Retracted 2025-05-31 19:00:00 : Another patient/)
  assert.match(textOf(formatAudit(all, 'html', { language: 'de' })), /Vollständig\. .* Importiert .* Widerrufen/)
})

test('an accounting has the date, the recipient and address, what and why', () => {
  const { listed } = accountingOf([disclosure('Measles', { recipient: STAR.id }), ...journey()])
  assert.is(listed.length, 2)
  assert.match(listed[0], /^2025-03-04 Star Hospital 2 Hill Road, Shelbyville Measles .* Public health \(PUBHLTH\)$/)
  assert.match(listed[1], /Acme Ads Address not known Asthma .* Disclosed by: Star Hospital Marketing/)
})

test('an accounting leaves out the exempt kinds, and counts each', () => {
  const { listed, counts } = accountingOf([
    disclosure('old', { time: '2019-01-01T00:00:00.000Z' }),
    entry({ purpose: 'HRESCH' }),
    disclosure('to itself', { recipient: 'general' }),
    ...['refused', 'failed'].map((outcome) => disclosure(outcome, { outcome })),
    ...['TREAT', 'BTG', 'COC', 'ELIGVER', 'HOPERAT', 'HQUALIMP', 'PATRQT'].map((purpose) =>
      disclosure('x', { purpose }),
    ),
  ])
  assert.equal([listed, counts], [[], [1, 2, 2, 3, 1, 2, 1, 1, 0]])
})

test('in doubt a disclosure is listed', () => {
  for (const more of [
    ...[null, '', 'treat', 'urn:oid:1|TREAT', 'constructor', 'HLEGAL', 'HDECD'].map((purpose) => ({ purpose })),
    { outcome: 'unknown' },
    { recipient: null },
    { purpose: 'TREAT', verdict: 'violation' },
    { action: 'read', recipient: null, identity: { organization: STAR.name } },
  ])
    assert.is(accountingOf([disclosure('x', more)]).listed.length, 1, JSON.stringify(more))
})

test('the six years are whole days in the time zone, and may end on a leap day', () => {
  const times = ['2018-02-28T04:59', '2018-02-28T05:00', '2024-03-01T04:59', '2024-03-01T05:00']
  const entries = times.map((time) => disclosure('x', { time: `${time}:00.000Z` }))
  const { listed } = accountingOf(entries, { requestedOn: '2024-02-29', timeZone: 'America/New_York' })
  assert.equal(
    listed.map((row) => row.slice(0, 10)),
    ['2018-02-28', '2024-02-29'],
  )
})

test('each format of entries names the consent that a use relied on, and its fields', () => {
  const relying = audit([entry({ consent: { ids: [CONSENT_ID], fields: ['shoe-size'] } })])
  for (const format of ['fhir', 'turtle', 'jsonld', 'csv', 'ndjson', 'html']) {
    assert.match(formatAudit(relying, format), CONSENT_ID.slice(0, 12), format)
    assert.match(formatAudit(relying, format), 'shoe-size', format)
  }
})

test.run()
