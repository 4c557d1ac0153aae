import type { AuditEntry } from '@ptn/client'
import { isRoutine } from './entries.ts'
import type { Happening } from './history.ts'

type UseHappening = Extract<Happening, { type: 'use' }>

/** Routine uses in a row, at one organization and for one purpose, all imported or none. Newest first. */
export interface Run {
  type: 'run'
  uses: [UseHappening, ...UseHappening[]]
}

const SHORTEST_RUN = 4

export function withRuns(
  history: readonly Happening[],
  standsOut: (entry: AuditEntry) => boolean,
): (Happening | Run)[] {
  const rows: (Happening | Run)[] = []
  for (const happening of history) {
    const last = rows.at(-1)
    if (happening.type !== 'use' || !happening.entries.every(isRoutine) || happening.entries.some(standsOut))
      rows.push(happening)
    else if (last?.type === 'run' && isAlike(last.uses[0].entries[0], happening.entries[0])) last.uses.push(happening)
    else rows.push({ type: 'run', uses: [happening] })
  }
  return rows.flatMap<Happening | Run>((row) => (row.type === 'run' && row.uses.length < SHORTEST_RUN ? row.uses : row))
}

function isAlike(a: AuditEntry, b: AuditEntry): boolean {
  return a.organization === b.organization && a.purpose === b.purpose && !a.imported === !b.imported
}
