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
  firstCharter,
  flipped,
  members,
  NOW_MS,
  network,
  range,
  seedOf,
  signerOf,
  view,
  writerOf,
} from './fixtures.ts'

const { entries } = batch
const open = (write: Uint8Array, nowMs = NOW_MS, within = members) => core.openWrite(write, within, nowMs)
const sized = (count: number, bytes: number) => batchOf(range(count).map((n) => entryOf(`${n}`.padEnd(bytes)))).write

test('a write opens to what was signed', async () => {
  const write = await open(batch.write)
  assert.equal([write.batch.writer, write.batch.timeMs, write.batch.size], ['org-0', NOW_MS, 3])
  assert.equal(
    write.entries.map(({ id }) => core.toHex(id)),
    entries.map(({ id }) => core.toHex(id)),
  )
})

test('a write with any one byte changed is refused', async () => {
  for (const at of range(batch.write.length)) {
    assert.instance(await open(flipped(batch.write, at)).catch(core.expected), core.PtnError)
  }
})

test('entries that are dropped, added, reordered or replaced are refused', async () => {
  for (const wrong of [
    entries.slice(1),
    [...entries, entries[2]],
    entries.toReversed(),
    entries.with(1, entryOf('other')),
    entries.with(1, { ...entries[1], body: core.utf8('other') }),
  ]) {
    await assertRefused(() => open(core.encodeWrite(network, batch.bytes, wrong)), 'bad-signature')
  }
  const miscounted = core.signBatch(writerOf(0), batch.tree, 4, NOW_MS)
  await assertRefused(() => open(core.encodeWrite(network, miscounted, entries)), 'bad-signature')
})

test('only a member writes, with its own key and in its own name', async () => {
  const by = (writer: core.Writer) => () => open(batchOf(entries, writer).write)
  await assertRefused(by(writerOf(9)), 'not-a-member', /Organization org-9/)
  await assertRefused(by({ ...writerOf(1), organization: 'org-0' }), 'not-a-member', /Key/)
  await assertRefused(by(writerOf(1)), 'bad-signature', /another writer/)
  const impostor = { publicKey: signerOf('org-0').publicKey, sign: signerOf('org-1').sign }
  await assertRefused(by({ ...writerOf(0), signer: impostor }), 'bad-signature', /signature is not valid/)
})

test('a batch for another network is refused, however it is labelled', async () => {
  const foreign = batchOf(entries, { ...writerOf(0), network: core.charterId(firstCharter(3)) })
  await assertRefused(() => open(foreign.write), 'wrong-network')
  await assertRefused(() => open(core.encodeWrite(network, foreign.bytes, entries)), 'bad-signature')
})

test('a signature for another purpose is refused', async () => {
  const signer = signerOf('org-0')
  const signedAs = (purpose: core.SignedPurpose) =>
    core.signPayload(signer, purpose, network, [1, 'org-0', signer.publicKey, NOW_MS, 3, batch.tree.root])
  assertBytes(signedAs('batch'), batch.bytes)
  await assertRefused(() => core.openBatch(signedAs('receipt'), members), 'bad-signature')
})

test('a key that has ended cannot write, even backdated, and what it signed still verifies', async () => {
  const later = await amend(view, ({ organizations }) => {
    organizations[0].signingKeys[0].until = new Date(NOW_MS + 1).toISOString()
  })
  assert.ok(await open(batch.write, NOW_MS, later.members))
  await assertRefused(() => open(batch.write, NOW_MS + 1, later.members), 'not-a-member', /not valid at this time/)
  await assertRefused(() => open(batchOf(entries, writerOf(0), 0).write), 'not-a-member', /not valid at this time/)
  assert.is((await core.openBatch(batch.bytes, later.members)).writer, 'org-0')
})

test('the limits are exact', async () => {
  const { batchEntries, bodyBytes } = core.LIMITS
  const strict = await amend(view, ({ limits }) => Object.assign(limits, { bodyBytes: 1024 }))
  for (const write of [sized(batchEntries, 1), sized(15, bodyBytes)]) assert.ok(await open(write))
  assert.ok(await open(sized(1, 1024), NOW_MS, strict.members))
  await assertRefused(() => open(sized(0, 1)), 'malformed', /1 to 1024 items/)
  await assertRefused(() => open(sized(batchEntries + 1, 1)), 'malformed', /1 to 1024 items/)
  await assertRefused(() => open(sized(1, bodyBytes + 1)), 'malformed', /1 to 65536 bytes/)
  await assertRefused(() => open(sized(16, bodyBytes)), 'too-large', /Split it/)
  await assertRefused(() => open(sized(1, 1025), NOW_MS, strict.members), 'too-large', /charter's limit/)
})

test('the first entry of a chain, and no other, names no previous one', async () => {
  const stream = new Uint8Array(core.STREAM_BYTES)
  for (const link of [
    { stream, sequence: 0, previous: seedOf('a') },
    { stream, sequence: 1, previous: null },
  ]) {
    await assertRefused(() => open(batchOf([entryOf('a', { link })]).write), 'malformed', /first entry of a chain/)
  }
})

test.run()
