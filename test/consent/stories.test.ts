// The school story of Golab, Mack and Webber, and the use cases of Aries RFC 0167, on node processes.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { WalletSigner } from '../../packages/client/src/consent/index.ts'
import { CardAuditor } from '../../packages/client/src/index.ts'
import { checkConsentProof } from '../../packages/client/src/public.ts'
import { ask, invite, signInstrument } from '../../packages/consent/src/index.ts'
import { tracker } from '../../packages/wrapper/src/adapters/express.ts'
import { startDevnet } from '../support/devnet.ts'
import { until } from '../support/wait.ts'
import { failureOf, inDays, openOrganizations } from './support.ts'

const devnet = await startDevnet()
const world = await openOrganizations(devnet)
const { providers, flush } = world
const [school, thrive, acme, authority] = providers
const [SCHOOL, THRIVE, ACME, AUTHORITY] = ['general-hospital', 'star-hospital', 'corner-pharmacy', 'mutual-insurance']

const track = tracker(school, { agent: () => undefined })
world.app.get('/students/:id', track({ subject: (request) => request.params.id }), (_, response) => response.json({}))

test.after(async () => {
  await world.close()
  await devnet.stop()
})

const teacher = { id: 'teacher' }
const resourcesIn = ({ entries }) => entries.map(({ resource }) => resource)
const mayStudy = (subject, fields) => school.consent.check({ subject, to: THRIVE, purpose: 'HRESCH', fields })
const study = {
  title: 'After-school study',
  offers: [
    {
      label: 'Does the programme help?',
      terms: {
        to: [THRIVE],
        purposes: ['HRESCH'],
        fields: ['grades', 'attendance'],
        expires: inDays(300),
        ttlSeconds: 0,
      },
    },
  ],
}

const [office, volunteer, nosy] = ['Thrive office', 'Vera Volunteer', 'Ned Nosy'].map(world.agent)
const ids = {}
const people = {}

function formOf(agent, subject, guardian, expires = inDays(365)) {
  const asked = ask(agent.mandate('collect'), { ...study, home: SCHOOL, subject })
  return invite(agent.mandate('associate'), { subject, guardian, expires }, { gateways: school.gateways, asked })
}

test('a volunteer under two roots associates a guardian, who consents field by field', async () => {
  ids.office = await office.authorisedBy(school, { powers: ['associate', 'delegate'], expires: inDays(30) })
  ids.volunteer = await volunteer.authorisedBy(office.mandate('delegate'), { powers: ['associate'] })
  ids.nosy = await nosy.authorisedBy(office.mandate('delegate'), { powers: ['associate'] })
  ids.collecting = await volunteer.authorisedBy(thrive, { powers: ['collect'], fields: ['grades', 'attendance'] })
  await nosy.authorisedBy(thrive, { powers: ['collect'] })
  await school.log({ subject: 'ada', resource: '/before', agent: teacher })
  const { copies } = await thrive.fetch(`${world.url}/students/ada`, { from: SCHOOL, agent: { id: 'rita' } })
  people.origin = copies[0].origin
  await thrive.log({ origin: people.origin, resource: '/copy-before', agent: { id: 'rita' } })

  people.mother = await world.guardianAt(school, formOf(volunteer, 'ada', 'Mia'), [
    { offer: 0, fields: ['attendance'] },
  ])
  const audit = await until('the holder has sealed its channel to the guardian', async () => {
    const result = await people.mother.audit()
    return result.complete && result
  })
  assert.equal(resourcesIn(audit), ['/before', '/students/ada', '/copy-before'])
  const [{ status, given, terms }] = audit.consents
  assert.equal([status, given.how, given.name, terms.fields], ['active', 'signed', 'Mia', ['attendance']])
  assert.equal(audit.guardians[0].agents, ['Vera Volunteer', 'Thrive office'])
  assert.is((await mayStudy('ada', ['attendance'])).permitted, true)
  assert.equal(
    (await thrive.consent.received()).consents.map(({ subject }) => subject),
    ['ada'],
  )
})

test('a data user who asks for more fields than were granted is refused', async () => {
  const { permitted, missing } = await mayStudy('ada', ['attendance', 'grades'])
  assert.equal([permitted, missing], [false, ['grades']])
  const greedy = { ...study.offers[0], terms: { ...study.offers[0].terms, fields: ['address'] } }
  const asked = ask(volunteer.mandate('collect'), { ...study, offers: [greedy], home: SCHOOL, subject: 'ada' })
  const handing = school.consent.handIn(
    SCHOOL,
    'ada',
    asked.map(({ signed }) => signed),
  )
  assert.match(await failureOf(handing), "fields beyond the agent's delegation")
})

