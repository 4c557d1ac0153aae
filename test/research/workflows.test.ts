// The three workflows of Theodouli et al., and their administrator who alters data. Each test builds on the last.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  aboutPlatform,
  inspectRegistry,
  newCardAt,
  Participant,
  RegistryLogs,
} from '../../packages/client/src/research/index.ts'
import { ask } from '../../packages/consent/src/index.ts'
import {
  endorse,
  hashesLog,
  idOfStatement,
  inputOfStatement,
  makeStatement,
  pointerTo,
  referenceOf,
  SubjectSecrets,
  studyOffer,
  subjectSigner,
} from '../../packages/consent/src/research/index.ts'
import { fromHex } from '../../packages/core/src/index.ts'
import { postShared } from '../../packages/wrapper/src/consent/parts.ts'
import { secretsOf } from '../../packages/wrapper/src/research/parts.ts'
import { openCentre } from '../../packages/wrapper/src/research/public.ts'
import { agent, CORNER, failureOf, openWorld, PLATFORM, STAR, volunteer } from './support.ts'

const world = await openWorld()
const { store, providers } = world
const [myHealth, starsProvider] = providers
const { platform, url, star, corner } = world.mount('/research')
const study = { title: 'Asthma', fields: ['age', 'asthma'], days: 30, agent }
const ANN = { age: 34, asthma: 'mild', visits: [{ year: 2025, days: 2 }] }
const BEN = { age: 61, asthma: 'severe' }
const audienceOf = (centre) => ({ network: world.cluster.network, platform: PLATFORM, centre })
const people = {}
const known = {}

test.after(() => world.close())

const readOf = async (pseudonym, centre = star) => (await centre.read({ agent, pseudonyms: [pseudonym] }))[0]
const fetchAs = async (provider, pseudonym) =>
  (await provider.fetch(`${url}/${pointerTo(pseudonym)}`, { from: PLATFORM, agent })).response

/** Star Hospital, before a platform whose administrator has changed what it answers. */
function deceived(path, answer) {
  world.app.get(`${path}/data`, async (_, response) => response.json(await answer()))
  return openCentre(starsProvider, { platform: PLATFORM, url: world.origin + path })
}

test('people opt in with a wallet alone, or on paper, and nobody else can be registered', async () => {
  const [ann, ben, cy] = await Promise.all([ANN, BEN, { age: 9 }].map((data) => volunteer(url, data)))
  Object.assign(people, { ann, ben, cy })
  assert.equal(store.get(ann.subject), ANN)
  const { consents, entries } = await ann.audit()
  assert.equal([consents[0].status, consents[0].given.how, entries[0].action], ['active', 'signed', 'create'])
  const { isOptedIn, current } = await inspectRegistry(ann.card)
  assert.equal([isOptedIn, current.version, current.author], [true, 1, 'subject'])

  const update = { subject: 7, data: { age: 50 }, agent: { id: 'clerk' } }
  assert.match(await failureOf(platform.register(update)), 'refused: The subject has not opted in')
  assert.equal(await platform.enrol({ subject: 7 }), await platform.enrol({ subject: 7 }))
  assert.equal(await platform.register(update), { version: 1 })
})

test('each who is drawn approves or declines, and the centre is told', async () => {
  const { ann, ben, cy } = people
  const asked = [...(await star.ask({ ...study, count: 3 })), ...(await star.ask({ ...study, count: 3 }))]
  assert.is(new Set(asked.map(({ pseudonym }) => pseudonym)).size, 4)
  assert.is(asked.length, 4)
  assert.is((await ann.noticeOf('Asthma')).status, 'pending')
  assert.is((await fetchAs(starsProvider, asked[0].pseudonym)).status, 403)

  const expires = new Date(Date.now() + 86_400_000).toISOString()
  ;[known.ann, known.ben] = await Promise.all([
    ann.approve('Asthma'),
    ben.approve('Asthma', { fields: ['age'], expires }),
    cy.noticeOf('Asthma').then(({ id }) => cy.signer.revoke([id])),
  ])
  const requests = await star.requests()
  assert.equal(requests.map(({ status }) => status).sort(), ['approved', 'approved', 'declined', 'pending'])
  const bens = requests.find(({ pseudonym }) => pseudonym === known.ben)
  assert.equal([bens.fields, bens.expires], [['age'], expires])
})

test('a partial grant verifies, and the read is on the card', async () => {
  const readings = await star.read({ agent })
  const of = (pseudonym) => readings.find((reading) => reading.pseudonym === pseudonym)
  const clean = { status: 'verified', faults: [], withheld: [], vouchedBy: 'subject', reason: null }
  assert.equal(of(known.ann), { ...clean, pseudonym: known.ann, data: { age: 34, asthma: 'mild' } })
  assert.equal(of(known.ben), { ...clean, pseudonym: known.ben, data: { age: 61 } })
  await world.flush()
  const { entries, consents } = await people.ben.audit()
  const read = entries.find(({ action }) => action === 'transfer')
  assert.equal([read.recipient, read.agent.name, read.verdict], ['Star Hospital', 'Doctor Ray', 'permitted'])
  assert.equal([read.consent.ids, read.consent.fields], [[consents.at(-1).id], ['age']])
})

