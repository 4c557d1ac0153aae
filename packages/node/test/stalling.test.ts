// One gateway or replica that tries to keep clients waiting.
import { randomBytes } from 'node:crypto'
import { encode, PtnError, systemEnvironment } from '@ptn/core'
import { MemoryLevel } from 'memory-level'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { connect, opaqueEntry, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'
import { Connection, get, httpGateway, put } from '../../client/src/index.ts'
import { Outbox } from '../../wrapper/src/outbox/outbox.ts'
import { Sender } from '../../wrapper/src/outbox/sender.ts'

const cluster = await startCluster()
const { network, nodes } = cluster
const writer = await writerOf(cluster.providers[0].dir)
const view = await connect(cluster).syncView()
const honest = httpGateway(nodes[0].gateway)
const YEAR_MS = 365 * 86_400_000
test.after(() => cluster.stop())

const behind = (call) => new Connection({ network, view, gateways: [{ url: 'the first', call }, honest] })

test('a gateway that invents rate limits is passed over', async () => {
  const refusals = nodes.map(({ id }) => ({ node: id, code: 'rate-limited', message: 'Wait.', retryAfterMs: YEAR_MS }))
  const connection = behind(async (route) =>
    route === 'view' ? view.bytes : encode({ view: view.id, receipts: [], refusals }),
  )
  assert.equal((await put(connection, writer, [opaqueEntry(writer)])).acknowledged, [true])
})

test('a wait of a year is cut to seconds, and does not slow what follows', async () => {
  let skippedMs = 0
  const environment = {
    ...systemEnvironment,
    now: () => skippedMs,
    setTimer(delayMs, callback) {
      const endMs = skippedMs + delayMs
      return systemEnvironment.setTimer(20, () => {
        skippedMs = Math.max(skippedMs, endMs)
        callback()
      })
    },
  }
  const outbox = await Outbox.open(new MemoryLevel({ keyEncoding: 'view', valueEncoding: 'view' }), 'outbox')
  const problems = [new PtnError('rate-limited', 'Wait.', { retryAfterMs: YEAR_MS })]
  const deliver = async (rows) => {
    const problem = problems.pop()
    return { problem, done: problem ? [] : rows.map(({ number }) => number) }
  }
  const sender = new Sender({ outbox, environment, deliver, onFailure: assert.unreachable })
  for (let n = 0; n < 10; n++) {
    await outbox.append([{ bytes: Uint8Array.of(n) }])
    sender.wake()
    await sender.drained(new AbortController().signal)
  }
  await sender.stop(new PtnError('closed', 'Closed.'))
  assert.ok(skippedMs >= 5000 && skippedMs < 10_000, `${skippedMs} ms on the test's clock`)
})

test('a gateway that is slow but awake is waited for, and its work is not sent to another', async () => {
  const { promise: probedTwice, resolve } = Promise.withResolvers()
  let probes = 0
  const slow = {
    url: 'slow',
    isAwake: (timeoutMs) => honest.isAwake(timeoutMs).finally(() => ++probes === 2 && resolve()),
    call: (...request) => probedTwice.then(() => honest.call(...request)),
  }
  const connection = new Connection({ network, view, gateways: [slow, { url: 'other', call: assert.unreachable }] })
  assert.is((await put(connection, writer, [opaqueEntry(writer)])).problem, undefined)
})

test('a job goes to three silent gateways and no more, and the next job starts beyond them', async () => {
  let nowMs = 0
  const environment = { ...systemEnvironment, now: () => nowMs }
  const asked = []
  const silent = (url) => ({
    url,
    async call() {
      asked.push(url)
      nowMs += 6500
      throw new PtnError('unreachable', 'No answer.')
    },
  })
  const connection = new Connection({ network, view, environment, gateways: [...'abcd'].map(silent) })
  for (let n = 0; n < 2; n++) await put(connection, writer, [opaqueEntry(writer)])
  assert.is(asked.join(''), 'abcdab')
})

test('a frozen gateway is overtaken, its request is ended, and it is not asked again', async () => {
  const asked = []
  const connection = behind(
    (route, _, __, signal) =>
      new Promise((_, reject) => {
        asked.push(route)
        signal.addEventListener('abort', () => reject(new PtnError('unreachable', 'Ended.')))
      }),
  )
  for (let n = 0; n < 2; n++) assert.is((await put(connection, writer, [opaqueEntry(writer)])).problem, undefined)
  assert.equal(asked, ['write'])
})

test('a replica that serves one entry a page is given up once the others have confirmed', async () => {
  const connection = connect(cluster)
  const token = randomBytes(32)
  const entries = Array.from({ length: 60 }, () => opaqueEntry(writer, { token }))
  await put(connection, writer, entries)
  const stores = nodes.map(({ running }) => running.engine.store)
  await until('all have them', async () => {
    const { replicas, entries } = await get(connection, token, { pageEntries: 20 })
    return (
      entries.length === 60 &&
      replicas.every(({ status }) => status === 'confirmed') &&
      stores.every(({ size }) => size === stores[0].size)
    )
  })
  const { page } = stores[2]
  let pages = 0
  stores[2].page = (log, after) => {
    pages++
    return page.call(stores[2], log, after, 1)
  }
  const reading = await get(connection, token, { pageEntries: 20 })
  assert.equal([reading.confirmed, reading.entries.length], [true, 60])
  // Three while the others are read, one that falls short, and one asked for ahead, which may not have arrived yet.
  // Any of them may go to each gateway. Without the rule there would be 60.
  assert.ok(pages <= 5 * nodes.length, `${pages} pages`)
})

test.run()
