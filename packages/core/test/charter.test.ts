import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import {
  amend,
  assertRefused,
  didOf,
  firstCharter,
  network,
  nodeOf,
  organizationOf,
  seedOf,
  signedBy,
  view,
} from './fixtures.ts'

type Edit = (charter: core.Charter) => unknown
const set = <T extends object>(target: T, changes: Partial<T>) => Object.assign(target, changes)

function edited(charter: core.Charter, edit: Edit) {
  edit(charter)
  return charter
}

function twoCloseNodes() {
  const byPoint = new Map<number, string>()
  for (let n = 0; ; n++) {
    const id = core.nodeId.encode(seedOf(`${n}`))
    const twin = core.getOrCreate(byPoint, core.pointOf(id), () => id)
    if (twin !== id) return [twin, id]
  }
}

const INVALID: [string, Edit, RegExp][] = [
  ['a steward listed twice', (c) => set(c.stewards[1], { key: c.stewards[0].key }), /have one key/],
  ['an organization listed twice', (c) => set(c.organizations[1], { id: 'org-0' }), /org-0 is listed twice/],
  ['two organizations of one name', (c) => set(c.organizations[1], { name: 'Organization 0' }), /are named/],
  ['a shared signing key', (c) => set(c.organizations[1].signingKeys[0], { key: didOf('org-0') }), /key .* twice/],
  ['a node listed twice', (c) => set(c.nodes[1], { id: nodeOf(0) }), /node .* twice/],
  ['two nodes at one point', (c) => twoCloseNodes().map((id, n) => set(c.nodes[n], { id })), /too close/],
  ['a threshold out of reach', (c) => set(c, { threshold: 4 }), /threshold is above/],
  ['a threshold of nobody', (c) => set(c, { threshold: 0 }), /threshold must be/],
  ['a quorum of half', (c) => set(c, { copies: 4, quorum: 2 }), /majority/],
  ['a quorum above the copies', (c) => set(c, { quorum: 4 }), /majority/],
  ['expiry before the floor', (c) => set(c.retention, { expirySeconds: 60 }), /before the retention floor/],
  ["a stranger's node", (c) => set(c.nodes[0], { organization: 'stranger' }), /not a member/],
  ['too few hosts', (c) => c.nodes.slice(2).map((node) => set(node, { organization: 'org-0' })), /2 have one/],
  ['too few active nodes', (c) => c.nodes.slice(2).map((node) => set(node, { state: 'retiring' })), /2 have one/],
  ['a control character in a name', (c) => set(c, { name: 'a\u001b[2J' }), /one line/],
  ['a name that UTF-8 cannot hold', (c) => set(c, { name: '\ud800' }), /one line/],
  [
    'a day that does not exist',
    (c) => set(c.organizations[0].signingKeys[0], { from: '2026-02-30T00:00:00.000Z' }),
    /a time/,
  ],
  ['a signing key for encryption', (c) => set(c.organizations[0], { encryptionKey: didOf('a') }), /X25519/],
  ['an unknown field', (c) => Object.assign(c, { extra: 1 }), /extra is not a known field/],
]

for (const [what, edit, reason] of INVALID) {
  test(`a charter with ${what} is refused`, () =>
    assertRefused(() => core.checkCharter(edited(firstCharter(), edit)), 'bad-charter', reason))
}

const FORBIDDEN: [string, Edit, RegExp][] = [
  ['skip a version', (c) => c.version++, /not the next one/],
  ['name another predecessor', (c) => set(c, { previous: core.charterId(firstCharter(4)) }), /does not follow/],
  ['change the quorum', (c) => set(c, { quorum: 3 }), /cannot change/],
  ['change the copies', (c) => set(c, { copies: 2 }), /cannot change/],
  ['lower the floor', (c) => c.retention.floorSeconds--, /cannot be lowered/],
  ['drop a node', (c) => c.nodes.pop(), /node .* must stay listed/],
  ['give a node to another organization', (c) => set(c.nodes[0], { organization: 'org-1' }), /must stay listed/],
  ['drop a key', (c) => c.organizations[0].signingKeys.pop(), /key .* must stay listed/],
  ['backdate a new node', (c) => c.nodes.push({ ...c.nodes[0], id: nodeOf(9) }), /wrong admission/],
  ['postdate an admission', (c) => set(c.nodes[0], { admitted: 3 }), /wrong admission/],
]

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
    assert.is(await open(signedBy(stewards, draft, network)), draft)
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
  assert.is(await open(signedBy([0, 1], coup, network)), coup)
})

test('a key is valid from its start up to, and not at, its end', () => {
  const key = { key: didOf('a'), from: new Date(1000).toISOString(), until: new Date(2000).toISOString() }
  assert.equal(
    [999, 1000, 1999, 2000].map((ms) => core.isValidAt(key, ms)),
    [false, true, true, false],
  )
})

test.run()
