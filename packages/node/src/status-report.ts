// A node's status in words, for the status page and the terminal alike.
import type { NodeStatus, PeerStatus } from './status.ts'

export type { NodeStatus }

export interface StatusReport {
  sentence: string
  good: boolean
  facts: [name: string, value: string][]
  tables: { title: string; heads: string[]; rows: string[][] }[]
}

const EJECTED_FOR = {
  forged: 'signed for a forged entry',
  hidden: 'hid an entry that it had signed for',
  stewards: 'decision of the stewards',
}

function time(iso: string | null): string {
  return iso ? `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC` : 'never'
}

function count(value: number | null): string {
  return value === null ? '–' : value.toLocaleString('en')
}

/** One sentence for the operator, and whether all is well. */
function headline({
  state,
  toHandOver,
  acceptsWrites,
  catchingUp,
  catchingUpSince,
  waitingFor,
  peers,
}: NodeStatus): [string, boolean] {
  if (state === 'ejected' || state === 'retired')
    return [`This node is ${state}, and takes no part in the network.`, false]
  if (!acceptsWrites) return ['The disk is full or has failed. The node serves reads, and refuses writes.', false]
  if (state === 'retiring') {
    return toHandOver > 0
      ? [`Retiring, with ${count(toHandOver)} entries to hand over.`, false]
      : ['Retiring. Everything is handed over.', true]
  }
  if (!catchingUp) {
    const lost = peers.filter(({ reachable, lastSeen }) => !reachable && lastSeen).map((peer) => peer.organization)
    return lost.length > 0 ? [`Caught up. Out of reach: ${lost.join(', ')}.`, false] : ['Caught up.', true]
  }
  const awaited = peers.filter(({ id }) => waitingFor.includes(id)).map(({ organization }) => organization)
  return [
    `Catching up since ${time(catchingUpSince)}${awaited.length > 0 ? `, waiting for ${awaited.join(', ')}` : ''}.`,
    false,
  ]
}

function peerCondition({ reachable, lastSeen, catchingUpSince }: PeerStatus): string {
  if (!reachable) return lastSeen ? `not reached; last seen ${time(lastSeen)}` : 'not reached'
  return catchingUpSince ? `catching up since ${time(catchingUpSince)}` : 'up'
}

function statusFacts(status: NodeStatus): [name: string, value: string][] {
  return [
    ['Entries', count(status.entries)],
    ['To hand over', count(status.toHandOver)],
    ['Last reconciliation', time(status.lastReconciliation)],
    ['Lag', `${status.lagSeconds} s`],
    ['Repaired since start', count(status.repaired)],
    ['Losses', `${status.losses} found here, ${status.provenLosses} proven by writers`],
    ['Charter', `version ${status.charter}`],
    ['Network', status.network],
    ['Node', status.id],
    ...status.addresses.map((address): [string, string] => ['Address', address]),
  ]
}

export function reportOn(status: NodeStatus): StatusReport {
  const [sentence, good] = headline(status)
  const peers = status.peers.map((peer) => [
    peer.organization,
    `…${peer.id.slice(-8)}`,
    peerCondition(peer),
    count(peer.entries),
    time(peer.lastReconciliation),
    `${peer.losses} reported, ${peer.provenLosses} proven`,
  ])
  const ejections = status.ejections.map(({ organization, id, reason }) => [
    organization,
    `…${id.slice(-8)}`,
    EJECTED_FOR[reason],
  ])
  return {
    sentence,
    good,
    facts: statusFacts(status),
    tables: [
      {
        title: 'Peers',
        heads: ['Organization', 'Node', 'Condition', 'Entries', 'Last reconciliation', 'Losses'],
        rows: peers,
      },
      { title: 'Ejections', heads: ['Organization', 'Node', 'Reason'], rows: ejections },
    ],
  }
}
