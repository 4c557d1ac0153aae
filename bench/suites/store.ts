// One unbroken fill, for throughput, memory and disk as the stores grow.
import { tell } from '../../packages/cli/src/output.ts'
import { type Point, pluck, type Summary, sum } from '../measure/statistics.ts'
import { usageOf } from '../processes/crew.ts'
import { count, figure, range } from '../report/format.ts'
import type { Findings, Run } from '../suite.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import { EVENT_BYTES, knownRecords } from '../systems/workload.ts'

interface Step extends Summary {
  /** Events in the network at its end. */
  stored: number
  /** Of the largest host. */
  rssMb: number
  anonMb: number
}

const MEMORY_LIMIT_MB = 300
const DISK_LIMIT_BYTES = 1000

export async function store(run: Run): Promise<Findings> {
  const [small, large, stepEntries] = run.quick ? [400, 2000, 200] : [100_000, 1_000_000, 25_000]
  const workload = knownRecords(run.quick)
  const network = await startNetwork(run)
  const ours = await connect(run, network)
  const steps: Step[] = []
  const fillTo = async (entries: number): Promise<Step[]> => {
    const first = steps.length
    for (let stored = (first + 1) * stepEntries; stored <= entries; stored += stepEntries) {
      const outcome = await ours.fill(workload, stepEntries)
      const usage = await usageOf(network.hosts)
      if (stored % (4 * stepEntries) === 0) tell(`${count(stored)} entries, at ${figure(outcome.perSecond)} a second.`)
      steps.push({
        ...outcome,
        stored,
        rssMb: Math.max(...pluck(usage, 'rssMb')),
        anonMb: Math.max(...pluck(usage, 'anonMb')),
      })
    }
    return steps.slice(first)
  }
  const around = async (entries: number): Promise<Step[]> => {
    await fillTo(entries - small / 2)
    return (await ours.crew.observe(`puts at ${entries}`, () => fillTo(entries + small / 2)))[0]
  }

  const [early, late] = [await around(small), await around(large)]
  await ours.crew.settle()
  const diskBytes = network.diskBytesPerCopy(steps.length * stepEntries)
  const readBack = await ours.readBack()
  const peakMb = Math.max(...pluck(await usageOf(network.hosts), 'peakRssMb'))

  // Not a median, which would hide the steps that a compaction stalled.
  const rateOf = (window: Step[]): number => sum(pluck(window, 'count')) / sum(pluck(window, 'seconds'))
  const row = (entries: number, window: Step[]): string[] => [
    count(entries),
    figure(rateOf(window)),
    range(pluck(window, 'perSecond')),
    ...(['rssMb', 'anonMb'] as const).map((key) => figure(Math.max(...pluck(window, key)))),
  ]
  const pointsOf = (key: keyof Step): Point[] => steps.map((step) => [step.stored, step[key]])
  const x = { label: 'Entries in the network' }
  return {
    tables: [
      [
        'A growing store',
        ['entries', 'puts per second', 'by step', 'largest RSS, MB', 'anonymous'],
        row(small, early),
        row(large, late),
      ],
    ],
    notes: [
      `One fill of ${count(workload.records)} records without a pause, so it has no repeats. Each rate is over the ${count(small)} entries around its mark, compaction included, in steps of ${count(stepEntries)}.`,
      `Memory is that of the largest of ${network.hosts.length} processes, which run ${run.nodes} nodes. RSS counts the table files that LevelDB has mapped, and the anonymous part does not. The peak is the kernel's, and includes the read-back.`,
      'Disk is the size of every file in the stores, divided by events and copies. Index entries are charged to the events.',
      readBack,
    ],
    targets: [
      {
        name: `puts: store of ${count(large)} / of ${count(small)}`,
        unit: '/s',
        goal: { atLeast: 0.7 },
        ours: [rateOf(late)],
        baseline: [rateOf(early)],
      },
      {
        name: 'peak RSS of a node / limit',
        unit: 'MB',
        goal: { atMost: 1 },
        ours: [peakMb],
        baseline: [MEMORY_LIMIT_MB],
      },
      {
        name: `disk per ${EVENT_BYTES}-byte event and copy / limit`,
        unit: 'B',
        goal: { atMost: 1 },
        ours: [diskBytes],
        baseline: [DISK_LIMIT_BYTES],
      },
    ],
    plots: {
      throughput: {
        title: 'Throughput as the store grows',
        x,
        y: { label: 'Puts per second' },
        series: [{ name: 'acknowledged', points: pointsOf('perSecond') }],
      },
      memory: {
        title: 'Memory of the largest node as the store grows',
        x,
        y: { label: 'MB' },
        series: [
          { name: 'RSS', points: pointsOf('rssMb') },
          { name: 'anonymous', points: pointsOf('anonMb') },
        ],
      },
    },
    raw: { steps, peakMb, diskBytes },
  }
}
