// The patients that an AuditEvent concerns, and the data.
import type { ReadOptions } from '../reading.ts'
import { all, asText, fromBase64, isSame, one, text } from '../record/fields.ts'
import { type AuditRecord, type Code, type Data, isData, OBJECT_ROLE, type Patient } from '../record/record.ts'
import { isNoId, NO_ID, patientAmong, subjectsIn } from '../subject-ids.ts'
import { valuesAt } from './patient-path.ts'
import { type Contained, codesOf, extensionsOf, idOf, type Target, targetOf, valueIn } from './values.ts'

interface Entity {
  node: unknown
  target: Target
  type: string | undefined
  /** RFC 3881's number, or a code of another system's after a bar. */
  role: string | undefined
}

const R5_PATIENT = 'extension-AuditEvent.patient'
const PATIENT_TYPE = /^(?:ehmi)?patient$/i
const TECHNICAL_TYPE = /^(?:XrequestId|OperationOutcome|trace.*)$/i
const SWISS_PARTY = /^\|(?:HCP|ASS|TCU|REP|GRP|PADM|DADM)$/i
const NOT_A_PATIENT: Patient = { fault: 'The patient is given as a reference to another kind of resource.' }

export function entitiesOf(
  event: unknown,
  contained: Contained,
  options: ReadOptions,
): Pick<AuditRecord, 'patients' | 'hasUnnamedPatient' | 'data' | 'hasQuery'> {
  const entities = all(event, 'entity').map((node) => entityOf(node, contained))
  const stated = [...all(event, 'patient'), ...extensionsOf(event, R5_PATIENT).map(valueIn)]
    .map((reference) => patientOf(targetOf(reference, contained), options))
    .concat(patientsAtPaths(event, contained, options))
  const listed = entities.filter(isPatient).map(({ target }) => patientOf(target, options))
  // A profile that has its own place for the patient may repeat them among the entities, by name alone.
  const usable = stated.length > 0 ? listed.filter((patient) => patient !== NO_ID) : listed
  return {
    patients: [...stated, ...usable],
    hasUnnamedPatient: usable.length < listed.length,
    data: entities
      .filter((entity) => !isPatient(entity) && isAboutPatient(entity))
      .sort((a, b) => rankOf(b) - rankOf(a))
      .flatMap((entity) => dataOf(entity) ?? []),
    hasQuery: entities.some(({ node, role }) => role === OBJECT_ROLE.query || one(node, 'query') !== undefined),
  }
}

function entityOf(node: unknown, contained: Contained): Entity {
  // Before R4, the reference and the identifier stood in the entity itself.
  const what = one(node, 'what') ?? one(node, 'reference') ?? { identifier: one(node, 'identifier') }
  const [type] = codesOf(node, 'type')
  const roles = codesOf(node, 'role').map(roleOf)
  return {
    node,
    target: targetOf(what, contained),
    type: type?.code,
    role: roles.find((role) => !role.startsWith('|')) ?? roles[0],
  }
}

function roleOf({ system, code, display }: Code): string {
  if (/^(?:patient|PAT)$/i.test(code ?? display ?? '')) return OBJECT_ROLE.patient
  return code && (!system || /object-?role|entity-?role|3881/i.test(system)) ? code : `|${code}`
}

function isPatient({ target, type, role }: Entity): boolean {
  if (role === OBJECT_ROLE.patient) return true
  if (!PATIENT_TYPE.test(target.type ?? type ?? '')) return false
  // A search among patients has their type too, and names none.
  if (target.isContained || (target.url && namesOne(target.url))) return true
  return role !== OBJECT_ROLE.query && (target.identifiers.length > 0 || target.display !== undefined)
}

export function patientOf({ type, url, identifiers }: Target, options: ReadOptions): Patient {
  if (type && !isSame(type, 'Patient')) return NOT_A_PATIENT
  const subjects = identifiers.flatMap((each) =>
    subjectsIn(asText(each) ?? text(each, 'value') ?? '', text(each, 'system')),
  )
  const identified = patientAmong(subjects, options)
  if (!url || !namesOne(url)) return identified
  if (!type) return patientAmong(subjectsIn(url), options)
  return { subject: url, alias: 'subject' in identified ? identified.subject : undefined }
}

/** Not `Patient`, `Patient/$match` or `Patient/undefined`. */
function namesOne(url: string): boolean {
  const id = /(?:^|\/)Patient(?:\/|$)(.*)/i.exec(url)?.[1] ?? url
  return !isNoId(id) && !/^[$_?]/.test(id)
}

/** A path such as `agent.who` leads to other people too. */
function patientsAtPaths(event: unknown, contained: Contained, options: ReadOptions): Patient[] {
  return (options.patientPath ?? [])
    .flatMap((path) => valuesAt(event, path))
    .map((node) => targetOf(text(node, 'value') === undefined ? node : { identifier: node }, contained))
    .filter(({ type }) => !type || isSame(type, 'Patient'))
    .map((target) => patientOf(target, options))
}

function isAboutPatient({ target, type, role }: Entity): boolean {
  return isData(type, role) && !TECHNICAL_TYPE.test(target.type ?? type ?? '') && !SWISS_PARTY.test(role ?? '')
}

function rankOf({ target, role }: Entity): number {
  return (role === OBJECT_ROLE.resource || role === OBJECT_ROLE.report ? 2 : 0) + (target.url ? 1 : 0)
}

function dataOf({ node, target }: Entity): Data | undefined {
  const resource = idOf(target)
  if (!resource) return undefined
  const title = all(node, 'detail').find((detail) => isSame(codesOf(detail, 'type')[0]?.code, 'title'))
  const titled = text(title, 'valueString') ?? fromBase64(text(title, 'valueBase64Binary'))
  return { resource, label: text(node, 'name') ?? target.display ?? titled ?? text(node, 'description') }
}
