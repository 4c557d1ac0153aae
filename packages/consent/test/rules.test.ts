// Each attribute of a consent, before a use and in the audit afterwards; and who may end what.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { admit, Dossier, overviewOf } from '../src/index.ts'
import { about, at, authority, brokenBy, decideOn, History, home, terms, useAt, user } from './fixtures.ts'

const SECOND = 1 / 3600
const viewsOf = (history, hour = 50) => overviewOf(history.dossier, at(hour))
const statusesOf = (views) => views.map(({ status }) => status)
const handIn = (history, instrument, hour) =>
  admit(history.sources, { subject: 'ada', instruments: [instrument], now: at(hour), isOwn: !!instrument.organization })

function given(more) {
  const history = new History()
  return { history, id: history.consent(home, { terms: terms(more) }) }
}

const copy = { recipient: undefined, action: 'use', origin: { transfer: 't', resource: '/record' } }

for (const [clause, limit, within, beyond] of [
  ['period', { expires: at(5) }, useAt(5 - SECOND), useAt(5)],
  ['period', { from: at(5) }, useAt(5), useAt(5 - SECOND)],
  ['organizations', {}, useAt(1), useAt(1, { recipient: 'other' })],
  ['purposes', { purposes: ['HRESCH'] }, useAt(1, { purpose: 'CLINTRCH' }), useAt(1)],
  ['roles', { roles: ['nurse'] }, useAt(1, { agent: { id: 'n', role: 'Nurse' } }), useAt(1)],
  ['agents', { agents: ['rita'] }, useAt(1), useAt(1, { agent: { id: 'ron' } })],
  ['actions', { actions: ['read'] }, useAt(1), useAt(1, { action: 'update' })],
  ['no-share', { to: ['home'], noShare: true }, useAt(1, { recipient: undefined }), useAt(1)],
  ['countries', { to: ['user', 'other'], countries: ['FR'] }, useAt(1), useAt(1, { recipient: 'other' })],
  ['countries', { to: ['user', 'authority'], countries: ['FR'] }, useAt(1), useAt(1, { recipient: 'authority' })],
  ['countries', { to: ['user', 'Outsider'], countries: ['FR'] }, useAt(1), useAt(1, { recipient: 'Outsider' })],
] as const) {
  test(`${clause}: the gate and the audit agree on ${JSON.stringify(limit)}`, () => {
    const { history, id } = given(limit)
    const { dossier } = history
    const audited = (use) => brokenBy(dossier, { ...use, consent: { ids: [id] } })
    assert.equal([decideOn(dossier, within).permitted, audited(within)], [true, []])
    assert.equal([decideOn(dossier, beyond).permitted, audited(beyond).includes(clause)], [false, true])
  })
}

test('a use that is too early is not told when the consent expires', () => {
  const { dossier } = given({ expires: at(5) }).history
  assert.match(decideOn(dossier, useAt(-1), { isHistorical: true }).reason, 'begins later')
  assert.match(decideOn(dossier, useAt(6)).reason, at(5))
})

test('no-share cannot be combined with a recipient', () => {
  const history = new History()
  const consent = history.sign(home, { type: 'consent', ...about, method: 'paper', terms: terms({ noShare: true }) }, 1)
  assert.throws(() => handIn(history, consent, 1), /not to be shared/)
})

test('a use after a withdrawal is a breach once the TTL has passed', () => {
  const { history, id } = given({ ttlSeconds: 3600 })
  history.revoke(home, id, 5)
  const audited = (hour) => brokenBy(history.dossier, useAt(hour, { consent: { ids: [id] } }))
  assert.equal([audited(6), audited(6 + SECOND), decideOn(history.dossier, useAt(5)).permitted], [[], ['ended'], false])
})

