import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { edited, FORBIDDEN, INVALID } from './cases/charter.ts'
import {
  amend,
  assertRefused,
  didOf,
  firstCharter,
  network,
  nodeOf,
  organizationOf,
  signedBy,
  view,
} from './fixtures.ts'

for (const [what, edit, reason] of INVALID) {
  test(`a charter with ${what} is refused`, () =>
    assertRefused(() => core.checkCharter(edited(firstCharter(), edit)), 'bad-charter', reason))
}

for (const [what, edit, reason] of FORBIDDEN) {
  test(`a successor may not ${what}`, () => assertRefused(() => amend(view, edit), 'bad-charter', reason))
}

test('a successor may not drop an organization, even one with no node', async () => {
  const grown = await amend(view, (c) => c.organizations.push(organizationOf(5)))
  await assertRefused(() => amend(grown, (c) => c.organizations.pop()), 'bad-charter', /org-5 must stay listed/)
})

test('a successor may add, retire, end a key and raise the floor', async () => {
  const next = await amend(view, (c) => {
    c.organizations.push(organizationOf(5))
    c.nodes.push({ id: nodeOf(5), organization: 'org-5', state: 'active', admitted: 2 })
    c.nodes[0].state = 'retired'
    c.organizations[0].signingKeys[0].until = '2026-06-01T00:00:00.000Z'
    c.retention.floorSeconds++
  })
  assert.equal(
    [0, 1, 5, 6].map((n) => next.takesPart(nodeOf(n))),
    [false, true, true, false],
  )
})

const draft = core.draftSuccessor(view.charter)
const open = (signed: core.SignedCharter) => core.openCharter(signed, network, view.charter)

test('a version needs a threshold of distinct stewards', async () => {
  for (const stewards of [
    [0, 1],
    [2, 0],
    [9, 1, 2],
  ])
    assert.is((await open(signedBy(stewards, draft, network))).charter, draft)
  const [signature] = signedBy([0], draft, network).signatures
  for (const signatures of [
    [signature],
    [signature, signature],
    [signature, { ...signature, steward: didOf('steward 1') }],
    signedBy([0, 9], draft, network).signatures,
  ]) {
    await assertRefused(() => open({ charter: draft, signatures }), 'bad-charter', /1 of the 2/)
  }
})

test('signatures count for one text in one network', async () => {
  const renamed = { ...signedBy([0, 1], draft, network), charter: { ...draft, name: 'Other' } }
  await assertRefused(() => open(renamed), 'bad-charter', /0 of the 2/)
  await assertRefused(() => open(signedBy([0, 1], draft, core.charterId(draft))), 'bad-charter', /0 of the 2/)
})

test('new stewards cannot appoint themselves', async () => {
  const coup = { ...draft, stewards: [{ name: 'New', key: didOf('steward 9') }], threshold: 1 }
  await assertRefused(() => open(signedBy([9], coup, network)), 'bad-charter', /0 of the 2/)
  assert.is((await open(signedBy([0, 1], coup, network))).charter, coup)
})

test('a key is valid from its start up to, and not at, its end', () => {
  const key = { key: didOf('a'), from: new Date(1000).toISOString(), until: new Date(2000).toISOString() }
  assert.equal(
    [999, 1000, 1999, 2000].map((ms) => core.isValidAt(key, ms)),
    [false, true, true, false],
  )
})

test.run()
