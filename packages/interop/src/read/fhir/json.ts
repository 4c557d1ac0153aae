import { JsonSplitter } from '../json-stream.ts'
import type { Reading, ReadOptions } from '../reading.ts'
import { all, isSame, one, text } from '../record/fields.ts'
import type { Cursor, Scan } from '../stream/cursor.ts'
import { failure, type Result } from '../stream/readings.ts'
import { fromAuditEvent } from './audit-event.ts'

export function* scanJson(cursor: Cursor, options: ReadOptions): Scan<Reading> {
  for (const item of new JsonSplitter(cursor).items()) {
    if (!item) yield
    else if ('fault' in item) yield { at: item.at, ...failure(item.fault) }
    else for (const result of resultsOf(item.value, item.isEntry, options)) yield { at: item.at, ...result }
  }
}

function resultsOf(value: unknown, isEntry: boolean, options: ReadOptions): Result[] {
  const resource = text(value, 'resourceType') ? value : one(value, 'resource')
  // An entry may hold only a request or a response.
  if (resource === undefined) return isEntry ? [] : [fromAuditEvent(value, options)]
  if (!isSame(text(resource, 'resourceType'), 'Bundle')) return [fromAuditEvent(resource, options)]
  // The entries have been read already, unless there is a single one that is not in an array.
  return all(resource, 'entry').flatMap((entry) => resultsOf(entry, true, options))
}
