// Each attribute that software can enforce, and each way to end a consent, between providers on a real network.
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readLink, StatusLogs } from '../../packages/client/src/consent/index.ts'
import { checkConsentProof } from '../../packages/client/src/public.ts'
import { ask, invite, signInstrument } from '../../packages/consent/src/index.ts'
import {
  CONTROL_RESOURCE,
  fromHex,
  logKeyOf,
  resourceToken,
  sealBody,
  sharedToken,
  toHex,
  toPlaintext,
} from '../../packages/core/src/index.ts'
import { tracker } from '../../packages/wrapper/src/adapters/express.ts'
import { postStatus, signatoryOf } from '../../packages/wrapper/src/consent/parts.ts'
import { Notices } from '../../packages/wrapper/src/desk/notices.ts'
import { changeProviderSettings, quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { until } from '../support/wait.ts'
import { failureOf, inDays, openOrganizations } from './support.ts'

const cluster = await startCluster()
changeProviderSettings(cluster.providers[2].dir, { pseudonyms: true })
const world = await openOrganizations(cluster)
const { flush } = world
const [hospital, lab, pharmacy, authority] = world.providers
const [HOSPITAL, LAB, PHARMACY, AUTHORITY] = [
  'general-hospital',
  'star-hospital',
  'corner-pharmacy',
  'mutual-insurance',
]
const twin = await quietProvider(cluster.providers[0].dir)

const track = tracker(hospital, { agent: () => undefined })
world.app.get('/:id', track({ subject: (request) => request.params.id, consent: true }), (_, reply) => reply.json({}))

test.after(async () => {
  await twin.close({ timeoutMs: 0 })
  await world.close()
  await cluster.stop()
})

const rita = { id: 'rita' }
const grant = async (subject, terms = {}) =>
  (await hospital.consent.grant({ subject, to: LAB, ttlSeconds: 0, ...terms })).id
const check = (subject, more = {}) => hospital.consent.check({ subject, to: LAB, ...more })
const clausesOf = async (deciding) => (await deciding).breaches.map(({ clause }) => clause)
const verdictsOf = async (provider, subject) => {
  await flush()
  return (await provider.audit({ subject })).entries.map(({ verdict }) => verdict)
}
const send = (subject, consent, recipient = LAB) =>
  hospital.log({ subject, resource: '/record', agent: rita, action: 'transfer', recipient, consent })
const dutyFor = async (id) => {
  await flush()
  return (await lab.consent.duties()).find((duty) => duty.id === id)
}

test('expiry ends a consent by itself, and the storage limitation then sets the date for deletion', async () => {
  const expires = new Date(Date.now() - 1000).toISOString()
  const id = await grant('expired', { from: inDays(-1), expires, keepSeconds: 3600 })
  assert.equal(await clausesOf(check('expired')), ['period'])
  assert.ok((await check('expired', { at: inDays(-0.5) })).permitted)
  await send('expired', { ids: [id] })
  assert.equal(await verdictsOf(hospital, 'expired'), ['violation'])
  assert.is(Date.parse((await dutyFor(id)).deleteBy) - Date.parse(expires), 3_600_000)
  await lab.consent.deleted({ id })
  assert.is(await dutyFor(id), undefined)
})

test('a date alone includes its day', async () => {
  await grant('dated', { expires: '2099-06-30' })
  const mayAt = async (at) => (await check('dated', { at })).permitted
  assert.equal([await mayAt('2099-06-30T23:59:59Z'), await mayAt('2099-07-01')], [true, false])
})

test('single use: of requests that race on two servers, one gets it', async () => {
  const id = await grant('once', { singleUse: true })
  await flush()
  const permit = (server) =>
    server.consent.permit({ subject: 'once', to: LAB }).catch((error) => assert.is(error.code, 'unconfirmed'))
  const decisions = await Promise.all([hospital, twin, hospital, twin].map(permit))
  const permitted = decisions.filter((decision) => decision?.permitted)
  // On a very slow machine all may stand back. The use is then still to be had.
  if (permitted.length === 0)
    permitted.push(await until('the tickets are returned', () => permit(twin).then((each) => each.permitted && each)))
  assert.is(permitted.length, 1)
  for (const server of [hospital, twin]) assert.equal(await clausesOf(permit(server)), ['count'])
  await twin.flush()
  await send('once', permitted[0].consent)
  await send('once', { ids: [id] })
  assert.equal(await verdictsOf(hospital, 'once'), ['permitted', 'violation'])
  assert.is((await dutyFor(id)).status, 'used')
})

test('a server that finds a later ticket waits for its return, and does not stand back too', async () => {
  const target = await grant('met', { singleUse: true })
  assert.ok((await check('met')).permitted)
  const { dossiers } = hospital.consent
  const signatory = await signatoryOf(twin.desk)
  const ticket = signInstrument(signatory, { type: 'ticket', target }, { time: inDays(0.001) })
  const steps = [ticket, signInstrument(signatory, { type: 'return', target, ticket: ticket.id })]
  const refresh = dossiers.refresh
  dossiers.refresh = async (whose) => {
    const snapshot = await refresh.call(dossiers, whose)
    if (whose !== 'met' || snapshot.dossier.records.all('ticket').length === 0 || steps.length === 0) return snapshot
    await postStatus(twin.desk, steps.shift()).then(() => twin.flush())
    return refresh.call(dossiers, whose)
  }
  const { permitted } = await hospital.consent
    .permit({ subject: 'met', to: LAB })
    .finally(() => delete dossiers.refresh)
  assert.equal([permitted, steps], [true, []])
})

test('collection frequency holds across servers, and frees the next turn', async () => {
  await grant('hourly', { everySeconds: 3600 })
  await flush()
  const permit = (server) => server.consent.permit({ subject: 'hourly', to: LAB })
  assert.equal([await clausesOf(permit(hospital)), await clausesOf(permit(twin))], [[], ['count']])
  assert.ok((await check('hourly', { at: inDays(1.1 / 24) })).permitted)
})

test('no-share keeps the data at the provider', async () => {
  assert.match(await failureOf(grant('private', { noShare: true })), 'not to be shared')
  const id = await grant('private', { to: HOSPITAL, noShare: true })
  assert.equal(
    [(await check('private', { to: HOSPITAL })).permitted, (await check('private')).permitted],
    [true, false],
  )
  await send('private', { ids: [id] })
  await flush()
  const [{ breaches }] = (await hospital.audit({ subject: 'private' })).entries
  assert.ok(breaches.some(({ clause }) => clause === 'no-share'))
})

test("geography goes by the charter's country, which an outsider lacks", async () => {
  await grant('abroad', { countries: ['DE'] })
  await grant('near', { to: [LAB, 'Outside Labs'], countries: ['US'] })
  assert.equal(
    await Promise.all([check('abroad'), check('near'), check('near', { to: 'Outside Labs' })].map(clausesOf)),
    [['countries'], [], ['countries']],
  )
})

test('an opt-out ends that purpose and leaves the service, and a refusal beats any consent', async () => {
  const olga = await world.subjectAt(hospital, 'olga')
  const offers = [
    { label: 'Care', required: true, terms: { to: HOSPITAL, purposes: ['TREAT'], ttlSeconds: 0 } },
    { label: 'Offers', terms: { to: LAB, purposes: ['HMARKT'], ttlSeconds: 0 } },
  ]
  await hospital.consent.ask({ subject: 'olga', notice: { title: 'Terms', offers } })
  const { ids } = await olga.signer.agree((await olga.audit()).notices[0], [{ offer: 1 }], [])
  const uses = [{ to: HOSPITAL, purpose: 'TREAT' }, { purpose: 'HMARKT' }]
  const outcomes = () => Promise.all(uses.map((use) => clausesOf(check('olga', use))))
  assert.equal(await outcomes(), [[], []])
  await olga.signer.revoke([ids[1]])
  assert.equal(await outcomes(), [[], ['ended']])
  await olga.signer.sign([{ type: 'refusal', home: HOSPITAL, subject: 'olga', scope: { purposes: ['HMARKT'] } }])
  await grant('olga')
  assert.equal(await outcomes(), [[], ['refused']])
})

for (const [party, revoke] of Object.entries({
  subject: (id, device) => device.signer.revoke([id]),
  controller: (id, _, subject) => hospital.consent.revoke({ id, subject, by: 'controller' }),
  authority: (id) => authority.consent.revoke({ id, provider: HOSPITAL }),
})) {
  test(`a revocation by the ${party} reaches a secondary controller, who deletes and records it`, async () => {
    const subject = `by-${party}`
    const device = await world.subjectAt(hospital, subject)
    const id = await grant(subject, { authority: AUTHORITY })
    const [{ origin }] = (await lab.fetch(`${world.url}/${subject}`, { from: HOSPITAL, agent: rita })).copies
    await flush()
    assert.ok((await lab.consent.check({ origin })).permitted)
    assert.match(await failureOf(lab.consent.deleted({ id })), 'still in force')
    await revoke(id, device, subject)
    assert.is((await dutyFor(id)).endedBy, party)
    assert.equal(await clausesOf(lab.consent.check({ origin })), ['ended'])
    await lab.log({ origin, resource: '/copy', agent: rita })
    await lab.consent.deleted({ id })
    const { entries, consents } = await device.audit()
    assert.equal(
      [entries.map(({ verdict }) => verdict), consents[0].deletions.map(({ organization }) => organization)],
      [['permitted', 'violation'], [LAB]],
    )
  })
}

test("one subject's consent, handed in for another, does nothing for that one", async () => {
  const { signer } = await world.subjectAt(hospital, 'giver')
  await signer.sign([{ type: 'consent', home: HOSPITAL, subject: 'giver', terms: { to: [LAB], ttlSeconds: 0 } }])
  await flush()
  const [{ signed }] = (await hospital.consent.dossiers.local('giver')).dossier.records.all('consent')
  assert.match(await failureOf(hospital.consent.handIn(HOSPITAL, 'bystander', [signed])), 'another subject')
  assert.equal(
    [await clausesOf(check('bystander')), (await hospital.consent.of('bystander')).consents],
    [['unknown'], []],
  )
})

test('under pseudonyms the gate and the audit agree on who is named, and a proof names nobody', async () => {
  const subject = 'veiled'
  const { id } = await pharmacy.consent.grant({ subject, to: PHARMACY, agents: ['rita', 'ron'], ttlSeconds: 0 })
  await pharmacy.consent.refuse({ subject, agents: ['ron'] })
  const clauses = []
  for (const agent of [rita, { id: 'ron' }, { id: 'rex' }]) {
    clauses.push(await clausesOf(pharmacy.consent.permit({ subject, agent })))
    await pharmacy.log({ subject, resource: '/record', agent, consent: { ids: [id] } })
  }
  assert.equal(clauses, [[], ['refused'], ['agents']])
  assert.equal(await verdictsOf(pharmacy, subject), ['permitted', 'violation', 'violation'])
  assert.equal((await checkConsentProof(await pharmacy.consent.proof({ id }))).terms.agents, ['withheld'])
})

test('a withdrawal reaches the recipient although its server died right after filing it', async () => {
  const id = await grant('crash')
  await flush()
  const dying = await quietProvider(cluster.providers[0].dir)
  const { control } = dying.desk
  const keep = control.keep.bind(control)
  control.keep = (...given) => keep(...given).then(() => Promise.reject(new Error('Power cut')))
  assert.match(await failureOf(dying.consent.revoke({ id, subject: 'crash' })), 'Power cut')
  await dying.close()
  assert.is((await until('another server has told the lab', () => dutyFor(id))).endedBy, 'subject')
})

test('an undone guardian is shut out although the server that dismissed their agent did not finish', async () => {
  const agent = world.agent('Ned')
  const id = await agent.authorisedBy(hospital, { powers: ['associate'] })
  const association = { subject: 'ward', guardian: 'Uncle Ned', expires: inDays(9) }
  await world.guardianAt(hospital, invite(agent.mandate(), association, hospital))
  await flush()
  // Or the filing's own reminder could do the work.
  await new Notices(hospital.desk, hospital.consent).read()
  const dying = await quietProvider(cluster.providers[0].dir)
  const { logbook } = dying
  const post = logbook.post.bind(logbook)
  logbook.post = async (entry, token) => {
    await post(entry, token)
    if (toHex(token) === toHex(sharedToken(fromHex(id)))) throw new Error('Power cut')
  }
  assert.match(await failureOf(dying.consent.dismiss({ id, undo: true })), 'Power cut')
  await dying.close()
  await until('his time is up', async () => (await hospital.cards.describe('ward')).readers[0].until <= inDays(0))
})

test('a refusal whose file is damaged is fetched again, and not passed over', async () => {
  await grant('damaged')
  await hospital.consent.refuse({ subject: 'damaged', to: LAB })
  await flush()
  const log = logKeyOf(resourceToken(fromHex(hospital.auditAccess('damaged').card.salt), CONTROL_RESOURCE))
  const folder = join(cluster.providers[0].dir, 'control', toHex(log))
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), 'damaged')
  const restarted = await quietProvider(cluster.providers[0].dir)
  const clauses = await clausesOf(restarted.consent.check({ subject: 'damaged', to: LAB })).finally(() =>
    restarted.close(),
  )
  assert.equal(clauses, ['refused'])
})

