import { cid, fromHex, RecentMap, toHex } from '@ptn/core'
import type { LogReading } from './get.ts'
import type { Problem } from './problems.ts'

/** What a reader has seen, so that it notices a rollback: entry ids by log key, in hex, and nothing that reveals content. */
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
  given: readonly string[],
  { entries, isKept }: LogReading,
  isSummarised: (id: Uint8Array) => boolean,
): { problems: Problem[]; toRemember: string[] } {
  // A damaged store must not fail every audit from then on.
  const recalled = given.filter((name) => /^[0-9a-f]{64}$/.test(name))
  const present = new Set(entries.map(({ name }) => name))
  const gone = recalled.filter((name) => !present.has(name) && !isSummarised(fromHex(name)))
  const kept = entries.filter(isKept)
  // The newest entry of a chain vouches for all before it.
  const heads = new Set([...recalled, ...kept.map(({ name }) => name)])
  for (const { header } of kept) if (header.link?.previous) heads.delete(toHex(header.link.previous))
  return {
    problems: gone.map((name) => ({
      code: 'rollback',
      entry: cid.encode(fromHex(name)),
      message: 'An entry that was seen before is no longer there.',
    })),
    toRemember: [...heads],
  }
}
