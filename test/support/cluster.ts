// Real nodes over TCP, all in the test's own process, where a test can look inside them.
import { foundDevnet } from '../../packages/cli/src/devnet/found.ts'
import { startNode } from '../../packages/node/src/index.ts'
import { scratch } from './processes.ts'
import { until } from './wait.ts'

export async function startCluster({
  nodes: count = 3,
  reconcileEvery = '300ms',
  terms = undefined,
  hubs = undefined,
  settings = {},
} = {}) {
  const dir = scratch()
  const layout = await foundDevnet(dir, { nodes: count, reconcileEvery, terms, hubs })
  const cluster = {
    ...layout,
    dir,
    async start(node, overrides = {}) {
      node.running = await startNode(node.dir, { logLevel: 'silent', ...settings, ...overrides })
    },
    async halt(node) {
      await node.running?.stop()
      node.running = undefined
    },
    caughtUp: () =>
      until('the nodes have caught up', () => cluster.nodes.every((node) => !node.running?.status().catchingUp)),
    stop: () => Promise.all(cluster.nodes.map(cluster.halt)),
  }
  for (const node of cluster.nodes) await cluster.start(node)
  await cluster.caughtUp()
  return cluster
}
