// One audit of one card by its subject: the newest entries first, and on a later visit only what is new.
import { conclude } from './audit.ts'
import type { Audit } from './audit-result.ts'
import type { CardKeys } from './card-keys.ts'
import { type AuditOptions, CardReader, type Findings, type ReadingOptions } from './card-reader.ts'
import type { Connection } from './connection.ts'
import { Shelf, type SummaryStore } from './recollection.ts'
import { isOutdated, summarise } from './summary.ts'

export interface VisitOptions extends AuditOptions, Pick<ReadingOptions, 'onVerified'> {
  summaries: SummaryStore
  recent: number | undefined
  /** Called if there is more to read than the newest page of each log. */
  onPreview: ((visit: Visit) => void) | undefined
}

export interface Visit {
  connection: Connection
  found: Findings
  audit: Audit
}

const PREVIEW_ENTRIES = 200

export async function visit(connection: Connection, keys: CardKeys, options: VisitOptions): Promise<Visit> {
  const { resource, summaries, recent, onPreview } = options
  const read = (how: ReadingOptions): Promise<Findings> =>
    new CardReader(connection, keys, { ...options, ...how }).readAll()
  const visitOf = (found: Findings): Visit => ({ connection, found, audit: conclude(found, connection.view) })
  const readAfresh = async (): Promise<Findings> => {
    if (!onPreview) return read({})
    const found = await read({ newest: PREVIEW_ENTRIES, onVerified: undefined })
    if (found.readings.every(({ extent }) => extent === 'whole')) return found
    onPreview(visitOf(found))
    return read({})
  }
  if (recent === undefined) return visitOf(await readAfresh())

  const shelf = new Shelf(summaries, keys.card, resource)
  let before = await shelf.load()
  let found = before && (await read({ recollection: before }))
  if (!before || !found || isOutdated(before, found)) [before, found] = [undefined, await readAfresh()]
  // Without a charter nothing was verified, the kept entries included.
  if (!connection.view) return visitOf(found)
  const { audit, recollection } = summarise(visitOf(found).audit, found, before, recent)
  await shelf.save(recollection, connection.environment)
  return { connection, found, audit }
}
