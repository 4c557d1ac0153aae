// The experiment in section VIII of the PETS paper, on 100 nodes: latency as logs grow. Besides: start, idling and churn.
import { randomInt } from 'node:crypto'
import { setTimeout as delay } from 'node:timers/promises'
import { plural, tell } from '../../packages/cli/src/output.ts'
import { pluck, type Summary, sum } from '../measure/statistics.ts'
import { type Cost, Crew, usageOf } from '../processes/crew.ts'
import { count, figure, LATENCY_HEADS, latencyCells } from '../report/format.ts'
import type { Plot } from '../report/plot.ts'
import { demand, type Findings, type Run } from '../suite.ts'
import type { Outcome } from '../systems/client.ts'
import { connect, type Network, startNetwork } from '../systems/ptn/network.ts'
import type { Side } from '../systems/side.ts'
import type { Workload } from '../systems/workload.ts'

type Sample = { x: number; put: Summary; get: Summary }

const OPERATIONS = ['put', 'get'] as const
/** With more, the restarts and the load would take both cores of a small machine, and measure only that. */
const CHURN_PER_SECOND = 20
const SHARE_DOWN = 0.03

async function growLogs(ours: Side, workload: Workload, { quick }: Run): Promise<Sample[]> {
  const samples: Sample[] = []
  const pace = { callers: 1, seconds: 3, limit: 5 * workload.records }
  let written = 0
  for (const length of quick ? [10, 60] : [10, 50, 200, 1000, 3000]) {
    written += (await ours.fill(workload, length * workload.records - written)).count
    await ours.offer({ operation: 'get', workload, pace })
    await ours.crew.settle()
    const get = await ours.measure(`get ${length}`, { operation: 'get', workload, pace })
    const put = await ours.measure(`put ${length}`, { operation: 'put', workload, pace })
    written += put.count
    samples.push({ x: length, put, get })
    tell(`Logs of ${count(length)} entries are measured.`)
  }
  return samples
}

/** Returns how many times a node was restarted. */
async function churn(network: Network, nodes: number, seconds: number): Promise<number> {
  const down = new Set<number>()
  const endMs = performance.now() + 1000 * seconds
  let restarts = 0
  const makeTrouble = async (): Promise<void> => {
    while (performance.now() < endMs) {
      const node = randomInt(nodes)
      if (down.has(node)) continue
      down.add(node)
      await network.stop(node)
      await delay((0.5 + Math.random()) * 150 * seconds)
      await network.start(node)
      down.delete(node)
      restarts++
    }
  }
  await Promise.all(Array.from({ length: Math.ceil(SHARE_DOWN * nodes) }, makeTrouble))
  return restarts
}

function plotOf(
  title: string,
  x: Plot['x'],
  y: Plot['y'],
  pointsOf: (operation: 'put' | 'get') => [number, Summary][],
): Plot {
  const series = OPERATIONS.flatMap((operation) =>
    (['p50', 'p95'] as const).map((rank) => ({
      name: `${operation}, ${rank}`,
      points: pointsOf(operation).map(([x, summary]): [number, number] => [x, summary[`${rank}Ms`]]),
    })),
  )
  return { title, x, y, series }
}

export async function paper(run: Run): Promise<Findings> {
  const network = await startNetwork(run)
  const nodes = new Crew(run, network.hosts)
  await nodes.settle()
  const watch = async (): Promise<Cost> => (await nodes.observe('idle', () => delay(run.quick ? 150 : 35_000)))[1]
  // In their first round, nodes still connect to the peers that were not up when they started.
  const [firstRound, idle] = [await watch(), await watch()]
  const percentOf = ({ cpuMs, elapsedMs }: Cost): number => (100 * cpuMs) / elapsedMs
  const idlePercent = percentOf(idle)
  const rssMb = sum(pluck(await usageOf(network.hosts), 'rssMb'))

  tell(`Idle, they took ${figure(idlePercent)}% of a core.`)

  const ours = await connect(run, network)
  // Many logs, so that the gateway has met every node before anything is timed.
  const shortLogs = { name: 'short', records: (run.quick ? 2 : 10) * run.nodes, perSubject: 100 }
  await ours.fill(shortLogs, shortLogs.records, 1)
  const workload = { name: 'growing', records: run.quick ? 4 : 20, perSubject: 1 }
  const growth = await growLogs(ours, workload, run)

  const [seconds, windowSeconds] = run.quick ? [1, 0.25] : [30, 3]
  await ours.offer({
    operation: 'get',
    workload: shortLogs,
    pace: { callers: 4, seconds: 30, limit: shortLogs.records },
  })
  const offer = (operation: 'put' | 'get'): Promise<Outcome> =>
    ours.attempt({ operation, workload: shortLogs, pace: { perSecond: CHURN_PER_SECOND, seconds }, windowSeconds })
  const [[put, get, restarts]] = await ours.crew.observe('churn', () =>
    Promise.all([offer('put'), offer('get'), churn(network, run.nodes, seconds)]),
  )
  const churned = { put, get }
  tell(`The churn is over, after ${plural(restarts, 'restart')}.`)
  demand(put.failures === 0, `a put was never acknowledged (${put.firstFailure})`)
  await network.caughtUp()

  return {
    tables: [
      [
        `${run.nodes} nodes in ${plural(network.hosts.length, 'process', 'processes')}`,
        ['start until all caught up, s', 'first round, % of a core', 'idle, % of a core', 'idle kB/s', 'idle RSS, MB'],
        [network.startMs / 1000, percentOf(firstRound), idlePercent, idle.wireBytes / idle.elapsedMs, rssMb].map(
          figure,
        ),
      ],
      [
        `One at a time, as ${workload.records} logs grow`,
        ['', 'entries in each', ...LATENCY_HEADS],
        ...OPERATIONS.flatMap((operation) =>
          growth.map((sample) => [operation, count(sample.x), ...latencyCells([sample[operation]])]),
        ),
      ],
      [
        `Under churn: ${restarts} restarts in ${seconds} s, ${CHURN_PER_SECOND} of each operation a second`,
        ['', ...LATENCY_HEADS, 'failed'],
        ...OPERATIONS.map((operation) => [
          operation,
          ...latencyCells([churned[operation]]),
          count(churned[operation].failures),
        ]),
      ],
    ],
    notes: [
      `Idling was watched twice for ${figure(idle.elapsedMs / 1000)} s, with empty stores. Nodes reconcile every 30 s.`,
      'A get is the newest page, which is full from 50 entries on. The logs grow once, so there are no repeats.',
      `In the churn ${100 * SHARE_DOWN}% of the nodes are down at any time, each for about ${figure(0.15 * seconds)} s. Any may be drawn, the gateway too. They stop in good order, and start inside processes that are busy serving other nodes. Gets there read logs of one or two entries.`,
      'A get fails if no quorum of caught-up replicas confirms it. A confirmed one that lacked an acknowledged entry would void the run.',
      await ours.readBack(),
    ],
    targets: [],
    plots: {
      growth: plotOf(
        `Latency as logs grow, ${run.nodes} nodes`,
        { label: 'Entries in each log', log: true },
        { label: 'ms' },
        (operation) => growth.map((sample) => [sample.x, sample[operation]]),
      ),
      churn: plotOf(
        `Latency under churn, ${run.nodes} nodes`,
        { label: 'Seconds' },
        { label: 'ms', log: true },
        (operation) => churned[operation].windows.map((window, n) => [(n + 0.5) * windowSeconds, window]),
      ),
    },
    raw: { startMs: network.startMs, firstRound, idle, rssMb, growth, churn: { ...churned, restarts } },
  }
}
