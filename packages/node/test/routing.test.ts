import { randomBytes } from 'node:crypto'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { decode } from '@ipld/dag-cbor'
import { multiaddr } from '@multiformats/multiaddr'
import { bucketOf, createSigner, encode, nodeId, sha256, utf8 } from '@ptn/core'
import { CID } from 'multiformats/cid'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'
import { createPeer } from '../src/p2p/libp2p.ts'

const cluster = await startCluster({ nodes: 8, reconcileEvery: '1h', hubs: 1 })
const [bootstrap, asker] = cluster.nodes
test.after(() => cluster.stop())

const reaches = (from, to) => until('the peer is reached', () => from.running.engine.relations.greet(to.id))

test('every node finds every other from one bootstrap address', async () => {
  for (const from of cluster.nodes) {
    assert.is(
      JSON.parse(readFileSync(join(from.dir, 'node.json'), 'utf8')).bootstrap.length,
      from === bootstrap ? 0 : 1,
    )
    for (const to of cluster.nodes.filter((node) => node !== from)) {
      assert.is((await reaches(from, to)).epoch, to.running.status().epoch)
    }
  }
})

test("placement's distance order is that of kad-dht's own closest-peers lookup", async () => {
  const { dht } = asker.running.transport.peer.services
  const { view } = asker.running.engine.standing
  await until('the routing table is full', () => dht.routingTable.size === 7)
  for (let n = 0; n < 25; n++) {
    const log = sha256(utf8(`log ${n}`)).subarray(0, 20)
    const found = []
    for await (const event of dht.getClosestPeers(log))
      if (event.name === 'FINAL_PEER') found.push(String(event.peer.id))
    // A lookup leaves out the node that makes it.
    const others = (ids) => ids.filter((id) => id !== asker.id)
    assert.equal(found, others([...view.placement().byDistance(bucketOf(log))].map(({ id }) => id)))
    const replicas = others(view.replicasOf(log))
    assert.equal(replicas, found.slice(0, replicas.length))
  }
})

test('kad-dht stores nothing for its peers', async () => {
  const dhts = cluster.nodes.map(({ running }) => running.transport.peer.services.dht)
  const key = CID.parse(cluster.network)
  const sent = await Array.fromAsync(dhts[1].provide(key))
  assert.ok(sent.some(({ name, messageName }) => name === 'PEER_RESPONSE' && messageName === 'ADD_PROVIDER'))
  const events = await Array.fromAsync(dhts[2].findProviders(key))
  assert.is(events.filter(({ name }) => name === 'PROVIDER').length, 0)
})

test('a node that has moved, and forgotten everyone, is found again', async () => {
  const mover = cluster.nodes[7]
  const before = mover.running.status().addresses
  await cluster.halt(mover)
  rmSync(join(mover.dir, 'addresses.json'))
  await cluster.start(mover, { listen: ['/ip4/127.0.0.1/tcp/0'] })
  assert.not.equal(mover.running.status().addresses, before)
  for (const from of cluster.nodes.slice(0, 7)) await reaches(from, mover)
})

test('a node restarts while its bootstrap node is down', async () => {
  await cluster.halt(bootstrap)
  await cluster.halt(asker)
  await cluster.start(asker)
  await reaches(asker, cluster.nodes[2])
  await cluster.start(bootstrap)
  await cluster.caughtUp()
  assert.is(asker.running.status().catchingUp, false)
})

test('a peer that is not in the charter can neither connect nor replicate', async () => {
  const seed = randomBytes(32)
  const stranger = await createPeer({ seed, network: cluster.network, listen: [], announce: [], isMember: () => true })
  await stranger.start()
  const dialled = stranger.dialProtocol(
    multiaddr(asker.running.status().addresses[0]),
    `/ptn/${cluster.network}/replica/1`,
  )
  assert.instance(await dialled.catch((error) => error), Error)
  await stranger.stop()

  const { peers, standing } = asker.running.engine
  const request = encode(['checksums', standing.view.id, null, { scope: 'shared', ranges: [''] }])
  assert.is(decode(await peers.serve(bootstrap.id, request))[0], null)
  assert.is(decode(await peers.serve(nodeId.encode(createSigner(seed).publicKey), request))[0].code, 'not-a-member')
})

test.run()
