import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, idsOf, logAll, manyAccesses, quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { ptnJson } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { enact, get, refuse, repeatedly, succeed } from './support.ts'

const cluster = await startCluster()
const { dir, network, nodes } = cluster
const folder = cluster.providers[0].dir
const app = await quietProvider(folder)
const ids = (await logAll(app, manyAccesses(120, 40))).sort()
const statusOf = (node) => node.running.status()
const stored = () => nodes.map((node) => (node.running ? statusOf(node).entries : 0))
await until('every node has every entry', () => new Set(stored()).size === 1)
const [distinct] = stored()
const threeCopies = () => stored().reduce((sum, count) => sum + count) === 3 * distinct

test.after(async () => {
  await app.close({ timeoutMs: 0 })
  await cluster.stop()
})

/** Audits all through `change`: each is whole, or says that it is not. The last is whole. */
async function auditing(change) {
  const audit = async () => {
    const result = await app.audit({ subject: 'Patient/7' })
    if (result.complete) assert.equal(idsOf(result), ids)
    else
      assert.ok(
        result.problems.some(({ code }) => code === 'unconfirmed'),
        JSON.stringify(result.problems),
      )
    return result.complete
  }
  const stop = repeatedly(audit)
  await change().finally(stop)
  await cluster.caughtUp()
  assert.ok(await audit())
}

test('a fourth organization joins, and its share of the logs moves to it', () =>
  auditing(async () => {
    const [org, request, node] = [join(dir, 'clinic'), join(dir, 'clinic.json'), { dir: join(dir, 'clinic-node') }]
    assert.is(await succeed('organization', 'init', org, '--name', "St. Zoë's Clinic"), 'st-zoes-clinic')
    node.id = await succeed('node', 'init', node.dir, '--port', '0', '--listen', '/ip4/127.0.0.1/tcp/0')
    await succeed('organization', 'request', org, request, '--node', node.id)
    assert.match(await enact(cluster, '--admit', request), `new node ${node.id}: active`)

    const [bootstrap] = statusOf(nodes[0]).addresses
    await succeed(
      'node',
      'connect',
      node.dir,
      '--network',
      network,
      '--gateway',
      nodes[0].gateway,
      '--bootstrap',
      bootstrap,
    )
    nodes.push(node)
    await cluster.start(node, { reconcileEvery: '300ms' })
    await until('the logs have moved', () => threeCopies() && nodes.every((each) => statusOf(each).toHandOver === 0))
    assert.ok(statusOf(node).entries > 0)
  }))

test('a version is not published through the node that it admits', async () => {
  const admission = join(
    dir,
    readdirSync(dir).find((name) => name.startsWith('charter-')),
  )
  await refuse('not in their charter yet', 'charter', 'publish', admission, '--gateway', nodes[3].running.gateway)
})

test('a retiring node keeps its entries until every new replica has them', () =>
  auditing(async () => {
    const [, leaver, absent] = nodes
    const held = statusOf(leaver).entries
    await cluster.halt(absent)
    await enact(cluster, '--retire', leaver.id.slice(-8))
    // With three organizations left, the absent node is a replica of every log.
    await until('the others have all that it holds', () => [0, 3].every((n) => stored()[n] === distinct))
    assert.equal([statusOf(leaver).entries, statusOf(leaver).toHandOver], [held, held])
    assert.equal(await get(`${leaver.gateway}/readyz`), [503, 'retiring\n'])

    await cluster.start(absent)
    await until('it has handed over', () => statusOf(leaver).toHandOver === 0)
    assert.equal(stored(), [distinct, 0, distinct, distinct])
    await enact(cluster, '--finish-retiring', leaver.id)
    await until('it knows', () => statusOf(leaver).state === 'retired')
    await cluster.halt(leaver)
  }))

test('a draft that another version has overtaken is neither shown as current nor published', async () => {
  const [rival, from] = [join(dir, 'rival.json'), ['--gateway', nodes[0].gateway]]
  await succeed('charter', 'draft', rival, '--network', network, ...from, '--name', 'Rival')
  await succeed('charter', 'sign', rival, '--key', join(dir, 'steward.key'))
  await enact(cluster, '--name', 'Winner')
  await refuse(/does not follow version 5/, 'charter', 'show', rival, ...from)
  await refuse(/Another version 5 of the charter is in force/, 'charter', 'publish', rival, ...from)
})

const keys = async () => (await ptnJson('provider', 'status', folder)).json.keys

test('a running provider follows a rotation, and stops at a revocation', async () => {
  const [{ key: old }] = await keys()
  const request = join(dir, 'rotation.json')
  const key = await succeed('provider', 'rotate', folder)
  await succeed('organization', 'request', folder, request, '--provider', folder)
  const logged = []
  const stop = repeatedly(async () => logged.push(...(await logAll(app, [access({ subject: 'rotating' })]))))
  await enact(cluster, '--admit', request, '--revoke', old, '--overlap', '1d').finally(stop)
  logged.push(...(await logAll(app, [access({ subject: 'rotating' })])))
  assert.equal(
    (await keys()).map(({ key, valid, until }) => [key, valid, until !== null]),
    [
      [key, true, false],
      [old, true, true],
    ],
  )

  // Had the app stayed with the old key, it would be refused now.
  await enact(cluster, '--revoke', old)
  logged.push(...(await logAll(app, [access({ subject: 'rotating' })])))

  await enact(cluster, '--revoke', key)
  await cluster.caughtUp()
  await app.log(access({ subject: 'rotating' }))
  await until('the write is refused', async () => /not valid at this time/.test((await app.status()).problem))
  const audit = await app.audit({ subject: 'rotating' })
  assert.equal([audit.complete, audit.problems, idsOf(audit)], [true, [], logged.sort()])
})

test.run()
