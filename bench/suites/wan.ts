// Nodes far from one another, and a client next to its gateway, as an organization's app is.
import { getOrCreate } from '../../packages/core/src/index.ts'
import { readNodeFolder } from '../../packages/node/src/index.ts'
import { pluck } from '../measure/statistics.ts'
import { Child } from '../processes/child.ts'
import { count, figure, LATENCY_HEADS, latencyCells, spread } from '../report/format.ts'
import { demand, type Findings, type Run } from '../suite.ts'
import type { Load } from '../systems/client.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import type { RelaysApi } from '../systems/ptn/relays.ts'
import { SATURATING_CALLERS, type Trial } from '../systems/side.ts'
import { EVENT_BYTES, knownRecords, singleEntries } from '../systems/workload.ts'

const ROUND_TRIP_MS = 50
/** Each of a round trip's two timers may fire a millisecond early. */
const TIMER_SLACK_MS = 2

export async function wan(run: Run): Promise<Findings> {
  const relays = new Child<RelaysApi>('relays', new URL('../systems/ptn/relays.ts', import.meta.url))
  const relayTo = async (dir: string): Promise<string> => {
    const port = Number((await readNodeFolder(dir)).settings.listen[0]?.split('/').at(-1))
    return `/ip4/127.0.0.1/tcp/${await relays.call.open(port, ROUND_TRIP_MS / 2)}`
  }
  const network = await startNetwork(run, {
    async configure({ nodes }) {
      const addresses = await Promise.all(nodes.map(({ dir }) => relayTo(dir)))
      return addresses.map((address, n) => ({ announce: [address], bootstrap: n === 0 ? [] : addresses.slice(0, 1) }))
    },
  })
  const ours = await connect(run, network)
  const [known, single] = [knownRecords(run.quick), singleEntries(run.quick)]
  const seconds = run.quick ? 0.1 : 2
  const phases: Record<string, Load> = {
    'lone put': { operation: 'put', workload: known, pace: { callers: 1, seconds } },
    'lone get': { operation: 'get', workload: single, pace: { callers: 1, seconds } },
    'puts at a fixed rate': { operation: 'put', workload: known, pace: { perSecond: 500, seconds } },
    'puts, known records': {
      operation: 'put',
      workload: known,
      pace: { callers: run.quick ? 50 : SATURATING_CALLERS, seconds },
    },
  }
  await ours.fill(known, known.records)
  await ours.fill(single, single.records)
  await ours.offer({ operation: 'get', workload: single, pace: { callers: 4, seconds, limit: single.records } })

  const trials = new Map<string, Trial[]>()
  for (let repeat = 0; repeat < run.repeats; repeat++)
    for (const [phase, load] of Object.entries(phases))
      getOrCreate(trials, phase, () => []).push(await ours.measure(phase, load))

  // A quorum always needs another node, so a way round the relays would show in the fastest operation.
  const fastestMs = Math.min(...pluck([...trials.values()].flat(), 'minMs'))
  const bytesPerPut = (await relays.call.bytesRelayed()) / (await ours.client.call.entriesWritten())
  demand(
    fastestMs >= ROUND_TRIP_MS - TIMER_SLACK_MS && bytesPerPut >= 2 * EVENT_BYTES,
    'some traffic went round the relays',
  )
  const rows = [...trials].map(([phase, repeats]) => [
    phase,
    spread(pluck(repeats, 'perSecond')),
    ...latencyCells(repeats),
  ])
  return {
    tables: [
      [
        `${run.nodes} nodes, ${ROUND_TRIP_MS} ms there and back between any two`,
        ['', 'per second', ...LATENCY_HEADS],
        ...rows,
      ],
    ],
    notes: [
      'Each node announces a relay that delays its libp2p traffic. There is no loss, jitter, slow start or limit on bandwidth, and no delay between the client and its gateway.',
      `The traffic did go through the relays: ${count(bytesPerPut)} bytes for each put, and no operation took less than ${figure(fastestMs)} ms.`,
      await ours.readBack(2),
    ],
    targets: [],
    plots: {},
    raw: { ...Object.fromEntries(trials), bytesPerPut },
  }
}
