// Five organizations, one of which cheats.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { createAuditor } from '../packages/client/src/public.ts'
import { createSigner, draftSuccessor, encodeViewDocument, signCharter } from '../packages/core/src/index.ts'
import { readKey } from '../packages/host/src/index.ts'
import { changeProviderSettings, idsOf, logAll, manyAccesses, quietProvider } from './support/accesses.ts'
import { post } from './support/batches.ts'
import { startCluster } from './support/cluster.ts'
import { corrupt } from './support/liar.ts'
import { until } from './support/wait.ts'

const cluster = await startCluster({ nodes: 5 })
// Also the provider's first gateway.
const [liar, ...honest] = cluster.nodes
const provider = await quietProvider(cluster.providers[0].dir)
const ids = []
test.after(async () => {
  await provider.close()
  await cluster.stop()
})

const statuses = (nodes) => nodes.map(({ running }) => running.status())
const allSay = (ejected) =>
  until('every node agrees', () =>
    statuses(cluster.nodes).every((status) => String(status.ejected) === String(ejected)),
  )
const logMore = async (writer = provider) => ids.push(...(await logAll(writer, manyAccesses(80, 40))))

async function threeCopiesOn(nodes) {
  // Besides the events: one channel and forty listings.
  const settled = (all) => all.every(({ catchingUp, toHandOver }) => !catchingUp && toHandOver === 0)
  await until(
    'there are three copies',
    () =>
      settled(statuses(nodes)) &&
      statuses(nodes).reduce((sum, { entries }) => sum + entries, 0) === 3 * (ids.length + 41),
  )
  const audit = await provider.audit({ subject: 'Patient/7' })
  assert.equal([audit.complete, audit.problems, idsOf(audit)], [true, [], ids.toSorted()])
  return audit
}

async function readmit() {
  await cluster.halt(liar)
  await cluster.start(liar)
  const { view } = honest[0].running.engine.standing
  const charter = draftSuccessor(view.charter)
  charter.nodes[0].admitted = charter.version
  const steward = createSigner(await readKey(`${cluster.dir}/steward.key`, 'steward'))
  const charters = [...view.charters, signCharter({ charter, signatures: [] }, view.network, steward)]
  assert.is((await post(honest[0], 'view', encodeViewDocument({ charters, evidence: [] }))).status, 200)
  await allSay([])
  await threeCopiesOn(cluster.nodes)
}

test('spot checks find nothing against honest nodes, across restarts too', async () => {
  await logMore()
  assert.equal((await provider.spotCheck()).findings, [])
  for (const node of cluster.nodes) {
    await cluster.halt(node)
    await cluster.start(node)
    const { checked, findings } = await provider.spotCheck()
    assert.equal([checked > 0, findings], [true, []])
  }
  await threeCopiesOn(cluster.nodes)
})

test('a node that signs for entries and hides them is ejected within three rounds, and three copies exist again', async () => {
  corrupt(liar.running.engine, 'hide')
  await logMore()
  const before = await provider.audit({ subject: 'Patient/7' })
  assert.equal(idsOf(before), ids.toSorted(), 'meanwhile the other replicas show everything')

  const findings = []
  for (let round = 0; round < 3 && findings.length === 0; round++)
    findings.push(...(await provider.spotCheck()).findings)
  assert.equal(
    findings.map(({ node, fault }) => [node, fault]),
    [[liar.id, 'hidden']],
  )
  await allSay([liar.id])
  await logMore()
  const { confirmations } = await threeCopiesOn(honest)
  assert.not.ok(confirmations.some(({ organization }) => organization === 'General Hospital'))
})

test('the ejected node is served nothing, and a client that has never heard of it checks the evidence itself', async () => {
  const refusal = await liar.running.engine.peers
    .call(honest[0].id, 'list', { scope: 'shared', ranges: [''] })
    .catch((error) => error)
  assert.is(refusal.code, 'not-a-member')
  const audit = await createAuditor(provider.auditAccess('Patient/7')).audit()
  assert.equal([audit.complete, idsOf(audit)], [true, ids.toSorted()])
})

test('an ejection outlasts a restart of every node', async () => {
  await cluster.stop()
  for (const node of honest) await cluster.start(node)
  assert.equal(
    statuses(honest).map(({ ejections }) => ejections.map(({ id, reason }) => [id, reason])),
    Array(4).fill([[liar.id, 'hidden']]),
  )
})

test('the stewards readmit it, and the old evidence counts no more', readmit)

test('evidence that was tampered with is refused, and ejects nobody', async () => {
  const { document } = honest[0].running.engine.standing.view
  const [genuine] = document.evidence
  for (let at = 0; at < genuine.length; at += 37) {
    const evidence = [genuine.map((byte, n) => (n === at ? byte ^ 1 : byte))]
    const response = await post(honest[1], 'view', encodeViewDocument({ ...document, evidence }))
    assert.is((await response.json()).code, 'bad-evidence')
  }
  assert.equal(
    statuses(cluster.nodes).flatMap(({ ejected }) => ejected),
    [],
  )
})

test('a node that serves a forged entry is ejected by the reader who saw it', async () => {
  corrupt(liar.running.engine, 'forge')
  const audit = await createAuditor(provider.auditAccess('Patient/7')).audit()
  assert.ok(audit.problems.some(({ code }) => code === 'forgery'))
  assert.equal(idsOf(audit), ids.toSorted())
  await allSay([liar.id])
  await threeCopiesOn(honest)
  await readmit()
})

test('a node that hides behind new epochs is not ejected, and its losses are counted everywhere, with no one asking', async () => {
  corrupt(liar.running.engine, 'dodge')
  changeProviderSettings(cluster.providers[0].dir, { spotCheckSeconds: 0.2 })
  const watchful = await quietProvider(cluster.providers[0].dir)
  await logMore(watchful)
  await until('every honest node shows it', () =>
    statuses(honest).every(({ peers }) => peers.find(({ id }) => id === liar.id).provenLosses > 0),
  )
  assert.equal(
    statuses(honest).flatMap(({ ejected }) => ejected),
    [],
  )
  await watchful.close()
})

test.run()
