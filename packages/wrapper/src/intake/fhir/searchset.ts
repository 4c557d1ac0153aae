import { randomUUID } from 'node:crypto'
import type { Audit, AuditEntry } from '@ptn/client'
import { compareText } from '@ptn/core'
import { toAuditEvent } from '@ptn/interop/write'
import type { Resource } from '../../proxy/fhir/json.ts'
import { type Call, type Issue, outcomeOf } from './answer.ts'
import type { Query } from './query.ts'

/** Pages go by position and not by number, since entries come and go between them, the search's own for one. */
function positionOf({ time, id }: AuditEntry): string {
  return `${time}_${id}`
}

export function searchset(call: Call, query: Query, audit: Audit, issues: Issue[]): Resource {
  const { matches, count, isNewestFirst, rest } = query
  const compare = (a: string, b: string): number => (isNewestFirst ? compareText(b, a) : compareText(a, b))
  const found = audit.entries
    .filter(({ time }) => matches(Date.parse(time)))
    .map((entry) => ({ entry, position: positionOf(entry) }))
    .filter(({ position }) => !rest || (compare(rest[0], position) <= 0 && compare(position, rest[1]) <= 0))
    .sort((a, b) => compare(a.position, b.position))

  const parameters = new URLSearchParams(call.query)
  const link = [{ relation: 'self', url: `${call.base}/AuditEvent?${parameters}` }]
  if (count > 0 && found.length > count) {
    parameters.set('_page', `${found[count]?.position}~${found.at(-1)?.position}`)
    link.push({ relation: 'next', url: `${call.base}/AuditEvent?${parameters}` })
  }

  const entryOf = (resource: object, mode: string): object => ({
    fullUrl: `urn:uuid:${randomUUID()}`,
    resource,
    search: { mode },
  })
  const entry = [
    ...(issues.length > 0 ? [entryOf(outcomeOf(...issues), 'outcome')] : []),
    ...found.slice(0, count).map((each) => entryOf(toAuditEvent(each.entry, audit), 'match')),
  ]
  return {
    resourceType: 'Bundle',
    type: 'searchset',
    timestamp: new Date().toISOString(),
    total: rest || issues.some(({ code }) => code === 'incomplete') ? undefined : found.length,
    link,
    entry: entry.length > 0 ? entry : undefined,
  }
}
