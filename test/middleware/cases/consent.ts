// Nothing leaves a route that requires a consent but what was granted.
import { Readable } from 'node:stream'
import * as assert from 'uvu/assert'
import { until } from '../../support/wait.ts'
import { FILE, scripts } from '../apps/routes.ts'
import { whileDiskFails } from '../disk.ts'
import { newSubject } from '../rig.ts'

export const CHART = { id: 7, name: 'Ada', address: { city: 'Bath', street: 'Gay St' }, diagnosis: 'asthma' }
export const SOME = { fields: ['name', 'address.city'] }
export const STRIPPED = '{"id":7,"name":"Ada","address":{"city":"Bath"}}'
const JSON_TYPE = { 'content-type': 'application/json' }
const TELLING = { etag: '"asthma"', 'x-diagnosis': 'asthma', 'cache-control': 'public, max-age=600' }
const MIB = 1024 * 1024

const chart = () => ({ headers: { ...TELLING, 'set-cookie': 'seen=1' }, json: CHART })
const streamed = (pieces, headers = JSON_TYPE) => ({
  headers,
  stream: Readable.from(pieces, { objectMode: false }),
})

/** A new subject, who has consented if there are `terms`. `ask` takes the handler's answer first. */
async function subjectOf(app, terms) {
  const subject = newSubject()
  const { consent } = app.provider
  const { id } = terms ? await consent.grant({ subject, to: app.name, purposes: ['TREAT'], ...terms }) : {}
  const begin = (answer, { route = 'consented', ...options } = {}) => {
    scripts.set(subject, answer)
    return app.begin(subject, route, options)
  }
  return {
    id,
    begin,
    ask: (...request) => begin(...request).done,
    withdraw: () => consent.revoke({ id, subject }),
    entries: () => app.entries(subject),
    outcomes: () => app.outcomes(subject),
  }
}

function tellsNothing(response, status) {
  assert.is(response.status, status, response.body)
  assert.not.match(JSON.stringify(response), /asthma|Gay St/)
  assert.is(response.headers['cache-control'], 'no-store')
}

