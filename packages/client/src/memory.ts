import { cid, fromHex, KIND, type ProvenEntry, RecentMap, toHex } from '@ptn/core'
import type { LogReading } from './get.ts'
import type { Problem } from './problems.ts'

/** What a reader has seen, so that it notices a rollback: entry ids by log key, in hex, and nothing that reveals content. */
export interface Memory {
  recall(log: string): Promise<string[]>
  remember(log: string, ids: string[]): Promise<void>
}

const IMPORTED_SAMPLE = 16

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
  const isImported = ({ header }: ProvenEntry): boolean => header.kind === KIND.event && !header.link
  // Imported entries are in no chain, and may be very many. A few of them stand for the rest.
  const sample = kept
    .filter(isImported)
    .map(({ name }) => name)
    .sort()
    .slice(0, IMPORTED_SAMPLE)
  const heads = new Set([...recalled, ...sample, ...kept.flatMap((entry) => (isImported(entry) ? [] : [entry.name]))])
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
