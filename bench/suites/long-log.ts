// Whether a log's length shows in a put, in its newest page, and to a reader who comes back.
import { median, type Point, pluck } from '../measure/statistics.ts'
import { count, LATENCY_HEADS, latencyCells, spread } from '../report/format.ts'
import type { Target } from '../report/targets.ts'
import type { Findings, Run } from '../suite.ts'
import type { Load } from '../systems/client.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import type { Trial } from '../systems/side.ts'
import type { Workload } from '../systems/workload.ts'

interface Length {
  entries: number
  workload: Workload
  put: Trial[]
  get: Trial[]
}

const NAMES = { put: 'put', get: 'newest page' } as const
const OPERATIONS = ['put', 'get'] as const
const NEWS = 10

export async function longLog(run: Run): Promise<Findings> {
  const ours = await connect(run, await startNetwork(run))
  const samples = run.quick ? 5 : 200
  const lengths = (run.quick ? [50, 300] : [100, 1000, 10_000, 100_000]).map((entries): Length => {
    // Measuring puts makes a log longer, so the short ones are many.
    const records = Math.ceil((10 * samples * run.repeats) / entries)
    return { entries, workload: { name: `of${entries}`, records, perSubject: records }, put: [], get: [] }
  })
  const [shortest, longest] = [lengths[0], lengths.at(-1)] as [Length, Length]
  const lone = (operation: Load['operation'], workload: Workload, limit: number): Load => ({
    operation,
    workload,
    pace: { callers: 1, seconds: 3, limit },
  })

  for (const { entries, workload } of lengths) await ours.fill(workload, entries * workload.records)
  await ours.offer(lone('put', longest.workload, 5 * samples))
  for (const { workload } of lengths) await ours.offer(lone('get', workload, samples / 2))
  await ours.crew.settle()
  for (let repeat = 0; repeat < run.repeats; repeat++) {
    for (const operation of OPERATIONS) {
      for (const length of lengths)
        length[operation].push(
          await ours.measure(`${operation} ${length.entries}`, lone(operation, length.workload, samples)),
        )
    }
  }

  await ours.client.call.forgetAuditors()
  const visits = {
    first: [await ours.measure('first visit', lone('visit', longest.workload, 1))],
    again: [] as Trial[],
  }
  for (let repeat = 0; repeat < run.repeats; repeat++) {
    await ours.fill(longest.workload, NEWS)
    visits.again.push(await ours.measure('return visit', lone('visit', longest.workload, 1)))
  }
  const visitRow = (name: string, trials: Trial[]): string[] => [
    name,
    spread(pluck(trials, 'p50Ms')),
    spread(trials.map(({ cost }) => cost.wireBytes / 1000)),
  ]
  const targetOf = (operation: 'put' | 'get'): Target => ({
    name: `${NAMES[operation]}: log of ${count(longest.entries)} / of ${count(shortest.entries)}`,
    unit: 'ms',
    goal: { atMost: 1.5 },
    ours: pluck(longest[operation], 'p50Ms'),
    baseline: pluck(shortest[operation], 'p50Ms'),
  })
  const pointsOf = (operation: 'put' | 'get'): Point[] =>
    lengths.map((length) => [length.entries, median(pluck(length[operation], 'p50Ms'))])

  return {
    tables: [
      [
        'One at a time, by the length of the log',
        ['', 'entries', ...LATENCY_HEADS],
        ...OPERATIONS.flatMap((operation) =>
          lengths.map((length) => [NAMES[operation], count(length.entries), ...latencyCells(length[operation])]),
        ),
      ],
      [
        `A reader of the log of ${count(longest.entries)}`,
        ['', 'ms', 'wire kB'],
        visitRow('first visit', visits.first),
        visitRow(`return visit, after ${NEWS} more entries`, visits.again),
      ],
    ],
    notes: [
      'All the logs are in one network at once, and take turns. The measured puts add at most a tenth to a log.',
      'A visit shows the recent entries and a summary of the rest. The first verifies everything.',
      await ours.readBack(),
    ],
    targets: OPERATIONS.map(targetOf),
    plots: {
      latency: {
        title: 'Latency by the length of the log',
        x: { label: 'Entries in the log', log: true },
        y: { label: 'p50, ms' },
        series: OPERATIONS.map((operation) => ({ name: NAMES[operation], points: pointsOf(operation) })),
      },
    },
    raw: { lengths, visits },
  }
}
