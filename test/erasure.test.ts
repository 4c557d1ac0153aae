// Retention, on real nodes whose clock the test moves.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { get, put } from '../packages/client/src/index.ts'
import {
  createSigner,
  decodeProven,
  encodeProven,
  fromHex,
  indexToken,
  makeMarks,
  resourceToken,
  signErasureVote,
  systemEnvironment,
} from '../packages/core/src/index.ts'
import { readNodeFolder } from '../packages/node/src/index.ts'
import { access, idsOf, logAll, quietProvider } from './support/accesses.ts'
import { connect, writerOf } from './support/batches.ts'
import { startCluster } from './support/cluster.ts'
import { until } from './support/wait.ts'

const YEAR_SECONDS = 366 * 86_400
let years = 0
systemEnvironment.now = () => Date.now() + years * YEAR_SECONDS * 1000

const retention = { floorSeconds: 6 * YEAR_SECONDS, expirySeconds: 10 * YEAR_SECONDS }
const cluster = await startCluster({ nodes: 5, terms: { retention } })
const provider = await quietProvider(cluster.providers[0].dir)
const connection = connect(cluster)
const salt = fromHex(provider.auditAccess('Patient/7').card.salt)
const token = resourceToken(salt, '/unwanted')
test.after(async () => {
  await provider.close()
  await cluster.stop()
})

const logSome = (resource) =>
  logAll(
    provider,
    [1, 2, 3].map(() => access({ resource })),
  )
const unwanted = await logSome('/unwanted')
const wanted = await logSome('/wanted')
const { entries: originals, replicas: reports, log } = await get(connection, token)
const replicas = cluster.nodes.filter(({ id }) => reports.some(({ node }) => node === id))
const outsiders = cluster.nodes.filter((node) => !replicas.includes(node))
const audit = () => provider.audit({ subject: 'Patient/7' })
const erasedOn = async ({ running }) =>
  (await running.engine.store.page(log, 0, 100)).rows.filter(({ erased }) => erased).length
const askVote = (from, to) =>
  from.running.engine.peers.call(to.id, 'erase', { log, ids: originals.map(({ id }) => id) })

async function markedBy(nodes) {
  const ids = originals.map(({ id }) => id)
  const votes = await Promise.all(
    nodes.map(async ({ dir, id }) =>
      signErasureVote(createSigner((await readNodeFolder(dir)).seed), cluster.network, id, ids, Date.now()),
    ),
  )
  return makeMarks(ids, votes).map((mark, n) => encodeProven({ ...decodeProven(originals[n].bytes), body: null, mark }))
}

test('before the floor, a request is on record and no replica agrees to it', async () => {
  await provider.requestErasure({ subject: 'Patient/7', resource: '/unwanted' })
  await provider.flush()
  years = 5.9
  for (const replica of replicas.slice(1)) assert.is(await askVote(replicas[0], replica), null)
  const { entries, erased, erasureRequests } = await audit()
  assert.equal([entries.length, erased, erasureRequests.map(({ resource }) => resource)], [6, [], ['/unwanted']])
})

test('one replica cannot erase, nor can two nodes that never held the log', async () => {
  const offer = async (from, voters) =>
    (await from.running.engine.peers.call(replicas[1].id, 'offer', await markedBy(voters)).catch((error) => error)).code
  assert.is(await offer(replicas[0], [replicas[0], replicas[0]]), 'bad-signature')
  assert.is(await offer(outsiders[0], outsiders), 'refused')
  assert.is((await askVote(outsiders[0], replicas[1]).catch((error) => error)).code, 'refused')
  assert.is(await erasedOn(replicas[1]), 0)
})

let later = []

test('after the floor the ciphertext goes, a mark stays, and chains still verify', async () => {
  later = await logSome('/unwanted')
  await cluster.halt(replicas[2])
  years = 6.1
  await until(
    'both replicas have erased',
    async () => (await erasedOn(replicas[0])) === 3 && (await erasedOn(replicas[1])) === 3,
  )
  const result = await audit()
  assert.equal([result.complete, result.problems], [true, []])
  assert.equal(idsOf(result), [...wanted, ...later].sort())
  assert.equal(result.erased.map(({ id }) => id).sort(), unwanted.sort())
  assert.ok(result.erased.every(({ agreedBy }) => new Set(agreedBy).size === 2))
})

test('neither a replica that missed it nor a repeated write brings it back, and the mark satisfies the receipts', async () => {
  await cluster.start(replicas[2])
  await until('the third has erased too', async () => (await erasedOn(replicas[2])) === 3)
  assert.is((await put(connection, await writerOf(cluster.providers[0].dir), originals)).problem, undefined)
  assert.equal(await Promise.all(replicas.map(erasedOn)), [3, 3, 3])
  for (let round = 0; round < 10; round++) assert.equal((await provider.spotCheck()).findings, [])
})

test("the ciphertext is gone from the nodes' files", async () => {
  const [kept] = (await get(connection, resourceToken(salt, '/wanted'))).entries
  await cluster.stop()
  const files = cluster.nodes.flatMap(({ dir }) =>
    readdirSync(join(dir, 'store')).map((name) => readFileSync(join(dir, 'store', name))),
  )
  const isOnDisk = ({ body }) => files.some((file) => file.includes(body.subarray(60, 90)))
  for (const node of cluster.nodes) await cluster.start(node)
  await cluster.caughtUp()
  assert.equal([kept, ...originals].map(isOnDisk), [true, false, false, false])
})

test('expiry takes the rest, each by its own age, and leaves the index', async () => {
  years = 10.1
  const result = await until('the older ones have expired', async () => {
    const found = await audit()
    return found.erased.length === 6 && found
  })
  assert.equal([result.complete, idsOf(result), result.erasureRequests.length], [true, later.sort(), 1])
  assert.equal(
    (await get(connection, indexToken(salt))).entries.map(({ erasure }) => erasure),
    [null, null, null],
  )
})

test.run()
