// Purposes, restrictions, transfers and pseudonyms, between real apps on a real network.

import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { createAuditor } from '@ptn/client'
import { httpaFetch, readTerms } from '@ptn/client/httpa'
import {
  deriveChannel,
  fromHex,
  indexToken,
  KIND,
  logKeyOf,
  makeEntry,
  sealBody,
  sealChannel,
  sealListing,
  toPlaintext,
} from '@ptn/core'
import express from 'express'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, changeProviderSettings, logAll, quietProvider } from '../../../test/support/accesses.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { codeIn, runCode } from '../../../test/support/manual.ts'
import { scratch } from '../../../test/support/processes.ts'
import { until } from '../../../test/support/wait.ts'
import { revealAgent } from '../../client/src/public.ts'
import { tracker } from '../src/adapters/express.ts'
import { tracker as fetchTracker } from '../src/adapters/fetch.ts'
import { decodeOrigin } from '../src/transfer/origin.ts'
import { later } from './identity/support.ts'

const cluster = await startCluster()
const dirs = cluster.providers.map(({ dir }) => dir)
changeProviderSettings(dirs[0], { restrictions: { purposes: ['TREAT', 'HPAYMT'] } })
changeProviderSettings(dirs[3], { pseudonyms: true })
const secondServer = join(scratch(), 'provider')
cpSync(dirs[0], secondServer, { recursive: true })
const providers = await Promise.all([...dirs.slice(0, 4), secondServer].map((dir) => quietProvider(dir)))
const [hospital, specialist, pharmacy, discreet, hospitalElsewhere] = providers
const servers = []
const seen = []
const steven = { id: 'steven', name: 'Steven Special', role: 'doctor' }
let heldCopy = ''

async function serve(provider) {
  const track = tracker(provider, {
    agent: ({ query }) => (query.agent ? JSON.parse(query.agent) : { id: 'dee', role: 'doctor' }),
  })
  const subject = (request) => request.params.id
  const app = express()
    .use((request, _, next) => next(void seen.push(request.headers)))
    .get('/patients/:id/notes', track({ subject }), (_, response) => response.send('notes'))
    .all('/patients/:id/labs', track({ subject, requireHandshake: true }), express.text(), (request, response) =>
      response.send(request.body ?? 'labs'),
    )
    .get('/patients/:id/members-only', track({ subject }), async (request, response) => {
      const { member } = await track.requester(request)
      response.status(member?.organization === 'star-hospital' ? 200 : 403).send(member?.name)
    })
    .get('/ward/:count', track(), (request, response) => {
      for (let n = 0; n < Number(request.params.count); n++)
        track.mark(request, { subject: `bed ${n}`, resource: `/beds/${n}` })
      response.send('ward')
    })
    .get('/copy', track({ origin: () => heldCopy }), (_, response) => response.send('copy'))
  const server = app.listen(0, '127.0.0.1')
  servers.push(server)
  await once(server, 'listening')
  return { app, track, url: `http://127.0.0.1:${server.address().port}` }
}

const [{ app, url, track }, { url: specialistUrl }, { url: elsewhereUrl }] = await Promise.all(
  [hospital, specialist, hospitalElsewhere].map(serve),
)

test.after(async () => {
  for (const server of servers) server.close().closeAllConnections()
  await Promise.all(providers.map((provider) => provider.close()))
  await cluster.stop()
})

async function entriesOf(subject, resource = undefined, home = hospital) {
  await Promise.all(providers.map((provider) => provider.flush()))
  const audit = await home.audit({ subject, resource })
  assert.equal([audit.complete, audit.problems], [true, []])
  return audit.entries
}
const termsOn = async (address) => readTerms((await fetch(address)).headers.get('usage-restrictions')).terms
const asSpecialist = (path, init = {}) =>
  specialist.fetch(url + path, { from: 'General Hospital', agent: steven, purpose: 'TREAT', ...init })