test('no consent is confirmed beside an entry of a newer version, which may be a refusal', async () => {
  await grant('newer')
  const { channel } = await hospital.cards.first('newer')
  const log = logKeyOf(resourceToken(channel.card.salt, CONTROL_RESOURCE))
  const body = sealBody(channel.secret, log, new Uint8Array(16), toPlaintext({ type: 'embargo' }))
  await hospital.desk.control.keep(channel, body)
  assert.match(await failureOf(check('newer')), /^unconfirmed/)
  await hospital.log({ subject: 'newer', resource: '/care', agent: { id: 'dee' } })
})

test('a use does not read the status of consents that have ended', async () => {
  for (let n = 0; n < 3; n++) await hospital.consent.revoke({ id: await grant('long'), subject: 'long' })
  const id = await grant('long')
  const { read } = StatusLogs.prototype
  const asked = []
  StatusLogs.prototype.read = function (ids) {
    asked.push([...ids])
    return read.call(this, ids)
  }
  await check('long').finally(() => Object.assign(StatusLogs.prototype, { read }))
  assert.equal(asked.filter((ids) => ids.includes(id)).sort((a, b) => a.length - b.length)[0], [id])
})

test("one member's requests cannot use up a subject's limit for the others", async () => {
  const offers = [{ label: 'Please', terms: { to: [LAB], ttlSeconds: 0 } }]
  const agent = world.agent('Eager')
  await agent.authorisedBy(lab, { powers: ['collect'] })
  const asking = (count) => {
    const notice = () => ask(agent.mandate(), { title: 'Again', home: HOSPITAL, subject: 'busy', offers })
    const bundle = Array.from({ length: count }, notice).flatMap((each) => each.map(({ signed }) => signed))
    return failureOf(hospital.consent.handIn(HOSPITAL, 'busy', bundle))
  }
  assert.is(await asking(20), 'no failure')
  assert.match(await asking(1), 'rate-limited')
  await hospital.consent.ask({ subject: 'busy', notice: { title: 'Ours', offers } })
  assert.is((await hospital.consent.of('busy')).notices.length, 21)
})