test('two centres are shown nothing in common, and nothing of the card', async () => {
  const { ann } = people
  await corner.ask({ ...study, title: 'Inhalers', count: 4 })
  known.annAtCorner = await ann.approve('Inhalers')
  await ann.device.upload(ANN)
  const viewOf = async (provider, centre, pseudonym) => {
    const response = await fetchAs(provider, pseudonym)
    const log = await new RegistryLogs(provider.desk.connection, PLATFORM).hashesAt(audienceOf(centre), pseudonym)
    assert.is(new Set(log.map(({ statement }) => statement.serial)).size, 2)
    const { consents } = await provider.consent.received()
    return JSON.stringify([await response.json(), [...response.headers.keys()], log, consents])
  }
  const views = [await viewOf(providers[1], STAR, known.ann), await viewOf(providers[2], CORNER, known.annAtCorner)]
  const [stars, corners] = views.map((view) => view.match(/[\w:]{11,}|\d{4}-[\d-]+T[\d:.]+Z/g))
  const shared = stars.filter((token) => /\d/.test(token) && corners.includes(token))
  assert.equal(shared, [])
  for (const secret of [ann.subject, ann.card.card.salt, 'provenance-transfer']) assert.not.match(views.join(), secret)
  assert.is((await fetchAs(providers[2], known.ann)).status, 403)
})

test('what is altered, dropped, swapped or restored in the store is named, and does not leave', async () => {
  const { ann, ben } = people
  await ann.device.upload({ ...ANN, age: 35 })
  const faultsWith = async (data) => {
    store.set(ann.subject, data)
    const { status, faults, data: passed } = await readOf(known.ann)
    return [status, faults.map(({ field, kind }) => `${field} ${kind}`), passed]
  }
  assert.equal(await faultsWith({ age: 35, asthma: 'none' }), ['tampered', ['asthma altered'], { age: 35 }])
  assert.equal(await faultsWith({ age: 35 }), ['tampered', ['asthma dropped'], { age: 35 }])
  assert.equal(await faultsWith(ANN), ['tampered', ['age altered'], { asthma: 'mild' }])
  assert.equal(await faultsWith(store.get(ben.subject)), ['tampered', ['age altered', 'asthma altered'], {}])
  assert.not.match(await (await fetchAs(starsProvider, known.ann)).text(), 'severe')
  assert.match(myHealth.problems.at(-1).message, known.ann)
  assert.equal(await faultsWith({ id: 1, ...ANN, age: 35 }), ['verified', [], { age: 35, asthma: 'mild' }])
})

test("the centre finds it out for itself when the platform's answers lie too", async () => {
  const answerOn = async (pseudonym) => (await fetchAs(starsProvider, pseudonym)).json()
  const old = await answerOn(known.ann)
  const kindsWith = async (path, answer) =>
    (await readOf(known.ann, deceived(path, answer))).faults.map(({ field, kind }) => `${field} ${kind}`)
  const [age, asthma] = old.fields
  assert.equal(await kindsWith('/altered', () => ({ ...old, fields: [{ ...age, value: 3 }, asthma] })), ['age altered'])
  assert.equal(await kindsWith('/swapped', () => answerOn(known.ben)), ['age unregistered', 'asthma unregistered'])
  const short = deceived('/short', () => ({ ...old, fields: [age] }))
  assert.equal((await readOf(known.ann, short)).withheld, ['asthma'])
  await people.ann.device.upload(ANN)
  await answerOn(known.ann)
  assert.equal(await kindsWith('/old', () => old), ['age rolled-back', 'asthma rolled-back'])
})

test('an update at any point of a read, or one that dies halfway, is not tampering', async () => {
  const { ann } = people
  let age = 40
  const update = (device = ann.device) => device.upload({ ...ANN, age: ++age })
  const deviceAt = async (address) => new Participant(ann.card, await aboutPlatform(address), address)
  const seen = []
  const look = async (centre) => {
    const { status, data } = await readOf(known.ann, centre)
    seen.push(`${status} ${data.age}`)
  }
  const after = async (data) => update().then(() => data)
  await look(world.mount('/a', { load: (subject) => after(store.get(subject)) }).star)
  await look(world.mount('/b', { load: (subject) => update().then(() => store.get(subject)) }).star)
  const dying = world.mount('/c', {
    async save(subject, data) {
      await look()
      store.set(subject, data)
      throw new Error('The disk is full of secrets.')
    },
  })
  const failure = await failureOf(update(await deviceAt(dying.url)))
  assert.is(failure, 'unconfirmed: The platform could not do that just now. Try again later.')
  await look()
  assert.equal(seen, ['verified 34', 'verified 42', 'verified 42', 'verified 43'])
})

