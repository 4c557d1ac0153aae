// The held response among other middleware, and under the less usual ways to write one.
import { once } from 'node:events'
import { Agent, createServer } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { constants, gunzipSync } from 'node:zlib'
import compression from 'compression'
import express from 'express'
import { Hono } from 'hono'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { tracker } from '../../packages/wrapper/src/adapters/express.ts'
import * as hono from '../../packages/wrapper/src/adapters/hono.ts'
import * as plain from '../../packages/wrapper/src/adapters/http.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { until } from '../support/wait.ts'
import { ask, begin, listen, roundTrip } from './client.ts'
import { whileDiskFails, whileDiskHangs } from './disk.ts'
import { newSubject, pathOf, rigOf } from './rig.ts'

const cluster = await startCluster({ reconcileEvery: '1h' })
const provider = await quietProvider(cluster.providers[0].dir, { deadlineMs: 30_000 })
const agent = () => ({ id: 'dee' })
const track = tracker(provider, { agent })
const app = express().set('env', 'test')
const server = await listen(createServer(app))
const { entries, outcomes } = rigOf({ port: server.port, provider })
const TRACKED = Symbol('where the tracker goes')

test.after(async () => {
  server.close()
  await provider.close()
  await cluster.stop()
})

/** Adds a route about a new subject. */
function serve(...handlers) {
  const id = newSubject()
  app.get(`/${id}`, ...handlers.map((handler) => (handler === TRACKED ? track({ subject: () => id }) : handler)))
  return { id, path: `/${id}` }
}

function beginHeld(path, options) {
  return whileDiskHangs(async (reached) => {
    const exchange = begin(server.port, path, options)
    await Promise.race([reached, exchange.done])
    await roundTrip(server.port)
    assert.is(exchange.bytesRead(), 0)
    return exchange
  })
}

/** As session middleware does: a cookie as the head is written, and an end that waits for the store. */
function session(_req, res, next) {
  const { writeHead, write, end } = res
  let isSet = false
  res.writeHead = (...args) => {
    if (!isSet) res.setHeader('set-cookie', 'session=1')
    isSet = true
    return writeHead.apply(res, args)
  }
  res.end = (chunk) => {
    if (!res._header) res._implicitHeader()
    write.call(res, chunk.slice(0, -1))
    setImmediate(() => end.call(res, chunk.slice(-1)))
    return res
  }
  next()
}

for (const place of ['before', 'after']) {
  const around = (middleware) => (place === 'before' ? [middleware, TRACKED] : [TRACKED, middleware])

  test(`a session ${place} the tracker sets its cookie, and ends the response`, async () => {
    const inPieces = (_req, res) => {
      res.write('one ')
      res.end('two')
    }
    for (const handler of [(_req, res) => res.send('one two'), inPieces]) {
      const { id, path } = serve(...around(session), handler)
      const { headers, body, complete } = await (await beginHeld(path)).done
      assert.equal([headers['set-cookie'], body, complete], [['session=1'], 'one two', true])
      assert.equal(await outcomes(id), ['read success'])
    }
  })

  test(`an event that is flushed through compression ${place} the tracker arrives while the stream is open`, async () => {
    const { path } = serve(...around(compression()), (_req, res) => {
      res.type('text/plain').flushHeaders()
      res.write('data: one\n\n')
      res.flush()
    })
    const { sent, bodySoFar } = await beginHeld(path, { headers: { 'accept-encoding': 'gzip' } })
    const inflated = () => String(gunzipSync(bodySoFar(), { finishFlush: constants.Z_SYNC_FLUSH }))
    await until('the event has arrived', () => inflated() === 'data: one\n\n')
    sent.destroy()
  })
}

test('flushed headers are held, and then go without a body; early hints do not go', async () => {
  const { id, path } = serve(TRACKED, (_req, res) => {
    res.writeEarlyHints({ link: '</asthma.png>; rel=preload' })
    res.type('text/event-stream').flushHeaders()
  })
  const { sent } = await beginHeld(path)
  const { statusCode } = await until('the head has arrived', () => sent.res, 30_000)
  sent.destroy()
  assert.equal([statusCode, await outcomes(id)], [200, ['read success']])
})

test('no interim response carries headers, and one without them still goes', async () => {
  const { path } = serve(TRACKED, (_req, res) => {
    // Node 20 does not have it.
    res.writeInformation?.(110, { 'x-diagnosis': 'asthma' })
    res.writeProcessing()
    res.end()
  })
  const { sent, done } = begin(server.port, path)
  const interim = []
  sent.on('information', ({ statusCode, headers }) => interim.push([statusCode, { ...headers }]))
  assert.equal([(await done).status, interim], [200, [[102, {}]]])
})

test('every way in which Node takes a head is held, and then works', async () => {
  const pairs = [
    ['set-cookie', 'a=1'],
    ['set-cookie', 'b=2'],
  ]
  const ways = [
    (res) => res.writeHead(201, pairs),
    (res) => res.writeHead(201, 'Made', pairs.flat()),
    (res) => res.writeHeader(201, { 'set-cookie': ['a=1', 'b=2'] }),
  ]
  for (const writeHead of ways) {
    const { id, path } = serve(TRACKED, (_req, res) => {
      writeHead(res)
      res.end('one')
    })
    const { status, headers, body } = await (await beginHeld(path)).done
    assert.equal([status, headers?.['set-cookie'], body], [201, ['a=1', 'b=2'], 'one'])
    assert.equal(await outcomes(id), ['read success'])
  }
})

