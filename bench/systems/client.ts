// What the client's process does, whichever system it drives: offers load, and reads back what it wrote.
import { getOrCreate } from '../../packages/core/src/collections.ts'
import { closedLoop, openLoop, type Timings } from '../measure/load.ts'
import { type Summary, sum, summarize } from '../measure/statistics.ts'
import { demand, VoidRun } from '../suite.ts'
import type { Workload } from './workload.ts'

/** `get` reads what is newest in a record. The last three are ours alone. */
export type Operation = 'put' | 'get' | 'firstGet' | 'audit' | 'visit'

/** One workload's records in one system. Every read throws unless it finds what was written. */
export interface Records extends Partial<Record<Operation, (record: number) => Promise<void>>> {
  /** By record: how much of what was written should still be there. */
  readonly written: ReadonlyMap<number, { count: number }>
  readBack(record: number): Promise<void>
}

export type Pace = { callers: number; seconds: number; limit?: number } | { perSecond: number; seconds: number }

export interface Load {
  operation: Operation
  workload: Workload
  pace: Pace
  /** Also summarize each stretch of this length. */
  windowSeconds?: number
}

export interface Outcome extends Summary, Pick<Timings, 'failures' | 'firstFailure'> {
  windows: Summary[]
}

export interface ReadBack {
  read: number
  written: number
}

export interface ClientApi {
  offer(load: Load): Promise<Outcome>
  /** Reads each workload's records in random order, for a share of the time. Each record is read whole. */
  readBack(seconds: number): Promise<ReadBack>
}

export function shuffled<T>(items: Iterable<T>): T[] {
  const keyed = Array.from(items, (item) => ({ item, key: Math.random() }))
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item)
}

function windowsOf({ dueMs, tookMs }: Timings, seconds: number): Summary[] {
  const windows = Map.groupBy(tookMs, (_, n) => Math.floor((dueMs[n] as number) / (1000 * seconds)))
  return Array.from({ length: Math.max(-1, ...windows.keys()) + 1 }, (_, n) => summarize(windows.get(n) ?? [], seconds))
}

export function clientOf(
  open: (workload: Workload) => Records,
): ClientApi & { recordsOf(workload: Workload): Records } {
  const opened = new Map<string, Records>()
  const cursors = new Map<string, { next: number }>()
  const recordsOf = (workload: Workload): Records => getOrCreate(opened, workload.name, () => open(workload))
  return {
    recordsOf,

    async offer({ operation, workload, pace, windowSeconds }) {
      const records = recordsOf(workload)
      const perform = records[operation]?.bind(records)
      demand(perform, `this system has no ${operation}`)
      const cursor = getOrCreate(cursors, `${operation} ${workload.name}`, () => ({ next: 0 }))
      const range = operation === 'put' ? workload.records : records.written.size
      let wrong: VoidRun | undefined
      const next = (): Promise<void> =>
        perform(cursor.next++ % range).catch((error) => {
          if (error instanceof VoidRun) wrong ??= error
          throw error
        })
      const timings = await ('callers' in pace ? closedLoop(next, pace) : openLoop(next, pace))
      // A suite may put up with no answer, but never with a wrong one.
      if (wrong) throw wrong
      const { tookMs, elapsedMs, failures, firstFailure } = timings
      const windows = windowSeconds ? windowsOf(timings, windowSeconds) : []
      return { ...summarize(tookMs, elapsedMs / 1000), failures, firstFailure, windows }
    },

    async readBack(seconds) {
      const total = { read: 0, written: 0 }
      for (const records of opened.values()) {
        const queue = shuffled(records.written)
        total.written += sum(queue.map(([, { count }]) => count))
        const readOne = async (): Promise<void> => {
          const [record, { count }] = queue.pop() as (typeof queue)[number]
          await records.readBack(record)
          total.read += count
        }
        const pace = { callers: 4, seconds: seconds / opened.size, limit: queue.length }
        const { failures, firstFailure } = await closedLoop(readOne, pace)
        demand(failures === 0, `what was written could not be read back (${firstFailure})`)
      }
      return total
    },
  }
}
