import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { FRAMED, genuine, ids, lawfullyErased, PROVEN, restarted, serving } from './cases/evidence.ts'
import {
  amend,
  assertRefused,
  batchOf,
  entryOf,
  firstCharter,
  forgeryBy,
  found,
  network,
  nodeOf,
  omissionBy,
  organizationOf,
  view,
} from './fixtures.ts'

const judge = (evidence: Uint8Array, { charters } = view) => core.judge(evidence, network, charters)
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
