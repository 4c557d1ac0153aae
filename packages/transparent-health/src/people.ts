export interface Organization {
  /** As in the charter. */
  name: string
  /** Where its site is mounted. */
  path: string
}

export const SECTIONS = {
  conditions: 'Conditions',
  medications: 'Medications',
  allergies: 'Allergies',
  referrals: 'Referrals',
  results: 'Test results',
  dispensed: 'Collected from the pharmacy',
  bills: 'Insurance claims',
  measurements: 'Measured at home',
} as const
export type Section = keyof typeof SECTIONS

/** What patients can add to their own record. */
export const SELF_REPORTED: readonly Section[] = ['conditions', 'medications', 'allergies']

/** One line of a record. Each has a log of its own. */
export interface Item {
  section: Section
  id: string
  label: string
  /** A year, a month or a day, as FHIR spells them. */
  date?: string | undefined
  status?: string | undefined
}

/** An item as a provider serves it. */
export interface ServedItem extends Item {
  resource: string
  sensitive: boolean
  keptBy: Organization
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
  role: 'patient' | 'doctor' | 'specialist' | 'pharmacist' | 'insurer' | 'researcher' | 'volunteer' | 'privacy officer'
  worksAt?: Organization
}

/** What the record itself, apart from its items, is called on the page and in the log. */
export const DETAILS_LABEL = 'Personal details'

export function subjectOf({ id }: Patient): string {
  return `Patient/${id}`
}

export function userOf(patient: Patient): User {
  return { id: subjectOf(patient), name: patient.name, role: 'patient' }
}

const DESKS: Partial<Record<User['role'], string>> = {
  'privacy officer': 'privacy',
  researcher: 'centre',
  volunteer: 'field',
}

export function homeOf({ role, worksAt }: User): string {
  if (!worksAt) return '/record'
  return `${worksAt.path}/${DESKS[role] ?? 'staff'}`
}

/** Whether they work with the records of their organization's patients. */
export function isStaff({ role, worksAt }: User): boolean {
  return worksAt !== undefined && !DESKS[role]
}

export function recordPath({ path }: Organization, { id }: Patient): string {
  return `${path}/patients/${id}`
}

export function itemPath(organization: Organization, patient: Patient, { section, id }: Item): string {
  return `${recordPath(organization, patient)}/${section}/${id}`
}

export function staffPath({ path }: Organization, { id }: Patient): string {
  return `${path}/staff/patients/${id}`
}
