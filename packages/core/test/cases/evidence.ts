import * as core from '../../src/index.ts'
import {
  answerOf,
  batch,
  batchOf,
  entryOf,
  flipped,
  forgeryBy,
  itemOf,
  LOG,
  marksOf,
  nodeOf,
  omissionBy,
  receiptOf,
  seedOf,
  writerOf,
} from '../fixtures.ts'

export const serving = (entry: Uint8Array, item = itemOf(entry)) =>
  core.encodeEvidence({ type: 'forgery', answer: answerOf(0, [item]), entry })

export const genuine = batch.proven(1)
export const ids = batch.entries.map(({ id }) => id)
export const lawfullyErased = batch.proven(1, { body: null, mark: marksOf(ids, [1, 2])[1] })
export const restarted = { epoch: 'bb'.repeat(core.EPOCH_BYTES) }
const garbage = core.utf8('garbage')

export const PROVEN: [string, Uint8Array, core.Finding['fault']][] = [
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

const unsent = batchOf(['x', 'y', 'z'].map((text) => entryOf(text)))
const unsentPledge = { header: unsent.entries[1].headerBytes, proof: core.concat(...unsent.tree.prove(1)) }

export const FRAMED: [string, Uint8Array, RegExp][] = [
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
