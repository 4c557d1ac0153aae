// Every message between nodes, and every reply to a client, mutated and fed to the real code that receives it.
import { randomBytes } from 'node:crypto'
import { decode } from '@ipld/dag-cbor'
import { peerIdFromString } from '@libp2p/peer-id'
import { bucketOf, concat, encode, expected, GATEWAY_ROUTES, logKeyOf } from '@ptn/core'
import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { opaqueEntry, writeRequest, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'
import { Connection, get, put } from '../../client/src/index.ts'
import { forAll } from '../../core/test/fixtures.ts'
import { BOMBS, mutationsOf } from '../../core/test/mutations.ts'
import { MESSAGES, packRangeItems } from '../src/peers/messages.ts'

const RUNS = 120
const cluster = await startCluster({ reconcileEvery: '1d' })
const [sender, receiver] = cluster.nodes
const { engine, transport } = sender.running
const { view } = engine.standing
const writer = await writerOf(cluster.providers[0].dir)
const token = randomBytes(32)
const log = logKeyOf(token)
const entry = opaqueEntry(writer, { token })
const write = writeRequest(writer, [entry])
await engine.coordinator.handle('write', write)
await until('all have the entry', () => cluster.nodes.every(({ running }) => running.status().entries === 1))
test.after(() => cluster.stop())

const read = { token, nonce: randomBytes(32), limit: 10 }
const REQUESTS = {
  hello: await engine.relations.greet(receiver.id),
  view: view.bytes,
  write: { batch: decode(write).batch, entries: [[entry.headerBytes, entry.body, 0]], siblings: new Uint8Array() },
  read: { ...read, after: 0 },
  offer: (await engine.store.page(log, 0, 1)).rows.map(({ bytes }) => bytes),
  checksums: { scope: 'shared', ranges: ['0', 'a'] },
  list: { scope: 'shared', ranges: [''] },
  fetch: packRangeItems([{ bucket: bucketOf(log), id: entry.id, erased: false }]),
  erase: { log, ids: [entry.id] },
  loss: encode({ format: 1, type: 'forgery', answer: write.subarray(0, 99), entry: write }),
}
const serve = async (bytes) => decode(await receiver.running.engine.peers.serve(sender.id, bytes))[0]

/** Resolves whether the work succeeds or is refused, and rejects on anything else. */
const survives = (work) =>
  work.then(
    () => {},
    (error) => void expected(error),
  )

test('no message is left out', () => assert.equal(Object.keys(REQUESTS).sort(), Object.keys(MESSAGES).sort()))

for (const [type, body] of Object.entries(REQUESTS)) {
  test(`a mutated "${type}" is served or refused, and is never an internal error`, async () => {
    const valid = encode([type, view.id, null, body])
    assert.is((await serve(valid))?.code, type === 'loss' ? 'bad-evidence' : undefined)
    await forAll(mutationsOf(valid), async (bytes) => assert.is.not((await serve(bytes))?.code, 'internal'), RUNS)
  })
}

test('so is a bomb', async () => {
  for (const [name, bomb] of Object.entries(BOMBS))
    assert.match((await serve(bomb)).code, /^(malformed|too-large)$/, name)
})

test("a gateway's routes survive mutated requests", async () => {
  const valid = {
    view: view.bytes,
    write,
    loss: REQUESTS.loss,
    read: encode({ ...read, network: view.network, deadlineMs: 1000, cursors: [[receiver.id, 0]] }),
  }
  for (const route of GATEWAY_ROUTES)
    await forAll(mutationsOf(valid[route]), (bytes) => survives(engine.coordinator.handle(route, bytes)), RUNS)
})

/** Runs `work` again and again, each time with another mutation of what `source[method]` returns for chosen calls. */
async function withMutatedReplies(source, method, isChosen, work) {
  const original = source[method]
  let seed = 0
  source[method] = async (...args) => {
    const reply = await original.apply(source, args)
    if (!isChosen(...args)) return reply
    const [mutated] = await fc.sample(mutationsOf(reply), { numRuns: 1, seed: seed + 1 })
    seed++
    return mutated
  }
  for (let n = 0; n < RUNS && seed < RUNS; n++) await work()
  source[method] = original
  assert.ok(seed >= RUNS, `only ${seed} replies were mutated`)
}

const isOfType = (type) => (_, bytes) => decode(bytes)[0] === type

for (const type of ['hello', 'checksums', 'list', 'fetch']) {
  test(`reconciliation survives mutated replies to "${type}"`, async () => {
    await engine.upkeep.stop()
    await withMutatedReplies(transport, 'request', isOfType(type), async () => {
      await engine.store.remove((await engine.store.page(log, 0, 1)).rows, () => true)
      await survives(engine.reconciler.pullFrom(receiver.id))
    })
    await engine.reconciler.pullFrom(receiver.id)
    assert.is(engine.store.size, 1)
  })
}

for (const type of ['view', 'write', 'read', 'offer', 'erase']) {
  test(`a caller survives mutated replies to "${type}"`, () =>
    withMutatedReplies(transport, 'request', isOfType(type), () =>
      survives(engine.peers.call(receiver.id, type, REQUESTS[type])),
    ))
}

test('a client survives mutated replies, and believes nothing false', async () => {
  const gateway = { url: 'test', call: (route, body) => engine.coordinator.handle(route, body) }
  const connect = (known) => new Connection({ network: view.network, gateways: [gateway], view: known })
  const mutating = (chosen, work) => withMutatedReplies(gateway, 'call', (route) => route === chosen, work)
  await mutating('view', () => survives(connect().syncView()))
  await mutating('write', () => put(connect(view), writer, [entry]))
  await mutating('read', async () => {
    const { confirmed, entries } = await get(connect(view), token)
    if (confirmed)
      assert.equal(
        entries.map(({ id }) => [...id]),
        [[...entry.id]],
      )
  })
})

test('a stream of bad frames is reset, and the node stays up', async () => {
  const frames = [new Uint8Array(8), Uint8Array.of(1, 0, 0, 1, 0, 0, 0, 1), new Uint8Array(64).fill(0xff)]
  const request = encode(['list', view.id, null, REQUESTS.list])
  const frame = concat(Uint8Array.of(0, 0, 0, request.length, 0, 0, 0, 1), request)
  const cut = await fc.sample(fc.tuple(fc.nat(frame.length), fc.uint8Array()), { numRuns: 40, seed: 1 })
  for (const bytes of [...frames, ...cut.map(([at, junk]) => concat(frame.subarray(0, at), junk, Uint8Array.of(1)))]) {
    const stream = await transport.peer.dialProtocol(peerIdFromString(receiver.id), `/ptn/${view.network}/replica/1`)
    stream.send(bytes)
    if (!frames.includes(bytes)) await stream.close()
    await until('the stream has ended', () => !['open', 'closing'].includes(stream.status), 10_000)
  }
  assert.is((await engine.relations.greet(receiver.id)).entries, 1)
  assert.equal(
    cluster.nodes.flatMap(({ running }) => running.status().ejected),
    [],
  )
})

test.run()
