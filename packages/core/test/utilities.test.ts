import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { assertRefused, range } from './fixtures.ts'

function manualClock() {
  const timers = new Set<() => void>()
  const environment: core.Environment = {
    ...core.systemEnvironment,
    setTimer(_, callback) {
      timers.add(callback)
      return () => timers.delete(callback)
    },
  }
  return { environment, timers, fire: () => [...timers].map((callback) => callback()) }
}

test('a RecentMap keeps what is used and forgets the rest', () => {
  const map = new core.RecentMap<number, number>(4)
  for (const n of range(100)) {
    map.set(n, n)
    assert.is(map.get(0), 0)
  }
  assert.equal([map.get(99), map.get(90)], [99, undefined])
})

test('mapLimited keeps the order and the limit', async () => {
  let running = 0
  let most = 0
  const results = await core.mapLimited(range(20), 3, async (n) => {
    most = Math.max(most, ++running)
    for (const _ of range(n % 5)) await null
    running--
    return n
  })
  assert.equal([results, most], [range(20), 3])
})

test('chunks hold every item once, and only the last is short', () => {
  assert.equal([core.chunks([], 2), core.chunks(range(5), 2)], [[], [[0, 1], [2, 3], [4]]])
})

test('sleep ends with its timer or its signal, and leaves no timer', async () => {
  const { environment, timers, fire } = manualClock()
  const stop = new AbortController()
  const timed = core.sleep(environment, 1)
  fire()
  const stopped = core.sleep(environment, 1, stop.signal)
  stop.abort()
  await Promise.all([timed, stopped, core.sleep(environment, 1, stop.signal)])
  assert.is(timers.size, 0)
})

test('within gives the result, or the late value, and leaves no timer', async () => {
  const { environment, timers, fire } = manualClock()
  assert.is(await core.within(environment, 1, Promise.resolve('done'), () => 'late'), 'done')
  const waiting = core.within(environment, 1, new Promise(() => {}), () => 'late')
  fire()
  assert.equal([await waiting, timers.size], ['late', 0])
})

test('random bytes are never handed out twice, across refills of the pool', () => {
  const salts = range(1000).map(() => core.toHex(core.systemEnvironment.randomBytes(17)))
  assert.is(new Set(salts).size, 1000)
  assert.ok(salts.every((salt) => salt.length === 34))
})

test('a random fraction is at least 0 and below 1', () => {
  const from = (byte: number) =>
    core.randomFraction({ ...core.systemEnvironment, randomBytes: (length) => new Uint8Array(length).fill(byte) })
  assert.equal([from(0), from(255)], [0, 1 - 2 ** -32])
})

test('a duration needs a number and a unit', async () => {
  assert.equal(['500ms', ' 2 s', '1.5h', '30d'].map(core.parseDuration), [500, 2000, 5_400_000, 2_592_000_000])
  for (const text of ['', '2', 's', '-2s', '1e3s', '2 weeks'])
    await assertRefused(() => core.parseDuration(text), 'invalid-input')
})

test.run()