test("a substitute has none of the handler's trailers, even if compression sends it in chunks", async () => {
  const { path } = serve(compression({ threshold: 0 }), TRACKED, (_req, res) => {
    res.addTrailers({ 'x-diagnosis': 'asthma' })
    res.end('one')
  })
  const [response] = await whileDiskFails(async () => {
    const { sent, done } = begin(server.port, path, { headers: { 'accept-encoding': 'gzip' } })
    return (await Promise.all([once(sent, 'response'), done]))[0]
  })
  assert.equal([response.statusCode, response.headers['transfer-encoding'], response.rawTrailers], [503, 'chunked', []])
})

test('a held response looks sent, and calls its callbacks', async () => {
  const seen = []
  const { path } = serve(TRACKED, (_req, res) => {
    res.writeHead(201).write('one', () => seen.push('written'))
    seen.push(res.statusCode, res.headersSent, res.writableEnded)
    res.end(() => seen.push('ended'))
    seen.push(res.writableEnded)
    assert.throws(() => res.setHeader('x-late', '1'), /after they are sent/)
    seen.push('refused')
  })
  assert.is((await ask(server.port, path)).status, 201)
  await until('it has ended', () => seen.includes('ended'))
  assert.equal(seen, [201, true, false, true, 'refused', 'written', 'ended'])
})

test('one connection serves request after request, a withheld one among them', async () => {
  const { id, path } = serve(TRACKED, (req, res) => res.end(String(req.socket.remotePort)))
  const options = { agent: new Agent({ keepAlive: true, maxSockets: 1 }) }
  const first = await ask(server.port, path, options)
  assert.is((await whileDiskFails(() => ask(server.port, path, options))).status, 503)
  const third = await ask(server.port, path, options)
  options.agent.destroy()
  assert.equal([third.body, third.headers['content-length']], [first.body, String(first.body.length)])
  assert.is((await entries(id)).length, 2)
})

test('a pipeline from a generator delivers all, and lets go of its source when the response is withheld', async () => {
  const ROW = 'row\n'.repeat(5000)
  let released = 0
  async function* rows() {
    try {
      for (let n = 0; n < 20; n++) yield ROW
    } finally {
      released++
    }
  }
  const { path } = serve(TRACKED, (_req, res) => pipeline(rows, res))
  assert.ok((await (await beginHeld(path)).done).body === ROW.repeat(20))
  assert.is((await whileDiskFails(() => ask(server.port, path))).status, 503)
  await until('both sources are released', () => released === 2)
})

test('a handler that throws while its first byte is held is logged once', async () => {
  const { id, path } = serve(TRACKED, (_req, res) => {
    res.write('one')
    throw new Error('The database is down.')
  })
  assert.is((await ask(server.port, path)).complete, false)
  assert.equal(await outcomes(id), ['read success'])
})

test("a router that does not see its prefix's parameter keeps the subject's id as it is spelled", async () => {
  const id = newSubject()
  const router = express.Router().get('/Labs', track({ subject: () => id }), (_req, res) => res.end())
  app.use('/api/patients/:id', router)
  await ask(server.port, `/API/patients/${id}/labs`)
  assert.is((await entries(id, pathOf(id, 'Labs'))).length, 1)
})

test("on node:http, what throws is answered with 500 and none of the handler's headers", async () => {
  const id = newSubject()
  const fail = (_request, response) => {
    response.setHeader('x-diagnosis', 'asthma')
    throw new Error('The database is down.')
  }
  const tracked = plain.tracker(provider, { agent })({ subject: () => id }, fail)
  const audit = plain.auditRoute(provider, { subject: fail })
  const { port, close } = await listen(createServer((req, res) => (req.url === '/access' ? audit : tracked)(req, res)))
  const [record, access] = [await ask(port, '/record'), await ask(port, '/access')]
  close()
  assert.equal([record.status, record.headers['x-diagnosis'], access.status], [500, undefined, 500])
  assert.equal(await outcomes(id), ['read failed'])
})

test('on Hono, a handler that forgets to answer fails, as it does untracked', async () => {
  const id = newSubject()
  const forgetful = new Hono().onError((_error, context) => context.text('Failed', 500))
  forgetful.get('/', hono.tracker(provider, { agent })({ subject: () => id }), () => {})
  assert.equal([(await forgetful.request('/')).status, await outcomes(id)], [500, ['read failed']])
})

test('a handler that never answers a caller who has left is given up on, with an unknown outcome', async () => {
  const running = Promise.withResolvers()
  const { id, path } = serve(TRACKED, () => running.resolve())
  const { sent } = begin(server.port, path)
  await running.promise
  sent.destroy()
  await until('it has an entry', async () => (await entries(id)).length > 0)
  assert.equal(await outcomes(id), ['read unknown'])
})

test.run()
