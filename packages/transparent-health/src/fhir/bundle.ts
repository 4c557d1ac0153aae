import { createHash } from 'node:crypto'
import type { Item, Patient, Section } from '../people.ts'
import { bundleSchema, type Concept, itemSchema, medicationSchema, parse, patientSchema } from './resources.ts'

export interface BundleContents {
  /** Each with the references by which an item may name them. */
  patients: { patient: Omit<Patient, 'items'>; references: string[] }[]
  items: { item: Item; about: string }[]
}

interface Entry {
  type: string
  fullUrl: string | undefined
  resource: unknown
  /** Where it is in the file. */
  at: string
}

const SECTION_BY_TYPE = new Map<string, Section>([
  ['Condition', 'conditions'],
  ['MedicationRequest', 'medications'],
  ['MedicationStatement', 'medications'],
  ['AllergyIntolerance', 'allergies'],
])

/** FHIR's rule for an id, less those that a URL would take for a step in its path. */
const ID = /^(?!\.+$)[\w.-]{1,64}$/

export function readBundle(json: unknown): BundleContents {
  const entries = entriesOf(json)
  const medications = new Map(entries.filter(({ type }) => type === 'Medication').flatMap(readMedication))
  return {
    patients: entries.filter(({ type }) => type === 'Patient').map(readPatient),
    items: entries.flatMap((entry) => readItem(entry, medications)),
  }
}

function entriesOf(json: unknown): Entry[] {
  if ((json as { resourceType?: unknown } | null)?.resourceType !== 'Bundle') return []
  return parse(bundleSchema, json, 'Bundle').entry.map(({ fullUrl, resource }, index) => ({
    type: resource?.resourceType ?? '',
    fullUrl: fullUrl ?? undefined,
    resource,
    at: `Bundle.entry.${index}.resource`,
  }))
}

function readPatient(entry: Entry): BundleContents['patients'][number] {
  const { name: names, birthDate, ...resource } = parse(patientSchema, entry.resource, entry.at)
  const id = idOf(entry, resource.id)
  const chosen = names.find(({ use }) => use === 'official') ?? names[0]
  const name = [...(chosen?.given ?? []), chosen?.family].filter(Boolean).join(' ') || chosen?.text || `Patient ${id}`
  return { patient: { id, name, birthDate: birthDate ?? undefined }, references: referencesTo(entry, id) }
}

function readMedication(entry: Entry): [reference: string, name: string | undefined][] {
  const { id, code } = parse(medicationSchema, entry.resource, entry.at)
  return referencesTo(entry, idOf(entry, id)).map((reference) => [reference, nameOf(code)])
}

function readItem(entry: Entry, medications: ReadonlyMap<string, string | undefined>): BundleContents['items'] {
  const section = SECTION_BY_TYPE.get(entry.type)
  if (!section) return []
  const resource = parse(itemSchema, entry.resource, entry.at)
  const about = (resource.subject ?? resource.patient)?.reference
  const verification = resource.verificationStatus?.coding[0]?.code
  // A diagnosis that was ruled out, or is only suspected, must not look like one that stands.
  const doubt = verification === 'confirmed' ? undefined : verification
  const status = doubt ?? resource.clinicalStatus?.coding[0]?.code ?? resource.status ?? undefined
  if (!about || status === 'entered-in-error') return []

  const label =
    nameOf(resource.code ?? resource.medicationCodeableConcept) ||
    medications.get(normalize(resource.medicationReference?.reference ?? '')) ||
    resource.medicationReference?.display ||
    'Unnamed item'
  const date = resource.onsetDateTime ?? resource.authoredOn ?? resource.effectiveDateTime ?? resource.recordedDate
  const item = { section, id: idOf(entry, resource.id), label, status, date: date ?? undefined }
  return [{ item, about: normalize(about) }]
}

function nameOf(concept: Concept): string | undefined {
  const codings = concept?.coding ?? []
  return concept?.text || codings.find(({ display }) => display)?.display || codings[0]?.code || undefined
}

/** Logs hang on ids, so a resource without one gets one that is the same at every start. */
function idOf({ fullUrl, resource, at }: Entry, given: string | null | undefined): string {
  const id =
    given ||
    fullUrl?.split(/[:/]/).at(-1) ||
    createHash('sha256').update(JSON.stringify(resource)).digest('hex').slice(0, 32)
  if (!ID.test(id)) throw new Error(`${at}.id must be at most 64 letters, digits, hyphens and dots`)
  return id
}

function referencesTo({ type, fullUrl }: Entry, id: string): string[] {
  return fullUrl ? [`${type}/${id}`, normalize(fullUrl)] : [`${type}/${id}`]
}

/** `https://host/fhir/Patient/7/_history/2` becomes `Patient/7`. */
function normalize(reference: string): string {
  return /([A-Z]\w+\/[^/]+)(\/_history\/[^/]+)?$/.exec(reference)?.[1] ?? reference
}
