import { cid, RecentMap } from '@ptn/core'
import type { LogReading } from './get.ts'
import type { Problem } from './problems.ts'

/** What a reader has seen, so that it notices a rollback: entry ids by log key, and nothing that reveals content. */
export interface Memory {
  recall(log: string): Promise<string[]>
  remember(log: string, ids: string[]): Promise<void>
}

export function volatileMemory(): Memory {
  const logs = new RecentMap<string, string[]>(10_000)
  return {
    recall: async (log) => logs.get(log) ?? [],
    remember: async (log, ids) => logs.set(log, ids),
  }
}

/** Compares a confirmed reading with the ids that were recalled before it began. */
export function checkRollback(
  recalled: readonly string[],
  { entries, isKept }: LogReading,
): { problems: Problem[]; toRemember: string[] } {
  const present = new Set(entries.map(({ id }) => cid.encode(id)))
  const gone = recalled.filter((id) => !present.has(id))
  const kept = entries.filter(isKept)
  // The newest entry of a chain vouches for all before it.
  const named = new Set(kept.flatMap(({ header: { link } }) => (link?.previous ? [cid.encode(link.previous)] : [])))
  const heads = new Set([...recalled, ...kept.map(({ id }) => cid.encode(id))].filter((id) => !named.has(id)))
  return {
    problems: gone.map((entry) => ({
      code: 'rollback',
      entry,
      message: 'An entry that was seen before is no longer there.',
    })),
    toRemember: [...heads],
  }
}