test('a response carries its terms, and a missing or garbled purpose is logged as not stated', async () => {
  assert.equal(await termsOn(`${url}/patients/1/notes`), { purposes: ['HPAYMT', 'TREAT'] })
  assert.is((await fetch(`${url}/patients/1/notes`, { headers: { intentions: 'TREAT;;' } })).status, 200)
  const reason = 'Rückfrage\n"50%" 診療 👩‍⚕️'
  await httpaFetch(`${url}/patients/1/notes`, { purpose: 'urn:oid:2.16.756|NORM', reason })
  assert.equal(
    (await entriesOf('1')).map((entry) => [entry.purpose, entry.reason, entry.acknowledged]),
    [
      [null, null, false],
      [null, null, false],
      ['urn:oid:2.16.756|NORM', reason, false],
    ],
  )
})

test('a request whose agent cannot be found out is logged all the same', async () => {
  assert.is((await fetch(`${url}/patients/9/notes?agent=throws`)).status, 200)
  assert.equal(
    (await entriesOf('9')).map(({ agent }) => agent.id),
    ['anonymous'],
  )
  assert.match(hospital.problems.at(-1).message, 'lacks that detail')
})

test('a route that requires the handshake answers 428 until a purpose and these very terms are stated', async () => {
  const labs = `${url}/patients/2/labs`
  const offer = await fetch(labs)
  const { id } = readTerms(offer.headers.get('usage-restrictions'))
  const statusWith = async (headers) => (await fetch(labs, { headers })).status
  const both = { intentions: 'TREAT', 'usage-acknowledgement': `"${id}"` }
  assert.equal(
    [
      offer.status,
      await statusWith({ intentions: 'TREAT' }),
      await statusWith({ ...both, intentions: '' }),
      await statusWith(both),
    ],
    [428, 428, 428, 200],
  )
  await hospital.restrict({ subject: '2', restriction: { roles: ['doctor'] } })
  assert.is(await statusWith(both), 428)

  assert.is((await httpaFetch(labs, { purpose: 'TREAT', accept: () => false })).status, 428)
  assert.is(
    await (await httpaFetch(labs, { purpose: 'TREAT', method: 'PUT', body: 'sent twice' })).text(),
    'sent twice',
  )
  assert.equal(
    (await entriesOf('2')).map(({ action, acknowledged, verdict }) => [action, acknowledged, verdict]),
    [
      ['read', true, 'permitted'],
      ['update', true, 'permitted'],
    ],
  )
})

test('break-glass passes the handshake, needs a reason, and is marked', async () => {
  await hospital.restrict({ subject: '3', restriction: { roles: [] } })
  assert.is((await fetch(`${url}/patients/3/labs`, { headers: { intentions: 'BTG' } })).status, 400)
  assert.is(
    (await httpaFetch(`${url}/patients/3/labs`, { breakGlass: true }).catch((error) => error)).code,
    'invalid-input',
  )
  assert.is(
    (
      await httpaFetch(`${url}/patients/3/labs`, {
        breakGlass: true,
        reason: `Unconscious\n${'急'.repeat(5000)}`,
        accept: () => false,
      })
    ).status,
    200,
  )
  const [refused, emergency] = await entriesOf('3')
  assert.equal([refused.outcome, refused.breakGlass], ['failed', false])
  assert.equal([emergency.verdict, emergency.purpose, emergency.reason.length], ['break-glass', 'BTG', 1000])
  assert.equal(emergency.breaches, [{ setBy: 'subject', clause: 'roles', allowed: [] }])
})

