// Starts another DHT in the same layout as ours.
import { Child } from '../processes/child.ts'
import type { Run } from '../suite.ts'
import type { ClientApi } from './client.ts'
import { forkHosts, hostCount, Side } from './side.ts'

export interface BaselineHost {
  /** Starts one more node, and returns its address. */
  start(bootstrap: string[]): Promise<string>
}

export interface BaselineClient extends ClientApi {
  join(bootstrap: string[]): Promise<void>
}

export async function startBaseline(run: Run, name: 'hyperdht' | 'kad-dht'): Promise<Side> {
  const hosts = forkHosts<BaselineHost>(name, new URL(`${name}/host.ts`, import.meta.url), hostCount(run))
  const client = new Child<BaselineClient>(`${name} client`, new URL(`${name}/client.ts`, import.meta.url))
  const addresses: string[] = []
  for (let node = 0; node < run.nodes; node++)
    addresses.push(await (hosts[node % hosts.length] as Child<BaselineHost>).call.start(addresses))
  await client.call.join(addresses)
  return new Side(run, name, hosts, client)
}
