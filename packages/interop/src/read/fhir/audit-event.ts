import { fromOwnAuditEvent } from '../../write/fhir/read-back.ts'
import type { ReadOptions } from '../reading.ts'
import { eventOf } from '../record/event.ts'
import { asText, isSame, one, text } from '../record/fields.ts'
import { type AuditRecord, wordsFor } from '../record/record.ts'
import { failure, passedOver, type Result } from '../stream/readings.ts'
import { participantsOf } from './agents.ts'
import { entitiesOf } from './entities.ts'
import { codesOf, containedIn, idOf, targetOf } from './values.ts'

const NO_PATIENT = 'The event names no patient. If its profile has a place of its own for one, set --patient-path.'

/** R4 and R5 share no name with two meanings, so nothing needs to say which this is. */
export function fromAuditEvent(resource: unknown, options: ReadOptions): Result {
  const type = text(resource, 'resourceType')
  if (!type) return failure('It is not a FHIR resource: it has no resourceType.')
  if (!isSame(type, 'AuditEvent')) return otherResource(type)
  const own = fromOwnAuditEvent(resource)
  if (own) return { event: own }
  if (one(resource, 'event')) return failure('It is an AuditEvent of FHIR DSTU2. Convert it to R4 or R5.')
  return eventOf(recordOf(resource, options), options, NO_PATIENT)
}

export function otherResource(type: string): Result {
  return passedOver(`It is not an AuditEvent${/^[a-z]{1,64}$/i.test(type) ? `: its type is ${type}` : ''}.`)
}

function recordOf(event: unknown, options: ReadOptions): AuditRecord {
  const contained = containedIn(event)
  const source = one(event, 'source')
  const observer = targetOf(one(source, 'observer') ?? { identifier: one(source, 'identifier') }, contained)
  const outcome = one(event, 'outcome')
  return {
    id: text(event, 'id'),
    from: idOf(observer) ?? observer.display ?? text(source, 'site'),
    time: timeOf(event),
    types: ['type', 'category', 'subtype', 'code'].flatMap((name) => codesOf(event, name)),
    action: text(event, 'action'),
    outcome: asText(outcome) ?? codesOf(outcome, 'code')[0]?.code,
    outcomeText: text(event, 'outcomeDesc') ?? wordsFor(codesOf(outcome, 'detail').at(-1)),
    purposes: [...codesOf(event, 'purposeOfEvent'), ...codesOf(event, 'authorization')],
    participants: participantsOf(event, contained),
    ...entitiesOf(event, contained, options),
  }
}

/** When it occurred may be only a date, and when it was recorded is then nearer the truth than midnight. */
function timeOf(event: unknown): string | undefined {
  const period = one(event, 'occurredPeriod') ?? one(event, 'period')
  const occurred = text(event, 'occurredDateTime') ?? text(period, 'start') ?? text(period, 'end')
  return occurred?.includes(':') ? occurred : (text(event, 'recorded') ?? occurred)
}
