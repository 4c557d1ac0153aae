// A running node whose disk lets it down.
import { randomBytes } from 'node:crypto'
import {
  answers,
  bucketOf,
  hashLeaf,
  logKeyOf,
  PtnError,
  sha256,
  signBatch,
  receipts as signedReceipts,
} from '@ptn/core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { connect, opaqueEntry, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { interceptWrites } from '../../../test/support/faulty-disk.ts'
import { until } from '../../../test/support/wait.ts'
import { get, put } from '../../client/src/index.ts'
import { inspect } from '../src/store/inspection.ts'
import { ALL_ENTRIES, entryKey, indexKey, indexValue, lineKey } from '../src/store/layout.ts'

// Nothing here may rely on the periodic rounds.
const cluster = await startCluster({ reconcileEvery: '1d' })
const [node] = cluster.nodes
const writer = await writerOf(cluster.providers[0].dir)
const connection = connect(cluster)
const { engine } = node.running
const isOurs = (location) => location.startsWith(node.dir)
test.after(() => cluster.stop())

async function writeLog(count) {
  const token = randomBytes(32)
  const entries = Array.from({ length: count }, () => opaqueEntry(writer, { token }))
  return { token, log: logKeyOf(token), entries, ...(await put(connection, writer, entries, { waitForAll: true })) }
}

async function whole() {
  const isWhole = (statuses) =>
    statuses.every(
      ({ entries, catchingUp, acceptsWrites }) => entries === statuses[1].entries && !catchingUp && acceptsWrites,
    )
  await until('the node is whole', () => isWhole(cluster.nodes.map(({ running }) => running.status())))
  assert.equal((await inspect(engine.store, 0, Infinity, () => {})).damagedBuckets, [])
}

test('a receipt is signed only after a synced write has returned', async () => {
  const held = []
  const restore = interceptWrites(
    isOurs,
    (write, options) => new Promise((resolve) => held.push({ options, release: () => resolve(write()) })),
  )
  const { receipts, problem } = await writeLog(3)
  await until('the write has begun', () => held.length > 0)
  restore()
  assert.equal([problem, receipts.has(node.id), held[0].options], [undefined, false, { sync: true }])
  held[0].release()
  await whole()
})

for (const [name, saved] of [
  ['is lost', false],
  ['is saved but reported lost', true],
]) {
  test(`when a write ${name}, the node signs nothing, and then recovers`, async () => {
    const restore = interceptWrites(isOurs, async (write) => {
      if (saved) await write()
      throw new Error('IO error')
    })
    const { receipts, problem } = await writeLog(3)
    await until('the node has noticed', () => !node.running.status().acceptsWrites)
    restore()
    assert.equal([problem, receipts.has(node.id)], [undefined, false])
    await whole()
  })
}

test('what a reopened store lacks is not held against a receipt from before', async () => {
  const { token, log, receipts } = await writeLog(1)
  await whole()
  const { database, timeline } = engine.store
  const key = lineKey((await engine.store.page(log, 0, 1)).rows[0])
  const { load } = timeline
  // Requests are served while the store is still loading.
  const answered = new Promise((resolve) => {
    timeline.load = async () => {
      timeline.load = load
      await database.del(key)
      const reading = engine.replica.handlers.read({ token, nonce: randomBytes(32), after: 0, limit: 1 })
      resolve(await reading)
      return timeline.load(database)
    }
  })
  const restore = interceptWrites(isOurs, () => Promise.reject(new Error('IO error')))
  await engine.store.writeNote('any', () => 1).catch(restore)
  const { members } = engine.standing.view
  const answer = await answers.open((await answered).answer, members)
  const receipt = await signedReceipts.open(receipts.get(node.id), members)
  assert.equal([answer.items.length, answer.state, answer.epoch === receipt.epoch], [0, 'catching-up', false])
  await whole()
})

test('an entry that is handed over while a peer fetches it is no loss', async () => {
  const { log, entries } = await writeLog(1)
  await whole()
  const { store } = engine
  const { losses } = node.running.status()
  const { rows } = await store.page(log, 0, 1)
  const { locate } = store
  store.locate = async (items) => {
    store.locate = locate
    const locations = await store.locate(items)
    await store.remove(rows, () => true)
    return locations
  }
  assert.equal(await store.find(rows), [undefined])
  assert.is(node.running.status().losses, losses)
  await put(connection, writer, entries, { waitForAll: true })
  await whole()
})

test('damage under a running node is found before signing: a new epoch, no false answer, and a repair', async () => {
  const { token, log } = await writeLog(5)
  await whole()
  const { epoch, losses } = node.running.status()
  const key = entryKey((await engine.store.page(log, 0, 10)).rows[2])
  const value = await engine.store.database.get(key)
  value[100] ^= 1
  await engine.store.database.put(key, value)

  const reading = await get(connection, token)
  assert.equal([reading.confirmed, reading.entries.length, reading.problems], [true, 5, []])
  await until('it has found the damage', () => node.running.status().losses === losses + 1)
  assert.is.not(node.running.status().epoch, epoch)
  await whole()
})