test("a guardian can neither read another child's card nor sign for them", async () => {
  await school.log({ subject: 'ben', resource: '/bens', agent: teacher })
  await flush()
  const { card, signer } = people.mother
  // Even with the other card's salt, which she has no way to get.
  const salt = school.auditAccess('ben').card.salt
  const { entries, complete } = await new CardAuditor({ ...card, card: { ...card.card, salt } }).audit()
  assert.equal([entries, complete], [[], false])
  const consent = { type: 'consent', home: SCHOOL, subject: 'ben', terms: study.offers[0].terms }
  assert.match(await failureOf(signer.sign([consent])), 'another subject')
  assert.match(
    await failureOf(new WalletSigner({ ...card, subject: 'ben' }).sign([consent])),
    'neither the subject nor a guardian',
  )
})

test('an agent who makes itself a guardian is seen, and shut out of all that follows', async () => {
  const ned = await world.guardianAt(school, formOf(nosy, 'ada', 'Uncle Ned'), [{ offer: 0 }])
  assert.is((await mayStudy('ada', ['grades'])).permitted, true)
  const seen = (await people.mother.audit()).guardians[1]
  assert.equal([seen.name, seen.agents[0]], ['Uncle Ned', 'Ned Nosy'])
  assert.equal(
    (await school.consent.agents.associations()).map(({ guardian }) => guardian),
    ['Mia', 'Uncle Ned'],
  )
  assert.match(await failureOf(ned.signer.revoke([(await ned.audit()).guardians[0].id])), "Only the subject's provider")

  assert.equal(await school.consent.agents.dismiss(ids.nosy, { undo: true }), { kept: 0, undone: 1 })
  assert.is((await mayStudy('ada', ['grades'])).permitted, false)
  const holderKnows = async () => {
    const { readers } = await thrive.cards.describe(JSON.parse(Buffer.from(people.origin, 'base64url')).card)
    return readers.some(({ until: end }) => end <= new Date().toISOString())
  }
  await until('the holder knows that he has gone', holderKnows)
  await school.log({ subject: 'ada', resource: '/after', agent: teacher })
  await thrive.log({ origin: people.origin, resource: '/copy-after', agent: { id: 'rita' } })
  const his = await ned.audit()
  assert.equal(
    [resourcesIn(his).length, his.problems[0].code, his.guardians[1].status],
    [3, 'closed-to-guardian', 'revoked'],
  )
  const hers = await people.mother.audit()
  assert.equal([hers.complete, resourcesIn(hers).slice(3)], [true, ['/after', '/copy-after']])
  assert.equal(
    hers.consents.map(({ status }) => status),
    ['active', 'lapsed'],
  )
  assert.is((await school.audit({ subject: 'ada' })).entries.length, 5)
  assert.match(await failureOf(ned.signer.revoke([hers.consents[0].id])), 'present guardian')
})

test('dismissing an agent ends the chain below it, and keeps what was done', async () => {
  const signedBefore = formOf(volunteer, 'cleo', 'Carl')
  const wish = signInstrument(office.mandate().signatory, { type: 'revocation', target: ids.volunteer })
  await thrive.consent.agents.report(SCHOOL, [wish.signed])
  const statusOf = async (id) => (await school.consent.agents.list()).find((agent) => agent.id === id).status
  await until('the school has dismissed her', async () => (await statusOf(ids.volunteer)) === 'revoked')
  assert.match(await failureOf(world.guardianAt(school, signedBefore)), 'has been revoked')
  assert.equal(await school.consent.agents.dismiss(ids.office), { kept: 2, undone: 0 })
  assert.equal(await thrive.consent.agents.dismiss(ids.collecting), { kept: 1, undone: 0 })
  assert.is((await mayStudy('ada', ['attendance'])).permitted, true)
  assert.equal(
    (await people.mother.audit()).guardians.map(({ status }) => status),
    ['active', 'revoked'],
  )
})

test('the guardian withdraws, and the data user has a duty to delete', async () => {
  const [{ id }] = (await people.mother.audit()).consents
  await people.mother.signer.revoke([id])
  assert.match((await mayStudy('ada', ['attendance'])).reason, 'ended')
  const duty = (await thrive.consent.duties()).find((each) => each.id === id)
  assert.equal([duty.subject, duty.endedBy], ['ada', 'guardian'])
})

test('an association that expires ends access to later entries, and the consents under it', async () => {
  const expires = new Date(Date.now() + 4000).toISOString()
  const invitation = invite(
    await school.consent.agents.mandate(),
    { subject: 'dan', guardian: 'Dora', expires },
    school,
  )
  await school.log({ subject: 'dan', resource: '/during', agent: teacher })
  const dora = await world.guardianAt(school, invitation)
  assert.match(await failureOf(world.guardianAt(school, invitation)), 'used already')
  await until('the association has expired', () => new Date().toISOString() > expires)
  await school.log({ subject: 'dan', resource: '/later', agent: teacher })
  assert.equal(resourcesIn(await dora.audit()), ['/during'])
  assert.equal(resourcesIn(await school.audit({ subject: 'dan' })), ['/during', '/later'])
})