test('storage limitation runs from the expiry or the withdrawal, and a wish to be forgotten overrides it', () => {
  const { history, id } = given({ expires: at(10), keepSeconds: 7200 })
  const deleteBy = () => viewsOf(history).consents[0].deleteBy
  assert.is(deleteBy(), at(12))
  history.revoke(home, id, 4)
  assert.is(deleteBy(), at(6))
  history.revoke(user, id, 4.5, { forget: true })
  assert.is(deleteBy(), at(6), 'not at the wish of a recipient')
  history.revoke(home, id, 5, { forget: true })
  assert.is(deleteBy(), at(5))
})

test('a deletion that was recorded before the end does not count', () => {
  const { history, id } = given({ expires: at(10) })
  history.file(user, { type: 'deletion', target: id }, 2, 11)
  assert.equal(viewsOf(history).consents[0].deletions, [])
  history.file(user, { type: 'deletion', target: id }, 11)
  assert.equal(viewsOf(history).consents[0].deletions, [{ organization: 'user', time: at(11) }])
})

for (const [limit, freeAgain] of [
  [{ singleUse: true }, false],
  [{ everySeconds: 7200 }, true],
] as const) {
  test(`${JSON.stringify(limit)}: a use needs the first ticket of its turn, from the provider`, () => {
    const { history, id } = given(limit)
    const ticketAt = (hour, by = home) => history.file(by, { type: 'ticket', target: id }, hour).id
    const isMiscounted = (hour, ticket) =>
      brokenBy(history.dossier, useAt(hour, { consent: { ids: [id], ticket } })).includes('count')
    const mayUse = (hour) => decideOn(history.dossier, useAt(hour)).permitted
    const foreign = ticketAt(1, user)
    history.file(home, { type: 'return', target: id, ticket: ticketAt(1) }, 1)
    assert.ok(mayUse(1))
    const [first, second] = [ticketAt(2), ticketAt(3)]
    history.file(user, { type: 'return', target: id, ticket: first }, 3)
    assert.equal(
      [isMiscounted(2, first), isMiscounted(2.5, first), isMiscounted(3, second), isMiscounted(1, foreign)],
      [false, true, true, true],
    )
    assert.equal([isMiscounted(2, undefined), mayUse(5 - SECOND), mayUse(5)], [true, false, freeAgain])
  })
}

test("a member's revocation that is dated in the future does not put off the subject's own", () => {
  const { history, id } = given({ authority: 'authority' })
  const subject = history.claim(0)
  for (const member of [user, authority]) history.revoke(member, id, 90_000, { forget: true })
  for (const forget of [false, true])
    assert.is(handIn(history, history.sign(subject, { type: 'revocation', target: id, forget }, 5), 5).length, 1)
})

test("a recipient's revocation, dated back, puts only itself in the wrong", () => {
  const { history, id } = given({})
  history.revoke(user, id, 1)
  const consent = { ids: [id] }
  const sending = () => brokenBy(history.dossier, useAt(5, { consent }))
  assert.equal([sending(), brokenBy(history.dossier, useAt(5, { ...copy, consent }), 'user')], [[], ['ended']])
  history.revoke(home, id, 4, { for: 'recipient' })
  assert.equal(sending(), ['ended'])
})

test('the end of a consent that was replaced long ago leaves the uses in between as they were', () => {
  const history = new History()
  const guardian = history.guardian()
  const id = history.consent(guardian, {}, 1)
  history.consent(guardian, { replaces: [id] }, 2)
  history.revoke(home, guardian.association, 10)
  const audited = (hour) => brokenBy(history.dossier, useAt(hour, { ...copy, consent: { ids: [id] } }), 'user')
  assert.equal([audited(5), audited(11), viewsOf(history).consents[0].deleteBy], [[], ['ended'], at(10)])
})

test('one recipient of several cannot end a consent', () => {
  const { history, id } = given({ to: ['user', 'other'] })
  history.revoke(user, id, 1)
  assert.equal(statusesOf(viewsOf(history).consents), ['active'])
})

