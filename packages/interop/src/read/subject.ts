// `--map-subject`: from the source's names for its patients to the provider's own.
import type { ForeignEvent } from '@ptn/core'
import type { ReadOptions } from './reading.ts'

const HAS_ISSUER = /\||^[a-z][a-z\d+.-]*:\/\/|^urn:/i
const ALPHANUMERIC = /[\p{L}\p{N}]/u

export function mapSubjects(event: ForeignEvent, options: ReadOptions): ForeignEvent {
  if (!options.mapSubject?.length) return event
  const about = new Map<string, ForeignEvent['about'][number]>()
  for (const item of event.about) {
    const subject = mapped(item.subject, options)
    const isItself = item.resource === item.subject || item.resource === asResource(item.subject)
    const resource = isItself && subject !== item.subject ? asResource(subject) : item.resource
    // Two names may turn out to be one patient.
    about.set(JSON.stringify([subject, resource]), { ...item, subject, resource })
  }
  return { ...event, about: [...about.values()] }
}

/** Of one patient's several identifiers: the first that is mapped, or else the first that has an issuer. */
export function preferredSubject(subjects: readonly string[], options: ReadOptions): string | undefined {
  const issued = subjects.filter((subject) => HAS_ISSUER.test(subject))
  return issued.find((subject) => ruleFor(subject, options)) ?? issued[0] ?? subjects[0]
}

/** In a resource, `#` would start the name of a field. */
export function asResource(id: string): string {
  return id.replace(/[#\p{Cc}]/gu, encodeURIComponent)
}

export function mapped(subject: string, options: ReadOptions): string {
  const [from = '', to = ''] = ruleFor(subject, options) ?? []
  // `=Patient/` is meant for `7`, and leaves `Patient/7` as it is.
  if (from === '' && to.endsWith('/') && subject.startsWith(to)) return subject
  return to + subject.slice(from.length) || subject
}

function ruleFor(subject: string, { mapSubject = [] }: ReadOptions): readonly [string, string] | undefined {
  let longest: readonly [string, string] | undefined
  for (const rule of mapSubject)
    if (rule[0].length > (longest?.[0].length ?? -1) && fits(rule[0], subject)) longest = rule
  return longest
}

/** A prefix must not end within a name or a number: `urn:oid:1.2` is another issuer than `urn:oid:1.23` or `1.2.3`. */
function fits(prefix: string, subject: string): boolean {
  if (prefix === '') return !HAS_ISSUER.test(subject)
  if (!subject.startsWith(prefix)) return false
  const rest = subject.slice(prefix.length)
  if (/^(?:$|[|/])/.test(rest) || !ALPHANUMERIC.test(prefix.slice(-1))) return true
  // As in `MRN0042`.
  return /\p{L}$/u.test(prefix) && /^\d+$/.test(rest)
}
