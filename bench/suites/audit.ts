// The dearest audit there is, where no two entries share a signature, against those signature checks alone.
import { pluck } from '../measure/statistics.ts'
import { count, spread } from '../report/format.ts'
import type { Findings, Run } from '../suite.ts'
import type { Load } from '../systems/client.ts'
import type { CheckTimes } from '../systems/ptn/bare-checks.ts'
import { connect, startNetwork } from '../systems/ptn/network.ts'
import type { Trial } from '../systems/side.ts'
import { HOT_RECORD } from '../systems/workload.ts'

export async function audit(run: Run): Promise<Findings> {
  const entries = run.quick ? 100 : 10_000
  const network = await startNetwork(run)
  const ours = await connect(run, network)
  const load: Load = { operation: 'audit', workload: HOT_RECORD, pace: { callers: 1, seconds: 1, limit: 1 } }
  await ours.client.call.writeSingleBatches(network.provider, HOT_RECORD, entries)
  await ours.offer(load)
  await ours.client.call.timeBareChecks(entries / 10)
  await ours.crew.settle()

  const audits: Trial[] = []
  const checks: CheckTimes[] = []
  for (let repeat = 0; repeat < run.repeats; repeat++) {
    audits.push(await ours.measure('audit', load))
    checks.push(await ours.client.call.timeBareChecks(entries))
  }
  const [auditMs, checksMs] = [pluck(audits, 'p50Ms'), pluck(checks, 'productMs')]
  return {
    tables: [
      [
        `${count(entries)} entries, each from its own batch`,
        ['', 'ms'],
        ['full audit by a fresh auditor', spread(auditMs)],
        ['its CPU time, in the reader and the nodes', spread(audits.map(({ cost }) => cost.cpuMs))],
        ['bare checks, with our verify', spread(checksMs)],
        ['bare checks, with node:crypto', spread(pluck(checks, 'nodeCryptoMs'))],
      ],
    ],
    notes: [
      'The bare checks run one after another in the same process. An audit may use several cores, so its CPU time is shown too.',
      'Each audit was complete, and held exactly the entries that were written.',
    ],
    targets: [
      {
        name: `audit of ${count(entries)} batches / bare checks`,
        unit: 'ms',
        goal: { atMost: 2 },
        ours: auditMs,
        baseline: checksMs,
      },
    ],
    plots: {},
    raw: { audits, checks },
  }
}