test('each entry is judged by the restrictions in force at its time', async () => {
  const use = async (changes) => {
    const before = Date.now()
    await until('the clock has moved', () => Date.now() > before + 1)
    await logAll(hospital, [access({ subject: '4', resource: '/hiv', ...changes })])
  }
  await use({ purpose: 'HPAYMT' })
  await hospital.restrict({
    subject: '4',
    resource: '/hiv',
    restriction: { purposes: ['TREAT'], organizations: ['general-hospital'] },
  })
  await use({ purpose: 'HPAYMT' })
  await use({ purpose: 'HPAYMT', resource: '/hiv#result' })
  await use({ purpose: 'HPAYMT', resource: '/knee' })
  await use({ purpose: 'ETREAT' })
  await use({ purpose: 'HMARKT', action: 'transfer', recipient: 'Ads Inc.' })
  await use({ purpose: null, agent: { id: '4', role: 'patient' } })
  await use({ purpose: null, agent: { id: '4', role: 'clerk' } })
  assert.equal(
    (await hospital.audit({ subject: '4' })).restrictions.map(({ resource, purposes }) => [resource, purposes]),
    [['/hiv', ['TREAT']]],
  )
  await hospital.restrict({ subject: '4', resource: '/hiv', restriction: null })
  await use({ purpose: 'HPAYMT' })

  const judged = ({ verdict, breaches }) =>
    [verdict, ...breaches.map(({ setBy, clause }) => `${setBy} ${clause}`)].join(', ')
  const all = await entriesOf('4')
  assert.equal(all.map(judged), [
    'permitted',
    'violation, subject purposes',
    'violation, subject purposes',
    'permitted',
    'permitted',
    'violation, provider purposes, subject organizations, subject purposes',
    'permitted',
    'violation, provider purposes, subject purposes',
    'permitted',
  ])
  assert.equal(
    await entriesOf('4', '/hiv'),
    all.filter(({ resource }) => resource.startsWith('/hiv')),
  )
})

test("a server with a folder of its own learns a subject's restriction from the network", async () => {
  await hospital.restrict({ subject: '5', restriction: { purposes: ['ETREAT', 'HRESCH'], roles: ['Ärztin'] } })
  await hospital.flush()
  await until('its header shows it', async () => (await termsOn(`${elsewhereUrl}/patients/5/notes`)).roles)
  assert.equal(await termsOn(`${elsewhereUrl}/patients/5/notes`), { roles: ['Ärztin'], purposes: ['ETREAT'] })
})

test("a receiver's uses of a copy, and those further on, show in the audit of the original", async () => {
  const { response, copies } = await asSpecialist('/patients/6/labs')
  assert.equal(
    [await response.text(), copies.map(({ subject, resource }) => [subject, resource])],
    ['labs', [['6', '/patients/6/labs']]],
  )
  heldCopy = copies[0].origin
  await logAll(specialist, [{ origin: heldCopy, resource: '/referrals/1', agent: steven, purpose: 'TREAT' }])
  const onward = await pharmacy.fetch(`${specialistUrl}/copy`, {
    from: 'star-hospital',
    agent: { id: 'pris' },
    purpose: 'TREAT',
  })
  assert.equal(readTerms(onward.response.headers.get('usage-restrictions')).terms, { purposes: ['HPAYMT', 'TREAT'] })
  await hospital.restrict({ subject: '6', resource: '/patients/6/labs', restriction: { roles: ['doctor'] } })
  await logAll(pharmacy, [
    {
      origin: onward.copies[0].origin,
      resource: '/list',
      agent: { id: 'pris' },
      action: 'transfer',
      recipient: 'Ads Inc.',
      purpose: 'HMARKT',
    },
  ])

  const entries = await entriesOf('6')
  assert.equal(
    entries.map((entry) => [
      entry.organization,
      entry.identity.organization,
      entry.agent.id,
      entry.action,
      entry.recipient,
      entry.derivedFrom,
      entry.breaches.length,
    ]),
    [
      ['General Hospital', 'Star Hospital', 'steven', 'transfer', 'Star Hospital', null, 0],
      ['Star Hospital', 'Star Hospital', 'steven', 'read', null, entries[0].id, 0],
      ['Star Hospital', 'Corner Pharmacy', 'pris', 'transfer', 'Corner Pharmacy', entries[0].id, 0],
      ['Corner Pharmacy', 'Corner Pharmacy', 'pris', 'transfer', 'Ads Inc.', entries[2].id, 2],
    ],
  )
  assert.equal(await entriesOf('6', '/patients/6/labs'), entries)
  assert.equal(await entriesOf('6', '/patients/6/notes'), [])
})

