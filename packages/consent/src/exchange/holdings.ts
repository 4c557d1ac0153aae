// What an organization's copy should hold of one subject. Updates, purges, withdrawals and expiry all come down to this.
import { getOrCreate } from '@ptn/core'
import { allowedColumns, presentFor } from './allowance.ts'
import { columnsIn } from './hashes.ts'
import { type Ledger, newestFirst, type Release, type Released, type Subject } from './ledger.ts'

export interface Holding extends Released {
  /** All that the release has of the row. */
  columns: string[]
  /** Those whose values are to be kept. */
  live: string[]
}

/** Newest first. */
export function holdingsOf(ledger: Ledger, subject: Subject, holder: string, now: string): Holding[] {
  const { catalogue } = ledger
  const rows = subject.rows
    .filter(({ release }) => catalogue.isMember(holder, release.collection) && ledger.statusOf(release) === 'endorsed')
    .sort((a, b) => newestFirst(a.release, b.release))
  const superseded = new Map<string, Set<string>>()
  return rows.flatMap((row) => {
    const table = catalogue.table(row.release.table)
    if (!table) return []
    const place = `${table.name} ${row.release.collection}`
    const isNewest = !superseded.has(place)
    const [newer, columns] = [getOrCreate(superseded, place, () => new Set()), columnsIn(table, row.mask)]
    const current = columns.filter((column) => !newer.has(column))
    for (const column of columns) newer.add(column)
    if ((current.length === 0 && !isNewest) || ledger.isPurged(row)) return []
    const live = survivors(ledger, subject, holder, row.release, current, presentFor(subject, now))
    return live && (live.length > 0 || isNewest) ? [{ ...row, columns, live }] : []
  })
}

/** When the passing of time alone may next change the holdings. */
export function nextExpiryOf({ consents }: Subject, now: string): string | undefined {
  return consents.flatMap(({ terms: { expires } }) => (expires && expires > now ? [expires] : [])).sort()[0]
}

/** What could have been published at every moment since the release. So nothing that had to go ever comes back. */
function survivors(
  ledger: Ledger,
  subject: Subject,
  holder: string,
  { table, purpose, time: since }: Release,
  columns: string[],
  present: string,
): string[] | undefined {
  const changes = subject.consents.flatMap(({ givenAt, endedAt, terms }) => [givenAt, endedAt, terms.expires])
  const moments = changes.filter((time): time is string => time !== undefined && time > since && time <= present)
  let kept: string[] | undefined = columns
  // The present as well, in case the release's own time is false.
  for (const time of new Set([since, ...moments, present])) {
    const wasHad = (release: Release): boolean => release.time <= time && ledger.statusOf(release) === 'endorsed'
    kept &&= allowedColumns(ledger, subject, { table, to: [holder], purpose, time }, kept, wasHad)
  }
  return kept
}
