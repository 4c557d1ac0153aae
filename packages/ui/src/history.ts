import type { Audit, AuditEntry, ErasedEntry, ErasureRequestEntry } from '@ptn/client'
import { isLate } from './entries.ts'

/** The entries of one deed. Opening a page with six items on it writes six. */
export type Use = [AuditEntry, ...AuditEntry[]]

export type Happening =
  | { type: 'use'; time: string; entries: Use }
  | { type: 'erased'; time: string; entry: ErasedEntry }
  | { type: 'erasure-request'; time: string; entry: ErasureRequestEntry }

const SAME_DEED_MS = 5000

/** Newest first. */
export function historyOf({
  entries,
  erased,
  erasureRequests,
}: Pick<Audit, 'entries' | 'erased' | 'erasureRequests'>): Happening[] {
  const happenings: Happening[] = [
    ...gather(entries).map((use) => ({ type: 'use' as const, time: use[0].time, entries: use })),
    ...erased.map((entry) => ({ type: 'erased' as const, time: entry.signedAt, entry })),
    ...erasureRequests.map((entry) => ({ type: 'erasure-request' as const, time: entry.time, entry })),
  ]
  return happenings.sort((a, b) => Date.parse(a.time) - Date.parse(b.time)).reverse()
}

/** Joins entries that differ only in their resource. A second look at one resource is always a use of its own. */
function gather(oldestFirst: readonly AuditEntry[]): Use[] {
  const uses: Use[] = []
  const latest = new Map<string, { use: Use; resources: Set<string> }>()
  for (const entry of oldestFirst) {
    const deed = deedOf(entry)
    const open = latest.get(deed)
    const isSoon = open && Date.parse(entry.time) - Date.parse(open.use[0].time) <= SAME_DEED_MS
    if (isSoon && !open.resources.has(entry.resource)) {
      open.use.push(entry)
      open.resources.add(entry.resource)
    } else {
      const use: Use = [entry]
      uses.push(use)
      latest.set(deed, { use, resources: new Set([entry.resource]) })
    }
  }
  return uses
}

/** By leaving out, so that a field that entries gain later can never be hidden in a group. */
function deedOf({ id, time, signedAt, resource, label, derivedFrom, ...deed }: AuditEntry): string {
  const marks = [isLate({ ...deed, time, signedAt }), derivedFrom !== null]
  return JSON.stringify({ ...deed, marks, identity: { ...deed.identity, sealed: null } })
}
