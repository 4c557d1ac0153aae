import { type Memory, volatileMemory } from '@ptn/client'

const PREFIX = 'ptn-audit:seen:'

/** Remembers across visits. Where storage is blocked, full or damaged, it remembers for as long as the page lives. */
export function localMemory(): Memory {
  const fallback = volatileMemory()
  return {
    recall: async (log) => [...new Set([...stored(log), ...(await fallback.recall(log))])],
    async remember(log, ids): Promise<void> {
      try {
        localStorage.setItem(PREFIX + log, JSON.stringify(ids))
      } catch {
        await fallback.remember(log, ids)
      }
    },
  }
}

function stored(log: string): string[] {
  try {
    const ids: unknown = JSON.parse(localStorage.getItem(PREFIX + log) ?? '[]')
    return Array.isArray(ids) ? ids.filter((id) => typeof id === 'string') : []
  } catch {
    return []
  }
}
