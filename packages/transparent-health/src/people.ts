import type { Provider } from '@ptn/wrapper/public'

export const SECTIONS = ['conditions', 'medications', 'allergies'] as const
export type Section = (typeof SECTIONS)[number]

/** One sensitive line of a record. Each has a log of its own. */
export interface Item {
  section: Section
  id: string
  label: string
  /** A year, a month or a day, as FHIR spells them. */
  date?: string | undefined
  status?: string | undefined
}

export interface Patient {
  id: string
  name: string
  birthDate?: string | undefined
  items: readonly Item[]
}

/** Whoever is signed in. It is also the agent of their entries. */
export interface User {
  id: string
  name: string
  role: 'doctor' | 'patient'
}

export interface Hospital {
  name: string
  provider: Provider
  patients: ReadonlyMap<string, Patient>
}

/** What the record itself, apart from its items, is called on the page and in the log. */
export const DETAILS_LABEL = 'Personal details'

export function subjectOf({ id }: Patient): string {
  return `Patient/${id}`
}

export function userOf(patient: Patient): User {
  return { id: subjectOf(patient), name: patient.name, role: 'patient' }
}

export function recordPath({ id }: Patient): string {
  return `/patients/${encodeURIComponent(id)}`
}

export function itemPath(patient: Patient, { section, id }: Item): string {
  return `${recordPath(patient)}/${section}/${encodeURIComponent(id)}`
}