test("a receiver's card does not lead to the sender's logs", async () => {
  const own = hospital.auditAccess('6')
  const { salt } = decodeOrigin(heldCopy).card
  assert.is.not(salt, own.card.salt)
  // Even with the subject's key, which no receiver has.
  const { entries } = await createAuditor({ ...own, home: 'star-hospital', card: { ...own.card, salt } }).audit()
  assert.equal(
    entries.map(({ organization }) => organization),
    ['Star Hospital', 'Star Hospital', 'Corner Pharmacy'],
  )
})

test('a card travels only to an authenticated member, and only with the data', async () => {
  const path = '/patients/7/members-only'
  const sent = await asSpecialist(path)
  assert.equal([await sent.response.text(), sent.copies.length], ['Star Hospital', 1])
  const { intentions, 'provenance-member': signature } = seen.at(-1)
  const replay = (address, headers = {}) =>
    fetch(address, { headers: { intentions, 'provenance-member': signature, ...headers } })

  const attempts = [
    await fetch(`${url}/patients/7/notes`),
    await replay(url + path),
    await replay(`${elsewhereUrl}/patients/7/notes`),
    await replay(elsewhereUrl + path, { intentions: 'HMARKT' }),
    await replay(specialistUrl + path),
    await replay(url + path, { 'provenance-member': ':AAAA:' }),
    (await pharmacy.fetch(url + path, { from: 'General Hospital', agent: steven })).response,
  ]
  assert.equal(
    attempts.map(({ status, headers }) => [status, headers.has('provenance-transfer')]),
    [200, 401, 401, 401, 401, 401, 403].map((status) => [status, false]),
  )
  assert.is((await asSpecialist(path, { from: 'Nobody' }).catch((error) => error)).code, 'not-a-member')
  const refusal = (await entriesOf('7')).at(-1)
  assert.equal([refusal.outcome, refusal.identity.organization], ['refused', 'Corner Pharmacy'])
})

test("a member's signature goes stale, even where it has never been used", async () => {
  const statusAtOtherServer = async (aheadMs) => {
    await (await asSpecialist('/patients/stale/notes')).response.text()
    const { intentions, 'provenance-member': signature } = seen.at(-1)
    const headers = { intentions, 'provenance-member': signature }
    return (await later(aheadMs, () => fetch(`${elsewhereUrl}/patients/stale/notes`, { headers }))).status
  }
  assert.equal([await statusAtOtherServer(0), await statusAtOtherServer(301_000)], [200, 401])
})

test('a transfer about many subjects gives each a card, and one too large for a header is withheld', async () => {
  const { copies } = await asSpecialist('/ward/80')
  assert.is(new Set(copies.map(({ origin }) => decodeOrigin(origin).transfer)).size, 80)
  const tooMany = await asSpecialist('/ward/150')
  assert.equal([tooMany.response.status, tooMany.copies], [500, []])
  assert.match(hospital.problems.at(-1).message, 'Transfer fewer at a time')
  assert.equal(
    (await entriesOf('bed 0')).map(({ outcome }) => outcome),
    ['success', 'failed'],
  )
})

