// From a record to an event in our terms.
import type { ReadOptions } from '../reading.ts'
import { failure, orFailure, passedOver, type Result } from '../stream/readings.ts'
import { asResource } from '../subject.ts'
import { readTime } from '../time.ts'
import { actionOf, outcomeOf, purposesOf } from './activity.ts'
import { type Cast, castOf, describe } from './participants.ts'
import { withoutPatientDetails } from './privacy.ts'
import { type AuditRecord, type Patient, wordsFor } from './record.ts'

const LONGEST_PROSE = 1000
const MOST_LISTED = 5
/** These add nothing to the action. */
const PLAIN_REST = /^(?:rest|v?read|search(?:-\w+)?|create|update|patch|delete)$/i

export function eventOf(whole: AuditRecord, options: ReadOptions, noPatient: string): Result {
  const { patients, time } = whole
  if (patients.length === 0) return passedOver(noPatient)
  for (const patient of patients) if ('fault' in patient) return failure(patient.fault)
  if (!time) return failure('The event has no time.')

  const subjects = subjectsOf(patients)
  const isShared = subjects.size > 1 || whole.hasUnnamedPatient === true
  const record = isShared ? withoutPatientDetails(whole) : whole
  const action = actionOf(whole)
  const cast = castOf(record.participants, action)
  const { others, purpose, reason, breakGlass } = purposesOf(record, cast.actor)
  const [main] = record.data
  return orFailure(() => ({
    event: defined({
      id: record.id,
      from: record.from,
      time: readTime(time, options),
      about: [...subjects].map((subject) =>
        defined({ subject, resource: asResource(main?.resource ?? subject), label: shortened(main?.label) }),
      ),
      agent: defined({ ...cast.agent, onBehalfOf: cast.agent.onBehalfOf && defined(cast.agent.onBehalfOf) }),
      action,
      purpose,
      outcome: outcomeOf(whole),
      reason: shortened(reason),
      breakGlass,
      note: shortened(noteOf(record, cast, others, isShared)),
      source: cast.source,
      recipient: cast.recipient && describe(cast.recipient),
    }),
  }))
}

/** An identifier that stands beside a reference elsewhere in the event is that same patient. */
function subjectsOf(patients: readonly Patient[]): Set<string> {
  const named = patients.filter((patient) => 'subject' in patient)
  const aliases = new Set(named.map(({ alias }) => alias))
  return new Set(named.filter(({ subject, alias }) => alias || !aliases.has(subject)).map(({ subject }) => subject))
}

/** A query is never quoted: servers log one event for each patient whom it found, and it may name the others. */
function noteOf(record: AuditRecord, cast: Cast, purposes: readonly string[], isShared: boolean): string | undefined {
  const [main, ...rest] = new Set(record.data.map(({ resource }) => resource))
  const kinds = record.types.filter(({ code }) => !PLAIN_REST.test(code ?? ''))
  const kind = kinds.findLast(({ display }) => display) ?? kinds.at(-1)
  const parts = [
    wordsFor(kind),
    record.outcomeText,
    isShared ? 'One of several patients' : undefined,
    main && listed('Other data', rest),
    isShared ? undefined : listed('Also involved', cast.others.map(describe)),
    listed('Other purposes', purposes),
  ]
  return parts.filter(Boolean).join('; ') || undefined
}

function listed(heading: string, items: readonly string[]): string | undefined {
  if (items.length === 0) return undefined
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : ''
  return `${heading}: ${items.slice(0, MOST_LISTED).join(', ')}${more}`
}

function shortened(text: string | undefined): string | undefined {
  return text && text.length > LONGEST_PROSE ? `${text.slice(0, LONGEST_PROSE - 1).toWellFormed()}…` : text
}

function defined<T extends object>(fields: T): T {
  const kept: Partial<T> = {}
  for (const name in fields) if (fields[name] !== undefined) kept[name] = fields[name]
  return kept as T
}
