// Routes that require a consent: the same cases on every adapter, and then what depends on the network.
import { createServer } from 'node:http'
import express from 'express'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { tracker } from '../../packages/wrapper/src/adapters/express.ts'
import { pickFromJson } from '../../packages/wrapper/src/http/consent/json.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { until } from '../support/wait.ts'
import { FRAMEWORKS } from './apps/frameworks.ts'
import { CHART, consentCases, SOME, STRIPPED } from './cases/consent.ts'
import { ask, begin, listen } from './client.ts'
import { newSubject, rigOf } from './rig.ts'

const cluster = await startCluster({ reconcileEvery: '1h' })
const [HOSPITAL, INSURER] = cluster.providers.map(({ name }) => name)
const [hospital, insurer] = await Promise.all(cluster.providers.slice(0, 2).map(({ dir }) => quietProvider(dir)))
const { entries } = rigOf({ provider: hospital, flush: () => Promise.all([hospital.flush(), insurer.flush()]) })
const servers = []
/** By subject: what the handler does before it answers. It may return a status. */
const meanwhile = new Map()

const app = express()
const [track, trackCopy] = [hospital, insurer].map((provider) => tracker(provider, { agent: () => ({ id: 'dee' }) }))
const chart = async (req, res) => res.status((await meanwhile.get(req.params.id)?.()) ?? 200).json(CHART)
const ofSubject = { subject: (req) => req.params.id, purpose: 'TREAT' }
const ofCopy = { origin: (req) => req.get('x-origin'), purpose: 'TREAT' }
const consent = { to: (req) => req.query.to, fields: (req) => req.query.fields?.split(','), always: ['id'] }
app.get('/charts/:id', track({ ...ofSubject, consent }), chart)
app.get('/sensitive/:id', track({ ...ofSubject, consent, fields: { diagnosis: 'Diagnosis' } }), chart)
app.all('/queries/:id', track({ ...ofSubject, consent }), chart)
app.get('/ordinary/:id', track(ofSubject), chart)
app.get('/copies/checked', trackCopy({ ...ofCopy, consent: true }), chart)
app.get('/copies/unchecked', trackCopy(ofCopy), chart)
servers.push(await listen(createServer(app)))
const [{ port }] = servers

const statusOf = async (...request) => (await ask(port, ...request)).status

const historyOf = async (subject) =>
  (await entries(subject)).map(
    ({ action, outcome, verdict }) => `${action} ${outcome === 'success' ? verdict : outcome}`,
  )

async function grant(terms) {
  const subject = newSubject()
  const { id } = await hospital.consent.grant({ subject, to: HOSPITAL, purposes: ['TREAT'], ...SOME, ...terms })
  await hospital.flush()
  return { id, subject, path: `/charts/${subject}` }
}

/** As its recipient, so that the hospital can learn of it only from the network. */
async function revokeAtInsurer(id) {
  await insurer.consent.revoke({ id, provider: HOSPITAL })
  await insurer.flush()
}

function ttlHasPassed(seconds) {
  const endMs = Date.now() + 1000 * seconds
  return until('the TTL has passed', () => Date.now() > endMs)
}

test.after(async () => {
  for (const server of servers) server.close()
  await Promise.all([hospital, insurer].map((provider) => provider.close({ timeoutMs: 0 })))
  await cluster.stop()
})

test('numbers keep their spelling, and text that looks like one stays text', () => {
  const kept = '"a":[1.50,-0,1e400,12345678901234567890,"7 \\" 8\\\\",true,null],"2b":{"c":0.10}'
  assert.is(pickFromJson(`[{"x":3, ${kept}}, 4]`, ['a', '2b.c']), `[{${kept}}]`)
  for (const text of ['"asthma"', '{"a":01}', '{"a":1}{"b":2}']) assert.throws(() => pickFromJson(text, ['a']))
})

test('a condition on a QUERY, which Express answers as on a GET, confirms no guess at the body', async () => {
  const { subject } = await grant()
  const { status, body } = await ask(port, `/queries/${subject}`, {
    method: 'QUERY',
    headers: { 'if-none-match': '*' },
  })
  assert.equal([status, body.includes('diagnosis')], [200, false])
})

test('a long note is stripped like any other', () => {
  const note = `{"note":"${'\\n'.repeat(4_000_000)}"}`
  assert.ok(pickFromJson(note, ['note']) === note)
})

test('a route that could not work is refused when it is made', () => {
  assert.throws(() => track({ consent: true }), /needs a `subject`/)
  for (const wrong of [{ field: ['name'] }, { always: 'id' }, 'yes'])
    assert.throws(() => track({ ...ofSubject, consent: wrong }), /`consent` is true, or/)
})

test('`to` names the recipient, and a withdrawal elsewhere holds after the TTL, also for a slow handler', async () => {
  const { id, subject, path } = await grant({ to: INSURER, ttlSeconds: 0 })
  const toInsurer = `${path}?to=${encodeURIComponent(INSURER)}`
  assert.is(await statusOf(path), 403)
  assert.is(await statusOf(`${toInsurer}&fields=${'a,'.repeat(300)}a`), 400)
  assert.is((await ask(port, `${toInsurer}&fields=name`)).body, '{"id":7,"name":"Ada"}')
  meanwhile.set(subject, () => revokeAtInsurer(id))
  assert.match((await ask(port, toInsurer)).body, 'The consent ended')
  const [, , sent, late] = await entries(subject)
  assert.equal([sent.action, sent.recipient, sent.verdict, late.outcome], ['transfer', INSURER, 'permitted', 'refused'])
})