test('staff appear under a stable pseudonym, and one entry can be revealed, provably', async () => {
  const agents = [
    steven,
    { ...steven, issuer: 'https://steven.example' },
    { id: 'ira', name: 'Ira' },
    { id: 'robot', kind: 'process' },
  ]
  await logAll(
    discreet,
    agents.map((agent) => access({ agent, source: '192.0.2.9' })),
  )
  const entries = await entriesOf('Patient/7', undefined, discreet)
  const [first, second, other, robot] = entries
  assert.not.match(JSON.stringify(entries.slice(0, 3)), /steven|"ira"|192\.0/i)
  assert.equal(
    [first.agent, robot.agent.id, robot.identity.kind],
    [{ ...second.agent, role: 'doctor' }, 'robot', 'process'],
  )
  assert.is.not(other.agent.id, first.agent.id)

  const key = discreet.reveal(first)
  assert.equal(revealAgent(first, key), { id: 'steven', name: 'Steven Special', onBehalfOf: null })
  assert.throws(() => revealAgent(second, key), /does not open/)
  assert.throws(() => revealAgent(first, discreet.reveal(other)), /does not open/)
  assert.throws(() => hospital.reveal(first), /does not open/)
  assert.throws(() => discreet.reveal(robot), /not under a pseudonym/)

  await discreet.fetch(`${url}/patients/8/notes`, { from: 'General Hospital', agent: steven })
  const [abroad] = await entriesOf('8')
  assert.equal([abroad.agent.id, revealAgent(abroad, discreet.reveal(abroad)).id], [first.agent.id, 'steven'])
})

test('a change is logged whatever its caller puts in a label, a purpose or a list of subjects', async () => {
  const given = (name) => (request) => request.body[name]
  const route = { subject: given('ids'), purpose: given('why'), label: ({ body }) => body.item.title }
  app.post('/orders', express.json(), track(route), (_, response) => response.send('done'))
  const bodies = [
    { item: { title: 'x'.repeat(70_000) } },
    { item: { title: 5 }, why: ['TREAT'] },
    {},
    { item: {}, ids: ['ordered', ''] },
  ]
  const statuses = []
  for (const body of bodies) {
    const headers = { 'content-type': 'application/json', 'usage-acknowledgement': '"any"' }
    const init = { method: 'POST', headers, body: JSON.stringify({ ids: ['ordered'], ...body }) }
    statuses.push((await fetch(`${url}/orders`, init)).status)
  }
  assert.equal(statuses, [200, 200, 200, 500])
  assert.equal(
    (await entriesOf('ordered')).map(({ action, label }) => [action, label?.length ?? 0]),
    [1000, 0, 0, 0].map((length) => ['create', length]),
  )
})

test('a change is logged whatever its agent is called, and however long its path', async () => {
  const remove = (agent, path = '') =>
    fetchTracker(hospital, { agent: () => agent })({ subject: () => 'spoilt' }, () => new Response())(
      new Request(`${url}/spoilt${path}`, { method: 'DELETE' }),
    )
  await remove({ id: '' })
  await remove({ id: 'mallory', name: 'x'.repeat(70_000) })
  await remove({ id: 'mallory' }, `/${'%01'.repeat(12_000)}`)
  assert.equal(
    (await entriesOf('spoilt'))
      .map(({ agent, resource, note }) => [agent.id, resource.length, /cut/.test(note)])
      .sort(),
    [
      ['anonymous', 7, false],
      ['mallory', 2000, true],
      ['mallory', 7, true],
    ],
  )
})

test('options that would leave a route untracked are refused when it is made', () => {
  const subject = () => '7'
  for (const [options, cause] of [
    [{ subjects: subject }, /no option `subjects`/],
    [{ subject, requireConsent: true }, /no option `requireConsent`/],
    [{ subject, fields: ['hiv'] }, /each with its label/],
    [{ subject, fields: {} }, /each with its label/],
    [{ subject, action: 'view' }, /one of read/],
    [subject, /object of options/],
  ])
    assert.throws(() => track(options), cause)
})

test('no handler starts once the provider is closing', async () => {
  const closing = await quietProvider(dirs[1])
  let ran = false
  const remove = fetchTracker(closing, { agent: () => steven })({ subject: () => 'late' }, () => {
    ran = true
    return new Response()
  })
  const closed = closing.close()
  const { status } = await remove(new Request(`${url}/late`, { method: 'DELETE' }))
  await closed
  assert.equal([status, ran], [503, false])
})

test('an onProblem that throws becomes a warning', async () => {
  const provider = await quietProvider(dirs[1], { onProblem: () => assert.unreachable() })
  const warned = once(process, 'warning')
  provider.report(Object.assign(new Error('A test of warnings.'), { code: 'internal' }))
  assert.is((await warned)[0].message, 'A test of warnings.')
  await provider.close()
})