const common = { ttlSeconds: 0, authority: AUTHORITY }
const agreement = {
  title: 'Privacy agreement',
  offers: [
    { label: 'The service', required: true, terms: { ...common, to: SCHOOL, purposes: ['TREAT'], fields: ['name'] } },
    {
      label: 'Analytics',
      lastsSeconds: 86_400,
      terms: { ...common, to: ACME, purposes: ['HRESCH'], fields: ['age'], keepSeconds: 3600 },
    },
  ],
}
const statusesOf = async (device) => (await device.audit()).consents.map(({ status }) => status)

test('use case 1: Alice accepts a privacy agreement, and then opts in', async () => {
  const alice = await world.subjectAt(school, 'alice')
  people.alice = alice
  await school.consent.ask({ subject: 'alice', notice: agreement })
  const [notice] = (await alice.audit()).notices
  assert.is(notice.status, 'pending')
  await alice.signer.agree(notice, [], [])
  const forAcme = { subject: 'alice', to: ACME, purpose: 'HRESCH', fields: ['age'] }
  assert.is((await school.consent.check(forAcme)).permitted, false)
  ;[ids.optIn] = (await alice.signer.agree(notice, [{ offer: 1 }], (await alice.audit()).consents)).ids
  assert.equal((await school.consent.check(forAcme)).consent.ids, [ids.optIn])
  assert.equal(await statusesOf(alice), ['active', 'active'])
})

test('use case 2: Acme gets a proof, which holds nothing about Alice', async () => {
  const proof = await acme.consent.proof({ id: ids.optIn, provider: SCHOOL })
  people.proof = proof
  const [{ given }] = (await people.alice.audit()).consents
  for (const personal of ['alice', given.key]) assert.not.match(JSON.stringify(proof), personal)
  const { status, terms, subject } = await checkConsentProof(proof)
  assert.equal([status, terms.to, terms.fields, subject], ['active', [ACME], ['age'], null])
  const widened = { ...proof, proof: { ...proof.proof, text: proof.proof.text.replace('"age"', '"all"') } }
  assert.match(await failureOf(checkConsentProof(widened)), 'bad-signature')
})

test('changed terms replace the old ones only once she agrees, and leave nothing to delete', async () => {
  const { alice } = people
  const [old] = (await alice.audit()).notices
  await school.consent.ask({ subject: 'alice', notice: { ...agreement, title: 'Version 2', replaces: old.id } })
  const { notices, consents } = await alice.audit()
  assert.equal(await statusesOf(alice), ['active', 'active'])
  ids.second = (await alice.signer.agree(notices[1], [{ offer: 1 }], consents)).ids
  assert.equal(await statusesOf(alice), ['replaced', 'replaced', 'active', 'active'])
  assert.equal([(await checkConsentProof(people.proof)).successor, await acme.consent.duties()], [ids.second[1], []])
})

test('use case 3: Alice terminates and asks to be forgotten, and both controllers record their deletion', async () => {
  await people.alice.signer.revoke(ids.second, { forget: true })
  for (const controller of [school, acme]) {
    const duties = await controller.consent.duties()
    assert.ok(duties.length > 0 && duties.every(({ deleteBy }) => deleteBy <= new Date().toISOString()))
    for (const { id } of duties) await controller.consent.deleted({ id })
    await flush()
    assert.equal(await controller.consent.duties(), [])
  }
  const { status, deletions } = (await people.alice.audit()).consents.find(({ id }) => id === ids.second[1])
  assert.equal([status, deletions.map(({ organization }) => organization)], ['withdrawn', [SCHOOL, ACME]])
})

test('an authority revokes without the controller, and a stranger cannot', async () => {
  const { id } = await school.consent.grant({ subject: 'bob', ...agreement.offers[1].terms, source: 'Box 7' })
  await flush()
  assert.match(await failureOf(thrive.consent.revoke({ id, provider: SCHOOL })), 'only recipient')
  await authority.consent.revoke({ id, provider: SCHOOL })
  await flush()
  assert.is((await school.consent.check({ subject: 'bob', to: ACME, purpose: 'HRESCH' })).permitted, false)
  const [{ given, endedBy, endedAt }] = (await school.audit({ subject: 'bob' })).consents
  assert.equal([given.how, given.source, endedBy], ['paper', 'Box 7', 'authority'])
  const [{ deleteBy }] = await acme.consent.duties()
  assert.is(Date.parse(deleteBy) - Date.parse(endedAt), 3_600_000)
})

test.run()
