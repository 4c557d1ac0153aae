// A new network of our nodes, with production settings.
import { join } from 'node:path'
import { foundDevnet, type Layout } from '../../../packages/cli/src/devnet/found.ts'
import { NODE_LAUNCH } from '../../../packages/cli/src/heap.ts'
import { tell } from '../../../packages/cli/src/output.ts'
import { DEFAULT_TERMS } from '../../../packages/core/src/index.ts'
import type { SettingOverrides } from '../../../packages/node/src/index.ts'
import { timeMs, until } from '../../measure/load.ts'
import { folderBytes } from '../../measure/machine.ts'
import { sum } from '../../measure/statistics.ts'
import { Child } from '../../processes/child.ts'
import { usageOf } from '../../processes/crew.ts'
import { figure } from '../../report/format.ts'
import type { Run } from '../../suite.ts'
import { forkHosts, hostCount, Side } from '../side.ts'
import type { PtnClientApi } from './client.ts'
import type { HostApi } from './host.ts'

export interface NetworkOptions {
  hosts?: number
  /** Settings for each node, in the layout's order. */
  configure?(layout: Layout): Promise<SettingOverrides[]>
}

export interface Network {
  /** The provider's first gateway is the first node, in the first host. */
  provider: string
  hosts: Child<HostApi>[]
  /** From when the hosts have loaded their code until all have caught up. */
  startMs: number
  start(node: number): Promise<void>
  stop(node: number): Promise<void>
  caughtUp(): Promise<void>
  /** The size of the files in all the nodes' stores, for each copy of this many events. */
  diskBytesPerCopy(events: number): number
}

export async function startNetwork(run: Run, options: NetworkOptions = {}): Promise<Network> {
  const hosts = forkHosts<HostApi>(
    'ptn',
    new URL('host.ts', import.meta.url),
    options.hosts ?? hostCount(run),
    NODE_LAUNCH,
  )
  const layout = await foundDevnet(join(run.dir, 'network'), { nodes: run.nodes, reconcileEvery: '30s', hubs: 1 })
  const overrides = (await options.configure?.(layout)) ?? []
  const dirs = layout.nodes.map(({ dir }) => dir)
  const hostOf = (node: number): Child<HostApi> => hosts[node % hosts.length] as Child<HostApi>
  const start = (node: number): Promise<void> => hostOf(node).call.start(dirs[node] as string, overrides[node] ?? {})
  const caughtUp = (): Promise<void> =>
    until('all nodes have caught up', 180, async () => {
      const statuses = await Promise.all(hosts.map(({ call }) => call.status()))
      return statuses.flat().every(({ catchingUp }) => !catchingUp)
    })

  await usageOf(hosts)
  const startMs = await timeMs(async () => {
    // The others bootstrap from the first.
    await start(0)
    await Promise.all(dirs.slice(1).map((_, n) => start(n + 1)))
    await caughtUp()
  })
  tell(`ptn: ${run.nodes} nodes started and caught up in ${figure(startMs / 1000)} s.`)
  const copies = Math.min(run.nodes, DEFAULT_TERMS.copies)
  return {
    provider: layout.providers[0]?.dir as string,
    hosts,
    startMs,
    start,
    stop: (node) => hostOf(node).call.stop(dirs[node] as string),
    caughtUp,
    diskBytesPerCopy: (events) => sum(dirs.map((dir) => folderBytes(join(dir, 'store')))) / (copies * events),
  }
}

/** Without hosts, the network is somebody else's. */
export async function connect(
  run: Run,
  { provider, hosts }: Pick<Network, 'provider' | 'hosts'>,
): Promise<Side<PtnClientApi>> {
  const client = new Child<PtnClientApi>('ptn client', new URL('client.ts', import.meta.url))
  await client.call.open(provider)
  return new Side(run, 'ptn', hosts, client)
}
