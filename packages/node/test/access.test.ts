// Who may call what: a replica, another member, a node that is out of the network, and a stranger.
import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { decode } from '@ipld/dag-cbor'
import { multiaddr } from '@multiformats/multiaddr'
import * as core from '@ptn/core'
import { readKey } from '@ptn/host'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { opaqueEntry, post, writeRequest, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'
import { createPeer } from '../src/p2p/libp2p.ts'
import { MESSAGES, packRangeItems } from '../src/peers/messages.ts'
import { handOver } from '../src/upkeep/handover.ts'

const cluster = await startCluster({ nodes: 6, reconcileEvery: '1d' })
const { network, nodes } = cluster
const [ejected, retired] = nodes.slice(4)
const engineOf = (node) => node.running.engine
test.after(() => cluster.stop())

const first = engineOf(ejected).standing.view
const charter = core.draftSuccessor(first.charter)
charter.nodes.find(({ id }) => id === ejected.id).state = 'ejected'
charter.nodes.find(({ id }) => id === retired.id).state = 'retired'
const signedWith = (seed) => ({
  charters: [...first.charters, core.signCharter({ charter, signatures: [] }, network, core.createSigner(seed))],
  evidence: [],
})
const view = await first.merge(signedWith(await readKey(join(cluster.dir, 'steward.key'), 'steward')))
const usurped = await post(nodes[0], 'view', core.encodeViewDocument(signedWith(randomBytes(32))))
for (const node of nodes) await post(node, 'view', view.bytes)
await cluster.caughtUp()

const writer = await writerOf(cluster.providers[0].dir)
const token = randomBytes(32)
const log = core.logKeyOf(token)
const entry = opaqueEntry(writer, { token })
const write = writeRequest(writer, [entry])
const [callee, replica] = nodes.filter(({ id }) => view.replicasOf(log).includes(id))
const member = nodes.find(({ id }) => view.takesPart(id) && !view.replicasOf(log).includes(id))
await post(callee, 'write', write)
await until('the replicas have the entry', () => nodes.filter((node) => engineOf(node).store.size > 0).length === 3)
const [row] = (await engineOf(callee).store.page(log, 0, 1)).rows

const read = { token, nonce: randomBytes(32), limit: 10 }
const REQUESTS = {
  hello: await engineOf(replica).relations.greet(member.id),
  view: view.bytes,
  write: { batch: decode(write).batch, entries: [[entry.headerBytes, entry.body, 0]], siblings: new Uint8Array() },
  read: { ...read, after: 0 },
  offer: [row.bytes],
  checksums: { scope: 'shared', ranges: [''] },
  list: { scope: 'shared', ranges: [''] },
  fetch: packRangeItems([row]),
  erase: { log, ids: [entry.id] },
  loss: core.encode('no evidence'),
}
const TYPES = Object.keys(MESSAGES)
const allAre = (code, types = TYPES) => Object.fromEntries(types.map((type) => [type, code]))
const call = (from, type, to = callee) => engineOf(from).peers.call(to.id, type, REQUESTS[type])

async function refusalsOf(from, to = callee) {
  const refusals = {}
  for (const type of TYPES) {
    await until('the peer is reached', () => call(from, 'view', to))
    await call(from, type, to).catch(({ code }) => (refusals[type] = code))
  }
  return refusals
}

test("a log's replica may make every call", async () =>
  assert.equal(await refusalsOf(replica), { loss: 'bad-evidence' }))

test('another member may pass writes and reads on, and can neither list, fetch nor erase the log', async () => {
  assert.equal(await refusalsOf(member), { fetch: 'refused', erase: 'refused', loss: 'bad-evidence' })
  assert.is((await call(replica, 'list')).length, REQUESTS.fetch.length)
  for (const scope of ['shared', 'former']) {
    const ask = (type) => engineOf(member).peers.call(callee.id, type, { scope, ranges: [''] })
    assert.equal([(await ask('list')).length, (await ask('checksums'))[0][0]], [0, 0])
  }
})

test('a node takes nothing for a log that it does not hold, and says that it has moved', async () => {
  const expected = { ...allAre('refused', ['write', 'offer', 'erase']), loss: 'bad-evidence' }
  assert.equal(await refusalsOf(replica, member), expected)
  assert.is((await core.answers.open((await call(replica, 'read', member)).answer, view.members)).state, 'moved')
})

test('an ejected or retired node may only ask for news', async () => {
  const others = TYPES.filter((type) => type !== 'hello' && type !== 'view')
  for (const node of [ejected, retired]) assert.equal(await refusalsOf(node), allAre('not-a-member', others))
})

test('a stranger gets no protocol, and no call', async () => {
  const stranger = await createPeer({ seed: randomBytes(32), network, listen: [], announce: [], isMember: () => true })
  const protocols = callee.running.transport.peer.getProtocols()
  const ours = ['kad', 'replica'].map((name) => `/ptn/${network}/${name}/1`)
  assert.equal(protocols, ['/ipfs/id/1.0.0', '/ipfs/ping/1.0.0', ...ours])
  await stranger.start()
  const address = multiaddr(callee.running.status().addresses[0])
  const dialled = await Promise.allSettled(protocols.map((protocol) => stranger.dialProtocol(address, protocol)))
  await stranger.stop()
  assert.ok(dialled.every(({ status }) => status === 'rejected'))
  for (const type of TYPES) {
    const request = core.encode([type, view.id, null, REQUESTS[type]])
    assert.is(decode(await engineOf(callee).peers.serve(String(stranger.peerId), request))[0].code, 'not-a-member')
  }
})

test('anyone may call a gateway, and what they bring decides; one that is out of the network only trades views', async () => {
  const cursors = [[callee.id, 0]]
  const readWith = (given) => core.encode({ ...read, token: given, network, deadlineMs: 30_000, cursors })
  const bodies = { view: '', write, read: readWith(token), loss: REQUESTS.loss }
  const statusesAt = (node) =>
    Promise.all(core.GATEWAY_ROUTES.map(async (route) => (await post(node, route, bodies[route])).status))
  assert.equal(await statusesAt(member), [200, 200, 200, 400])
  for (const node of [ejected, retired]) assert.equal(await statusesAt(node), [200, 503, 503, 503])
  assert.equal([usurped.status, (await usurped.json()).code], [400, 'bad-charter'])

  const served = async (given) => decode(await (await post(member, 'read', readWith(given))).bytes()).entries.length
  assert.equal([await served(token), await served(core.concat(log, new Uint8Array(12)))], [1, 0])
})

test('a former holder keeps an entry until the replicas have signed for that very entry', async () => {
  const { standing, store, relations, upkeep } = engineOf(member)
  await upkeep.stop()
  await store.add([row])
  const forNothing = { call: (node, type, _, options) => relations.call(node, type, [], options) }
  await handOver({ standing, store, relations: forNothing })
  assert.is(store.size, 1)
  await until('it is handed over', () => handOver({ standing, store, relations }).then(() => store.size === 0))
})

test.run()
