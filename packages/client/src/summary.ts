// Turns the older, unremarkable uses of an audit into counts. Pure. Whatever calls for attention, or is named by
// another entry, stays whole.
import { cid, compareText, equal, getOrCreate, KIND, toHex } from '@ptn/core'
import type { Audit, AuditEntry, Summary, SummaryGroup } from './audit-result.ts'
import type { CardLog, Findings } from './card-reader.ts'
import { Marks, type RecalledLog, type Recollection } from './recollection.ts'

/** Whether something has turned up that bears on what was summarised, so that it has to be read again. */
export function isOutdated({ judgedThrough }: Recollection, { readings, opened, consent }: Findings): boolean {
  if (readings.some(({ extent }) => extent === 'strayed')) return true
  const known = new Set(readings.flatMap(({ recalled }) => recalled.map(({ name }) => name)))
  if (consent?.sources.some(({ name, time }) => !known.has(name) && time <= judgedThrough)) return true
  return opened.some(({ entry, content }) => {
    if (known.has(entry.name)) return false
    if (content.type === 'restriction') return content.time <= judgedThrough
    if (content.type === 'message') return readings.some(({ folded }) => folded.has(cid.decode(content.entry)))
    const isAboutItsLog = content.type === 'erasure-request' || content.type === 'retraction'
    return isAboutItsLog && readings.some(({ log, isResumed }) => isResumed && equal(log, entry.header.log))
  })
}

/** The audit with all but its `recent` newest ordinary uses summarised, and what to keep for the next visit. */
export function summarise(
  audit: Audit,
  found: Findings,
  before: Recollection | undefined,
  recent: number,
): { audit: Audit; recollection: Recollection } {
  const troubled = new Set(audit.problems.flatMap(({ entry }) => (entry ? [toHex(cid.decode(entry))] : [])))
  // The others are read from their last bookmarks again, so that nothing about them is taken for settled.
  const settled = found.readings.filter((reading) => isSettled(reading, troubled))
  const foldable = new Set(settled.flatMap(({ entries }) => entries))
  const named = new Set(audit.messages.map(({ entry }) => entry))
  const byId = new Map(
    found.opened.flatMap(({ entry, content }) =>
      // Where data went stays in sight. And a use of a copy cannot be judged before its transfer has come.
      content.type === 'access' && !content.transfer && !content.recipient && foldable.has(entry)
        ? [[cid.encode(entry.id), { entry, isOfCopy: content.origin !== undefined }] as const]
        : [],
    ),
  )
  const isOrdinary = ({ id, verdict, derivedFrom }: AuditEntry): boolean =>
    (verdict === 'unrestricted' || verdict === 'permitted') &&
    !named.has(id) &&
    byId.get(id)?.isOfCopy === (derivedFrom !== null)
  const older = new Set(audit.entries.slice(0, Math.max(0, audit.entries.length - recent)).filter(isOrdinary))
  const folded = new Set([...older].map(({ id }) => byId.get(id)?.entry))

  const logs = new Map(before?.logs.map((recalled) => [recalled.log, recalled]))
  for (const { log, bookmarks, entries, folded: earlier } of settled) {
    const ids = entries.flatMap((entry) => (folded.has(entry) ? [entry.id] : []))
    const kept = entries.flatMap((entry) => (folded.has(entry) ? [] : [entry.bytes]))
    const recalled: RecalledLog = { log: toHex(log), bookmarks, kept, folded: new Marks(earlier.bytes, ids).bytes }
    logs.set(recalled.log, recalled)
  }
  const groups = addUp([...(before?.groups ?? []), ...[...older].map(groupOf)])
  const judgedThrough = [before?.judgedThrough ?? '', audit.entries.at(-1)?.time ?? ''].sort()[1] as string
  return {
    audit: { ...audit, entries: audit.entries.filter((entry) => !older.has(entry)), summary: summaryOf(groups) },
    recollection: { logs: [...logs.values()], groups, judgedThrough },
  }
}

export function summaryOf(all: readonly SummaryGroup[]): Summary | null {
  if (all.length === 0) return null
  const groups = addUp(all).sort((a, b) => compareText(b.last, a.last))
  return {
    count: groups.reduce((sum, { count }) => sum + count, 0),
    first: groups.map(({ first }) => first).sort()[0] as string,
    last: (groups[0] as SummaryGroup).last,
    groups,
  }
}

/** An erased entry keeps its position, so a log that awaits erasure is no log to resume. */
function isSettled({ confirmed, entries }: CardLog, troubled: ReadonlySet<string>): boolean {
  return confirmed && !entries.some(({ name, header }) => troubled.has(name) || header.kind === KIND.erasureRequest)
}

function groupOf({ resource, label, agent, identity, action, purpose, outcome, time }: AuditEntry): SummaryGroup {
  const { organization } = identity
  return { resource, label, agent, organization, action, purpose, outcome, count: 1, first: time, last: time }
}

function addUp(groups: readonly SummaryGroup[]): SummaryGroup[] {
  const byKind = new Map<string, SummaryGroup>()
  for (const { count, first, last, ...kind } of groups) {
    const total = getOrCreate(byKind, JSON.stringify(kind), () => ({ ...kind, count: 0, first, last }))
    total.count += count
    if (first < total.first) total.first = first
    if (last > total.last) total.last = last
  }
  return [...byKind.values()]
}