test("a guardian lifts their own refusal and no other, and the controller's own wish lifts none", () => {
  const history = new History()
  const [subject, mother, uncle] = [history.claim(0), history.guardian(), history.guardian()]
  const target = history.wish(mother, { type: 'refusal', scope: {} }, 1)
  const lifting = (by, more = {}) => history.sign(by, { type: 'revocation', target, ...more }, 2)
  for (const instrument of [lifting(uncle), lifting(home, { for: 'controller' })]) {
    assert.throws(() => handIn(history, instrument, 2), /lifted only/)
    history.filed.push({ instrument, filedAt: at(2) })
  }
  assert.equal(statusesOf(viewsOf(history).refusals), ['active'])
  for (const instrument of [lifting(mother), lifting(subject), lifting(home, { for: 'subject' })])
    assert.is(handIn(history, instrument, 2).length, 1)
})

test('a guardian can give up their own association, and then nothing more', () => {
  const history = new History()
  const guardian = history.guardian()
  const id = history.consent(home)
  const revoking = (target, hour) => history.sign(guardian, { type: 'revocation', target }, hour)
  const [instrument] = handIn(history, revoking(guardian.association, 1), 1)
  history.filed.push({ instrument, filedAt: at(1) })
  assert.equal(statusesOf(viewsOf(history).guardians), ['revoked'])
  assert.throws(() => handIn(history, revoking(id, 2), 2), /present guardian/)
})

test("a claim voids nothing, whether it names a guardian's key or the subject's own again", () => {
  const history = new History()
  const [subject, guardian] = [history.claim(0), history.guardian()]
  for (const by of [subject, guardian]) history.consent(by, {}, 1)
  history.claim(2, subject)
  history.claim(3, guardian)
  const { consents, guardians } = viewsOf(history)
  assert.equal(statusesOf([...consents, ...guardians]), ['active', 'active', 'active'])
})

test('a consent that was proven, and turns out to have come after its guardian left, has lapsed', () => {
  const history = new History()
  const guardian = history.guardian()
  const older = history.consent(home)
  const id = history.consent(guardian, { replaces: [older] }, 2)
  history.file(home, { type: 'proof', target: id, terms: terms(), givenAt: at(2), how: 'signed' }, 2)
  history.revoke(home, guardian.association, 1)
  assert.equal(statusesOf(viewsOf(history).consents), ['active', 'lapsed'])
})

test('an invitation cannot be accepted after a week, even if its association was filed in time', () => {
  const history = new History()
  history.guardian()
  const { instrument } = history.filed.pop()
  const { type, association, signer, reader } = instrument
  const invited = new History().person()
  const acceptingAt = (hour) =>
    handIn(history, history.sign(invited, { type, association, signer, reader }, hour), hour)
  assert.is(acceptingAt(167).length, 1)
  assert.throws(() => acceptingAt(169), /over a week old/)
})

test('one who has only the proof of a consent for named people cannot pass for one of them', () => {
  const history = new History()
  const proof = { target: '00'.repeat(32), terms: terms({ agents: ['withheld'] }), givenAt: at(0), how: 'paper' }
  history.file(home, { type: 'proof', ...proof }, 0)
  const use = useAt(1, { ...copy, agent: { id: 'withheld' } })
  assert.match(decideOn(new Dossier(history.sources), use, { writer: 'user' }).reason, 'only for other people')
})

test('removing a copy breaks no refusal, and deleting the original does', () => {
  const history = new History()
  history.wish(home, { type: 'refusal', scope: {} }, 0)
  const deletion = (more) => brokenBy(history.dossier, useAt(1, { action: 'delete', recipient: undefined, ...more }))
  const copy = { origin: { transfer: '', resource: '/record' } }
  assert.equal([copy, { ofCopy: true }, {}, { ...copy, action: 'read' }].map(deletion), [
    [],
    [],
    ['refused'],
    ['refused'],
  ])
})

test.run()
