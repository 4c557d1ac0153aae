import { Gauge, Histogram, Registry } from 'prom-client'
import type { NodeStatus } from '../status.ts'

const GAUGES: [name: string, help: string, read: (status: NodeStatus) => number | boolean][] = [
  ['entries', 'Entries in the store.', (status) => status.entries],
  ['entries_to_hand_over', 'Entries that belong on other nodes.', (status) => status.toHandOver],
  ['entries_repaired', 'Entries fetched in reconciliation since the start.', (status) => status.repaired],
  ['catching_up', '1 while the node is catching up.', (status) => status.catchingUp],
  [
    'accepts_writes',
    '0 while the disk is full or failed, or the node is out of the network.',
    (status) => status.acceptsWrites,
  ],
  ['losses', 'Times that the node found its store damaged, lost or rolled back.', (status) => status.losses],
  ['reconciliation_lag_seconds', 'Time since reconciling with the stalest neighbour.', (status) => status.lagSeconds],
  ['peers', 'Other nodes that take part.', (status) => status.peers.length],
  [
    'peers_reachable',
    'Peers that answered their last call.',
    (status) => status.peers.filter((peer) => peer.reachable).length,
  ],
  [
    'peer_losses',
    'Losses that peers report, and that writers proved.',
    (status) => status.peers.reduce((sum, peer) => sum + peer.losses + peer.provenLosses, 0),
  ],
  ['ejected_nodes', 'Nodes that are ejected.', (status) => status.ejected.length],
  ['charter_version', 'The version of the charter in force.', (status) => status.charter],
]

export interface Metrics {
  contentType: string
  observe(route: string, status: number, seconds: number): void
  render(status: NodeStatus): Promise<string>
}

export function createMetrics(): Metrics {
  const registry = new Registry()
  const gauge = (name: string, help: string): Gauge => new Gauge({ name, help, registers: [registry] })
  const gauges = GAUGES.map(([name, help, read]) => [gauge(`ptn_${name}`, help), read] as const)
  const memory = gauge('process_resident_memory_bytes', 'Resident memory.')
  const requests = new Histogram({
    name: 'ptn_gateway_request_seconds',
    help: 'Requests to the gateway.',
    labelNames: ['route', 'status'],
    buckets: [0.002, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 5],
    registers: [registry],
  })
  return {
    contentType: registry.contentType,
    observe: (route, status, seconds) => requests.observe({ route, status }, seconds),
    render(status) {
      for (const [metric, read] of gauges) metric.set(Number(read(status)))
      memory.set(process.memoryUsage.rss())
      return registry.metrics()
    },
  }
}