test("a subject's longest restriction keeps no response or transfer from arriving", async () => {
  const word = () => String.fromCharCode(...Array.from(randomBytes(64), (byte, n) => 0x4e00 + 64 * byte + n))
  const list = () => Array.from({ length: 32 }, word)
  await hospital.restrict({ subject: 'wordy', restriction: { roles: list(), organizations: list() } })
  const { response, copies } = await asSpecialist('/patients/wordy/labs')
  assert.equal([response.status, copies.length], [200, 1])
})

test('a receiver neither escapes a restriction by its clock, nor stands in for the transfer to it', async () => {
  await hospital.restrict({ subject: 'early', restriction: { roles: ['doctor'] } })
  const [{ origin }] = (await asSpecialist('/patients/early/notes')).copies
  for (const time of ['2020-01-01T00:00:00.000Z', '2999-01-01T00:00:00.000Z']) {
    const use = specialist.check({ origin, resource: '/copy', agent: { id: 'clerk' }, purpose: 'TREAT' })
    Object.assign(use.event, { time, transfer: use.origin.transfer })
    await specialist.logbook.write(specialist.authorship.pageOf(use))
  }
  const [before, sent, after] = await entriesOf('early')
  assert.equal([before.verdict, before.derivedFrom, after.derivedFrom], ['violation', sent.id, sent.id])
})

test("a receiver whose node has seen the subject's index cannot lift a restriction", async () => {
  await hospital.restrict({ subject: 'firm', restriction: { roles: ['doctor'] } })
  const { card } = decodeOrigin((await asSpecialist('/patients/firm/notes')).copies[0].origin)
  const own = hospital.auditAccess('firm')
  const index = indexToken(fromHex(own.card.salt))
  const channel = {
    ...deriveChannel(randomBytes(32), 'star-hospital', { publicKey: fromHex(card.publicKey), salt: randomBytes(32) }),
    indexLog: logKeyOf(index),
  }
  const token = randomBytes(32)
  const log = logKeyOf(token)
  const lift = toPlaintext({ type: 'restriction', time: '2999-01-01T00:00:00.000Z', resource: null, restriction: null })
  const header = { kind: KIND.control, log, writer: channel.writer, link: null }
  await specialist.logbook.post(await sealChannel(channel), index)
  await specialist.logbook.post(sealListing(channel, token), index)
  await specialist.logbook.post(makeEntry(header, sealBody(channel.secret, log, randomBytes(16), lift)), token)
  await Promise.all([hospital.flush(), specialist.flush()])
  for (const audit of [await hospital.audit({ subject: 'firm' }), await createAuditor(own).audit()]) {
    assert.equal([audit.complete, audit.restrictions.map(({ roles }) => roles)], [false, [['doctor']]])
    assert.match(audit.problems[0].message, 'from Star Hospital could not be opened')
  }
})

test("the manual's code runs", async () => {
  const blocks = codeIn('httpa.md')
  const [route, handshake, restrict, transfer, reveal] = blocks
  assert.is(blocks.length, 5)
  const app = express()
  const server = app.listen(0, '127.0.0.1')
  servers.push(server)
  await once(server, 'listening')
  const scope = {
    app,
    track,
    httpaFetch,
    specialist,
    provider: hospital,
    hospital: `http://127.0.0.1:${server.address().port}`,
  }
  for (const code of [route, handshake, restrict, transfer])
    await runCode(code, { ...scope, showLabs: (_, response) => response.send('labs') })
  assert.equal(
    (await entriesOf('7', '/patients/7/labs')).map(({ verdict }) => verdict),
    ['permitted', 'permitted', 'violation'],
  )
  const [entry] = await entriesOf('Patient/7', undefined, discreet)
  assert.is(await runCode(`${reveal}; return name`, { provider: discreet, entry, revealAgent }), 'Steven Special')
})

test.run()
