// Nothing leaves before its entry is on disk.
import { readFileSync } from 'node:fs'
import * as assert from 'uvu/assert'
import { until } from '../../support/wait.ts'
import { CHUNKS, FILE, progress, RECORD } from '../apps/routes.ts'
import { roundTrip } from '../client.ts'
import { whileDiskHangs } from '../disk.ts'
import { newSubject } from '../rig.ts'

const JSON_BODY = JSON.stringify(RECORD)
const STREAM_BODY = CHUNKS.join('')
const FILE_BYTES = readFileSync(FILE)

/** Returns the response, having seen that none of it came early, and that it was logged once. */
async function held(app, route, options, meanwhile = () => {}) {
  const id = newSubject()
  const { done } = await whileDiskHangs(async (reached) => {
    const exchange = app.begin(id, route, options)
    await Promise.race([reached, exchange.done])
    await roundTrip(app.port)
    assert.is(exchange.bytesRead(), 0)
    meanwhile(id)
    return exchange
  })
  const response = await done
  assert.ok(response.complete)
  assert.ok(response.headers['usage-restrictions'])
  assert.equal(await app.outcomes(id), ['read success'])
  return response
}

const compressed = (place) => async (app) => {
  const headers = { 'accept-encoding': 'gzip', 'x-compress': place }
  for (const [route, body] of Object.entries({ Record: JSON_BODY, stream: STREAM_BODY })) {
    const response = await held(app, route, { headers })
    assert.equal([response.headers['content-encoding'], response.body === body], ['gzip', true])
  }
}

export const holdingCases = {
  async 'JSON is held'(app) {
    const { body, headers } = await held(app, 'Record')
    assert.equal([body, headers['x-diagnosis']], [JSON_BODY, 'asthma'])
  },

  async 'a stream is held, by backpressure and not in memory'(app) {
    const { body } = await held(app, 'stream', {}, (id) =>
      assert.ok((progress.get(id)?.produced ?? 0) < CHUNKS.length / 4),
    )
    assert.ok(body === STREAM_BODY)
  },

  async 'a file is held, and so are its HEAD, its 304 and a range of it'(app) {
    const { body, headers } = await held(app, 'file')
    assert.is(body, String(FILE_BYTES))
    const head = await held(app, 'file', { method: 'HEAD' })
    assert.equal([head.status, head.headers.etag, head.body], [200, headers.etag, ''])
    assert.is((await held(app, 'file', { headers: { 'if-none-match': headers.etag } })).status, 304)
    const part = await held(app, 'file', { headers: { range: 'bytes=3-12' } })
    assert.equal([part.status, part.body], [206, String(FILE_BYTES.subarray(3, 13))])
  },

  'a response is held with compression before the tracker': compressed('before'),
  'a response is held with compression after the tracker': compressed('after'),

  async 'of a range or a compressed body, every sensitive field is logged'(app) {
    for (const headers of [{ range: 'bytes=0-26' }, { 'accept-encoding': 'gzip', 'x-compress': 'after' }]) {
      const id = newSubject()
      await app.ask(id, 'fields', { headers: { ...headers, 'x-brief': 'yes' } })
      assert.equal((await app.entries(id)).map(({ label }) => label).sort(), ['Diagnosis', 'HIV status'])
    }
  },

  async 'an item that is marked during a stream waits for its own entry'(app) {
    const subjects = [newSubject(), newSubject()]
    const exchange = app.begin(subjects.join(), 'feed')
    await until('the first item has arrived', () => String(exchange.bodySoFar()) === 'first\n')
    await whileDiskHangs(async (reached) => {
      progress.get(subjects.join()).resume()
      await Promise.race([reached, exchange.done])
      await roundTrip(app.port)
      assert.is(String(exchange.bodySoFar()), 'first\n')
    })
    assert.is((await exchange.done).body, 'first\nsecond\n')
    for (const subject of subjects) assert.equal(await app.outcomes(subject), ['read success'])
  },
}
