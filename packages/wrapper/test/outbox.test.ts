import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { deriveCardSecrets, indexToken, logKeyOf, resourceToken } from '@ptn/core'
import { Level } from 'level'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  access,
  changeProviderSettings,
  idsOf,
  logAll,
  manyAccesses,
  quietProvider,
} from '../../../test/support/accesses.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { interceptWrites } from '../../../test/support/faulty-disk.ts'
import { launch } from '../../../test/support/processes.ts'
import { until } from '../../../test/support/wait.ts'
import { readProviderFolder } from '../src/folder.ts'

const cluster = await startCluster({ nodes: 5 })
const [{ dir }, second, third] = cluster.providers
const gateways = cluster.nodes.map(({ gateway }) => gateway)
const offline = (folder) => changeProviderSettings(folder, { gateways: ['http://127.0.0.1:1'] })
const online = (folder) => changeProviderSettings(folder, { gateways })
const isOutbox = (location) => location.includes('outbox')
test.after(() => cluster.stop())

test('entries that arrive together share a synced write, and a signature', async () => {
  const provider = await quietProvider(dir)
  await logAll(provider, [access({ subject: 'grouped' })])
  let syncs = 0
  const restore = interceptWrites(isOutbox, (write, options) => {
    if (options?.sync) syncs++
    return write()
  })
  const ids = await logAll(provider, manyAccesses(500, 1, { subject: 'grouped' }))
  restore()
  assert.ok(syncs >= 1 && syncs <= 2, `${syncs} syncs`)
  const { entries } = await provider.audit({ subject: 'grouped' })
  assert.equal(
    entries.slice(1).map(({ id }) => id),
    ids,
    'in the order in which they were logged',
  )
  assert.ok(new Set(entries.slice(1).map(({ signedAt }) => signedAt)).size <= 2)
  await provider.close()
})

test('a card is indexed once, however many processes log for it', async () => {
  const total = () => cluster.nodes.reduce((sum, { running }) => sum + running.status().entries, 0)
  await until('all copies exist', () => total() === 3 * 504)
  for (let n = 0; n < 3; n++) {
    const provider = await quietProvider(dir)
    await logAll(provider, [access({ subject: 'grouped' })])
    await provider.close()
  }
  await until('there are three entries more, and nothing else', () => total() === 3 * 507)
})

for (const [name, saved] of [
  ['is lost', false],
  ['is saved but reported lost', true],
]) {
  test(`when a write ${name}, log rejects, and what follows makes a whole audit`, async () => {
    const provider = await quietProvider(dir)
    const subject = name
    const before = await logAll(provider, [access({ subject })])
    const restore = interceptWrites(isOutbox, async (write) => {
      if (saved) await write()
      throw new Error('IO error: No space left on device')
    })
    const failures = await Promise.all(
      ['/patients/7/conditions/1', '/new'].map((resource) =>
        provider.log(access({ subject, resource })).catch((error) => error),
      ),
    )
    restore()
    assert.equal(
      failures.map(({ code }) => code),
      ['disk-failed', 'disk-failed'],
    )

    const after = await logAll(provider, [access({ subject }), access({ subject, resource: '/new' })])
    const audit = await until('what was saved has arrived', async () => {
      const found = await provider.audit({ subject })
      return found.entries.length === (saved ? 5 : 3) && found
    })
    assert.equal([audit.complete, audit.problems], [true, []])
    assert.ok([...before, ...after].every((id) => idsOf(audit).includes(id)))
    await provider.close()
  })
}

test('depth and age are observable, a flush can time out, and a later process sends the rest', async () => {
  offline(second.dir)
  const cutOff = await quietProvider(second.dir)
  const logged = await Promise.all(manyAccesses(3000, 1).map((each) => cutOff.log(each)))
  const failure = await cutOff.flush({ timeoutMs: 50 }).catch((error) => error)
  assert.is(failure.code, 'unconfirmed')
  const status = await until('the cause is known', async () => (await cutOff.status()).problem && cutOff.status())
  assert.is(status.pending, 3002)
  assert.ok(status.oldestAgeMs > 0)
  assert.match(status.problem, 'No gateway answered')
  const waiting = cutOff.flush().catch((error) => error)
  await cutOff.close({ timeoutMs: 0 })
  assert.is((await waiting).code, 'closed')
  assert.is((await cutOff.log(access()).catch((error) => error)).code, 'closed')

  online(second.dir)
  const later = await quietProvider(second.dir)
  await later.flush()
  assert.equal(await later.status(), { pending: 0, oldestAgeMs: 0, refused: 0, problem: null })
  assert.equal(idsOf(await later.audit({ subject: 'Patient/7' })), logged.map(({ id }) => id).sort())
  await later.close()
})

test('the outbox of a worker that was killed is sent by one that lives', async () => {
  const survivor = await quietProvider(second.dir)
  // Another in this process must not cost the first its lock, which the worker would then take.
  const sibling = await quietProvider(second.dir)
  offline(second.dir)
  const worker = launch(process.execPath, [fileURLToPath(new URL('log-and-wait.ts', import.meta.url)), second.dir])
  const id = await worker.firstLine()
  assert.equal(readdirSync(join(second.dir, 'outbox')).sort(), ['0', '1', '2'])
  await worker.stop('SIGKILL')
  await until('its entry is on the network', async () =>
    idsOf(await survivor.audit({ subject: 'orphan' })).includes(id),
  )
  await Promise.all([survivor.close(), sibling.close()])
})