test("with the platform's keys, new hashes can be registered, and cannot pass for the subject's", async () => {
  const { ben } = people
  const update = { subject: ben.subject, data: { age: 16 }, agent: { id: 'admin' } }
  assert.match(await failureOf(platform.register(update)), 'refused: The subject has signed their data')

  const secrets = new SubjectSecrets(fromHex(ben.card.card.seed))
  const caught = { status: 'tampered', faults: [{ field: 'age', kind: 'replaced' }], data: {} }
  const outcomeOf = ({ status, faults, data }) => ({ status, faults, data })
  const content = { fields: ['age'], data: update.data }
  const version = { version: 2, nonce: '0'.repeat(32) }
  const draft = {
    format: 1,
    statement: makeStatement(secrets, version, PLATFORM, content),
    pointer: pointerTo(known.ben),
  }
  await postShared(myHealth.desk, secrets.draftLog(version, PLATFORM), draft)
  await postShared(myHealth.desk, secrets.versionsLog, { format: 1, ...version, isSaved: true })
  await myHealth.flush()
  store.set(ben.subject, update.data)
  assert.equal(outcomeOf(await readOf(known.ben)), caught)

  // Nor does a key of the administrator's own help, or a draw that is made up to pin it.
  const statement = makeStatement(secrets, version, STAR, content)
  statement.signed = endorse(subjectSigner(new Uint8Array(32), STAR), inputOfStatement(audienceOf(STAR), statement))
  const entry = { format: 1, statement, pointer: pointerTo(known.ben), draw: '0'.repeat(16) }
  await postShared(myHealth.desk, hashesLog(audienceOf(STAR), known.ben), entry)
  await myHealth.flush()
  const fields = [{ name: 'age', salt: secrets.saltOf(version, STAR, 'age'), value: 16 }]
  const forger = deceived('/forged', () => ({ format: 1, statement: idOfStatement(statement), fields }))
  assert.equal(outcomeOf(await readOf(known.ben, forger)), caught)
  const { current, centres } = await inspectRegistry(ben.card)
  assert.is(current.author, 'platform')
  assert.equal(centres.find(({ name }) => name === 'Star Hospital').authors, ['platform', 'stranger', 'subject'])
})

test('a consent under which the centre knows the subject opens nothing under their pseudonym', async () => {
  const { ben, cy } = people
  const pseudonym = (await cy.noticeOf('Asthma')).reference.slice(0, 32)
  const terms = { to: [STAR], purposes: ['HRESCH'], fields: ['age', 'asthma'] }
  for (const { subject } of [ben, cy]) await myHealth.consent.grant({ subject, ...terms })
  // The centre's own notice, dressed as one of the platform's.
  const offers = [studyOffer(STAR, study)]
  const notice = { title: 'Bait', reference: referenceOf(pseudonym, '0'.repeat(16)), offers }
  const bait = ask(await starsProvider.consent.agents.mandate(), { ...notice, home: PLATFORM, subject: cy.subject })
  await myHealth.consent.handIn(PLATFORM, cy.subject, [bait[0].signed])
  await world.flush()
  await cy.approve('Bait')
  assert.is((await fetchAs(starsProvider, pseudonym)).status, 403)
  await ben.device.upload(BEN)
  const { fields } = await (await fetchAs(starsProvider, known.ben)).json()
  assert.equal([fields.length, fields[0].name], [1, 'age'])
  await world.flush()
  const tries = (await cy.audit()).entries.filter(({ agent: { id } }) => id === agent.id)
  assert.equal([...new Set(tries.map(({ outcome }) => outcome))], ['refused'])
})

test('a withdrawal stops the reads, and opting out stops reads and draws', async () => {
  const { ann } = people
  const { consents } = await ann.audit()
  const withdraw = (to) => ann.signer.revoke([consents.find(({ terms }) => terms.to[0] === to).id])
  await withdraw(STAR)
  assert.is((await fetchAs(starsProvider, known.ann)).status, 403)
  assert.is((await readOf(known.annAtCorner, corner)).status, 'verified')
  await withdraw(PLATFORM)
  assert.is((await readOf(known.annAtCorner, corner)).status, 'refused')
  await world.flush()
  assert.is((await corner.requests()).find(({ pseudonym }) => pseudonym === known.annAtCorner).status, 'withdrawn')
  const drawn = (await star.ask({ ...study, title: 'Later', count: 9 })).map(({ pseudonym }) => pseudonym)
  assert.equal([drawn.length, drawn.includes(known.ann), drawn.includes(known.ben)], [3, false, true])
  assert.equal(drawn, drawn.toSorted())
  assert.match(await failureOf(ann.device.upload(ANN)), 'refused')
  const duties = await Promise.all(providers.map((provider) => provider.consent.duties()))
  assert.equal(
    duties.map(({ length }) => length),
    [1, 1, 1],
  )
})

