// Put and get on a devnet, through the public surface: one process per node, synced writes, everything verified.
import { startDevnet } from '../packages/cli/src/devnet/devnet.ts'
import { type Access, openProvider, type Provider } from '../packages/wrapper/src/public.ts'
import { count, demand, percentile, type Table, timeMs } from './figures.ts'

export interface LatencyOptions {
  dir: string
  nodes: number
  samples: number
}

const SUBJECTS = 20
const BURST = 1000

/** About 400 bytes as JSON. */
function accessOf(record: number): Access & { subject: string } {
  const subject = `Patient/${record % SUBJECTS}`
  const agent = { id: 'https://general-hospital.example/staff/4711', name: 'Doctor Dee', role: 'doctor' }
  const resource = `https://general-hospital.example/fhir/Condition/${record}`
  return {
    subject,
    resource,
    agent,
    label: 'Condition',
    purpose: 'TREAT',
    source: '192.0.2.17',
    note: 'Ward round, before the weekly review',
  }
}

async function measure(provider: Provider, samples: number): Promise<string[][]> {
  const written = new Set<string>()
  const log = async (record: number): Promise<unknown> => written.add((await provider.log(accessOf(record))).id)
  const put = (record: number): Promise<void> => log(record).then(() => provider.flush())
  const get = async (record: number): Promise<void> => {
    const { complete, entries } = await provider.audit(accessOf(record))
    demand(complete && entries.length === 2, 'an audit was not complete')
  }
  const records = Array.from({ length: samples }, (_, record) => record)
  const row = async (name: string, operation: (record: number) => Promise<void>): Promise<string[]> => {
    const times: number[] = []
    // The first pass warms up, and makes the records known.
    for (const record of records) await operation(record)
    for (const record of records) times.push(await timeMs(() => operation(record)))
    return [name, ...[50, 95, 99].map((percent) => `${percentile(times, percent).toFixed(1)} ms`)]
  }
  const rows = [
    await row('put: provider.log to a verified quorum', put),
    await row('get: verified audit of one resource', get),
  ]

  const bursts = Math.ceil(samples / 20)
  const elapsedMs = await timeMs(async () => {
    for (let n = 0; n < bursts; n++)
      await Promise.all(Array.from({ length: BURST }, (_, record) => log(record % samples)))
    await provider.flush()
  })
  for (let subject = 0; subject < SUBJECTS; subject++) {
    for (const { id } of (await provider.audit({ subject: `Patient/${subject}` })).entries) written.delete(id)
  }
  demand(written.size === 0, `${written.size} entries could not be read back`)
  return [
    ...rows,
    [`${count(bursts * BURST)} puts at full speed`, `${count((1000 * bursts * BURST) / elapsedMs)}/s`, '', ''],
  ]
}

export async function benchLatency({ dir, nodes, samples }: LatencyOptions): Promise<Table> {
  const devnet = await startDevnet({ dir, nodes, reconcileEvery: '30s' }, new AbortController().signal)
  try {
    const provider = await openProvider(devnet?.description.providers[0]?.dir ?? '')
    const rows = await measure(provider, samples).finally(() => provider.close())
    return [`Latency: ${nodes} nodes, ${samples} samples`, ['', 'p50', 'p95', 'p99'], ...rows]
  } finally {
    await devnet?.stop()
  }
}