for (const [what, keyOf] of [
  ['the entry', entryKey],
  ["the entry's line in its log", lineKey],
]) {
  test(`a repeated write is not signed for on the word of the index, with ${what} gone`, async () => {
    const { log, entries } = await writeLog(1)
    await whole()
    const { epoch } = node.running.status()
    const { database } = engine.store
    await database.del(keyOf((await engine.store.page(log, 0, 1)).rows[0]))
    await put(connection, writer, entries, { waitForAll: true })
    await until('it has opened a new epoch', () => node.running.status().epoch !== epoch)
    await whole()
    assert.is((await database.keys(ALL_ENTRIES).all()).length, engine.store.size, 'no unlisted copy stays behind')
  })
}

test('an index that points to another entry costs that entry nothing', async () => {
  const [mine, other] = [await writeLog(1), await writeLog(1)]
  await whole()
  const [[row], [bystander]] = await Promise.all(
    [mine, other].map(async ({ log }) => (await engine.store.page(log, 0, 1)).rows),
  )
  await engine.store.database.put(indexKey(row), indexValue(bystander))
  await put(connection, writer, mine.entries, { waitForAll: true })
  await whole()
  assert.equal((await engine.store.page(other.log, 0, 1)).rows, [bystander])
})

test('a node that had relied on one peer turns to the other at once when that one reports a loss', async () => {
  const { standing, relations, upkeep } = engine
  const [, relied, other] = cluster.nodes.map(({ id }) => id)
  const { greet } = relations
  let missed = false
  relations.greet = async (peer) => {
    if (peer === relied) return greet.call(relations, peer)
    await until('one peer was enough', () => !standing.catchingUp)
    missed = true
    throw new PtnError('unreachable', 'Away.')
  }
  standing.enter(standing.view)
  await until('the other was missed', () => missed)
  relations.greet = async (peer) => ({
    ...(await greet.call(relations, peer)),
    ...(peer === relied && { wholeSince: null }),
  })
  upkeep.wakeFor(relied)
  await until('it has heard the other', () => standing.hasPulled(other), 10_000).finally(
    () => (relations.greet = greet),
  )
  assert.is(standing.catchingUp, false)
})

test('a proof with a short hash is refused, since the entry would be served as a forgery', async () => {
  const [first, third, fourth] = [1, 3, 4].map(() => opaqueEntry(writer))
  const branch = (left, right) => sha256(Uint8Array.of(1), left, right)
  const leaf = ({ headerBytes }) => hashLeaf(headerBytes)
  const siblings = new Uint8Array(31)
  const root = branch(branch(leaf(first), siblings), branch(leaf(third), leaf(fourth)))
  const entries = [first, undefined, third, fourth].flatMap((entry, n) =>
    entry ? [[entry.headerBytes, entry.body, n]] : [],
  )
  const batch = signBatch(writer, { root }, 4, Date.now())
  const refusal = await engine.replica.handlers.write({ batch, entries, siblings }).catch((error) => error)
  for (const { bytes } of (await engine.store.page(first.header.log, 0, 1)).rows)
    await engine.replica.verifier.open(bytes)
  assert.is(refusal.code, 'bad-signature')
})

test('a read repairs the replica that lacks an entry', async () => {
  await Promise.all(cluster.nodes.map(({ running }) => running.engine.upkeep.stop()))
  const { token, log, entries } = await writeLog(4)
  const has = async () =>
    (await engine.store.find(entries.map(({ id }) => ({ bucket: bucketOf(log), id })))).filter(Boolean)
  await until('it has them', async () => (await has()).length === 4)
  await engine.store.remove((await has()).slice(1), () => true)
  assert.is((await has()).length, 1)
  await until(
    'a read has put them back',
    async () => (await get(connection, token)).confirmed && (await has()).length === 4,
  )
})

test('a difference deep in one long log is found without listing the log', async () => {
  const token = randomBytes(32)
  for (let n = 0; n < 5; n++)
    await put(
      connection,
      writer,
      Array.from({ length: 1000 }, () => opaqueEntry(writer, { token })),
    )
  await whole()
  await engine.store.remove((await engine.store.page(logKeyOf(token), 0, 3)).rows, () => true)

  let bytes = 0
  const { transport } = node.running
  const { request } = transport
  transport.request = async (peer, message, signal) => {
    const reply = await request.call(transport, peer, message, signal)
    bytes += message.length + reply.length
    return reply
  }
  assert.is(await engine.reconciler.pullFrom(cluster.nodes[1].id), 3)
  assert.ok(bytes < 15_000, `${bytes} bytes, where the ids alone are 160,000`)
  bytes = 0
  assert.is(await engine.reconciler.pullFrom(cluster.nodes[1].id), 0)
  assert.ok(bytes < 1500, `${bytes} bytes for equal stores`)
})

test.run()