test('an entry that the network would refuse is kept and reported, and blocks no other', async () => {
  offline(third.dir)
  const cutOff = await quietProvider(third.dir)
  await cutOff.log(access({ resource: '/damaged' }))
  const sound = await Promise.all(manyAccesses(3, 3).map((each) => cutOff.log(each)))
  await cutOff.close({ timeoutMs: 0 })
  const outbox = new Level(join(third.dir, 'outbox', '0'), { keyEncoding: 'buffer', valueEncoding: 'buffer' })
  const [, , [key, value]] = await outbox.iterator({ gt: 'row/' }).all()
  value[200] ^= 1
  await outbox.put(key, value)
  await outbox.close()

  online(third.dir)
  const provider = await quietProvider(third.dir)
  assert.is((await provider.flush().catch((error) => error)).code, 'refused')
  assert.equal(idsOf(await provider.audit({ subject: 'Patient/7' })), sound.map(({ id }) => id).sort())
  assert.equal([(await provider.status()).refused, provider.problems.map(({ code }) => code)], [1, ['refused']])
  await logAll(provider, [access()])
  await provider.close()
})

test('rows that come back after a power cut do not make a flush resolve early', async () => {
  const { dir } = cluster.providers[3]
  const withOutbox = async (use) => {
    const outbox = new Level(join(dir, 'outbox', '0'), { keyEncoding: 'buffer', valueEncoding: 'buffer' })
    return use(outbox).finally(() => outbox.close())
  }
  offline(dir)
  const cutOff = await quietProvider(dir)
  await cutOff.log(access())
  await cutOff.close({ timeoutMs: 0 })
  const rows = await withOutbox((outbox) => outbox.iterator({ gt: 'row/' }).all())
  online(dir)
  const sending = await quietProvider(dir)
  await sending.flush()
  await sending.close()
  // Removals are not synced, and LevelDB may lose the end of one journal and keep the next.
  await withOutbox((outbox) => outbox.batch(rows.map(([key, value]) => ({ type: 'put', key, value }))))
  offline(dir)
  const later = await quietProvider(dir)
  const outcome = await later.flush({ timeoutMs: 500 }).catch(({ code }) => code)
  const { pending } = await later.status()
  await later.close({ timeoutMs: 0 })
  assert.equal([outcome, pending], ['unconfirmed', rows.length])
})

test('entries without a quorum do not hold up entries for other keys', async () => {
  const { derivationSecret } = await readProviderFolder(dir)
  const { view } = cluster.nodes[0].running.engine.standing
  const replicasOf = (subject) => {
    const { salt } = deriveCardSecrets(derivationSecret, subject)
    return [indexToken(salt), resourceToken(salt, '/r')].map((token) => view.replicasOf(logKeyOf(token)))
  }
  const subjects = Array.from({ length: 200 }, (_, n) => `subject ${n}`)
  const pairs = cluster.nodes.flatMap((a, n) => cluster.nodes.slice(n + 1).map((b) => [a, b]))
  const lacksQuorum = (pair, subject) =>
    replicasOf(subject).some((replicas) => pair.every(({ id }) => replicas.includes(id)))
  const down = pairs.find((pair) => new Set(subjects.map((subject) => lacksQuorum(pair, subject))).size === 2)
  const [stuck, free] = [true, false].map((wanted) => subjects.find((subject) => lacksQuorum(down, subject) === wanted))
  await Promise.all(down.map(cluster.halt))

  const provider = await quietProvider(dir)
  // More than a batch, so that they cannot simply travel together.
  await Promise.all(manyAccesses(2500, 1, { subject: stuck, resource: '/r' }).map((each) => provider.log(each)))
  const { id } = await provider.log(access({ subject: free, resource: '/r' }))
  await until('the free entry is on the network', async () =>
    idsOf(await provider.audit({ subject: free })).includes(id),
  )
  assert.ok((await provider.status()).pending > 0)

  for (const node of down) await cluster.start(node)
  await provider.flush({ timeoutMs: 60_000 })
  await provider.close()
})

test('a bad access is refused with its field, and not quoted', async () => {
  const provider = await quietProvider(dir)
  const cases = [
    [{ subject: undefined }, 'subject'],
    [{ resource: '' }, 'resource'],
    [{ agent: {} }, 'agent.id'],
    [{ action: 'secret' }, 'action'],
    [{ note: ['secret'] }, 'note'],
  ]
  for (const [change, field] of cases) {
    const { code, message } = await provider.log(access(change)).catch((error) => error)
    assert.is(code, 'invalid-input')
    assert.match(message, `: ${field} `)
    assert.not.match(message, 'secret')
  }
  await logAll(provider, [access({ subject: 42, agent: { id: 7, name: null, password: 'secret' } })])
  assert.equal((await provider.audit({ subject: '42' })).entries[0].agent, { id: '7', name: null, role: null })
  await provider.close()
})

test.run()