test('a single use is spent only by a disclosure', async () => {
  const { subject, path } = await grant({ singleUse: true, ttlSeconds: 0 })
  assert.is(await statusOf(path, { method: 'HEAD' }), 405)
  meanwhile.set(subject, () => 404)
  assert.equal((await ask(port, path)).body, '{"id":7}')
  meanwhile.clear()
  const responses = await Promise.all([ask(port, path), ask(port, path)])
  assert.equal(responses.map(({ status }) => status).sort(), [200, 403])
  const sent = (await entries(subject)).filter(({ outcome }) => outcome === 'success')
  assert.equal(
    sent.map(({ verdict }) => verdict),
    ['permitted'],
  )

  const withdrawn = await grant({ singleUse: true })
  meanwhile.set(withdrawn.subject, () => hospital.consent.revoke(withdrawn))
  assert.is(await statusOf(withdrawn.path), 403)
})

test("a consent to everything does not open a field that the subject's restriction closes", async () => {
  const { subject } = await grant({ fields: undefined })
  const resource = `/sensitive/${subject}#diagnosis`
  await hospital.restrict({ subject, resource, restriction: { roles: ['psychiatrist'] } })
  assert.is(await statusOf(`/sensitive/${subject}`), 403)
  assert.is(await statusOf(`/sensitive/${subject}?fields=name`), 200)
  const head = await ask(port, `/sensitive/${subject}`, { method: 'HEAD' })
  assert.equal([head.status, head.headers.etag, head.headers['content-length']], [200, undefined, undefined])
  meanwhile.set(subject, () => 409)
  assert.is((await ask(port, `/sensitive/${subject}`)).body, '{"id":7}')
})

test("a member's copy carries its consent, and its holder learns of the withdrawal", async () => {
  const { id, subject, path } = await grant({ to: INSURER, ttlSeconds: 0 })
  const fetchAs = (query) =>
    insurer.fetch(`http://127.0.0.1:${port}${path}${query}`, { from: HOSPITAL, agent: { id: 'ian' }, purpose: 'TREAT' })
  assert.match(await (await fetchAs('?to=Another')).response.text(), 'has signed it')
  const { response, copies } = await fetchAs('')
  assert.is(await response.text(), STRIPPED)
  const headers = { 'x-origin': copies[0].origin }
  assert.is((await ask(port, '/copies/checked', { headers })).body, '{"name":"Ada","address":{"city":"Bath"}}')

  await hospital.consent.revoke({ id, subject })
  await hospital.flush()
  assert.equal(
    [await statusOf('/copies/checked', { headers }), await statusOf('/copies/unchecked', { headers })],
    [403, 200],
  )
  assert.equal(await historyOf(subject), [
    'transfer refused',
    'transfer permitted',
    'read permitted',
    'read refused',
    'read violation',
  ])
})

test('a body that never ends is given up when its caller leaves, or the provider closes', async () => {
  const provider = await quietProvider(cluster.providers[0].dir)
  let runs = 0
  const endless = (_req, res) => res.type('json').write('[') && runs++
  const trackHere = tracker(provider, { agent: () => ({ id: 'dee' }) })
  const server = await listen(createServer(express().all('/charts/:id', trackHere({ ...ofSubject, consent }), endless)))
  servers.push(server)
  const { subject, path } = await grant({ singleUse: true })
  const leaving = begin(server.port, path)
  await until('the handler has begun', () => runs === 1)
  leaving.sent.destroy()
  await until('the read is logged', async () => (await entries(subject)).length === 1)

  const { done } = begin(server.port, path, { method: 'PUT' })
  await until('the use has been given back, and taken again', () => runs === 2)
  await provider.close()
  assert.is((await done).body, '')
  assert.equal(await historyOf(subject), ['read failed', 'update permitted'])
})

for (const [framework, { create, ...traits }] of Object.entries(FRAMEWORKS)) {
  let rig = null
  for (const [name, run] of Object.entries(consentCases)) {
    test(`${framework}: ${name}`, async () => {
      if (!rig) servers.push(await listen(await create(hospital, false)))
      rig ??= { ...rigOf({ port: servers.at(-1).port, provider: hospital }), name: HOSPITAL }
      await run(rig, traits)
    })
  }
}

test('with every node down a consent serves for its TTL, and after that only break-glass does', async () => {
  const [lasting, brief] = [await grant({ ttlSeconds: 600 }), await grant({ ttlSeconds: 1 })]
  assert.equal([await statusOf(lasting.path), await statusOf(brief.path)], [200, 200])
  await Promise.all([cluster.stop(), ttlHasPassed(1)])
  assert.is((await ask(port, lasting.path)).body, STRIPPED)
  const { status, headers } = await ask(port, brief.path)
  assert.equal([status, headers['retry-after']], [503, '5'])
  const emergency = await ask(port, brief.path, { headers: { intentions: 'BTG;reason=%"collapsed"' } })
  assert.equal(JSON.parse(emergency.body), CHART)
  assert.is(await statusOf(`/ordinary/${brief.subject}`), 200)
})

test.run()
