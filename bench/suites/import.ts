// `ptn import` of one large CSV file, against plain puts on the same records before and after it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createWriteStream } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { fileURLToPath } from 'node:url'
import { memoryOf } from '../measure/machine.ts'
import { type Point, pluck, sum } from '../measure/statistics.ts'
import { defer } from '../processes/cleanup.ts'
import { count, figure } from '../report/format.ts'
import { demand, type Findings, type Run } from '../suite.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import { eventsOf, knownRecords, type Workload } from '../systems/workload.ts'

const PTN = fileURLToPath(new URL('../../packages/cli/src/main.ts', import.meta.url))
const FIRST_MS = Date.UTC(2020, 0)

function* linesOf(workload: Workload, rows: number): Generator<string> {
  const eventOf = eventsOf(workload, 'imported')
  yield 'time,subject,resource,agent,agent_name,role,purpose,source,label\n'
  for (let row = 0; row < rows; row++) {
    const { subject, resource, agent, purpose, source, label } = eventOf(row % workload.records)
    const time = new Date(FIRST_MS + 1000 * row).toISOString()
    yield `${[time, subject, resource, agent.id, agent.name, agent.role, purpose, source, label].join()}\n`
  }
}

function start(args: string[]): { pid: number; result: Promise<Record<string, unknown>> } {
  const child = spawn(process.execPath, [PTN, ...args, '--json'], { stdio: ['ignore', 'pipe', 'inherit'] })
  defer(async () => void child.kill('SIGKILL'))
  const result = Promise.all([text(child.stdout), once(child, 'exit')]).then(([json, [code]]) => {
    demand(code === 0, `ptn ${args[0]} ended with ${code}`)
    return JSON.parse(json)
  })
  return { pid: child.pid ?? 0, result }
}

export async function importing(run: Run): Promise<Findings> {
  const [rows, puts] = run.quick ? [2000, 200] : [1_000_000, 60_000]
  const workload = knownRecords(run.quick)
  const file = join(run.dir, 'log.csv')
  await pipeline(linesOf(workload, rows), createWriteStream(file))
  const network = await startNetwork(run)
  const ours = await connect(run, network)
  await ours.fill(workload, puts / 2)
  const before = await ours.fill(workload, puts)

  const startMs = performance.now()
  const { pid, result } = start(['import', '--provider', network.provider, file])
  const samples: (ReturnType<typeof memoryOf> & { seconds: number })[] = []
  const watch = setInterval(
    () => samples.push({ ...memoryOf(pid), seconds: (performance.now() - startMs) / 1000 }),
    1000,
  )
  const { imported } = await result.finally(() => clearInterval(watch))
  const perSecond = (1000 * rows) / (performance.now() - startMs)
  const after = await ours.fill(workload, puts)

  const { subject } = eventsOf(workload, 'imported')(0)
  const { entries } = await start(['audit', '--provider', network.provider, '--subject', subject]).result
  demand(imported === rows, `${imported} of ${rows} rows were imported`)
  demand(
    (entries as unknown[]).length === (rows / workload.records) * workload.perSubject,
    'an audit lacks imported entries',
  )

  const putsPerSecond = (2 * puts) / sum(pluck([before, after], 'seconds'))
  const seen = samples.filter(({ rssMb }) => rssMb > 0)
  const mostIn = (key: 'rssMb' | 'anonMb', quarter: number): string =>
    figure(Math.max(0, ...pluck(seen.slice((quarter * seen.length) / 4, ((quarter + 1) * seen.length) / 4), key)))
  const memory = [
    { name: 'RSS', key: 'rssMb' },
    { name: 'anonymous', key: 'anonMb' },
  ] as const
  return {
    tables: [
      [
        `${count(rows)} rows on ${count(workload.records)} records`,
        ['', 'per second'],
        ['puts before', figure(before.perSecond)],
        ['import', figure(perSecond)],
        ['puts after', figure(after.perSecond)],
      ],
      [
        "The import's most memory in each quarter of its time, MB",
        ['', 'first', 'second', 'third', 'last'],
        ...memory.map(({ name, key }) => [name, ...[0, 1, 2, 3].map((quarter) => mostIn(key, quarter))]),
      ],
    ],
    notes: [
      "The import's time is that of the whole command, until the network has acknowledged its last entry. One subject was audited afterwards.",
    ],
    targets: [
      { name: 'import / puts', unit: '/s', goal: { atLeast: 0.8 }, ours: [perSecond], baseline: [putsPerSecond] },
    ],
    plots: {
      memory: {
        title: `Memory while importing ${count(rows)} rows`,
        x: { label: 'Seconds' },
        y: { label: 'MB' },
        series: memory.map(({ name, key }) => ({ name, points: seen.map((each): Point => [each.seconds, each[key]]) })),
      },
    },
    raw: { before, after, perSecond, samples },
  }
}
