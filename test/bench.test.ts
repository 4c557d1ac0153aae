import { setImmediate as turn } from 'node:timers/promises'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { closedLoop, openLoop } from '../bench/measure/load.ts'
import { median, percentile, slope } from '../bench/measure/statistics.ts'
import { ticksFor, toSvg } from '../bench/report/plot.ts'
import { judge } from '../bench/report/targets.ts'
import { clientOf } from '../bench/systems/client.ts'
import { valuesIn } from '../bench/systems/values.ts'
import { contentOf, eventsOf, HOT_RECORD, knownRecords, NEW_SUBJECTS } from '../bench/systems/workload.ts'

function fakeClock() {
  const clock = {
    timeMs: 0,
    now: () => clock.timeMs,
    async sleep(durationMs) {
      await turn()
      clock.timeMs += durationMs
    },
  }
  return clock
}

test('percentiles are by nearest rank', () => {
  const samples = Array.from({ length: 100 }, (_, n) => 100 - n)
  assert.equal(
    [0, 7, 50, 99, 100].map((percent) => percentile(samples, percent)),
    [1, 7, 50, 99, 100],
  )
  assert.ok(Number.isNaN(percentile([], 50)))
  assert.equal([median([10, 1, 2]), median([4, 1, 2, 10])], [2, 3])
})

test('a slope is that of the best line', () => assert.is(slope([1, 2, 3, 4].map((x) => [x, 100 + 3 * x])), 3))

test('an open loop charges a stall to every operation that was due during it', async () => {
  const clock = fakeClock()
  const stallOnce = async () => {
    if (clock.timeMs === 10) clock.timeMs += 35
  }
  const { dueMs, tookMs } = await openLoop(stallOnce, { perSecond: 100, seconds: 0.06 }, clock)
  assert.equal(dueMs, [0, 10, 20, 30, 40, 50])
  assert.equal(tookMs, [0, 35, 25, 15, 5, 0])
})

test('an open loop does not wait for answers, and counts no failure as done', async () => {
  const { promise, resolve } = Promise.withResolvers()
  let started = 0
  const operation = () => {
    if (++started < 5) return promise
    resolve()
    throw new Error('refused')
  }
  const { tookMs, failures, firstFailure } = await openLoop(operation, { perSecond: 5, seconds: 1 }, fakeClock())
  assert.equal([tookMs, failures, firstFailure], [[800, 600, 400, 200], 1, 'Error: refused'])
})

test('a closed loop keeps to its callers, its limit and its time', async () => {
  const clock = fakeClock()
  let [running, most] = [0, 0]
  const operation = async () => {
    most = Math.max(most, ++running)
    await clock.sleep(100)
    running--
  }
  assert.is((await closedLoop(operation, { callers: 3, seconds: 60, limit: 10 }, clock)).tookMs.length, 10)
  assert.is(most, 3)
  assert.is((await closedLoop(operation, { callers: 1, seconds: 0.45 }, clock)).elapsedMs, 500)
})

test('a verdict follows from the medians, and says when a repeat disagrees', () => {
  const verdict = (goal, ours, baseline) => judge({ name: '', unit: '', goal, ours, baseline }).verdict
  assert.is(verdict({ atLeast: 3 }, [30, 60, 90], [10, 20, 30]), 'met')
  assert.is(verdict({ atLeast: 3 }, [29, 60, 90], [10, 20, 30]), 'met, not in every repeat')
  assert.is(verdict({ atLeast: 3 }, [90, 29, 29], [10, 10, 10]), 'missed')
  assert.is(verdict({ atMost: 1 }, [299, 300], [300]), 'met')
  assert.is(verdict({ atMost: 1 }, [301], [300]), 'missed')
  assert.is(verdict({ timesFaster: 25 }, [4], [100]), 'met')
  assert.is(verdict({ timesFaster: 25 }, [100], [4]), 'missed')
  assert.is(verdict({ atMost: 1 }, [1], []), 'not measured')
  assert.is(verdict({ atLeast: 1 }, [1], [0]), 'not measured')
})

test('every event is 400 bytes before padding', () => {
  for (const workload of [knownRecords(false), NEW_SUBJECTS, HOT_RECORD])
    assert.is(Buffer.byteLength(contentOf(eventsOf(workload, 'test')(workload.records - 1))), 400)
})

test('a stale value voids the run', async () => {
  const values = new Map()
  const store = {
    put: async (key, value) => values.has(key) || values.set(key, value),
    get: async (key) => values.get(key),
  }
  const client = clientOf((workload) => valuesIn(store, workload))
  const put = () =>
    client.offer({ operation: 'put', workload: HOT_RECORD, pace: { callers: 1, seconds: 60, limit: 1 } })
  await put()
  assert.equal(await client.readBack(60), { read: 1, written: 1 })
  await put()
  assert.match(await client.readBack(60).catch(String), /could not be read back/)
})

test('axes enclose their values', () => {
  assert.equal(ticksFor([120, 870]), [0, 200, 400, 600, 800, 1000])
  assert.equal(ticksFor([3, 100], true), [1, 10, 100])
})

test('a plot escapes its texts, and leaves out what it cannot place', () => {
  const points = [
    [1, 2],
    [0, 1],
    [10, Number.NaN],
  ]
  const svg = toSvg({
    title: '<script>',
    x: { label: 'a & b', log: true },
    y: { label: '"y"' },
    series: [{ name: '</svg>', points }],
  })
  assert.not.match(svg, /<script|a & b|>"y"|NaN|Infinity/)
  assert.equal([svg.match(/<\/svg>/g).length, svg.match(/<circle/g).length], [1, 1])
})

test.run()
