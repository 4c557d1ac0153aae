import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import {
  amend,
  answerOf,
  assertRefused,
  batch,
  batchOf,
  entryOf,
  firstCharter,
  flipped,
  forgeryBy,
  found,
  itemOf,
  LOG,
  marksOf,
  network,
  nodeOf,
  omissionBy,
  organizationOf,
  receiptOf,
  seedOf,
  view,
  writerOf,
} from './fixtures.ts'

const judge = (evidence: Uint8Array, { charters } = view) => core.judge(evidence, network, charters)
const serving = (entry: Uint8Array, item = itemOf(entry)) =>
  core.encodeEvidence({ type: 'forgery', answer: answerOf(0, [item]), entry })

const genuine = batch.proven(1)
const ids = batch.entries.map(({ id }) => id)
const lawfullyErased = batch.proven(1, { body: null, mark: marksOf(ids, [1, 2])[1] })
const restarted = { epoch: 'bb'.repeat(core.EPOCH_BYTES) }
const garbage = core.utf8('garbage')

const PROVEN: [string, Uint8Array, core.Finding['fault']][] = [
  ['an altered body', forgeryBy(0), 'forged'],
  ['bytes that are no entry', serving(garbage, { id: ids[0], digest: core.sha256(garbage) }), 'forged'],
  ['an entry under the id of another', serving(genuine, { ...itemOf(genuine), id: ids[0] }), 'forged'],
  ['an entry of another log', serving(batchOf([entryOf('a', { log: flipped(LOG) })]).proven(0)), 'forged'],
  ["a stranger's entry", serving(batchOf([entryOf('a', { writer: 'org-9' })], writerOf(9)).proven(0)), 'forged'],
  ['an erasure by one organization', serving(batch.proven(1, { body: null, mark: marksOf(ids, [0])[1] })), 'forged'],
  ['an empty log', omissionBy(0), 'hidden'],
  ['a log with all but the entry', omissionBy(0, { items: [0, 2].map((n) => itemOf(batch.proven(n))) }), 'hidden'],
  ['the smallest page that covers the entry', omissionBy(0, { answer: { after: 11, through: 12 } }), 'hidden'],
  ['catching up within the epoch of the receipt', omissionBy(0, { answer: { state: 'catching-up' } }), 'hidden'],
  ['a whole log without the entry, after a restart', omissionBy(0, { answer: restarted }), 'lost'],
]

for (const [what, evidence, fault] of PROVEN) {
  test(`${what} is ${fault}`, async () => {
    const finding = await judge(evidence)
    assert.equal([finding.fault, finding.node, finding.admitted], [fault, nodeOf(0), 1])
  })
}

test('a finding names the entry and the epoch of the answer', async () => {
  const { entry, epoch } = await judge(omissionBy(0, { answer: restarted }))
  assert.equal([entry, epoch], [core.cid.encode(ids[1]), restarted.epoch])
})

const unsent = batchOf(['x', 'y', 'z'].map((text) => entryOf(text)))
const unsentPledge = { header: unsent.entries[1].headerBytes, proof: core.concat(...unsent.tree.prove(1)) }

const FRAMED: [string, Uint8Array, RegExp][] = [
  ['a genuine entry', serving(genuine), /is genuine/],
  ['a lawful erasure called a forgery', serving(lawfullyErased), /is genuine/],
  ['an entry that a gateway altered', serving(flipped(genuine, 20), itemOf(genuine)), /did not sign for that entry/],
  ["a forgery signed in another node's name", forgeryBy(1, { node: nodeOf(0) }), /signature is not valid/],
  ['a forgery by a stranger', forgeryBy(9), /not in the charter/],
  ['a charter version that does not exist', forgeryBy(0, { charter: 2 }), /needs version 2/],
  ['an answer that holds the entry', omissionBy(0, { items: [itemOf(genuine)] }), /holds the entry/],
  ['a lawful erasure called an omission', omissionBy(0, { items: [itemOf(lawfullyErased)] }), /holds the entry/],
  ['an answer from before the receipt', omissionBy(0, { answer: { nonce: seedOf('earlier') } }), /may be older/],
  ["another node's answer", omissionBy(0, { answeredBy: 1 }), /different nodes/],
  ['an answer for another log', omissionBy(0, { answer: { log: flipped(LOG) } }), /another page/],
  ['the page before the entry', omissionBy(0, { answer: { through: 11 } }), /another page/],
  ['the page after the entry', omissionBy(0, { answer: { after: 12 } }), /another page/],
  ['a hand-over', omissionBy(0, { answer: { state: 'moved' } }), /had moved/],
  ['catching up after a restart', omissionBy(0, { answer: { ...restarted, state: 'catching-up' } }), /new epoch/],
  ['a first page after a restart', omissionBy(0, { answer: { ...restarted, through: 20 } }), /new epoch/],
  ['a last page after a restart', omissionBy(0, { answer: { ...restarted, after: 5 } }), /new epoch/],
  [
    'a receipt for other entries of the batch',
    omissionBy(0, { pledge: { receipt: receiptOf(0, { kept: [[0, 12]] }) } }),
    /not for that entry/,
  ],
  [
    'a batch that was never sent',
    omissionBy(0, { pledge: { ...unsentPledge, batch: unsent.bytes } }),
    /not for that entry/,
  ],
  ['an entry from outside the batch', omissionBy(0, { pledge: unsentPledge }), /not in the batch/],
  ['an entry under the index of another', omissionBy(0, { pledge: { index: 0 } }), /not in the batch/],
  [
    'a receipt that someone else signed',
    omissionBy(0, { pledge: { receipt: receiptOf(1, { node: nodeOf(0) }) } }),
    /signature is not valid/,
  ],
  [
    'an answer in the place of a receipt',
    omissionBy(0, { pledge: { receipt: answerOf(0, []) } }),
    /receipt is not valid/,
  ],
]

for (const [what, evidence, reason] of FRAMED) {
  test(`${what} proves nothing`, () => assertRefused(() => judge(evidence), 'bad-evidence', reason))
}

test('a node cannot swell the view with the evidence against it', async () => {
  const servingJunk = (length: number) => {
    const junk = new Uint8Array(length)
    return judge(serving(junk, { id: ids[0], digest: core.sha256(junk) }))
  }
  assert.is((await servingJunk(core.LIMITS.provenBytes)).fault, 'forged')
  await assertRefused(() => servingJunk(core.LIMITS.provenBytes + 1), 'bad-evidence', /entry must be 0 to/)
})

test('evidence from one network proves nothing in another with the same nodes', async () => {
  const other = await found(firstCharter(3))
  await assertRefused(() => core.judge(forgeryBy(0), other.network, other.charters), 'bad-evidence', /signature/)
})

test('no later charter turns a genuine entry into a forgery, or a forgery into a genuine entry', async () => {
  const later = await amend(view, ({ organizations, nodes, limits }) => {
    organizations[0].signingKeys[0].until = '2026-01-02T00:00:00.000Z'
    organizations.push(organizationOf(9))
    nodes[1].state = 'ejected'
    limits.bodyBytes = 1024
  })
  const large = batchOf([entryOf('x'.repeat(2000))]).proven(0)
  for (const entry of [genuine, lawfullyErased, large]) {
    await assertRefused(() => judge(serving(entry), later), 'bad-evidence', /is genuine/)
  }
  for (const [, evidence, fault] of PROVEN) assert.is((await judge(evidence, later)).fault, fault)
})

test.run()
