import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { httpaFetch } from '../../packages/client/src/httpa.ts'
import { readRoutes } from '../../packages/wrapper/src/proxy/index.ts'
import { interceptWrites } from '../support/faulty-disk.ts'
import { launchPtn, ptn, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { startApp } from './app.ts'
import { send, serve, startStage } from './support.ts'

function saved(content) {
  const file = join(scratch(), 'routes.json')
  writeFileSync(file, content)
  return file
}

const guide = readFileSync(new URL('../../docs/proxy.md', import.meta.url), 'utf8')
const file = saved(/```json\n(.*?)```/s.exec(guide)[1])
const routes = await readRoutes(file)
const stage = await startStage()
const { linesOf, entriesOf } = stage
const app = stage.keep(await startApp())
const proxy = await stage.proxy(app.url, routes, { localPort: 0 })
const JSON_BODY = { 'content-type': 'application/json' }
test.after(() => stage.stop())

/** An app whose responses the test writes itself. */
async function startPuppet() {
  const waiting = []
  const { url } = stage.keep(await serve((_, response) => waiting.push(response)))
  return { url, next: () => until('a request arrives', () => waiting.shift()) }
}

test('every spelling of a path reaches one log', async () => {
  const spellings = [
    '/patients/7/chart',
    '/PATIENTS/7/chart?tab=2',
    '/p%61tients/%37/chart',
    '/p%2561tients/7/chart',
    '//patients//007/chart/',
    '/static/../patients/7/chart',
    '/static/%2e%2e/patients/7/chart',
    '/static/..;/patients/7/chart',
    '/patients;v=1/7/chart',
    '/patients%2F7%2Fchart',
    '/patients\\7\\chart',
    `${app.url}/patients/7/chart`,
  ]
  for (const path of spellings) assert.equal([path, (await proxy.send(path)).status], [path, 200])
  await proxy.send('/patients/7/chart', { method: 'HEAD' })
  assert.equal(await linesOf('Patient/7'), Array(spellings.length + 1).fill('read /patients/7/chart success'))
})

test('a request that could mean different subjects is refused', async () => {
  const paths = [
    '/patients/8/../9',
    '/patients/+8',
    '/patients/8%00',
    '/patients/NEW',
    '/labs',
    '/labs.1',
    '//x/a;b/%2541/c%2fd/e\\f/../g',
    '/labs?patient=8&patient=9',
    '/labs?patient=8&x=1;PATIENT[]=9',
  ]
  for (const path of paths) assert.equal([path, (await proxy.send(path)).status], [path, 400])
  assert.is((await proxy.send('/patients/new')).status, 200)
})

test('the action follows the method or its override, and the outcome the status', async () => {
  const put = await proxy.send('/patients/10', { method: 'PUT', body: 'weight=70' })
  assert.is(JSON.parse(put.text).body, 'weight=70')
  await proxy.send('/patients/10', { method: 'POST', headers: { 'x-http-method-override': 'delete' } })
  await proxy.send('/patients/10', { headers: { 'x-status': '403' } })
  await proxy.send('/labs.json?patient=010&test=hiv')
  await proxy.send('/labs?patient=10', { method: 'POST' })
  const preflight = { origin: app.url, 'access-control-request-method': 'GET' }
  assert.is((await proxy.send('/patients/10', { method: 'OPTIONS', headers: preflight })).text, '')
  assert.equal(await linesOf('Patient/10'), [
    'create /labs success',
    'delete /patients/10 success',
    'read /patients/10 refused',
    'search /labs success',
    'update /patients/10 success',
  ])
})

test('the app can name the subjects and the agent, to the proxy alone', async () => {
  const { status, headers } = await proxy.send('/ward', { headers: { 'x-user': 'someone-else' } })
  assert.equal([status, headers['x-subject'], headers['x-user']], [200, undefined, undefined])
  for (const subject of ['Patient/31', 'Patient/32']) {
    const entries = (await entriesOf(subject)).map(({ resource, label, agent }) => [resource, label, agent.id])
    assert.equal(entries, [['/ward', 'Ward list', 'nurse-nia']])
  }
  const unnamed = await proxy.send('/ward?page=2')
  assert.equal([unnamed.status, proxy.counters.unattributedBy['no-subject']], [502, 1])
  assert.is((await proxy.send('/ward?page=2', { headers: { 'x-status': '404' } })).status, 404)
})

test('no override makes a change look like a read, or a read like a change', async () => {
  const overrides = [
    ['POST', '?_method=GET'],
    ['GET', '?_method=DELETE'],
    ['POST', '?_method=PUT&_method=DELETE'],
  ]
  for (const [method, query] of overrides) {
    assert.is((await proxy.send(`/patients/18${query}`, { method })).status, 400)
    assert.is((await proxy.send(`/about${query}`, { method })).status, 200)
  }
})

test('a preflight, which has no entry, takes no credentials in and no data out', async () => {
  const puppet = await startPuppet()
  for (const tracking of [routes, 'fhir']) {
    const { send } = await stage.proxy(puppet.url, tracking)
    const asked = { origin: app.url, 'access-control-request-method': 'PUT' }
    const headers = { ...asked, ...JSON_BODY, cookie: 'secret', authorization: 'secret', 'x-user': 'secret' }
    const answer = send('/patients/19?token=secret', { method: 'OPTIONS', headers })
    const response = await puppet.next()
    const { url, headers: seen } = response.req
    response.writeHead(200, { 'access-control-allow-origin': seen.origin, etag: 'secret' }).end('secret')
    const { headers: sent, text } = await answer
    assert.is(sent['access-control-allow-origin'], app.url)
    assert.not.match(JSON.stringify([url, seen, sent, text]), 'secret')
  }
})

test('an untracked request cannot carry a tracked one, in a header or as its body', async () => {
  const body = 'GET /patients/21 HTTP/1.1\r\n\r\n'
  const paths = { 'x-original-url': '/patients/21', x_rewrite_url: '/patients/21' }
  const headers = { ...paths, connection: 'content-length', 'content-length': body.length }
  const seen = JSON.parse((await proxy.send('/about', { headers, body })).text)
  assert.is(seen.body, body)
  assert.not.match(JSON.stringify(seen.headers), 'patients')
})

test('a redirect that names no subject is counted, and loses its body', async () => {
  const puppet = await startPuppet()
  const { send, counters } = await stage.proxy(puppet.url, routes)
  const answer = send('/ward')
  const response = await puppet.next()
  response.writeHead(302, { location: '/sign-in', 'content-length': 13 }).end('the ward list')
  const { status, headers, text } = await answer
  assert.equal([status, headers.location, text, counters.unattributed], [302, '/sign-in', '', 1])
})

test('an offer to upgrade is ignored, and the request is logged', async () => {
  for (const upgrade of ['h2c', 'TLS/1.2']) {
    const { text } = await proxy.send('/patients/20', { headers: { connection: 'upgrade', upgrade } })
    assert.is(JSON.parse(text).headers.upgrade, undefined)
  }
  assert.equal(await linesOf('Patient/20'), Array(2).fill('read /patients/20 success'))
})

test('a route can require the handshake', async () => {
  assert.is((await proxy.send('/notes/5')).status, 428)
  assert.is((await httpaFetch(`${proxy.url}/notes/5`, { purpose: 'TREAT' })).status, 200)
  assert.equal(
    (await entriesOf('Patient/33')).map(({ purpose, label }) => [purpose, label]),
    [['TREAT', 'Therapy note']],
  )
})

test("only a trusted proxy's word on the caller counts, and hop-by-hop headers stop here", async () => {
  const headers = { 'x-user': 'dr-dee', 'x-forwarded-for': '192.0.2.1, 192.0.2.2', connection: 'x-hop', 'x-hop': '1' }
  const wary = await stage.proxy(app.url, routes, { trustedProxies: ['192.0.2.0/24'] })
  const seen = []
  for (const { send } of [proxy, wary]) seen.push(JSON.parse((await send('/patients/11', { headers })).text).headers)
  assert.equal(
    seen.map((each) => [each['x-user'], each['x-forwarded-for'], each['x-hop']]),
    [
      ['dr-dee', '192.0.2.1, 192.0.2.2, 127.0.0.1', undefined],
      [undefined, '127.0.0.1', undefined],
    ],
  )
  const entries = (await entriesOf('Patient/11')).map(({ agent, identity, source }) => [
    agent.id,
    identity.verifiedBy,
    source,
  ])
  assert.equal(entries.sort(), [
    ['anonymous', 'app', '127.0.0.1'],
    ['dr-dee', 'proxy-header', '192.0.2.2'],
  ])
  assert.is((await proxy.send('/chat', { headers: { connection: 'upgrade', upgrade: 'websocket' } })).status, 501)
})

test('bodies stream through in both directions', async () => {
  const puppet = await startPuppet()
  const { url } = await stage.proxy(puppet.url, routes)
  for (const path of ['/events', '/patients/12']) {
    const upload = request(url + path, { headers: { 'transfer-encoding': 'chunked' }, agent: false })
    upload.write('first ')
    const response = await puppet.next()
    upload.end('last')
    assert.is(await text(response.req), 'first last')
    response.write('one ')
    const [download] = await once(upload, 'response')
    response.end('two')
    assert.is(await text(download), 'one two')
  }
  assert.equal(await linesOf('Patient/12'), ['read /patients/12 success'])
})

test('an app that is down or silent is logged with what is known', async () => {
  const puppet = await startPuppet()
  const slow = await stage.proxy(puppet.url, routes, { upstreamTimeoutMs: 300 })
  for (const method of ['GET', 'PUT']) assert.is((await slow.send('/patients/13', { method })).status, 504)
  const gone = await serve(() => {})
  const down = await stage.proxy(gone.url, routes)
  await gone.close()
  assert.is((await down.send('/patients/13', { method: 'DELETE' })).status, 502)
  assert.equal(await linesOf('Patient/13'), [
    'delete /patients/13 failed',
    'read /patients/13 failed',
    'update /patients/13 unknown',
  ])
})

test('a change is logged even if the caller has left', async () => {
  const puppet = await startPuppet()
  const { url, send } = await stage.proxy(puppet.url, routes)
  const leaving = request(`${url}/patients/14`, { method: 'DELETE', agent: false }).end()
  const response = await puppet.next()
  await once(leaving.destroy(), 'error')
  // By the time that it has answered another request, the proxy has seen the first connection close.
  await send('/labs')
  response.end()
  assert.equal(
    await until('it is logged', async () => (await linesOf('Patient/14')).join()),
    'delete /patients/14 success',
  )
})

test('the local endpoint logs by hand, for local programs alone', async () => {
  const body = /-d '(.*)'/.exec(guide)[1].replace('Patient/7', 'Patient/15')
  const log = (headers, sent = body) => send(proxy.localUrl, '/log', { method: 'POST', headers, body: sent })
  const { id } = JSON.parse((await log(JSON_BODY)).text)
  const refusals = [
    await log({ ...JSON_BODY, origin: app.url }),
    await log({ ...JSON_BODY, host: 'rebound.example' }),
    await send(proxy.localUrl, '/status', { headers: { 'sec-fetch-site': 'cross-site' } }),
    await log({ 'content-type': 'text/plain' }),
    await log(JSON_BODY, 'null'),
    await log(JSON_BODY, '{"subject":"Patient/15"}'),
    await log(JSON_BODY, body.padEnd(70_000)),
    await (await stage.proxy(proxy.localUrl, routes)).send('/log', { method: 'POST', headers: JSON_BODY, body }),
  ]
  assert.equal(
    refusals.map(({ status }) => status),
    [403, 403, 403, 415, 400, 400, 413, 403],
  )
  assert.equal(
    (await entriesOf('Patient/15')).map((entry) => entry.id),
    [id],
  )
  const { outbox, ...counters } = JSON.parse((await send(proxy.localUrl, '/status')).text)
  assert.equal([counters, outbox.pending], [proxy.counters, 0])
})

test('the command finishes its requests on SIGTERM, and sends their entries', async () => {
  const puppet = await startPuppet()
  const run = launchPtn(['proxy', '--provider', stage.dir, '--upstream', puppet.url, '--port', '0', '--routes', file])
  const url = await run.firstLine()
  const answer = send(url, '/patients/16')
  const response = await puppet.next()
  const stopped = run.stop()
  await until('it has stopped listening', () => send(url, '/labs').then(() => false, Boolean))
  response.end('chart')
  assert.equal([(await answer).text, (await stopped).code], ['chart', 0])
  assert.equal(await linesOf('Patient/16'), ['read /patients/16 success'])
})

test('mistakes in the routes file and the flags are named', async () => {
  const mistakes = [
    [{ path: '/a/:id', subject: { param: 'id' }, handshak: true }, 'routes.0.handshak is not a known field'],
    [{ path: '/a/<int:id>', subject: { param: 'id' } }, 'routes.0.path must be a path like'],
    [{ path: '/a/:id', subject: { param: 'pk' } }, 'has a subject.param that its path lacks'],
    [{ path: '/a', subject: {} }, 'must have exactly one of param, query and header'],
  ]
  for (const [route, message] of mistakes) {
    assert.match(await readRoutes(saved(JSON.stringify({ routes: [route] }))).catch(String), message)
  }
  const { code, stderr } = await ptn('proxy', '--provider', stage.dir, '--upstream', app.url, '--port', '0')
  assert.is(code, 2)
  assert.match(stderr, '--routes <file> or --fhir')
})

test('with a failed disk, tracked routes give 503 and the rest still pass', async () => {
  const restore = interceptWrites(
    (location) => location.startsWith(stage.dir),
    () => Promise.reject(new Error('no space left')),
  )
  try {
    const tracked = await proxy.send('/patients/17')
    assert.equal([tracked.status, (await proxy.send('/about')).status], [503, 200])
    assert.not.match(tracked.text, '/patients/17')
  } finally {
    restore()
  }
})

test.run()