test('a subject gets 10 new guardians a day, though each has left again', async () => {
  const agent = world.agent('Busy')
  await agent.authorisedBy(hospital, { powers: ['associate'] })
  const accept = () => {
    const association = { subject: 'fostered', guardian: 'Gail', expires: inDays(1) }
    return world.guardianAt(hospital, invite(agent.mandate(), association, hospital))
  }
  for (let n = 0; n < 10; n++) {
    await accept()
    const { id } = (await hospital.consent.of('fostered')).guardians.find(({ status }) => status === 'active')
    await hospital.consent.revoke({ subject: 'fostered', id })
  }
  assert.match(await failureOf(accept()), /^rate-limited.*10/)
})

test('an agent is authorised, listed and dismissed, and bad input is named', async () => {
  const { key } = world.agent('Vera')
  const good = { key, name: 'Vera', powers: ['associate'], expires: inDays(1) }
  for (const [bad, message] of [
    [{ key: 'did:key:z123' }, /^invalid-input.*key/],
    [{ powers: [] }, /^invalid-input.*powers/],
    [{ purpose: ['TREAT'] }, /^invalid-input.*purpose/],
    [{ expires: '2020-01-01' }, /^invalid-input.*expired already/],
    [{ expires: 'soon' }, /^invalid-input.*expires/],
  ])
    assert.match(await failureOf(pharmacy.consent.authorise({ ...good, ...bad })), message)
  const { id } = await pharmacy.consent.authorise(good)
  const listed = async () => (await pharmacy.consent.delegations()).map(({ name, status }) => [name, status])
  assert.equal(await listed(), [['Vera', 'active']])
  assert.match(await failureOf(hospital.consent.dismiss({ id })), 'not-found')
  assert.match(await failureOf(pharmacy.consent.dismiss({ id: 'Vera' })), 'invalid-input')
  assert.equal(await pharmacy.consent.dismiss({ id }), { kept: 0, undone: 0 })
  assert.equal(await listed(), [['Vera', 'revoked']])
})

