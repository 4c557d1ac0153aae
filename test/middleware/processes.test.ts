// Real processes on one provider folder: killed, stopped, and cut off from the network.
import { cpSync } from 'node:fs'
import { basename, join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { killGroup } from '../run-file.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { isAlive, launch, ptn, ptnJson, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { ask } from './client.ts'

const cluster = await startCluster({ reconcileEvery: '1h' })
const [killed, shared, stopped, cutOff] = cluster.providers.map(({ dir }) => dir)
const script = (name) => join(import.meta.dirname, 'apps', name)
const readers = []

test.after(async () => {
  await Promise.all(readers.map((reader) => reader.close({ timeoutMs: 0 })))
  await cluster.stop()
})

async function startApp(...args) {
  const app = launch(process.execPath, [script('workers.ts'), ...args], { detached: true })
  return { ...app, port: Number(await app.firstLine()) }
}

async function open(folder) {
  readers.push(await quietProvider(folder, { deadlineMs: 30_000 }))
  return readers.at(-1)
}

/** Through a copy of the folder without its outbox, which cannot send what a process has left behind. */
async function arrived(subject) {
  const copy = scratch()
  cpSync(stopped, copy, { recursive: true, filter: (path) => basename(path) !== 'outbox' })
  const { entries } = await (await open(copy)).audit({ subject })
  return entries.map(({ action, outcome }) => `${action} ${outcome}`)
}

test('kill -9 of single workers, and then of the whole app, under load leaves no answer without an entry', async () => {
  const app = await startApp(killed, '2')
  const answers = []
  let [sent, isLoading] = [0, true]
  const load = Array.from({ length: 8 }, async () => {
    while (isLoading) {
      const user = `user-${sent++}`
      const { status, body } = await ask(app.port, '/ada', { headers: { 'x-user': user } })
      if (status === 200) answers.push({ user, pid: Number(body) })
    }
  })
  const workers = () => [...new Set(answers.map(({ pid }) => pid).filter(Boolean))]
  for (const count of [2, 3]) {
    await until('another worker answers', () => workers().length >= count)
    process.kill(workers().at(-1), 'SIGKILL')
  }
  await until('the last worker answers', () => workers().length >= 4)
  killGroup(app.child.pid)
  isLoading = false
  await Promise.all([...load, app.done, until('all are dead', () => !workers().some(isAlive))])

  const provider = await open(killed)
  await provider.flush({ timeoutMs: 60_000 })
  const { complete, entries } = await provider.audit({ subject: 'ada' })
  const logged = new Set(entries.map(({ agent }) => agent.id))
  assert.equal([complete, logged.size, answers.filter(({ user }) => !logged.has(user))], [true, entries.length, []])
})

test('SIGTERM drains, logs the request that it interrupts, and ends the process', async () => {
  const app = await startApp(stopped, '0')
  const deletion = ask(app.port, '/bob', { method: 'DELETE' })
  await until('the handler runs', () => app.output.stdout.includes('deleting'))
  assert.is((await app.stop('SIGTERM')).signal, 'SIGTERM')
  await deletion
  assert.equal(await arrived('bob'), ['delete unknown'])
})

test('an app that handles SIGTERM itself finishes its requests, and drains by closing', async () => {
  const app = await startApp(stopped, '0', 'own-handler')
  const deletion = ask(app.port, '/cy', { method: 'DELETE' })
  await until('the handler runs', () => app.output.stdout.includes('deleting'))
  app.child.kill('SIGTERM')
  await until('it is stopping', () => app.output.stdout.includes('stopping'))
  app.child.kill('SIGUSR2')
  assert.equal([(await deletion).status, (await app.done).code], [200, 0])
  assert.equal(await arrived('cy'), ['delete success'])
})

test("in an outage, the library and the command see the depth and age of all workers' outboxes", async () => {
  await cluster.stop()
  const app = await startApp(shared, '2')
  const workers = new Set()
  let requests = 0
  for (; workers.size < 2; requests++) workers.add((await ask(app.port, '/di')).body)
  // Each worker also posts the card's channel, and lists the log.
  const pending = requests + 4
  const provider = await open(shared)
  await until('all are counted', async () => (await provider.status()).pending === pending)
  const { oldestAgeMs } = await provider.status()
  const [{ json }, { stdout }] = await Promise.all([
    ptnJson('provider', 'status', shared),
    ptn('provider', 'status', shared),
  ])
  assert.equal([json.pending, oldestAgeMs > 0, json.oldestAgeMs > oldestAgeMs], [pending, true, true])
  assert.match(stdout, new RegExp(`Waiting +${pending} entries, the oldest since 2`))
  killGroup(app.child.pid)
  await app.done
})

test('in an outage, logging many times the size of the heap does not grow memory', async () => {
  await cluster.stop()
  const [HEAP_MB, ROUNDS] = [32, 40]
  const flags = [`--max-old-space-size=${HEAP_MB}`, '--expose-gc']
  const { code, stdout, stderr } = await launch(process.execPath, [
    ...flags,
    script('outage.ts'),
    cutOff,
    String(ROUNDS),
  ]).done
  assert.is(code, 0, stderr)
  const { heldBytes, pending } = JSON.parse(stdout)
  assert.is(pending, ROUNDS * 400 + 2)
  // The least of several, since a batch may be in flight at any one moment.
  const growth = Math.min(...heldBytes.slice(-10)) - Math.min(...heldBytes.slice(5, 15))
  assert.ok(growth < 8_000_000, `It grew by ${growth} bytes.`)
})

test.run()
