// The one part of a record that leaves the general hospital only with the patient's consent.
import type { Item, Patient, Section } from './people.ts'

export const SUMMARY_FIELDS = [
  { name: 'birthDate', label: 'Date of birth' },
  { name: 'conditions', label: 'Conditions', sensitive: true },
  { name: 'medications', label: 'Medications', sensitive: true },
  { name: 'allergies', label: 'Allergies' },
] as const

export type Summary = Partial<Record<(typeof SUMMARY_FIELDS)[number]['name'], string>>

export function summaryOf({ birthDate = 'Not known' }: Patient, items: readonly Item[]): Summary {
  const all = (wanted: Section): string =>
    items.flatMap(({ section, label }) => (section === wanted ? [label] : [])).join(', ') || 'None'
  return { birthDate, conditions: all('conditions'), medications: all('medications'), allergies: all('allergies') }
}

export function labelOfField(name: string): string {
  return SUMMARY_FIELDS.find((field) => field.name === name)?.label ?? name
}
