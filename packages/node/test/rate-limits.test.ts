import { systemEnvironment } from '@ptn/core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { logAll, manyAccesses, quietProvider } from '../../../test/support/accesses.ts'
import { opaqueEntry, post, writeRequest, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'

// The nodes' clock stands still unless a test moves it, so that no allowance grows back by chance.
let nowMs = Date.now()
systemEnvironment.now = () => nowMs

const limits = { bodyBytes: 65_536, entriesPerSecond: 100 }
const cluster = await startCluster({
  terms: { limits },
  settings: { trustProxy: ['127.0.0.1'], requestsPerSecond: 500 },
})
const [node, otherNode] = cluster.nodes
const [flooder, bystander, replayed] = await Promise.all(cluster.providers.slice(0, 3).map(({ dir }) => writerOf(dir)))
test.after(() => cluster.stop())

const batchOf = (writer, count) =>
  writeRequest(
    writer,
    Array.from({ length: count }, () => opaqueEntry(writer)),
  )
const total = () => cluster.nodes.reduce((sum, { running }) => sum + running.status().entries, 0)

async function write(batch, gateway = node) {
  const response = await post(gateway, 'write', batch)
  const body = await response.text()
  return { status: response.status, retryAfter: response.headers.get('retry-after'), body }
}

test("an organization over the charter's rate gets 429 and Retry-After at every gateway, and others go on", async () => {
  for (const [count, sum] of [
    [999, 2997],
    [300, 3897],
  ]) {
    assert.is((await write(batchOf(flooder, count))).status, 200)
    await until('all three have counted them', () => total() === sum)
  }
  for (const gateway of [node, otherNode]) {
    const { status, retryAfter } = await write(batchOf(flooder, 1), gateway)
    assert.equal([status, retryAfter], [429, '3'])
  }
  assert.is((await write(batchOf(bystander, 10))).status, 200)
  nowMs += 3000
  assert.is((await write(batchOf(flooder, 1))).status, 200)
  await until('only those were stored', () => total() === 3 * 1310)
})

test('one that keeps on is banned for a minute', async () => {
  let last = { retryAfter: '1' }
  for (let n = 0; n < 300 && last.retryAfter === '1'; n++) last = await write(batchOf(flooder, 1))
  assert.equal([last.status, last.retryAfter], [429, '60'])
  nowMs += 59_000
  assert.is((await write(batchOf(flooder, 1))).status, 429)
  nowMs += 1000
  assert.is((await write(batchOf(flooder, 1))).status, 200)
})

test("replaying an organization's batches neither spends its allowance nor gets it banned", async () => {
  const before = 3 * 1311
  const stored = batchOf(replayed, 300)
  for (let n = 0; n < 10; n++) assert.is((await write(stored)).status, 200)
  await until('all three have it', () => total() === before + 900)
  assert.is((await write(batchOf(replayed, 720))).status, 200)
  await until('all three have that', () => total() === before + 3060)

  const refused = batchOf(replayed, 10)
  for (let n = 0; n < 250; n++) assert.is((await write(refused)).retryAfter, '1')
  nowMs += 1000
  assert.is((await write(refused)).status, 200)
})

test('a provider that is limited waits, and loses nothing', async () => {
  const provider = await quietProvider(cluster.providers[3].dir)
  await logAll(provider, manyAccesses(1000, 1))
  const logging = logAll(provider, manyAccesses(100, 1))
  await until('it has met the limit', () => provider.problems.some(({ code }) => code === 'rate-limited'))
  nowMs += 10_000
  await logging
  assert.is((await provider.audit({ subject: 'Patient/7' })).entries.length, 1100)
  await provider.close()
})

test('a caller over the rate for reads gets 429 and then a ban, and another caller does not', async () => {
  const read = async (caller) => {
    const response = await post(node, 'read', 'not a read', { 'x-forwarded-for': caller })
    await response.text()
    return `${response.status} ${response.headers.get('retry-after')}`
  }
  const seen = new Map()
  for (let n = 0; n < 2250; n++) {
    // One IPv6 network is one caller.
    const reply = await read(`2001:db8::${n.toString(16)}`)
    seen.set(reply, (seen.get(reply) ?? 0) + 1)
  }
  assert.equal(
    [...seen],
    [
      ['400 null', 2000],
      ['429 1', 200],
      ['429 60', 50],
    ],
  )
  assert.is(await read('2001:db8:0:1::1'), '400 null')
})

test.run()