test('an invitation makes a guardian unless it is cancelled first, and bad input is named', async () => {
  const good = { subject: 'kid', guardian: 'Gail', expires: inDays(1), route: world.routeOf(hospital) }
  const impossible = { title: 'No', offers: [{ label: 'No', terms: { to: LAB, noShare: true } }] }
  const routes = ['/audit', 'javascript:alert(1)', `${good.route}?a`, 'http://a:b@localhost/', 'http://[', undefined]
  for (const [bad, message] of [
    ...routes.map((route) => [{ route }, /^invalid-input.*route/]),
    [{ expires: '2020-01-01' }, /^invalid-input.*expired already/],
    [{ guardian: ' ' }, /^invalid-input.*guardian/],
    [{ notice: impossible }, /not to be shared/],
  ])
    assert.match(await failureOf(hospital.consent.invite({ ...good, ...bad })), message)
  const open = async ({ link }) => world.guardianAt(hospital, (await readLink(link)).invitation)
  const [lost, kept] = [await hospital.consent.invite(good), await hospital.consent.invite(good)]
  await hospital.consent.revoke({ id: lost.id, subject: 'kid' })
  assert.match(await failureOf(open(lost)), 'has been revoked')
  await open(kept)
  assert.equal(
    (await hospital.consent.guardians())
      .filter(({ subject }) => subject === 'kid')
      .map(({ id, guardian }) => [id, guardian]),
    [[kept.id, 'Gail']],
  )
})

test('with the network down a consent serves only within its TTL, and a withdrawal needs no network', async () => {
  const [, id] = [await grant('strict'), await grant('lenient', { ttlSeconds: 3600 })]
  for (const subject of ['strict', 'lenient']) assert.ok((await check(subject)).permitted)
  await flush()
  await cluster.stop()
  assert.match(await failureOf(check('strict')), 'unconfirmed')
  assert.match(await failureOf(twin.consent.check({ subject: 'lenient', to: LAB })), 'unconfirmed', 'never confirmed')
  assert.ok((await check('lenient')).permitted)
  await hospital.consent.revoke({ id, subject: 'lenient' })
  assert.equal(await clausesOf(check('lenient')), ['ended'])
})

test.run()
