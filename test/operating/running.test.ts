import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { foundDevnet } from '../../packages/cli/src/devnet/found.ts'
import { freePorts } from '../../packages/cli/src/devnet/ports.ts'
import { changeNodeSettings } from '../../packages/node/src/index.ts'
import { access, logAll, quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { statusOf } from '../support/devnet.ts'
import { launchPtn, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { get, killNodes, refuse, runNode } from './support.ts'

const cluster = await startCluster()
const [node, ...peers] = cluster.nodes
await cluster.halt(node)
test.after.each(killNodes)
test.after(() => cluster.stop())

test('a flag overrides the environment, which overrides the file; peers are told the announced address', async () => {
  const [fromEnvironment, fromFlag, listen] = await freePorts(3)
  await changeNodeSettings(node.dir, { logLevel: 'silent' })
  const announced = `/dns4/localhost/tcp/${listen}`
  const env = { PTN_PORT: String(fromEnvironment), PTN_LOG_LEVEL: 'info', PTN_ANNOUNCE: announced }
  const run = await runNode(node.dir, ['--port', String(fromFlag), '--listen', `/ip4/127.0.0.1/tcp/${listen}`], env)
  assert.equal([run.gateway, run.addresses], [`http://127.0.0.1:${fromFlag}`, [`${announced}/p2p/${node.id}`]])
  await until('a peer has noted it', () =>
    readFileSync(join(peers[0].dir, 'addresses.json'), 'utf8').includes(announced),
  )
  await run.stop()
  await changeNodeSettings(node.dir, { logLevel: 'info' })
})

test('a node is healthy at once, ready once it has caught up, and tells all in metrics and JSON logs', async () => {
  await Promise.all(peers.map(cluster.halt))
  const run = await runNode(node.dir)
  assert.equal(await get(`${node.gateway}/healthz`), [200, 'ok\n'])
  assert.equal(await get(`${node.gateway}/readyz`), [503, 'catching up\n'])
  assert.match((await get(node.gateway))[1], /Catching up since .*, waiting for/)
  await Promise.all(peers.map((peer) => cluster.start(peer)))
  await until('it is ready', async () => (await get(`${node.gateway}/readyz`))[0] === 200)

  const app = await quietProvider(cluster.providers[0].dir)
  await logAll(app, [access()])
  await app.close()
  await until('it has the entry', async () => (await statusOf(node)).entries > 0)
  const [, metrics] = await get(`${node.gateway}/metrics`)
  for (const line of [
    /^ptn_entries [1-9]/m,
    /^ptn_catching_up 0$/m,
    /^ptn_peers 2$/m,
    /_count{route="write",status="200"} [1-9]/,
  ])
    assert.match(metrics, line)
  for (const [name] of readFileSync(new URL('../../docs/operating.md', import.meta.url), 'utf8').matchAll(/\bptn_\w+/g))
    assert.match(metrics, `\n${name} `)

  await cluster.halt(peers[1])
  await until('the page says so', async () => (await get(node.gateway))[1].includes('Out of reach: Corner Pharmacy.'))
  await cluster.start(peers[1])

  await run.stop()
  for (const { time, level, node: id, msg } of run.log())
    assert.equal([new Date(time).toISOString(), typeof level, id, typeof msg], [time, 'string', node.id, 'string'])
  assert.not.match(run.output.stderr, /Patient|dr-dee/)
})

test('on SIGTERM it answers the request under way, and exits with 0', async () => {
  const run = await runNode(node.dir)
  const view = readFileSync(join(node.dir, 'view.cbor'))
  const slow = request(`${node.gateway}/v1/view`, { method: 'POST', headers: { expect: '100-continue' } })
  await once(slow, 'continue')
  run.child.kill('SIGTERM')
  await until('it is stopping', () => run.log().some(({ msg }) => msg === 'stopping'))
  const [response] = await once(slow.end(view), 'response')
  assert.is(response.resume().statusCode, 200)
  assert.is((await run.done).code, 0)
  assert.not.ok(existsSync(join(node.dir, 'admin.json')))
})

test('the gateway serves TLS, to a client that trusts its certificate', async () => {
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(cluster.dir, name))
  const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1'
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 ${subject}`.split(' ')
  execFileSync('openssl', [...args, '-out', cert, '-keyout', key], { stdio: 'ignore' })
  await cluster.start(node, { tlsCert: cert, tlsKey: key })
  const status = ['node', 'status', node.running.gateway, '--json']
  assert.match(node.running.gateway, /^https:/)
  const trusting = await launchPtn(status, { env: { ...process.env, NODE_EXTRA_CA_CERTS: cert } }).done
  assert.is(JSON.parse(trusting.stdout).id, node.id)
  await refuse(/SELF_SIGNED/, ...status)
  await cluster.halt(node)
  await refuse(/needs both/, 'node', 'run', node.dir, '--tls-cert', cert)
})

test('callers behind a proxy are limited one by one, but only if the proxy is trusted', async () => {
  const secondCallerGets = async (trustProxy) => {
    await cluster.start(node, { trustProxy, requestsPerSecond: 1 })
    const ask = async (caller) =>
      (await get(`${node.gateway}/v1/status`, { 'x-forwarded-for': caller, connection: 'close' }))[0]
    assert.equal([await ask('192.0.2.1'), await ask('192.0.2.1')], [200, 429])
    return ask('192.0.2.2').finally(() => cluster.halt(node))
  }
  assert.equal([await secondCallerGets(['127.0.0.1']), await secondCallerGets([])], [200, 429])
})

test('a node does not start with a key that others can read', async () => {
  const { nodes } = await foundDevnet(scratch(), { nodes: 1, reconcileEvery: '1s' })
  chmodSync(join(nodes[0].dir, 'node.key'), 0o640)
  await refuse(/chmod 600/, 'node', 'run', nodes[0].dir)
})

test.run()
