// `ptn exchange publish` of more and more rows, each of another subject, on a new network each time.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createWriteStream } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { fileURLToPath } from 'node:url'
import { tell } from '../../packages/cli/src/output.ts'
import { memoryOf } from '../measure/machine.ts'
import { defer } from '../processes/cleanup.ts'
import { count, figure } from '../report/format.ts'
import { demand, type Findings, type Run } from '../suite.ts'
import { startNetwork } from '../systems/ptn/network.ts'

const PTN = fileURLToPath(new URL('../../packages/cli/src/main.ts', import.meta.url))
const ROLES = { serialiser: 'general-hospital', publisher: 'star-hospital', member: 'corner-pharmacy' }
const CONSTRAINTS = ['PATIENT: no restriction', '"PATIENT(age,allergy)"', '"PATIENT(age,hospital)"']
const PLACE = ['--table', 'PATIENT', '--collection', 'C', '--agent', 'bench']
const PATIENCE = ['--timeout', '5m']

interface Measured {
  rows: number
  seconds: Record<'constrain' | 'publish' | 'query', number>
  /** The most that each process had resident while rows were published. */
  peakMb: Record<string, number>
}

function writeRows(path: string, header: string, rows: number, lineOf: (n: number) => string): Promise<void> {
  function* lines(): Generator<string> {
    yield `${header}\n`
    for (let n = 0; n < rows; n++) yield `patient-${n},${lineOf(n)}\n`
  }
  return pipeline(lines(), createWriteStream(path))
}

function launch(provider: string, args: string[]) {
  const command = [PTN, 'exchange', ...args, '--provider', provider, '--json']
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] })
  defer(async () => void child.kill('SIGKILL'))
  return { child, exited: once(child, 'exit'), startMs: performance.now() }
}

async function finish({
  child,
  exited,
  startMs,
}: ReturnType<typeof launch>): Promise<Record<string, unknown> & { seconds: number }> {
  const [json, [code]] = await Promise.all([text(child.stdout), exited])
  demand(code === 0, `a command ended with ${code}`)
  return { ...JSON.parse(json), seconds: (performance.now() - startMs) / 1000 }
}

async function measure(run: Run, rows: number): Promise<Measured> {
  const dir = join(run.dir, String(rows))
  const network = await startNetwork({ ...run, dir })
  const as = (role: keyof typeof ROLES, ...args: string[]): ReturnType<typeof launch> =>
    launch(join(dir, 'network', ROLES[role]), args)
  const [constraints, table] = [join(dir, 'constraints.csv'), join(dir, 'rows.csv')]
  await writeRows(constraints, 'subject,constraint', rows, (n) => CONSTRAINTS[n % CONSTRAINTS.length] as string)
  await writeRows(
    table,
    'subject,hospital,age,allergy',
    rows,
    (n) => `hospital ${n % 40},${n % 100},allergen ${n % 300}`,
  )
  const definitions = [
    '--table',
    'PATIENT(age,hospital,allergy)',
    '--collection',
    `C(${ROLES.publisher},${ROLES.member})`,
  ]
  await finish(
    as(
      'serialiser',
      'define',
      ...definitions,
      '--endorsers',
      Object.values(ROLES).join(),
      '--threshold',
      '2',
      ...PATIENCE,
    ),
  )
  const constrained = await finish(as('serialiser', 'constrain', constraints, ...PATIENCE))
  tell(`ptn: ${count(rows)} consents recorded in ${figure(constrained.seconds)} s.`)

  // From the servers' start, so that their reading of the consents counts.
  const startMs = performance.now()
  const servers = (Object.keys(ROLES) as (keyof typeof ROLES)[]).map((role) => ({ role, ...as(role, 'serve') }))
  await Promise.all(
    servers.map(({ child, exited }) => Promise.race([once(createInterface(child.stdout), 'line'), exited])),
  )
  const publishing = as('publisher', 'publish', table, ...PLACE, ...PATIENCE)
  const peakMb: Measured['peakMb'] = {}
  const watch = setInterval(() => {
    for (const { role, child } of [...servers, { role: 'command', ...publishing }])
      peakMb[role] = Math.max(peakMb[role] ?? 0, memoryOf(child.pid ?? 0).rssMb || 0)
  }, 100)
  const { published, withheld, behind } = await finish(publishing).finally(() => clearInterval(watch))
  const publish = (performance.now() - startMs) / 1000
  tell(`ptn: ${count(rows)} rows published in ${figure(publish)} s.`)
  const answer = await finish(as('member', 'query', ...PLACE))
  const constrainedRows = rows - Math.ceil(rows / CONSTRAINTS.length)
  demand(
    published === rows && withheld === constrainedRows && String(behind) === '',
    'not every row was published as it should be',
  )
  demand(
    (answer.rows as unknown[][]).flat().filter((cell) => cell !== null).length === 4 * rows - constrainedRows,
    "the member's copy differs",
  )

  for (const { child } of servers) child.kill('SIGKILL')
  await Promise.all(Array.from({ length: run.nodes }, (_, node) => network.stop(node)))
  return { rows, seconds: { constrain: constrained.seconds, publish, query: answer.seconds }, peakMb }
}

export async function exchange(run: Run): Promise<Findings> {
  const sizes = process.env.BENCH_ROWS?.split(',').map(Number) ?? (run.quick ? [30] : [1000, 10_000, 100_000])
  const all: Measured[] = []
  for (const rows of sizes) all.push(await measure(run, rows))
  const processes = ['command', ...Object.keys(ROLES)]
  return {
    tables: [
      [
        'Seconds',
        ['rows', 'record consents', 'publish', 'query', 'publish, per 1,000 rows'],
        ...all.map(({ rows, seconds }) => [
          count(rows),
          ...[seconds.constrain, seconds.publish, seconds.query, (1000 * seconds.publish) / rows].map((each) =>
            figure(each),
          ),
        ]),
      ],
      [
        'Most resident memory while publishing, MB',
        ['rows', ...processes],
        ...all.map(({ rows, peakMb }) => [count(rows), ...processes.map((name) => figure(peakMb[name] ?? Number.NaN))]),
      ],
    ],
    notes: [
      "Publishing runs from the start of three exchange servers until both members have every row. Two of the three endorse each release, and the serialiser writes each subject's audit entry. Each size is run once.",
    ],
    targets: [],
    plots: {},
    raw: all,
  }
}
