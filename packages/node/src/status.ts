import type { CharterNode } from '@ptn/core'
import type { Engine } from './engine.ts'
import { countLeftovers } from './upkeep/handover.ts'

export interface PeerStatus {
  id: string
  organization: string
  /** Whether our last call to it was answered. Nodes that share no log are called only now and then. */
  reachable: boolean
  lastSeen: string | null
  entries: number | null
  catchingUpSince: string | null
  /** Losses that it reports itself. */
  losses: number
  /** Epochs in which a writer showed that it lacked an entry that it had signed for. */
  provenLosses: number
  lastReconciliation: string | null
}

export interface EjectionStatus {
  id: string
  organization: string
  reason: 'forged' | 'hidden' | 'stewards'
}

export interface NodeStatus {
  id: string
  organization: string
  state: CharterNode['state']
  network: string
  networkName: string
  charter: number
  view: string
  epoch: string
  addresses: string[]
  entries: number
  /** Entries that belong elsewhere now. A retiring node may be switched off when there are none. */
  toHandOver: number
  catchingUp: boolean
  catchingUpSince: string | null
  /** The nodes that it has to hear from before it has caught up. */
  waitingFor: string[]
  acceptsWrites: boolean
  losses: number
  provenLosses: number
  /** Entries fetched in reconciliation since the start. */
  repaired: number
  lastReconciliation: string | null
  /** How long ago it last reconciled with the neighbour that it has gone longest without. */
  lagSeconds: number
  peers: PeerStatus[]
  ejected: string[]
  ejections: EjectionStatus[]
}

export interface Surroundings {
  addresses: string[]
  hasRoom: boolean
  startedAtMs: number
  nowMs: number
}

function iso(timeMs: number | undefined): string | null {
  return timeMs === undefined ? null : new Date(timeMs).toISOString()
}

export function statusOf(
  { standing, store, peers, relations, upkeep }: Engine,
  { addresses, hasRoom, startedAtMs, nowMs }: Surroundings,
): NodeStatus {
  const { view, self } = standing
  const { members, charter } = view
  const nodes = charter.nodes.map(({ id }) => id)
  const reconciledAtMs = [...upkeep.reconciliations.values()].map(({ atMs }) => atMs)
  const stalestMs = Math.min(
    nowMs,
    ...[...standing.neighbours].map((peer) => upkeep.reconciliations.get(peer)?.atMs ?? startedAtMs),
  )
  const ejected = nodes.filter((id) => view.isEjected(id))

  const describePeer = (id: string): PeerStatus => {
    const { greeting, seenAtMs, catchingUpSinceMs } = relations.acquaintances.get(id) ?? {}
    return {
      id,
      organization: members.operatorOf(id).name,
      reachable: peers.isReachable(id),
      lastSeen: iso(seenAtMs),
      entries: greeting?.entries ?? null,
      catchingUpSince: iso(catchingUpSinceMs),
      losses: greeting?.losses ?? 0,
      provenLosses: relations.provenLosses(id),
      lastReconciliation: iso(upkeep.reconciliations.get(id)?.atMs),
    }
  }
  const describeEjection = (id: string): EjectionStatus => ({
    id,
    organization: members.operatorOf(id).name,
    reason: (view.ejectionOf(id)?.finding.fault as 'forged' | 'hidden' | undefined) ?? 'stewards',
  })

  return {
    id: self,
    organization: members.operatorOf(self).name,
    state: view.isEjected(self) ? 'ejected' : members.node(self).state,
    network: view.network,
    networkName: charter.name,
    charter: charter.version,
    view: view.id,
    epoch: standing.epoch,
    addresses,
    entries: store.size,
    toHandOver: countLeftovers({ standing, store }),
    catchingUp: standing.catchingUp,
    catchingUpSince: iso(standing.catchingUpSinceMs),
    waitingFor: [...standing.awaited],
    acceptsWrites: hasRoom && !store.failure && view.takesPart(self),
    losses: standing.losses,
    provenLosses: relations.provenLosses(self),
    repaired: upkeep.gained,
    lastReconciliation: iso(reconciledAtMs.length > 0 ? Math.max(...reconciledAtMs) : undefined),
    lagSeconds: Math.round((nowMs - stalestMs) / 100) / 10,
    peers: nodes.filter((id) => id !== self && view.takesPart(id)).map(describePeer),
    ejected,
    ejections: ejected.map(describeEjection),
  }
}
