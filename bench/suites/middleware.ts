// Requests per second of one Express route: bare, with a log line, with an audit insert, and with our middleware.
import { setTimeout as delay } from 'node:timers/promises'
import { timeMs } from '../measure/load.ts'
import { median, type Point, pluck, type Summary, slope } from '../measure/statistics.ts'
import type { AppApi } from '../middleware/app.ts'
import type { CannonApi, Volley } from '../middleware/cannon.ts'
import { startPostgres } from '../middleware/postgres.ts'
import { type Choice, CONNECTIONS } from '../middleware/recorders.ts'
import { Child } from '../processes/child.ts'
import { Crew } from '../processes/crew.ts'
import { figure, LATENCY_HEADS, latencyCells, spread } from '../report/format.ts'
import type { Findings, Run } from '../suite.ts'
import { startNetwork } from '../systems/ptn/network.ts'
import { knownRecords } from '../systems/workload.ts'

interface Round extends Summary {
  machineCpuUs: number
  /** Entries in the outbox, by the second. */
  outbox: Point[]
  drainMs: number
}

interface Contender {
  name: Choice['name']
  app: Child<AppApi>
  crew: Crew
  volley: Volley
  rounds: Round[]
}

/** V8 goes on optimizing for tens of thousands of requests, and does so in each of our six processes. */
const WARM_UP_SECONDS = 8
/** An outbox rises and falls with each batch, so its trend is never exactly zero. */
const STEADY_PERCENT = 2

const NOTES = [
  `autocannon keeps ${CONNECTIONS} connections busy from a process of its own. CPU is the whole machine's, so it includes autocannon, PostgreSQL and the nodes.`,
  `Our rate is over the time until the network has acknowledged the last entry. The outbox's growth is the slope of provider.status().pending after the first quarter of a round, and counts as none up to ${STEADY_PERCENT}% of the request rate.`,
  'pino-http appends a line to a file after the response, and never syncs. PostgreSQL commits one prepared insert before the response, into a table with one index, over a Unix socket, with a pooled connection for each request in flight. Each keeps one copy that its owner can edit, neither signed nor encrypted.',
]

async function playRound({ name, app, crew, volley }: Contender, cannon: Child<CannonApi>): Promise<Round> {
  const outbox: Point[] = []
  const [{ summary, drainMs }, cost] = await crew.observe('requests', async () => {
    const startMs = performance.now()
    const firing = cannon.call.fire(volley)
    const hasEnded = (): Promise<boolean> => Promise.race([firing.then(() => true), delay(100, false)])
    while (name === 'ptn' && !(await hasEnded()))
      outbox.push([(performance.now() - startMs) / 1000, (await app.call.pending()) ?? Number.NaN])
    return { summary: await firing, drainMs: await timeMs(app.call.flush) }
  })
  const perSecond = summary.count / (summary.seconds + drainMs / 1000)
  return { ...summary, perSecond, machineCpuUs: (1000 * cost.machineCpuMs) / summary.count, outbox, drainMs }
}

export async function middleware(run: Run): Promise<Findings> {
  const workload = knownRecords(run.quick)
  const cannon = new Child<CannonApi>('autocannon', new URL('../middleware/cannon.ts', import.meta.url))
  const contenders: Contender[] = []
  const notes = [...NOTES]
  const enter = async (choice: Choice, hosts: Child[] = []): Promise<void> => {
    const app = new Child<AppApi>(`${choice.name} app`, new URL('../middleware/app.ts', import.meta.url))
    const crew = new Crew(run, [app, ...hosts])
    const target = { url: await app.call.listen(choice, workload), workload, connections: CONNECTIONS }
    await crew.turn(async () => {
      await cannon.call.fire(target)
      await cannon.call.fire({ ...target, seconds: run.quick ? 0.1 : WARM_UP_SECONDS })
      await app.call.flush()
    })
    contenders.push({ name: choice.name, app, crew, volley: { ...target, seconds: run.quick ? 0.4 : 5 }, rounds: [] })
  }

  const { provider, hosts } = await startNetwork(run)
  await enter({ name: 'ptn', provider }, hosts)
  if (!run.onlyOurs) {
    const postgres = await startPostgres()
    notes.push(
      postgres
        ? `PostgreSQL is ${postgres.version}, with its default settings.`
        : 'PostgreSQL is not installed, so it was skipped.',
    )
    if (postgres) await enter({ name: 'PostgreSQL', config: postgres.config })
    await enter({ name: 'pino-http', dir: run.dir })
    await enter({ name: 'bare Express' })
  }
  for (let repeat = 0; repeat < run.repeats; repeat++)
    for (const contender of contenders)
      contender.rounds.push(await contender.crew.turn(() => playRound(contender, cannon)))
  for (const { name, app, crew } of contenders) {
    const read = await crew.turn(() => app.call.readBack(run.quick ? 0.2 : 3))
    if (read) notes.push(`Read back from ${name}: ${read}.`)
  }

  const roundsOf = (wanted: Choice['name']): Round[] => contenders.find(({ name }) => name === wanted)?.rounds ?? []
  const ours = roundsOf('ptn')
  const rows = contenders.map(({ name, rounds }) => [
    name,
    spread(pluck(rounds, 'perSecond')),
    ...latencyCells(rounds),
    figure(median(pluck(rounds, 'machineCpuUs'))),
  ])
  return {
    tables: [['Express', ['', 'requests per second', ...LATENCY_HEADS, 'CPU µs'], ...rows]],
    notes,
    targets: [
      {
        name: 'Express: requests / PostgreSQL insert',
        unit: '/s',
        goal: { atLeast: 1 },
        ours: pluck(ours, 'perSecond'),
        baseline: pluck(roundsOf('PostgreSQL'), 'perSecond'),
      },
      {
        name: 'Express: outbox growth / allowance',
        unit: '%',
        goal: { atMost: 1 },
        ours: ours.map(({ outbox, perSecond }) => (100 * slope(outbox.slice(outbox.length / 4))) / perSecond),
        baseline: [STEADY_PERCENT],
      },
    ],
    plots: {
      outbox: {
        title: 'The outbox under full load',
        x: { label: 'Seconds' },
        y: { label: 'Entries not yet acknowledged' },
        series: ours.map(({ outbox }, n) => ({ name: `round ${n + 1}`, points: outbox })),
      },
    },
    raw: Object.fromEntries(contenders.map(({ name, rounds }) => [name, rounds])),
  }
}