export const consentCases = {
  async 'only granted fields leave, however they are sent, and each entry names the consent'(app, { hasMiddleware }) {
    const ada = await subjectOf(app, SOME)
    const plain = await ada.ask(chart)
    tellsNothing(plain, 200)
    assert.equal([plain.body, plain.headers['set-cookie']], [STRIPPED, ['seen=1']])
    assert.is(plain.headers['content-length'], String(STRIPPED.length))
    assert.is(plain.headers['x-earlier'], hasMiddleware ? 'kept' : undefined)

    const pieces = ['{"name":"Zoë","id":9007199254740993,', ...Array(8).fill(' '.repeat(40_000)), '"diagnosis":1}']
    for (const place of ['nowhere', 'before', 'after']) {
      const headers = { 'accept-encoding': 'gzip', 'x-compress': place }
      assert.is((await ada.ask(chart, { headers })).body, STRIPPED)
      assert.is((await ada.ask(() => streamed(pieces), { headers })).body, '{"name":"Zoë","id":9007199254740993}')
    }

    const head = await ada.ask(chart, { method: 'HEAD' })
    tellsNothing(head, 200)
    assert.is(head.headers['content-length'], undefined)
    const conditional = ({ header }) => (header('if-none-match') || header('range') ? { status: 304 } : chart())
    const headers = { 'if-none-match': TELLING.etag, range: 'bytes=0-9' }
    assert.is((await ada.ask(conditional, { headers })).body, STRIPPED)

    const told = await ada.ask(async ({ requester }) => ({ json: { id: (await requester()).consent } }))
    assert.equal(JSON.parse(told.body).id, { ids: [ada.id], fields: ['id', 'error', ...SOME.fields] })
    const entries = (await ada.entries()).map(({ outcome, verdict, consent }) => [outcome, verdict, consent.ids])
    assert.equal(entries, Array(10).fill(['success', 'permitted', [ada.id]]))
  },

  async 'with a failed disk, not even granted fields leave'(app) {
    for (const terms of [SOME, {}]) {
      const ada = await subjectOf(app, terms)
      await ada.ask(chart)
      const response = await whileDiskFails(() => ada.ask(chart))
      assert.equal([response.status, /Ada/.test(response.body)], [503, false])
    }
  },

  async 'the handler runs only for one subject, all of whose asked fields are granted, or in an emergency'(app) {
    const ada = await subjectOf(app, { fields: ['name'] })
    let runs = 0
    const counted = () => ++runs && chart()
    const tooMuch = await ada.ask(counted, { route: 'asking' })
    assert.equal([tooMuch.status, tooMuch.body], [403, 'No consent covers these fields: address.city.\n'])
    const otherPurpose = await ada.ask(counted, { headers: { intentions: 'HRESCH' } })
    assert.equal([otherPurpose.status, otherPurpose.body], [403, 'The consent is only for these purposes: TREAT.\n'])
    tellsNothing(await ada.ask(counted, { route: 'several' }), 500)
    assert.is(runs, 0)

    const emergency = await ada.ask(counted, { headers: { intentions: 'BTG;reason=%"collapsed"' } })
    assert.equal([JSON.parse(emergency.body), emergency.headers['cache-control']], [CHART, 'no-store'])
    const entries = await ada.entries()
    assert.equal(
      entries.map(({ outcome, verdict }) => (outcome === 'success' ? verdict : outcome)),
      ['refused', 'refused', 'break-glass'],
    )
  },

  async 'what cannot be stripped stays, and so do errors and marked items'(app) {
    const ada = await subjectOf(app, SOME)
    const unstrippable = {
      'is not JSON': () => ({ headers: { 'content-type': 'text/plain' }, file: FILE }),
      'no JSON object': () => streamed(['{"name":"asthma"']),
      'compressed with': () => streamed(['asthma'], { ...JSON_TYPE, 'content-encoding': 'compress' }),
      'is a range': () => ({ status: 206, json: CHART }),
      'refers to another': () => ({ status: 302, headers: { location: '/asthma' }, json: {} }),
      'over 1000000 values': () => streamed([`["asthma"${',0'.repeat(1_000_000)}]`]),
      'over 8 MiB': () => streamed(['["asthma"', ...Array(9).fill(Buffer.alloc(MIB, ' ')), ']']),
    }
    for (const [cause, answer] of Object.entries(unstrippable)) {
      const response = await ada.ask(answer)
      tellsNothing(response, 403)
      assert.match(response.body, cause)
    }
    const conflict = await ada.ask(() => ({ status: 409, json: { error: 'stale', ...CHART } }))
    assert.equal([conflict.status, conflict.body], [409, '{"error":"stale","id":7}'])
    tellsNothing(await ada.ask(() => ({ status: 404, ...streamed(['asthma'], { 'content-type': 'text/html' }) })), 404)
    const marking = ({ mark }) => {
      assert.throws(() => mark({ subject: 'another', resource: '/notes/1' }), /one subject/)
      return chart()
    }
    tellsNothing(await ada.ask(marking), 500)
    const created = () => ({ status: 201, ...streamed(['asthma'], { 'content-type': 'text/plain' }) })
    tellsNothing(await ada.ask(created, { method: 'POST' }), 201)
    const expected = [...Array(7).fill('read refused'), ...Array(3).fill('read failed'), 'create success']
    assert.equal(await ada.outcomes(), expected)
  },

  async 'sensitive fields are logged as they were sent, and a withdrawal stops a slow handler'(app) {
    const ada = await subjectOf(app, SOME)
    await ada.ask(chart, { route: 'sensitive' })
    tellsNothing(await ada.ask(() => ada.withdraw().then(chart)), 403)
    const [sent, ...others] = await ada.entries()
    assert.equal([sent.resource.split('#')[1], sent.verdict], ['name', 'permitted'])
    assert.equal(
      others.map(({ outcome }) => outcome),
      ['refused'],
    )
  },

  async 'a consent to all fields lets a stream pass, until it is withdrawn'(app) {
    const ada = await subjectOf(app, {})
    let isOver = false
    async function* feed() {
      while (!isOver) yield await new Promise((resolve) => setTimeout(resolve, 10, 'asthma\n'))
    }
    const exchange = ada.begin(() => streamed(feed(), { ...TELLING, 'content-type': 'text/plain' }))
    try {
      await until('the stream has begun', () => exchange.bodySoFar().includes('asthma'))
      await ada.withdraw()
      const { status, headers } = await exchange.done
      assert.equal([status, headers['cache-control'], headers['x-diagnosis']], [200, 'no-store', 'asthma'])
    } finally {
      isOver = true
    }
  },
}
