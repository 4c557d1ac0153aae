// The few parts of FHIR R4 that a record shows. Everything else in a resource is ignored.
import * as v from 'valibot'

const text = v.nullish(v.pipe(v.string('must be text'), v.trim()))

const date = v.nullish(
  v.pipe(
    v.string('must be text'),
    v.trim(),
    v.regex(/^\d{4}(-\d\d(-\d\d([T ].*)?)?)?$/, 'must be a date such as 1986-11-28'),
    // The day where it happened: no time zone moves it.
    v.transform((value) => value.slice(0, 10)),
    v.check((day) => new Date(day).toJSON()?.startsWith(day) === true, 'must be a day in the calendar'),
  ),
)

function listOf<T extends v.GenericSchema>(item: T): v.NullishSchema<v.ArraySchema<T, string>, readonly []> {
  return v.nullish(v.array(item, 'must be a list'), [])
}

function partOf<T extends v.ObjectEntries>(entries: T): v.ObjectSchema<T, string> {
  return v.object(entries, 'is missing, or not as FHIR R4 has it')
}

const concept = v.nullish(partOf({ text, coding: listOf(partOf({ code: text, display: text })) }))
const reference = v.nullish(partOf({ reference: text, display: text }))

export const bundleSchema = partOf({
  entry: listOf(
    partOf({ fullUrl: text, resource: v.nullish(v.looseObject({ resourceType: text }, 'must be a resource')) }),
  ),
})

export const patientSchema = partOf({
  id: text,
  name: listOf(partOf({ use: text, text, family: text, given: listOf(text) })),
  birthDate: date,
})

export const medicationSchema = partOf({ id: text, code: concept })

/** A Condition, an AllergyIntolerance, a MedicationRequest or a MedicationStatement. */
export const itemSchema = partOf({
  id: text,
  subject: reference,
  patient: reference,
  code: concept,
  medicationCodeableConcept: concept,
  medicationReference: reference,
  status: text,
  clinicalStatus: concept,
  verificationStatus: concept,
  onsetDateTime: date,
  authoredOn: date,
  effectiveDateTime: date,
  recordedDate: date,
})

export type Concept = v.InferOutput<typeof concept>

/** `at` says where in the file the value is. */
export function parse<T extends v.GenericSchema>(schema: T, value: unknown, at: string): v.InferOutput<T> {
  const result = v.safeParse(schema, value, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  throw new Error(`${[at, v.getDotPath(issue)].filter(Boolean).join('.')} ${issue.message}`)
}
