import * as core from '../../src/index.ts'
import { didOf, firstCharter, nodeOf, seedOf } from '../fixtures.ts'

type Edit = (charter: core.Charter) => unknown
const set = <T extends object>(target: T, changes: Partial<T>) => Object.assign(target, changes)

export function edited(charter: core.Charter, edit: Edit) {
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

export const INVALID: [string, Edit, RegExp][] = [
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

export const FORBIDDEN: [string, Edit, RegExp][] = [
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
