import * as fc from 'fast-check'
import { base58btc } from 'multiformats/bases/base58'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { amend, bytesOfLength, forAll, LOG, nodeOf, seedOf, view } from './fixtures.ts'

const hashed = (bytes: Uint8Array) => BigInt(`0x${core.toHex(core.sha256(bytes))}`)

function byFullDistance(nodes: core.PlacedNode[], key: Uint8Array) {
  const distance = ({ id }: core.PlacedNode) => hashed(base58btc.baseDecode(id)) ^ hashed(key)
  return nodes.toSorted((a, b) => (distance(a) < distance(b) ? -1 : 1))
}

const node = fc.record({
  id: fc.nat().map((n) => core.nodeId.encode(seedOf(`${n}`))),
  organization: fc.constantFrom(...'abcdefgh'),
  ejected: fc.nat(4).map((n) => n === 0),
})
const networks = fc.record({
  nodes: fc.uniqueArray(node, { minLength: 1, maxLength: 40, size: 'max', selector: ({ id }) => core.pointOf(id) }),
  copies: fc.integer({ min: 1, max: 5 }),
  keys: fc.array(bytesOfLength(20), { minLength: 4, maxLength: 4 }),
})

const idsOf = (nodes: Iterable<core.PlacedNode>) => [...nodes].map(({ id }) => id)
const place = (nodes: (core.PlacedNode & { ejected: boolean })[], copies: number) =>
  new core.Placement(nodes, copies, new Set(idsOf(nodes.filter(({ ejected }) => ejected))))

test('replicas are the closest by all 256 bits, one for each organization, without the ejected', () =>
  forAll(networks, ({ nodes, copies, keys }) => {
    const placement = place(nodes, copies)
    for (const key of keys) {
      const sorted = byFullDistance(nodes, key) as typeof nodes
      assert.equal(idsOf(placement.byDistance(core.bucketOf(key))), idsOf(sorted))
      const byOrganization = Map.groupBy(
        sorted.filter(({ ejected }) => !ejected),
        ({ organization }) => organization,
      )
      const expected = [...byOrganization.values()].map(([closest]) => closest.id).slice(0, copies)
      assert.equal(placement.assign(core.bucketOf(key)).replicas, expected)
    }
  }))

test('the candidates hold the replicas, and all who were replicas before the ejections', () =>
  forAll(networks, ({ nodes, copies, keys }) => {
    for (const bucket of keys.map(core.bucketOf)) {
      const { replicas, candidates } = place(nodes, copies).assign(bucket)
      const before = new core.Placement(nodes, copies, new Set()).assign(bucket).replicas
      assert.equal(
        [...replicas, ...before].filter((id) => !candidates.includes(id)),
        [],
      )
    }
  }))

test('every bucket gets the answer that it would get if it were asked first', () => {
  const placement = view.placement()
  for (let bucket = 0; bucket < core.BUCKETS; bucket++) {
    assert.is(placement.assign(bucket).replicas.join(), idsOf(placement.byDistance(bucket)).slice(0, 3).join())
  }
})

test('only active nodes hold logs, and earlier versions keep their placement', async () => {
  const next = await amend(view, ({ nodes }) => {
    nodes[0].state = 'retiring'
    nodes[1].state = 'ejected'
  })
  assert.equal(next.replicasOf(LOG).toSorted(), [2, 3, 4].map(nodeOf).sort())
  assert.equal(next.placement(1).assign(core.bucketOf(LOG)).replicas, view.replicasOf(LOG))
})

test.run()
