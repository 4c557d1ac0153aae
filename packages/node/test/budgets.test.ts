// What callers can make a gateway hold. Its real server and routes, in front of replies that the test chooses.
import { once } from 'node:events'
import { request } from 'node:http'
import { connect } from 'node:net'
import { LIMITS } from '@ptn/core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post } from '../../../test/support/batches.ts'
import { until } from '../../../test/support/wait.ts'
import { gatewayApp } from '../src/gateway/routes.ts'
import { serveGateway } from '../src/gateway/server.ts'
import { override } from '../src/settings.ts'

const settings = override({}, { port: 0, trustProxy: ['127.0.0.1'] })
const [SMALL, LARGE] = [new Uint8Array(10), new Uint8Array(LIMITS.messageBytes)]
let handle = async () => SMALL
let arrived = 0
const app = gatewayApp({ settings, handle: (...call) => handle(...call) })
const server = await serveGateway({ settings }, (incoming, response) => {
  incoming.once('end', () => arrived++)
  app(incoming, response)
})
test.after(() => server.close())

const from = (caller) => ({ 'x-forwarded-for': `192.0.2.${caller}` })

async function statusFor(caller, route, body = '') {
  const response = await post({ gateway: server.url }, route, body, from(caller))
  await response.body.cancel()
  return response.status
}

test('only so many large replies wait for their readers, of one caller and of all', async () => {
  handle = async (_, body) => (body.length > 0 ? SMALL : LARGE)
  const downloads = []
  async function leaveUnread(caller) {
    const download = request(`${server.url}/v1/view`, { method: 'POST', headers: from(caller) }).on('error', () => {})
    downloads.push(download.end())
    const [response] = await once(download, 'response')
    assert.is(response.on('error', () => {}).statusCode, 200)
  }
  try {
    for (let n = 0; n < 4; n++) await leaveUnread(1)
    assert.is(await statusFor(1, 'read'), 429)
    for (let n = 0; n < 12; n++) await leaveUnread(10 + n)
    assert.equal([await statusFor(2, 'view'), await statusFor(1, 'read', 'small')], [429, 200])
  } finally {
    for (const download of downloads) download.destroy()
  }
  await until('there is room again', async () => (await statusFor(1, 'view')) === 200)
})

test('reads take turns, one caller gets half of them, and writes do not wait', async () => {
  const { promise, resolve } = Promise.withResolvers()
  let begun = 0
  handle = async (route) => (route === 'read' ? ++begun && promise : SMALL)
  const reads = []
  const before = arrived
  try {
    for (const [caller, expected] of [
      [1, 32],
      [2, 64],
      [3, 64],
    ]) {
      for (let n = 0; n < 40; n++) reads.push(statusFor(caller, 'read', 'a read'))
      await until('they have arrived', () => arrived === before + reads.length)
      assert.is(begun, expected)
    }
    assert.is(await statusFor(1, 'write'), 200)
  } finally {
    resolve(SMALL)
  }
  assert.equal(await Promise.all(reads), Array(120).fill(200))
})

test('a connection that sends requests far ahead of their replies is closed', async () => {
  let begun = 0
  handle = () => new Promise(() => begun++)
  const socket = connect(new URL(server.url).port, '127.0.0.1').on('error', () => {})
  socket.resume().write('POST /v1/write HTTP/1.1\r\nhost: a\r\ncontent-length: 0\r\n\r\n'.repeat(50))
  await until('it is closed', () => socket.closed)
  assert.ok(begun <= 2)
})

test.run()
