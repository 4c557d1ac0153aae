// Puts and gets, against hyperdht and stock kad-dht.
import { tell } from '../../packages/cli/src/output.ts'
import { getOrCreate } from '../../packages/core/src/index.ts'
import { median, pluck, sum } from '../measure/statistics.ts'
import { usageOf } from '../processes/crew.ts'
import { count, figure, LATENCY_HEADS, latencyCells, spread, type Table } from '../report/format.ts'
import type { Plot } from '../report/plot.ts'
import type { Goal, Target } from '../report/targets.ts'
import type { Findings, Run } from '../suite.ts'
import { startBaseline } from '../systems/baseline.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import type { Side, Trial } from '../systems/side.ts'
import { EVENT_BYTES } from '../systems/workload.ts'
import { PHASE, type Plan, prepare } from './dht-plan.ts'

interface Contender extends Plan {
  side: Side
  /** By phase. */
  trials: Map<string, Trial[]>
}

const MOST_KAD_NODES = 20

const METHOD = [
  `A put is provider.log of a ${EVENT_BYTES}-byte event, then provider.flush: synced to the outbox, and to a quorum of replicas whose receipts are verified. A get is the newest page from all replicas, verified and decrypted, by an auditor that has opened its channel before.`,
  'Figures are medians of the repeats, with their range. At a fixed rate, latency runs from when an operation was due, so it includes up to 1 ms of timer lag.',
]
const LOCAL_METHOD = [
  'Systems take turns, and those that wait are frozen. CPU is that of the nodes and the client, until they are quiet again. "Else" is what the rest of the machine used meanwhile, in percent of a core. Wire bytes are all of the loopback interface, headers included.',
]
const LACKS: Record<string, string> = {
  hyperdht:
    'hyperdht signs and verifies, and writes to up to 20 nodes that it looks up each time. It keeps only the last value of a key, in memory: no disk, history, encryption or receipts. Its hot record has one caller, since versions must arrive in order.',
  'kad-dht':
    'kad-dht writes to up to 20 nodes that it looks up each time, over encrypted connections. It keeps only the last value of a key, here in memory: no disk, history, signatures, sealing or receipts.',
}

function tablesOf(contenders: Contender[], isLocal: boolean): Table[] {
  const phases = [...new Set(contenders.flatMap(({ trials }) => [...trials.keys()]))]
  const rows = (cells: (trials: Trial[]) => string[]): string[][] =>
    phases.flatMap((phase) =>
      contenders.flatMap(({ side, trials }) =>
        trials.has(phase) ? [[phase, side.name, ...cells(trials.get(phase) ?? [])]] : [],
      ),
    )
  const speed: Table = [
    'Speed',
    ['', '', 'per second', ...LATENCY_HEADS],
    ...rows((trials) => [spread(pluck(trials, 'perSecond')), ...latencyCells(trials)]),
  ]
  const cost: Table = [
    'Cost of one operation',
    ['', '', 'CPU µs', 'wire bytes', 'else %'],
    ...rows((trials) =>
      [
        trials.map(({ cost, count }) => (1000 * cost.cpuMs) / count),
        trials.map(({ cost, count }) => cost.wireBytes / count),
        trials.map(({ cost }) => Math.max(0, Math.round((100 * (cost.machineCpuMs - cost.cpuMs)) / cost.elapsedMs))),
      ].map((values) => figure(median(values))),
    ),
  ]
  return isLocal ? [speed, cost] : [speed]
}

