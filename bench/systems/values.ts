// Records in a DHT that keeps one value for each key.
import { demand } from '../suite.ts'
import type { Records } from './client.ts'
import { contentOf, eventsOf, NEW_SUBJECTS, type Workload } from './workload.ts'

export interface ValueStore {
  put(key: string, value: Buffer, version: number): Promise<unknown>
  get(key: string): Promise<Uint8Array | undefined>
  /** Does beforehand whatever a known key needs once. */
  prepare?(key: string): unknown
}

export function valuesIn(store: ValueStore, workload: Workload): Records {
  // Made once, so that a baseline pays nothing for our event's format.
  const template = Buffer.from(contentOf(eventsOf(workload, 'baseline')(0)))
  const written = new Map<number, { count: number; version: number | undefined }>()
  let versions = 0
  const keyOf = (record: number): string => `${workload.name}-${record}`
  if (workload.name !== NEW_SUBJECTS.name) for (let n = 0; n < workload.records; n++) store.prepare?.(keyOf(n))
  const contentAt = (version: number): Buffer => {
    const value = Buffer.from(template)
    value.writeUInt32BE(version)
    return value
  }
  const get = async (record: number): Promise<void> => {
    const version = written.get(record)?.version
    const found = await store.get(keyOf(record))
    demand(version === undefined || (found && contentAt(version).equals(found)), `${keyOf(record)} lost its value`)
  }
  return {
    written,
    get,
    readBack: get,
    async put(record) {
      const version = ++versions
      // A put that fails, as one may while the best concurrency is sought, leaves the value in doubt.
      written.set(record, { count: 0, version: undefined })
      await store.put(keyOf(record), contentAt(version), version)
      written.set(record, { count: 1, version })
    },
  }
}
