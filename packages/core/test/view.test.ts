import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import {
  amend,
  assertRefused,
  firstCharter,
  flipped,
  forAll,
  forgeryBy,
  found,
  LOG,
  network,
  nodeOf,
  omissionBy,
  range,
  view,
  witnessOf,
} from './fixtures.ts'

const withEvidence = (base: core.View, ...evidence: Uint8Array[]) => base.merge({ ...base.document, evidence })
const readmitted = await amend(view, (charter) => Object.assign(charter.nodes[0], { admitted: 2 }))
const renamed = await amend(readmitted, (charter) => Object.assign(charter, { name: 'Renamed' }))

test('a view survives its encoding', async () => {
  const original = await withEvidence(renamed, forgeryBy(1))
  assert.is((await core.View.open(network, core.decodeViewDocument(original.bytes))).id, original.id)
})

test('a document that adds nothing gives the same object', async () => {
  const known = await withEvidence(renamed, forgeryBy(1))
  for (const document of [view.document, known.document, { ...view.document, evidence: [omissionBy(1)] }]) {
    assert.is(await known.merge(document), known)
  }
})

test('documents merge to one view in any order', async () => {
  const documents = [
    renamed.document,
    { ...view.document, evidence: [forgeryBy(0)] },
    { ...view.document, evidence: [omissionBy(1)] },
    { ...readmitted.document, evidence: [forgeryBy(1), forgeryBy(2, { charter: 2 })] },
  ]
  const whole = await withEvidence(renamed, forgeryBy(0), forgeryBy(1), forgeryBy(2))
  await forAll(
    fc.shuffledSubarray([...documents, ...documents], { minLength: 7 }),
    async (order) => {
      let merged = view
      for (const document of order) merged = await merged.merge(document)
      assert.is(merged.id, whole.id)
      assert.equal(
        range(5).filter((n) => merged.isEjected(nodeOf(n))),
        [1, 2],
      )
    },
    25,
  )
})

test('each version and each ejection changes the id', async () => {
  const views = [
    view,
    readmitted,
    renamed,
    await withEvidence(view, forgeryBy(0)),
    await withEvidence(view, forgeryBy(1)),
  ]
  assert.is(new Set(views.map(({ id }) => id)).size, views.length)
  assert.equal(
    views.map((other) => other.isNamedBy(witnessOf(0))),
    [true, false, false, false, false],
  )
  assert.not(view.isNamedBy({ ...witnessOf(0), charter: 2 }))
})

test("an ejected node's logs move to the next closest", async () => {
  const [first, ...rest] = view.replicasOf(LOG)
  const after = await withEvidence(view, forgeryBy(range(5).findIndex((n) => nodeOf(n) === first)))
  assert.equal(after.replicasOf(LOG).slice(0, 2), rest)
  assert.is(after.replicasOf(LOG).length, 3)
  assert.not(after.replicasOf(LOG).includes(first) || after.takesPart(first))
})

test('a readmitted node is ejected by new evidence only', async () => {
  assert.ok((await withEvidence(readmitted, forgeryBy(0))).takesPart(nodeOf(0)))
  assert.not((await withEvidence(readmitted, forgeryBy(0, { charter: 2 }))).takesPart(nodeOf(0)))
})

test('a loss, or evidence that proves nothing, spoils its document', async () => {
  const loss = omissionBy(0, { answer: { epoch: 'bb'.repeat(16) } })
  await assertRefused(() => withEvidence(view, loss), 'bad-evidence', /ejects nobody/)
  await assertRefused(() => withEvidence(view, forgeryBy(1), flipped(forgeryBy(0), 99)), 'bad-evidence')
})

test('another network, a rival version, a missing one and an unsigned one are refused', async () => {
  const other = await found(firstCharter(3))
  await assertRefused(() => view.merge(other.document), 'wrong-network')
  await assertRefused(() => core.View.open(network, other.document), 'wrong-network')
  const rival = await amend(view, (charter) => Object.assign(charter, { name: 'Rival' }))
  await assertRefused(() => renamed.merge(rival.document), 'bad-charter', /Another version 2/)
  await assertRefused(() => rival.merge(renamed.document), 'bad-charter', /Another version 2/)
  await assertRefused(() => view.merge({ charters: renamed.charters.toSpliced(1, 1), evidence: [] }), 'bad-charter')
  const unsigned = { charters: [{ charter: view.charter, signatures: [] }], evidence: [] }
  await assertRefused(() => core.View.open(network, unsigned), 'bad-charter', /0 of the 2/)
})

test.run()