test("a centre that is added later gets the platform's word, and still no altered field", async () => {
  const early = world.mount('/early', { centres: [STAR] })
  assert.match(await failureOf(early.corner.ask({ ...study, count: 1 })), "is not among this platform's research")
  const di = await volunteer(early.url, BEN)
  store.get(di.subject).age++
  await corner.ask({ ...study, title: 'New', count: 9 })
  const { vouchedBy, faults, data } = await readOf(await di.approve('New'), corner)
  assert.equal([vouchedBy, faults, data], ['platform', [{ field: 'age', kind: 'altered' }], { asthma: 'severe' }])
})

test('strangers, replays and excess are refused', async () => {
  const { ben, cy } = people
  const impostor = new Participant({ ...cy.card, subject: ben.subject }, await aboutPlatform(url), url)
  assert.match(await failureOf(impostor.upload(BEN)), 'unauthenticated')
  const post = async (path, body) => (await fetch(`${url}/${path}`, { method: 'POST', body })).status
  let sent = ''
  world.app.post('/tapped/uploads', async (request, response) => {
    sent = await new Response(request).text()
    response.status(await post('uploads', sent)).json({ format: 1, version: 2 })
  })
  await new Participant(cy.card, await aboutPlatform(url), `${world.origin}/tapped`).upload({ age: 10 })
  const statuses = [post('uploads', sent), post('cards', '{'), post('cards', ' '.repeat(300_000)), post('draws', '{}')]
  assert.equal(await Promise.all(statuses), [403, 400, 413, 401])
  const body = JSON.stringify({ format: 1, ...study, count: 1 })
  const unbound = await starsProvider.fetch(`${url}/draws`, { from: PLATFORM, agent, method: 'POST', body })
  assert.is(unbound.response.status, 401)
  assert.match(await failureOf(star.ask({ ...study, count: 1, fields: ['name'] })), 'has no field "name"')
  const fields = Array.from({ length: 128 }, (_, n) => ({ name: `${n}`.padEnd(64, 'n'), label: 'l'.repeat(200) }))
  const wordy = { ...study, title: 'Wordy', count: 1, fields: fields.map(({ name }) => name) }
  assert.match(await failureOf(world.mount('/wordy', { fields }).star.ask(wordy)), 'too-large: The request has')
  // Few characters, but too many bytes. Had it been drawn first, it would count among the draws below.
  const heavy = world.mount('/heavy', { fields: fields.map(({ name }) => ({ name, label: '病'.repeat(140) })) })
  assert.match(await failureOf(heavy.corner.ask(wordy)), 'too-large: The request takes more bytes')

  const tight = world.mount('/tight', { limits: { enrolmentsPerAddressPerHour: 1, drawsPerDay: 3, drawnPerDay: 9 } })
  await newCardAt(tight.url)
  assert.match(await failureOf(newCardAt(tight.url)), 'rate-limited: The limit is 1 new wallets from one address')
  assert.match(await failureOf(tight.star.ask({ ...study, count: 1 })), 'rate-limited: The limit is 3 draws a day')
  assert.match(
    await failureOf(tight.corner.ask({ ...study, count: 2 })),
    '9 subjects a day for one centre, with 1 left',
  )
})

test('a registry that a newer version has written to is refused, and its data is left alone', async () => {
  await platform.enrol({ subject: 'ahead' })
  await platform.register({ subject: 'ahead', data: { age: 40 }, agent })
  const { versionsLog } = secretsOf({ provider: myHealth }, 'ahead')
  await postShared(myHealth.desk, versionsLog, { format: 2 })
  await myHealth.flush()
  const update = platform.register({ subject: 'ahead', data: { age: 41 }, agent })
  assert.match(await failureOf(update), 'unsupported-version: The registry was written by a newer version')
  assert.equal(store.get('ahead'), { age: 40 })
})

test('with the network down nothing is called verified, or tampered', async () => {
  await Promise.all(world.cluster.nodes.slice(1).map(world.cluster.halt))
  assert.match(await failureOf(star.read({ agent })), 'unconfirmed')
  assert.is((await fetchAs(starsProvider, known.ben)).status, 503)
  assert.match(await failureOf(platform.enrol({ subject: 8 })), 'unconfirmed')
  assert.match(await failureOf(platform.register({ subject: 7, data: { age: 51 }, agent })), 'unconfirmed')
  assert.equal(store.get('7'), { age: 50 })
})

test.run()
