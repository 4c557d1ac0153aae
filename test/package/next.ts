// On demand, since it downloads Next.js: node test/package/next.ts
// Builds a Next app on the packed package, and runs the conformance cases that need no hold on the app's process.
import assert from 'node:assert/strict'
import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { freePorts } from '../../packages/cli/src/devnet/ports.ts'
import { entryCases } from '../middleware/cases/entries.ts'
import { ask, roundTrip } from '../middleware/client.ts'
import { rigOf } from '../middleware/rig.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { launch, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { run } from './commands.ts'

const root = join(import.meta.dirname, '../..')
const NEXT = 'node_modules/next/dist/bin/next'
const cluster = await startCluster({ reconcileEvery: '1h' })
const [{ dir }] = cluster.providers
const app = { cwd: scratch(), env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', PROVIDER_FOLDER: dir } }

cpSync(join(import.meta.dirname, 'next-app'), app.cwd, { recursive: true })
copyFileSync(join(root, 'test/middleware/apps/routes.ts'), join(app.cwd, 'routes.js'))
writeFileSync(join(app.cwd, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
const [{ filename }] = JSON.parse(
  await run({ ...app, cwd: root }, 'npm', 'pack', '--json', '--pack-destination', app.cwd),
)
await run(app, 'npm', 'install', '--no-audit', '--no-fund', `./${filename}`, 'next@16', 'react', 'react-dom')
await run(app, process.execPath, NEXT, 'build')
const { version } = JSON.parse(readFileSync(join(app.cwd, 'node_modules/next/package.json'), 'utf8'))

const [port] = await freePorts(1)
const server = launch(process.execPath, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', String(port)], app)
const provider = await quietProvider(dir, { deadlineMs: 30_000 })
const flush = async () => assert.equal((await ask(port, '/flush', { method: 'POST' })).status, 204)
try {
  await until('Next answers', async () => (await roundTrip(port)).status)
  for (const [name, check] of Object.entries(entryCases)) {
    await check(rigOf({ port, provider, flush }), { redirectsSlash: true })
    console.log(`ok    Next.js ${version}: ${name}`)
  }
} catch (cause) {
  throw new Error(`A case failed. Next said:\n${server.output.stderr}`, { cause })
} finally {
  await Promise.all([server.stop(), provider.close()])
  await cluster.stop()
}
