// Steady writes and reads for a long time, to see whether memory levels off.
import type { Usage } from '../measure/machine.ts'
import { type Point, pluck, slope } from '../measure/statistics.ts'
import { usageOf } from '../processes/crew.ts'
import { count, figure, LATENCY_HEADS, latencyCells } from '../report/format.ts'
import type { Findings, Run } from '../suite.ts'
import type { Outcome } from '../systems/client.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import { knownRecords } from '../systems/workload.ts'

interface Sample {
  minute: number
  put: Outcome
  get: Outcome
  hosts: Usage[]
  writer: Usage[]
}

const PUTS_PER_SECOND = 1000
const GETS_PER_SECOND = 20
const SAMPLES_PER_MINUTE = 6

export async function soak(run: Run): Promise<Findings> {
  const network = await startNetwork(run)
  const ours = await connect(run, network)
  const workload = knownRecords(run.quick)
  const [stretches, seconds] = run.quick ? [4, 0.2] : [run.minutes * SAMPLES_PER_MINUTE, 60 / SAMPLES_PER_MINUTE]
  await ours.fill(workload, workload.records)
  // The harness keeps an auditor for each subject that it reads. They must all be there before the writer is watched.
  const read = { ...workload, name: 'read', records: run.quick ? 10 : 100 }
  await ours.fill(read, 50 * read.records)
  await ours.offer({ operation: 'get', workload: read, pace: { callers: 4, seconds: 60, limit: read.records } })

  const samples: Sample[] = []
  const startMs = performance.now()
  await ours.crew.observe('soak', async () => {
    while (samples.length < stretches) {
      const [put, get] = await Promise.all([
        ours.offer({ operation: 'put', workload, pace: { perSecond: PUTS_PER_SECOND, seconds } }),
        ours.offer({ operation: 'get', workload: read, pace: { perSecond: GETS_PER_SECOND, seconds } }),
      ])
      const minute = (performance.now() - startMs) / 60_000
      samples.push({ minute, put, get, hosts: await usageOf(network.hosts), writer: await usageOf([ours.client]) })
    }
  })

  const series = (['hosts', 'writer'] as const).flatMap((who) =>
    (['rssMb', 'anonMb'] as const).map((key) => ({
      name: `${who === 'hosts' ? 'node' : who}, ${key === 'rssMb' ? 'RSS' : 'anonymous'}`,
      points: samples.map((sample): Point => [sample.minute, Math.max(...pluck(sample[who], key))]),
    })),
  )
  const rows = series.map(({ name, points }) => {
    const secondHalf = points.slice(points.length / 2)
    return [
      name,
      ...[secondHalf[0]?.[1], secondHalf.at(-1)?.[1], slope(secondHalf)].map((value) => figure(Number(value))),
    ]
  })
  return {
    tables: [
      ['Memory', ['', 'halfway, MB', 'at the end, MB', 'slope of the second half, MB a minute'], ...rows],
      [
        `${count(PUTS_PER_SECOND)} puts and ${GETS_PER_SECOND} gets a second`,
        ['', ...LATENCY_HEADS],
        ...(['put', 'get'] as const).map((operation) => [
          operation,
          ...latencyCells(samples.map((sample) => sample[operation])),
        ]),
      ],
    ],
    notes: [
      `"Node" is the largest of ${network.hosts.length} processes, which run ${run.nodes} nodes. The writer also does the reading. No garbage collection is forced.`,
      'RSS counts the table files that LevelDB has mapped, which grow with the store. A leak would show in the anonymous part.',
      await ours.readBack(),
    ],
    targets: [],
    plots: { memory: { title: 'Memory under steady load', x: { label: 'Minutes' }, y: { label: 'MB' }, series } },
    raw: { samples },
  }
}
