import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import {
  amend,
  assertBytes,
  assertRefused,
  batch,
  batchOf,
  entryOf,
  flipped,
  marksOf,
  members,
  NOW_MS,
  network,
  nodeOf,
  nodeSigner,
  organizationOf,
  range,
  seedOf,
  view,
  writerOf,
} from './fixtures.ts'

const open = (bytes: Uint8Array, within = members) => new core.EntryVerifier(within).open(bytes)
const ids = batch.entries.map(({ id }) => id)
const erased = (mark: Uint8Array) => batch.proven(0, { body: null, mark })

test('each entry of a batch verifies alone', async () => {
  for (const index of range(3)) assertBytes((await open(batch.proven(index))).id, ids[index])
})

test('the largest entry of the largest batch fits its limits', async () => {
  const organization = 'o'.repeat(48)
  const later = await amend(view, ({ organizations }) => organizations.push({ ...organizationOf(5), id: organization }))
  const link = { stream: new Uint8Array(core.STREAM_BYTES), sequence: Number.MAX_SAFE_INTEGER, previous: ids[0] }
  const largest = entryOf('x'.repeat(core.LIMITS.bodyBytes), { writer: organization, link })
  const proven = batchOf(Array(core.LIMITS.batchEntries).fill(largest), { ...writerOf(5), organization }).proven(1023)
  assertBytes((await open(core.parse(core.provenBytesSchema, proven, 'It'), later.members)).id, largest.id)
})

test('an entry with any one byte changed is refused, also by a verifier that knows its batch', async () => {
  const verifier = new core.EntryVerifier(members)
  for (const genuine of [batch.proven(1), erased(marksOf(ids, [0, 1])[0])]) {
    await verifier.open(genuine)
    for (const at of range(genuine.length)) {
      assert.instance(await verifier.open(flipped(genuine, at)).catch(core.expected), core.PtnError, `byte ${at}`)
    }
  }
})

test('an entry does not verify at another index, or under a batch of another writer', async () => {
  await assertRefused(() => open(batch.proven(0, { index: 1 })), 'bad-signature')
  await assertRefused(() => open(batchOf(batch.entries, writerOf(1)).proven(0)), 'bad-signature')
})

test('a mark by a quorum stands in for the body', async () => {
  for (const [index, mark] of marksOf(ids, [1, 2]).entries()) {
    const { id, body, erasure } = await open(batch.proven(index, { body: null, mark }))
    assertBytes(id, ids[index])
    assert.equal({ body, erasure }, { body: null, erasure: { voters: [nodeOf(1), nodeOf(2)], timeMs: NOW_MS + 2 } })
  }
})

test('the largest mark fits its limits', async () => {
  const wide = await amend(view, (charter) => {
    for (const n of [5, 6, 7, 8])
      charter.nodes.push({ id: nodeOf(n), organization: 'org-0', state: 'active', admitted: 2 })
  })
  const many = range(core.LIMITS.erasureEntries).map((n) => ids[n] ?? seedOf(`${n}`))
  assert.is((await open(erased(marksOf(many, range(core.LIMITS.copies))[0]), wide.members)).erasure?.voters.length, 9)
})

test('one organization cannot erase, however often it votes', async () => {
  const twoNodes = await amend(view, ({ nodes }) => nodes.push({ ...nodes[0], id: nodeOf(5), admitted: 2 }))
  for (const voters of [[0], [0, 0], [0, 5]]) {
    await assertRefused(() => open(erased(marksOf(ids, voters)[0]), twoNodes.members), 'bad-signature', /Fewer than 2/)
  }
  await assertRefused(() => open(erased(marksOf(ids, [0, 9])[0])), 'not-a-member')
})

test('every vote must be for this entry', async () => {
  await assertRefused(() => open(erased(marksOf(ids, [0, 1])[1])), 'bad-signature', /another entry/)
  const votes = [ids, ids.slice(1)].map((list, n) =>
    core.signErasureVote(nodeSigner(n), network, nodeOf(n), list, NOW_MS),
  )
  await assertRefused(() => open(erased(core.makeMarks(ids, votes)[0])), 'bad-signature', /another entry/)
})

test('an entry has a body or a mark, and only an event has a mark', async () => {
  await assertRefused(() => open(batch.proven(0, { body: null })), 'malformed')
  await assertRefused(() => open(batch.proven(0, { mark: marksOf(ids, [0, 1])[0] })), 'malformed')
  for (const kind of [core.KIND.control, core.KIND.channel, core.KIND.erasureRequest]) {
    const entry = entryOf('a', { kind })
    const [mark] = marksOf([entry.id], [0, 1])
    await assertRefused(() => open(batchOf([entry]).proven(0, { body: null, mark })), 'malformed')
  }
})

test.run()
