// The codes that our AuditEvents are written with, and read back by.
import type { Action, Outcome } from '@ptn/core'
import { NAMESPACE } from '../namespace.ts'

export interface Coding {
  system?: string | undefined
  code: string
  display?: string | undefined
}

/** How one of IHE's Basic Audit Log Patterns spells an action, and the types that it gives to the three agents. */
export interface Pattern {
  profile?: string
  type: Coding
  subtype: Coding
  action: 'C' | 'R' | 'U' | 'D' | 'E'
  client: Coding
  server: Coding
  user: Coding
}

export const HL7 = 'http://terminology.hl7.org/CodeSystem/'
const BALP = 'https://profiles.ihe.net/ITI/BALP/StructureDefinition/IHE.BasicAudit.'

function codesOf(system: string): (code: string) => Coding {
  return (code) => ({ system, code })
}

const dicom = codesOf('http://dicom.nema.org/resources/ontology/DCM')
const interaction = codesOf('http://hl7.org/fhir/restful-interaction')
const lifecycle = codesOf(`${HL7}iso-21089-lifecycle`)
export const participation = codesOf(`${HL7}v3-ParticipationType`)
const entityType = codesOf(`${HL7}audit-entity-type`)
const objectRole = codesOf(`${HL7}object-role`)

export const PURPOSES = `${HL7}v3-ActReason`
export const TAGS = `${NAMESPACE}tag`
export const OWN_EVENT: Coding = { system: TAGS, code: 'entry' }
/** Before a field's name, in the type of a detail that holds its text as a JSON string. */
export const EXACT = 'exact-'

export const ENTITIES: Record<'patient' | 'data' | 'query' | 'entry', { type: Coding; role?: Coding }> = {
  patient: { type: entityType('1'), role: objectRole('1') },
  data: { type: entityType('2'), role: objectRole('4') },
  query: { type: entityType('2'), role: objectRole('24') },
  entry: { type: { system: `${NAMESPACE}entity-type`, code: 'entry' } },
}

export const OUTCOME_CODES: Record<Outcome, string | undefined> = {
  success: '0',
  refused: '4',
  failed: '8',
  unknown: undefined,
}

const [DESTINATION, SOURCE] = [dicom('110152'), dicom('110153')]
const [AUTHOR, RECIPIENT] = [participation('AUT'), participation('IRCP')]
const TO_CLIENT = { client: DESTINATION, server: SOURCE }
const TO_SERVER = { client: SOURCE, server: DESTINATION }

function restful(profile: string, code: string): Pick<Pattern, 'profile' | 'type' | 'subtype'> {
  return {
    profile: BALP + profile,
    type: { system: `${HL7}audit-event-type`, code: 'rest' },
    subtype: interaction(code),
  }
}

export const PATTERNS: Record<Action, Pattern> = {
  read: { ...restful('PatientRead', 'read'), action: 'R', ...TO_CLIENT, user: RECIPIENT },
  search: { ...restful('PatientQuery', 'search'), action: 'E', ...TO_SERVER, user: RECIPIENT },
  create: { ...restful('PatientCreate', 'create'), action: 'C', ...TO_SERVER, user: AUTHOR },
  update: { ...restful('PatientUpdate', 'update'), action: 'U', ...TO_SERVER, user: AUTHOR },
  delete: {
    ...restful('PatientDelete', 'delete'),
    action: 'D',
    client: dicom('110150'),
    server: { system: `${HL7}provenance-participant-type`, code: 'custodian' },
    user: AUTHOR,
  },
  transfer: {
    profile: `${BALP}PrivacyDisclosure.Source`,
    type: dicom('110106'),
    subtype: lifecycle('disclose'),
    action: 'R',
    ...TO_CLIENT,
    user: participation('PRF'),
  },
  // IHE has no pattern for it.
  use: { type: dicom('110110'), subtype: lifecycle('access'), action: 'E', ...TO_CLIENT, user: RECIPIENT },
}
