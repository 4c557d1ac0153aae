// Audits to write out.
import { ACTIONS, cid, OUTCOMES, sha256, utf8 } from '@ptn/core'
import * as fc from 'fast-check'

export const GENERAL = { id: 'general', name: 'General Hospital', address: '1 Main Street, Springfield', contact: '' }
export const STAR = { id: 'star', name: 'Star Hospital', address: '2 Hill Road, Shelbyville', contact: '' }
export const TIME = '2025-03-04T05:06:07.089Z'
export const RETRACTION = { time: '2025-06-01T00:00:00.000Z', reason: 'Another patient' }
export const ERASED = { id: 'gone', organization: STAR.name, signedAt: TIME, erasedAt: TIME, agreedBy: [STAR.name] }
export const CONSENT_ID = 'c0'.repeat(32)
export const UNCONFIRMED = { complete: false, problems: [{ code: 'unconfirmed', message: 'Only 1 of 3 answered.' }] }

export const AWKWARD = [
  ...['7', '007', ' 7', '7\n', 'Patient/7', 'Patient/7/_history/2', 'urn:oid:1.2|007', '7^^^&1.2&ISO', 'a|b|c', '#c'],
  ...['https://a.example/fhir/Patient/7', 'Foo/1', '/patients/7/conditions/1#hiv', 'https://a.example/a#b#c[d]'],
  ...['=1+1', "'=1", '-', '\t@x', '"a",b;c\r\nd', '<script>alert(1)</script>&amp;', 'a  b', 'Müller 😀 \u202eevE'],
  ...[
    '\0\x1b[2J\x7f\u0085',
    '\u00a0',
    'a\u2028b',
    '\ufeffx\uffff',
    '\\u0041 \\',
    '> . <x> {y}',
    '__proto__',
    '%41%',
    '\ud800',
  ],
]

let made = 0

export function entry({ identity, ...more } = {}) {
  const organization = more.organization ?? GENERAL.name
  return {
    id: cid.encode(sha256(utf8(String(made++)))),
    time: TIME,
    signedAt: more.time ?? TIME,
    subject: 'Patient/7',
    resource: '/patients/7/conditions/1',
    label: 'Asthma',
    agent: { id: 'dee', name: 'Doctor Dee', role: 'doctor' },
    identity: {
      kind: 'person',
      organization,
      verifiedBy: 'app',
      issuer: null,
      onBehalfOf: null,
      sealed: null,
      ...identity,
    },
    organization,
    action: 'read',
    purpose: 'TREAT',
    reason: null,
    breakGlass: false,
    acknowledged: false,
    outcome: 'success',
    note: null,
    source: null,
    recipient: null,
    imported: null,
    derivedFrom: null,
    verdict: 'unrestricted',
    breaches: [],
    ...more,
  }
}

export function audit(entries, more = {}) {
  const none = { confirmations: [], problems: [], restrictions: [], messages: [], claims: [], erasureRequests: [] }
  const verified = { complete: true, known: true, confirmedBy: 3, copies: 3, summary: null }
  return { ...none, ...verified, retracted: [], erased: [], organizations: [GENERAL, STAR], entries, ...more }
}

/** An entry with this text wherever a text can be. */
export function entryOf(text, more = {}) {
  const fields = ['subject', 'resource', 'label', 'purpose', 'reason', 'note', 'source', 'recipient']
  return entry({
    ...Object.fromEntries(fields.map((field) => [field, text])),
    agent: { id: text, name: text, role: text },
    identity: { onBehalfOf: { id: `${text}!`, name: text } },
    imported: { id: text, from: text },
    consent: { ids: [CONSENT_ID], fields: [text] },
    ...more,
  })
}

/** From General Hospital to Star Hospital, used there, and sold on. */
export function journey() {
  const steven = { id: 'steven', name: 'Steven Special', role: 'surgeon' }
  const sent = entry({ action: 'transfer', recipient: STAR.name, agent: steven, identity: { organization: STAR.name } })
  const copy = { organization: STAR.name, resource: '/copies/1', label: null, derivedFrom: sent.id }
  const used = entry({ ...copy, agent: steven })
  const job = { agent: { id: 'export', name: null, role: null }, identity: { kind: 'process', onBehalfOf: steven } }
  const sold = entry({ ...copy, ...job, action: 'transfer', purpose: 'HMARKT', recipient: 'Acme Ads' })
  return [sent, used, sold]
}

export function variedAudit() {
  return audit([
    ...journey(),
    ...ACTIONS.flatMap((action) =>
      OUTCOMES.map((outcome) => entry({ action, outcome, breakGlass: outcome === 'failed' })),
    ),
    ...AWKWARD.flatMap((text) => ['read', 'search', 'transfer'].map((action) => entryOf(text, { action }))),
    entry({ label: '', note: '', purpose: '', reason: '', agent: { id: 'x', name: '', role: '' } }),
  ])
}

export function anyEntry(text) {
  const maybe = fc.option(text, { freq: 3 })
  return fc
    .record(
      {
        time: fc.date({ min: new Date('1990'), max: new Date('2025'), noInvalidDate: true }).map((it) => it.toJSON()),
        subject: text,
        resource: text,
        label: maybe,
        agent: fc.record({ id: text, name: maybe, role: maybe }, { noNullPrototype: true }),
        action: fc.constantFrom(...ACTIONS),
        outcome: fc.constantFrom(...OUTCOMES),
        purpose: fc.oneof(maybe, fc.constantFrom('TREAT', 'BTG', 'urn:oid:2.16.756|NORM')),
        reason: maybe,
        breakGlass: fc.boolean(),
        note: maybe,
        source: maybe,
        recipient: maybe,
      },
      { noNullPrototype: true },
    )
    .map(entry)
}