function targetsOf(contenders: Contender[], nodes: number): Target[] {
  const against = (baseline: string, phase: string, key: 'perSecond' | 'p50Ms', goal: Goal): Target => {
    const of = (name: string): number[] =>
      pluck(contenders.find(({ side }) => side.name === name)?.trials.get(phase) ?? [], key)
    const unit = key === 'perSecond' ? '/s' : 'ms'
    return { name: `${nodes} nodes: ${phase} / ${baseline}`, unit, goal, ours: of('ptn'), baseline: of(baseline) }
  }
  const lone = (baseline: string, goal: Goal): Target[] =>
    [PHASE.lonePut, PHASE.loneGet].map((phase) => against(baseline, phase, 'p50Ms', goal))
  if (nodes === 5) return [against('hyperdht', PHASE.known, 'perSecond', { atLeast: 3 })]
  if (nodes === 20) return lone('kad-dht', { timesFaster: 25 })
  if (nodes === 100)
    return [against('hyperdht', PHASE.known, 'perSecond', { atLeast: 10 }), ...lone('hyperdht', { atMost: 1 })]
  return []
}

function plotOf(contenders: Contender[]): Plot {
  return {
    title: 'Puts on known records, by concurrency (short probes)',
    x: { label: 'Concurrent callers', log: true },
    y: { label: 'Puts per second', log: true },
    series: contenders.map(({ side, probes }) => ({ name: side.name, points: probes })),
  }
}

async function memoryRow({ name, hosts, client }: Side): Promise<string[]> {
  const groups = [await usageOf(hosts), await usageOf([client])]
  return [
    name,
    String(hosts.length),
    ...groups.flatMap((group) => [pluck(group, 'rssMb'), pluck(group, 'anonMb')].map(sum).map(figure)),
  ]
}

export async function dht(run: Run): Promise<Findings> {
  const network = run.provider ? undefined : await startNetwork(run)
  const ours = await connect(run, network ?? { provider: run.provider as string, hosts: [] })
  const contenders: Contender[] = []
  const notes = [
    ...METHOD,
    ...(network ? LOCAL_METHOD : ['On an existing network there are no baselines, and no figures from its nodes.']),
  ]
  const enter = async (side: Side): Promise<void> => {
    contenders.push({ side, trials: new Map(), ...(await side.crew.turn(() => prepare(side, run))) })
    tell(`${side.name}: warmed up.`)
  }

  await enter(ours)
  for (const name of network && !run.onlyOurs ? (['hyperdht', 'kad-dht'] as const) : []) {
    const isTooMany = name === 'kad-dht' && run.nodes > MOST_KAD_NODES
    notes.push(isTooMany ? `kad-dht is left out above ${MOST_KAD_NODES} nodes.` : (LACKS[name] as string))
    if (!isTooMany) await enter(await startBaseline(run, name))
  }
  for (let repeat = 0; repeat < run.repeats; repeat++) {
    for (const { side, phases, trials } of contenders) {
      await side.crew.turn(async () => {
        for (const [phase, load] of phases) getOrCreate(trials, phase, () => []).push(await side.measure(phase, load))
      })
    }
  }

  const tables = tablesOf(contenders, network !== undefined)
  const memory: Table = [
    'Memory at the end, MB',
    ['', 'hosts', 'all hosts, RSS', 'anonymous', 'client, RSS', 'anonymous'],
  ]
  for (const { side, callers } of contenders) {
    await side.crew.turn(async () => {
      memory.push(await memoryRow(side))
      notes.push(
        `${side.name} was saturated by ${count(callers)} callers. ${await side.readBack(side === ours ? 4 : 2)}`,
      )
      if (side !== ours || !network) return
      const events = await ours.client.call.entriesWritten()
      notes.push(
        `ptn took ${count(network.diskBytesPerCopy(events))} bytes of disk for each event and copy, the index entries of new subjects included.`,
      )
    })
  }
  return {
    tables: network ? [...tables, memory] : tables,
    notes,
    targets: network ? targetsOf(contenders, run.nodes) : [],
    plots: { concurrency: plotOf(contenders) },
    raw: Object.fromEntries(
      contenders.map(({ side, callers, probes, trials }) => [
        side.name,
        { callers, probes, ...Object.fromEntries(trials) },
      ]),
    ),
  }
}
