// The process that writes to our network and reads from it.
import { openProvider, type Provider } from '../../../packages/wrapper/src/public.ts'
import { serve } from '../../processes/serve.ts'
import { type ClientApi, clientOf } from '../client.ts'
import type { Workload } from '../workload.ts'
import { type CheckTimes, timeBareChecks } from './bare-checks.ts'
import { Logs, type Session } from './logs.ts'
import { writeSingleBatches } from './single-batches.ts'

export interface PtnClientApi extends ClientApi {
  /** Opened again, it is back with its first gateway, and has new auditors. */
  open(folder: string): Promise<void>
  forgetAuditors(): void
  entriesWritten(): number
  writeSingleBatches(folder: string, workload: Workload, entries: number): Promise<void>
  timeBareChecks(checks: number): Promise<CheckTimes>
}

const FLUSH_TIMEOUT_MS = 60_000

/** Callers whose entries reached the disk together share one flush, which starts after all of them have. */
function sharedFlush(provider: Provider): () => Promise<void> {
  let next: Promise<void> | undefined
  return () =>
    (next ??= new Promise((resolve) => {
      process.nextTick(() => {
        next = undefined
        resolve(provider.flush({ timeoutMs: FLUSH_TIMEOUT_MS }))
      })
    }))
}

let session: Session | undefined
const all: Logs[] = []
const client = clientOf((workload) => {
  const logs = new Logs(workload, () => session as Session)
  all.push(logs)
  return logs
})

serve<PtnClientApi>({
  ...client,
  async open(folder) {
    await session?.provider.close()
    const provider = await openProvider(folder)
    session = { provider, auditors: new Map(), acknowledged: sharedFlush(provider) }
  },
  forgetAuditors: () => session?.auditors.clear(),
  entriesWritten: () => all.flatMap(({ written }) => [...written.values()]).reduce((sum, { count }) => sum + count, 0),
  writeSingleBatches: (folder, workload, entries) =>
    writeSingleBatches(folder, client.recordsOf(workload) as Logs, entries),
  timeBareChecks,
})
