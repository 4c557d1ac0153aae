// Callers that leave, handlers that break, disks that fail.
import * as assert from 'uvu/assert'
import { until } from '../../support/wait.ts'
import { progress, RECORD } from '../apps/routes.ts'
import { roundTrip } from '../client.ts'
import { whileDiskFails } from '../disk.ts'
import { newSubject } from '../rig.ts'

const paused = (id) => until('the handler has paused', () => progress.get(id))

async function leave(app, id) {
  const { sent } = app.begin(id, 'slow')
  const handler = await paused(id)
  sent.destroy()
  await roundTrip(app.port)
  return handler
}

export const mishapCases = {
  async 'when the caller leaves, the outcome is that of its handler'(app) {
    const id = newSubject()
    const handler = await leave(app, id)
    handler.resume()
    await roundTrip(app.port)
    assert.equal(await app.outcomes(id), ['read success'])
  },

  async 'a handler that has not answered when the provider closes has an unknown outcome'(app, { start }) {
    const [left, waiting, late] = [newSubject(), newSubject(), newSubject()]
    const closing = await start()
    await leave(closing, left)
    const { done } = closing.begin(waiting, 'slow', { method: 'DELETE' })
    const handler = await paused(waiting)
    await closing.provider.close({ timeoutMs: 60_000 })
    handler.resume()
    assert.is((await done).status, 503)
    assert.equal([await app.outcomes(left), await app.outcomes(waiting)], [['read unknown'], ['delete unknown']])
    assert.is((await closing.ask(late, 'slow', { method: 'DELETE' })).status, 503)
    assert.not.ok(progress.has(late), 'no handler runs that could not be logged')
  },

  async 'a handler that throws after its first byte is logged once, as released'(app) {
    const id = newSubject()
    const exchange = app.begin(id, 'breaks')
    await until('the first byte has arrived', () => exchange.bodySoFar().length > 0)
    progress.get(id).resume()
    await exchange.done
    assert.equal(await app.outcomes(id), ['read success'])
  },

  async "the caller's address follows the trust setting"(app, { start }) {
    const id = newSubject()
    const trusting = await start({ trustProxy: true })
    for (const each of [app, trusting]) await each.ask(id, 'Record', { headers: { 'x-forwarded-for': '192.0.2.7' } })
    await trusting.provider.close({ timeoutMs: 60_000 })
    assert.equal(
      (await app.entries(id)).map(({ source }) => source),
      ['127.0.0.1', '192.0.2.7'],
    )
  },

  async "a failed disk gives 503 with nothing of the handler's, and the app recovers"(app, { hasMiddleware }) {
    const id = newSubject()
    await whileDiskFails(async () => {
      for (const route of ['Record', 'file', 'stream']) {
        const { status, headers, body, complete } = await app.ask(id, route)
        assert.equal([status, complete, headers['x-diagnosis'], headers.etag], [503, true, undefined, undefined])
        assert.is(body, 'This access could not be recorded, so the data was not sent.\n')
        if (hasMiddleware) assert.is(headers['x-earlier'], 'kept')
      }
    })
    await until("the stream's source is released", () => !progress.get(id)?.isOpen)
    assert.is((await app.ask(id, 'Record')).status, 200)
    assert.equal(await app.outcomes(id), ['read success'])
  },

  async 'a stream is cut before an item whose entry cannot be written'(app) {
    const id = [newSubject(), newSubject()].join()
    const exchange = app.begin(id, 'feed')
    await until('the first item has arrived', () => exchange.bodySoFar().length > 0)
    const { body } = await whileDiskFails(() => {
      progress.get(id).resume()
      return exchange.done
    })
    assert.not.match(body, 'second')
  },

  async 'break-glass passes a failed disk, raises the alarm, and is logged when the disk is back'(app) {
    const id = newSubject()
    const headers = { intentions: 'BTG;reason=%"bewu%c3%9ftlos"' }
    const { status, body } = await whileDiskFails(() => app.ask(id, 'terms', { headers }))
    assert.equal([status, JSON.parse(body)], [200, RECORD])
    assert.is(app.provider.problems.filter(({ code }) => code === 'unlogged-access').length, 1)
    await until('the entry is written', async () => (await app.entries(id)).length > 0)
    assert.equal(
      (await app.entries(id)).map(({ breakGlass, reason }) => [breakGlass, reason]),
      [[true, 'bewußtlos']],
    )
  },
}
