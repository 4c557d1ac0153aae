// What we assume of libp2p's insides, and what one peer can make a node hold. Two real peers, over TCP.
import { randomBytes } from 'node:crypto'
import { LengthPrefixedDecoder } from '@libp2p/utils'
import { concat, LIMITS } from '@ptn/core'
import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { scratch } from '../../../test/support/processes.ts'
import { until } from '../../../test/support/wait.ts'
import { forAll, network, range } from '../../core/test/fixtures.ts'
import { AddressBook } from '../src/p2p/address-book.ts'
import { createPeer } from '../src/p2p/libp2p.ts'
import { Link } from '../src/p2p/link.ts'
import { withoutRefresh } from '../src/p2p/shims.ts'
import { Libp2pTransport } from '../src/p2p/transport.ts'

const common = { network, announce: [], isMember: () => true }
let answer = async (message) => message
const callee = await Libp2pTransport.create({
  ...common,
  seed: randomBytes(32),
  listen: ['/ip4/127.0.0.1/tcp/0'],
  bootstrap: [],
  addressBook: await AddressBook.open(scratch()),
  logger: { debug() {} },
  serve: (_, message) => answer(message),
})
const caller = await createPeer({ ...common, seed: randomBytes(32), listen: [] })
await Promise.all([callee.start(), caller.start()])
test.after.each(() => {
  answer = async (message) => message
})
test.after(() => Promise.all([caller.stop(), callee.stop()]))

const { signal } = new AbortController()
const openStream = (options = {}) =>
  caller.dialProtocol(callee.peer.getMultiaddrs(), `/ptn/${network}/replica/1`, options)
const linkOn = (stream) => new Link(stream, assert.unreachable)
const ask = (link, message = Uint8Array.of(1)) => link.call(message, AbortSignal.any([signal]))

test('the amended decoder gives every frame, wherever packets are cut, and reads no length past the last', async () => {
  const frames = fc.array(fc.uint8Array({ minLength: 1, maxLength: 20 }), { maxLength: 6 })
  await forAll(fc.tuple(frames, fc.integer({ min: 1, max: 60 })), ([sent, size]) => {
    const bytes = concat(...sent.flatMap((frame) => [Uint8Array.of(frame.length), frame]))
    const decoder = new LengthPrefixedDecoder({
      lengthDecoder: (buffer) => (buffer.byteLength > 0 ? buffer.get(0) : assert.unreachable('read an empty buffer')),
    })
    const packets = range(Math.ceil(bytes.length / size)).map((n) => bytes.slice(n * size, (n + 1) * size))
    const received = packets.flatMap((packet) => [...decoder.decode(packet)].map((frame) => [...frame.subarray()]))
    assert.equal(
      received,
      sent.map((frame) => [...frame]),
    )
  })
})

test('small calls send no window update, and a message of many windows still passes', async () => {
  const stream = await openStream()
  const link = linkOn(stream)
  for (let n = 0; n < 10; n++) await ask(link)
  assert.ok(stream.recvWindow - stream.recvWindowCapacity >= 10 * 9)
  const largest = randomBytes(LIMITS.messageBytes)
  assert.ok(largest.equals(await ask(link, largest)))
})

test('kad-dht does not refresh its table, and would still start if it renamed that part', async () => {
  const { dht } = caller.services
  let asked = 0
  dht.routingTableRefresh._maxCommonPrefix = () => asked++
  await dht.refreshRoutingTable()
  assert.is(asked, 0)
  assert.type(Object.getPrototypeOf(dht.routingTableRefresh)._maxCommonPrefix, 'function')
  assert.equal(withoutRefresh({}), {})
})

test("a peer's new stream ends its last, and its oldest connections give way to new ones", async () => {
  const old = linkOn(await openStream())
  await ask(old)
  for (let n = 0; n < 6; n++) await ask(linkOn(await openStream({ force: true })))
  await old.closed
  await until('four are left', () => [callee.peer, caller].every((peer) => peer.getConnections().length === 4))
})

test('a peer that asks for more than it reads loses its stream, and the room comes back', async () => {
  const reply = new Uint8Array(LIMITS.messageBytes)
  answer = async () => reply
  const stream = await openStream()
  stream.pause()
  for (let n = 1; n <= 9; n++) stream.send(Uint8Array.of(0, 0, 0, 1, 0, 0, 0, n, 1))
  await until('the stream is reset', () => stream.status === 'reset')

  const page = new Uint8Array(LIMITS.payloadBytes)
  answer = async () => page
  const link = linkOn(await openStream())
  await Promise.all(range(20).map(() => ask(link)))
})

test('unanswered calls count against their peer, on whichever stream it made them', async () => {
  const { promise, resolve } = Promise.withResolvers()
  let calls = 0
  answer = () => ++calls && promise
  for (const total of [256, 512]) {
    const link = linkOn(await openStream())
    for (let n = 0; n < 256; n++) ask(link).catch(() => {})
    assert.match(await ask(link).catch(String), /too many calls are unanswered/)
    await until('they have arrived', () => calls === total)
  }
  assert.instance(await ask(linkOn(await openStream())).catch((error) => error), Error)
  resolve(Uint8Array.of(1))
  assert.is(calls, 512)
  await ask(linkOn(await openStream()))
})

test.run()
