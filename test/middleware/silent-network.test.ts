// The network never blocks care: its gateway takes every request and answers none, and no deadline ever passes.
import { createServer } from 'node:http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { foundDevnet } from '../../packages/cli/src/devnet/found.ts'
import { newToken } from '../../packages/wrapper/src/intake/doorkeeper.ts'
import { startIntake } from '../../packages/wrapper/src/intake/index.ts'
import { startProxy } from '../../packages/wrapper/src/proxy/index.ts'
import { auditEvent, call } from '../intake/support.ts'
import { access, changeProviderSettings, quietProvider } from '../support/accesses.ts'
import { scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { FRAMEWORKS } from './apps/frameworks.ts'
import { scripts } from './apps/routes.ts'
import { ask, listen } from './client.ts'
import { pathOf } from './rig.ts'

const gateway = await listen(createServer(() => {}))
const { providers } = await foundDevnet(scratch(), { nodes: 3, reconcileEvery: '1h' })
const [home, other] = providers
for (const { dir } of providers) changeProviderSettings(dir, { gateways: [`http://127.0.0.1:${gateway.port}`] })

const { setTimeout } = globalThis
globalThis.setTimeout = (callback, delayMs, ...rest) =>
  setTimeout(callback, delayMs >= 500 ? 2 ** 31 - 1 : delayMs, ...rest)

/** Whatever waits for the network waits for ever. */
async function inTheEnd(work) {
  let outcome = null
  work.then(
    (value) => (outcome = { value }),
    (error) => (outcome = { error }),
  )
  const { value, error } = await until('it is done without the network', () => outcome)
  if (error) throw error
  return value
}

const [hospital, specialist] = await inTheEnd(Promise.all([home, other].map(({ dir }) => quietProvider(dir))))
const servers = [gateway]

test.after(async () => {
  await Promise.all([hospital, specialist].map((provider) => provider.close({ timeoutMs: 0 })))
  for (const server of servers) await server.close()
})

test('a job logs its uses', async () => {
  await inTheEnd(hospital.log(access()))
  assert.ok((await hospital.status()).pending > 0)
})

test('a member fetches a copy, and logs its use', async () => {
  const server = await listen(await FRAMEWORKS['Express 5'].create(hospital, false))
  servers.push(server)
  const url = `http://127.0.0.1:${server.port}${pathOf('copied', 'terms')}`
  const { response, copies } = await inTheEnd(
    specialist.fetch(url, { from: home.name, agent: { id: 'steven' }, purpose: 'TREAT' }),
  )
  assert.match(await response.text(), 'asthma')
  await inTheEnd(specialist.log(access({ origin: copies[0].origin })))
})

test('the proxy serves, in both modes', async () => {
  const patient = '{"resourceType":"Patient","id":"7"}'
  const app = await listen(
    createServer((_, response) => response.setHeader('content-type', 'application/json').end(patient)),
  )
  servers.push(app)
  const routes = [{ path: '/Patient/:id', subject: { param: 'id', prefix: '' }, handshake: false }]
  for (const tracking of ['fhir', { routes, except: [] }]) {
    const upstream = new URL(`http://127.0.0.1:${app.port}`)
    const options = { upstream, tracking, host: '127.0.0.1', port: 0, upstreamTimeoutMs: 60_000, report() {} }
    const proxy = await startProxy(hospital, options)
    servers.push(proxy)
    const { body, headers } = await inTheEnd(ask(new URL(proxy.url).port, '/Patient/7'))
    assert.equal([body, 'usage-restrictions' in headers], [patient, true])
  }
})

test('the intake takes events', async () => {
  const { token, tokenSha256 } = newToken()
  const callers = [{ name: 'ehr', may: ['send'], credentials: [{ tokenSha256 }], reading: {} }]
  const intake = await startIntake(hospital, { folder: home.dir, callers, host: '127.0.0.1', port: 0, report() {} })
  servers.push(intake)
  const sent = call(`${intake.url}/AuditEvent`, { as: { token }, body: auditEvent('Patient/7') })
  assert.is((await inTheEnd(sent)).status, 201)
})

for (const [framework, { create }] of Object.entries(FRAMEWORKS)) {
  test(`${framework}: reads, changes and marks are served, and break-glass passes a consent`, async () => {
    const server = await listen(await create(hospital, false))
    servers.push(server)
    const id = framework.replace(/\W/, '')
    scripts.set(id, () => ({ json: {} }))
    const requests = [
      ['Record', {}],
      ['Record', { method: 'DELETE' }],
      ['list', {}],
      ['fields', {}],
      ['consented', { headers: { intentions: 'BTG;reason=%"collapsed"' } }],
    ]
    for (const [route, init] of requests)
      assert.equal([route, (await inTheEnd(ask(server.port, pathOf(id, route), init))).status], [route, 200])
  })
}

test.run()
