// What every reader of another system's log takes and gives.
import type { ForeignEvent } from '@ptn/core'

export const FORMATS = ['fhir-json', 'fhir-xml', 'atna', 'csv', 'xlsx'] as const
export type Format = (typeof FORMATS)[number]

/** Each is a flag of `ptn import`, which is how messages name it: `timeZone` is `--time-zone`. */
export interface ReadOptions {
  format?: Format | undefined
  encoding?: string | undefined
  /** An IANA name, `UTC` or an offset, for times that have none. */
  timeZone?: string | undefined
  /** Which is meant by a local time that occurs twice, when clocks go back. */
  repeatedHour?: 'earlier' | 'later' | undefined
  dateOrder?: 'dmy' | 'mdy' | 'ymd' | undefined
  /** For tables: a field, and the column that holds it. */
  map?: Readonly<Record<string, string>> | undefined
  sheet?: string | undefined
  /** For FHIR: further places in an AuditEvent that name a patient. */
  patientPath?: readonly string[] | undefined
  /** The start of a subject as it is read, and what takes its place. The longest that fits counts. */
  mapSubject?: readonly (readonly [from: string, to: string])[] | undefined
}

/** One event of the source. `at` is its place there, such as `line 12` or `entry 3`. */
export type Reading = { at: string } & ({ event: ForeignEvent } | { skipped: Skip })

export interface Skip {
  /** Names the cause and what to do, and quotes nothing about a person. */
  reason: string
  /** False for an event that concerns no patient. */
  isFailure: boolean
}

export interface Listener {
  /** Something that was decided for the user, such as an encoding. */
  onNotice?(message: string): void
  /** How much of the file has been read, from 0 to 1. */
  onProgress?(fraction: number): void
}
