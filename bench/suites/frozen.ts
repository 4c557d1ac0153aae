// A node that neither answers nor closes its connections: first a replica, then the client's own gateway.
import { DEFAULT_DEADLINE_MS } from '../../packages/core/src/index.ts'
import { pluck, sum } from '../measure/statistics.ts'
import type { Child } from '../processes/child.ts'
import { LATENCY_HEADS, latencyCells } from '../report/format.ts'
import type { Target } from '../report/targets.ts'
import type { Findings, Run } from '../suite.ts'
import type { Outcome } from '../systems/client.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import { singleEntries } from '../systems/workload.ts'

interface Case {
  name: string
  victim?: Child | undefined
  put: Outcome[]
  get: Outcome[]
}

const PUTS_PER_SECOND = 200
const GETS_PER_SECOND = 50

export async function frozen(run: Run): Promise<Findings> {
  const network = await startNetwork(run, { hosts: run.nodes })
  const ours = await connect(run, network)
  const written = { name: 'known', records: run.quick ? 50 : 1000, perSubject: 5 }
  const read = singleEntries(run.quick)
  // Past the deadline, so that calls to the frozen node time out meanwhile.
  const seconds = run.quick ? 0.3 : DEFAULT_DEADLINE_MS / 1000 + 1
  const offer = (seconds: number): Promise<[Outcome, Outcome]> =>
    Promise.all([
      ours.offer({ operation: 'put', workload: written, pace: { perSecond: PUTS_PER_SECOND, seconds } }),
      ours.offer({ operation: 'get', workload: read, pace: { perSecond: GETS_PER_SECOND, seconds } }),
    ])
  await ours.fill(read, read.records)
  await ours.fill(written, written.records)
  await offer(seconds / 2)

  const [gateway, ...others] = network.hosts
  const held = await Promise.all(others.map(async ({ call }) => sum(pluck(await call.status(), 'entries'))))
  const healthy: Case = { name: 'healthy', put: [], get: [] }
  const harmed: Case[] = [
    { name: 'replica frozen', victim: others[held.indexOf(Math.max(...held))], put: [], get: [] },
    { name: 'gateway frozen', victim: gateway, put: [], get: [] },
  ]
  const cases = [healthy, ...harmed]
  for (let repeat = 0; repeat < run.repeats; repeat++) {
    // The last round drove the client to another gateway.
    await ours.client.call.open(network.provider)
    await ours.fill(written, written.records)
    await ours.offer({ operation: 'get', workload: read, pace: { callers: 1, seconds: 30, limit: read.records } })
    for (const { name, victim, put, get } of cases) {
      await offer(seconds / 12)
      await ours.crew.settle()
      victim?.freeze()
      const [[puts, gets]] = await ours.crew.observe(name, () => offer(seconds))
      victim?.thaw()
      put.push(puts)
      get.push(gets)
      await ours.crew.settle()
    }
  }

  const targetsOf = ({ name, put, get }: Case): Target[] => [
    {
      name: `${name}: put p99 / healthy`,
      unit: 'ms',
      goal: { atMost: 3 },
      ours: pluck(put, 'p99Ms'),
      baseline: pluck(healthy.put, 'p99Ms'),
    },
    {
      name: `${name}: slowest get / deadline`,
      unit: 'ms',
      goal: { atMost: 1 },
      ours: [Math.max(...pluck(get, 'maxMs'))],
      baseline: [DEFAULT_DEADLINE_MS],
    },
  ]
  const rows = (['put', 'get'] as const).flatMap((operation) =>
    cases.map((each) => [operation, each.name, ...latencyCells(each[operation])]),
  )
  return {
    tables: [
      [`${PUTS_PER_SECOND} puts and ${GETS_PER_SECOND} gets a second, together`, ['', '', ...LATENCY_HEADS], ...rows],
    ],
    notes: [
      `A node gets SIGSTOP just before ${seconds} s of load, while its connections are open. The replica is the one with the most entries, the gateway aside. Latency runs from when an operation was due.`,
      await ours.readBack(2),
    ],
    targets: harmed.flatMap(targetsOf),
    plots: {},
    raw: Object.fromEntries(cases.map(({ name, put, get }) => [name, { put, get }])),
  }
}
