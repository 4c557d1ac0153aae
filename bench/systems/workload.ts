// Which records are written, and the event that is written to them.
import { type Access, toUse } from '../../packages/wrapper/src/access.ts'
import { demand } from '../suite.ts'

export const EVENT_BYTES = 400

/** Operations go round its records in order. */
export interface Workload {
  name: string
  records: number
  perSubject: number
}

export const NEW_SUBJECTS: Workload = { name: 'new', records: 1e9, perSubject: 1 }
export const HOT_RECORD: Workload = { name: 'hot', records: 1, perSubject: 1 }

export function knownRecords(quick: boolean): Workload {
  return { name: 'known', records: quick ? 50 : 5000, perSubject: 5 }
}

/** To be written once, so that a get finds one entry, as a baseline's finds one value. */
export function singleEntries(quick: boolean): Workload {
  return { name: 'single', records: quick ? 10 : 100, perSubject: 10 }
}

export type Event = Access & { subject: string; label: string }

const AGENT = { id: 'https://general-hospital.example/staff/4711', name: 'Doctor Dee', role: 'doctor' }

/** The JSON that the provider seals, before padding. */
export function contentOf(event: Event): string {
  return JSON.stringify(toUse(event, Date.now()).event)
}

/** The event for each record. `run` keeps the subjects apart from real ones, and from those of other runs. */
export function eventsOf({ name, records, perSubject }: Workload, run: string): (record: number) => Event {
  const digits = (number: number): string => String(number).padStart(9, '0')
  const eventOf = (record: number, label: string): Event => ({
    subject: `bench-${run}-${name}-${digits(Math.floor(record / perSubject))}`,
    resource: `/records/${digits(record)}`,
    label,
    agent: AGENT,
    purpose: 'TREAT',
    source: '127.0.0.1',
  })
  const label = ''.padEnd(EVENT_BYTES - contentOf(eventOf(0, '')).length, 'Made-up record. ')
  for (const record of [0, records - 1])
    demand(Buffer.byteLength(contentOf(eventOf(record, label))) === EVENT_BYTES, `an event is not ${EVENT_BYTES} bytes`)
  return (record) => eventOf(record, label)
}
