// Every adapter passes the same cases, on its real framework, over real sockets, into a real network.
import { test } from 'uvu'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { FRAMEWORKS } from './apps/frameworks.ts'
import { entryCases } from './cases/entries.ts'
import { holdingCases } from './cases/holding.ts'
import { mishapCases } from './cases/mishaps.ts'
import { listen } from './client.ts'
import { rigOf } from './rig.ts'

const cluster = await startCluster({ reconcileEvery: '1h' })
const servers = []
const providers = []

test.after(async () => {
  for (const server of servers) server.close()
  await Promise.all(providers.map((provider) => provider.close()))
  await cluster.stop()
})

for (const [framework, { create, ...traits }] of Object.entries(FRAMEWORKS)) {
  const start = async ({ trustProxy = false } = {}) => {
    const provider = await quietProvider(cluster.providers[0].dir, { deadlineMs: 30_000 })
    const server = await listen(await create(provider, trustProxy))
    providers.push(provider)
    servers.push(server)
    return rigOf({ port: server.port, provider })
  }
  let app = null
  for (const [name, run] of Object.entries({ ...entryCases, ...holdingCases, ...mishapCases })) {
    test(`${framework}: ${name}`, async () => {
      // One at a time, so that a fault of the disk meets only this app.
      if (!app) await Promise.all(providers.map((provider) => provider.close()))
      app ??= await start()
      await run(app, { ...traits, start })
    })
  }
}

test.run()
