// Warms a system up, finds the concurrency that suits it, and lists what is then measured.
import type { Point } from '../measure/statistics.ts'
import { demand, type Run } from '../suite.ts'
import type { Load, Operation, Pace } from '../systems/client.ts'
import { SATURATING_CALLERS, type Side } from '../systems/side.ts'
import { HOT_RECORD, knownRecords, NEW_SUBJECTS, singleEntries, type Workload } from '../systems/workload.ts'

export const PHASE = { lonePut: 'lone put', loneGet: 'lone get', known: 'puts, known records' } as const

export interface Plan {
  callers: number
  /** Puts per second, by callers. */
  probes: Point[]
  phases: [name: string, load: Load][]
}

const CALLERS: Record<string, number[]> = {
  ptn: [16, 256, SATURATING_CALLERS],
  hyperdht: [1, 4, 16, 64, 256],
  'kad-dht': [1, 4, 16],
}

export async function prepare(side: Side, { quick, nodes }: Run): Promise<Plan> {
  const isOurs = side.name === 'ptn'
  const [known, single] = [knownRecords(quick), singleEntries(quick)]
  const seconds = (full: number): number => (quick ? 0.1 : full)
  const load = (operation: Operation, workload: Workload, pace: Pace): Load => ({ operation, workload, pace })
  const lone = (limit: number): Pace => ({ callers: 1, seconds: seconds(1.5), limit })

  // Only we have anything to learn about a record. To a baseline, a put is the same work the first time.
  if (isOurs) await side.fill(known, known.records)
  await side.offer(load('put', single, { callers: 1, seconds: seconds(2), limit: single.records }))
  // V8 takes thousands of calls to finish optimizing, in each process. kad-dht would not get there in any case.
  const warmUp = { callers: 4, seconds: seconds(side.name === 'kad-dht' ? 2 : 8), limit: 8000 }
  await side.offer(load('put', known, warmUp))
  await side.offer(load('get', single, warmUp))
  if (isOurs) await side.offer(load('put', known, { callers: SATURATING_CALLERS, seconds: seconds(6) }))

  const probes: Point[] = []
  // Two puts of one key at once would race in a baseline.
  for (const callers of CALLERS[side.name]?.filter((callers) => callers < known.records) ?? []) {
    const { perSecond, failures } = await side.attempt(load('put', known, { callers, seconds: seconds(0.7) }))
    if (failures > 0) break
    probes.push([callers, perSecond])
  }
  const [best] = probes.toSorted((a, b) => b[1] - a[1])
  demand(best, `${side.name} failed at every concurrency`)
  const [callers, bestPerSecond] = best
  // One rate for all, unless it is more than half of what a system can take.
  const perSecond = Math.min(nodes <= 5 ? 500 : 50, Math.ceil(bestPerSecond / 2))

  const phases: Plan['phases'] = [
    [PHASE.lonePut, load('put', known, lone(500))],
    [PHASE.loneGet, load('get', single, lone(500))],
  ]
  if (isOurs) {
    phases.push(
      ['first get of a fresh auditor', load('firstGet', single, lone(20))],
      ['full audit by a fresh auditor', load('audit', single, lone(20))],
    )
  }
  phases.push([PHASE.known, load('put', known, { callers, seconds: seconds(side.name === 'kad-dht' ? 1 : 4) })])
  // kad-dht is here for its latency.
  if (side.name === 'kad-dht') return { callers, probes, phases }
  phases.push(
    ['puts at a fixed rate', load('put', known, { perSecond, seconds: seconds(2) })],
    ['puts, a new subject each', load('put', NEW_SUBJECTS, { callers: Math.min(callers, 256), seconds: seconds(1) })],
    ['puts, one hot record', load('put', HOT_RECORD, { callers: isOurs ? callers : 1, seconds: seconds(0.7) })],
  )
  return { callers, probes, phases }
}
