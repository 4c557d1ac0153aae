import { type Memory, volatileMemory } from '@ptn/client'
import { store, storedList } from './storage.ts'

const ID = /^[0-9a-f]{64}$/

/** Remembers across visits. Where storage is blocked, full or damaged, it remembers for as long as the page lives. */
export function localMemory(): Memory {
  const fallback = volatileMemory()
  return {
    recall: async (log) => [
      ...new Set([...storedList(`seen:1:${log}`).filter((id) => ID.test(id)), ...(await fallback.recall(log))]),
    ],
    async remember(log, ids): Promise<void> {
      if (!store(`seen:1:${log}`, ids)) await fallback.remember(log, ids)
    },
  }
}
