// Nodes in processes of their own, killed without warning.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Level } from 'level'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, idsOf, logAll, manyAccesses, quietProvider } from './support/accesses.ts'
import { caughtUp, startDevnet, statusOf } from './support/devnet.ts'
import { launch, ptn, ptnJson } from './support/processes.ts'
import { until } from './support/wait.ts'

const net = await startDevnet({ nodes: 3 })
const [hospital, specialist] = net.providers
const [first, second] = net.nodes
test.after(() => net.stop())

const logFlags = (subject) => [
  'log',
  '--provider',
  hospital.dir,
  '--subject',
  subject,
  '--resource',
  '/r',
  '--agent',
  'dee',
]
const audit = (subject) => ptnJson('audit', '--provider', hospital.dir, '--subject', subject)

test('after kill -9 of every node and a restart, every acknowledged entry is there', async () => {
  const provider = await quietProvider(hospital.dir)
  const ids = await logAll(provider, manyAccesses(600, 20, { subject: 'survivor' }))
  await Promise.all(net.nodes.map((node) => net.kill(node)))
  assert.is((await provider.status()).pending, 0, 'nothing is left to send again')
  await provider.close()

  await Promise.all(net.nodes.map((node) => net.restart(node)))
  await caughtUp(net.nodes)
  const { json, code } = await audit('survivor')
  assert.equal([code, json.complete], [0, true])
  assert.equal(idsOf(json), ids.sort())
})

test('several processes that write to one URI at once lose nothing', async () => {
  const script = fileURLToPath(new URL('support/log-many.ts', import.meta.url))
  const runs = await Promise.all(
    ['a', 'b', 'c', 'd'].map((name) => launch(process.execPath, [script, hospital.dir, name, '150']).done),
  )
  const ids = runs.flatMap(({ stdout, stderr }) => JSON.parse(stdout || assert.unreachable(stderr)))
  assert.is(ids.length, 600)
  const { json } = await audit('shared')
  assert.equal([json.complete, json.problems], [true, []])
  assert.equal(idsOf(json), ids.sort())
})

test("one provider's subject is not another's", async () => {
  const { json } = await ptnJson('audit', '--provider', specialist.dir, '--subject', 'shared')
  assert.equal([json.complete, json.known, json.entries], [true, false, []])
})

test('a frozen replica holds up neither writes nor reads', async () => {
  process.kill(second.pid, 'SIGSTOP')
  try {
    const { json: logged, code } = await ptnJson(...logFlags('frozen'))
    assert.is(code, 0)
    const { json } = await audit('frozen')
    assert.equal([json.complete, json.confirmedBy, idsOf(json)], [true, 2, [logged.id]])
  } finally {
    process.kill(second.pid, 'SIGCONT')
  }
})

test('with one replica down, which is also the first gateway, writes and reads go on', async () => {
  await net.kill(first)
  const { json: logged, code } = await ptnJson(...logFlags('outage'))
  assert.equal([code, logged.acknowledged], [0, true])
  const { json } = await audit('outage')
  assert.equal([json.complete, json.confirmedBy, json.copies, idsOf(json)], [true, 2, 3, [logged.id]])
})

test('with two down, a write waits in the outbox and the audit says that it could not be confirmed', async () => {
  await net.kill(second)
  const { json: logged, code, stderr } = await ptnJson(...logFlags('outage'), '--timeout', '1s')
  assert.equal([code, logged.acknowledged], [3, false])
  assert.match(stderr, 'kept in the outbox')

  const during = await audit('outage')
  assert.equal([during.code, during.json.complete, during.json.confirmedBy], [3, false, 1])
  assert.equal(
    during.json.problems.map(({ code }) => code),
    ['unconfirmed'],
  )
  assert.match(during.stderr, 'could not be confirmed')
  assert.match(during.stderr, 'outbox holds')

  // One of the two is enough, and the entry is sent by a process that did not log it.
  await net.restart(second)
  await caughtUp([second])
  const after = await audit('outage')
  assert.equal([after.code, after.json.entries.length], [0, 2])
  assert.ok(idsOf(after.json).includes(logged.id))

  await net.restart(first)
  await until(
    'the stores are equal',
    async () => new Set((await Promise.all(net.nodes.map(statusOf))).map(({ entries }) => entries)).size === 1,
  )
})

test('with every node down the app still logs, and catches up later', async () => {
  await Promise.all(net.nodes.map((node) => net.kill(node)))
  const provider = await quietProvider(hospital.dir)
  const { id } = await provider.log(access({ subject: 'blackout' }))
  await until('the app is told', () => provider.problems.some(({ code }) => code === 'unreachable'))
  const dark = await ptn('audit', '--provider', hospital.dir, '--subject', 'blackout')
  assert.is(dark.code, 3)
  assert.match(
    dark.stderr,
    /^ptn: The audit could not be confirmed\. No gateway answered\. .*\n(The provider's outbox .*\n)?$/,
  )

  await Promise.all(net.nodes.map((node) => net.restart(node)))
  await provider.flush({ timeoutMs: 60_000 })
  await caughtUp(net.nodes)
  assert.equal(idsOf(await provider.audit({ subject: 'blackout' })), [id])
  await provider.close()
})

test("no plaintext is in any node's store or folder", async () => {
  const secrets = {
    subject: 'subject-Zq81',
    resource: '/hiv/Zq82',
    note: 'note-Zq83',
    label: 'label-Zq84',
    purpose: 'purpose-Zq85',
  }
  const agent = { id: 'agent-Zq86', name: 'name-Zq87', role: 'role-Zq88' }
  const provider = await quietProvider(hospital.dir)
  await logAll(provider, [{ ...secrets, agent }])
  assert.is((await provider.audit({ subject: secrets.subject })).entries[0].note, secrets.note)
  await provider.close()
  const pages = await Promise.all(
    ['/', '/metrics', '/v1/status'].map(async (path) => (await fetch(first.gateway + path)).text()),
  )
  await Promise.all(net.nodes.map((node) => net.kill(node, 'SIGTERM')))

  const found = pages.map((page) => Buffer.from(page))
  for (const { dir } of net.nodes) {
    for (const file of readdirSync(dir, { recursive: true, withFileTypes: true })) {
      if (file.isFile()) found.push(readFileSync(join(file.parentPath, file.name)))
    }
    // The files may be compressed, so look at the rows too.
    const store = new Level(join(dir, 'store'), { keyEncoding: 'buffer', valueEncoding: 'buffer' })
    found.push(...(await store.iterator().all()).flat())
    await store.close()
  }
  const everything = Buffer.concat(found)
  assert.ok(everything.includes('general-hospital'), "the search finds what is there: the writer's name")
  for (const text of [...Object.values(secrets), ...Object.values(agent), 'Doctor Dee', '/records/', 'survivor']) {
    assert.not.ok(everything.includes(text), text)
  }
})

test.run()
