// What a FHIR AuditEvent and an ATNA message have in common. Both descend from RFC 3881.

export interface Code {
  system?: string | undefined
  code?: string | undefined
  display?: string | undefined
}

export interface Participant {
  id: string | undefined
  name: string | undefined
  /** Undefined if the source does not say. */
  isRequestor: boolean | undefined
  kind: 'person' | 'process' | undefined
  isPatient: boolean
  /** Its part in the event, such as DICOM's Source, and its job. */
  types: Code[]
  roles: Code[]
  address: string | undefined
  purposes: Code[]
  onBehalfOf?: { id: string; name?: string | undefined } | undefined
}

/** `alias` is an identifier that stands beside a reference. A `fault` says why there is no subject. */
export type Patient = { subject: string; alias?: string | undefined } | { fault: string }

export interface Data {
  resource: string
  label: string | undefined
}

export interface AuditRecord {
  id: string | undefined
  from: string | undefined
  time: string | undefined
  /** From the general to the particular. */
  types: Code[]
  action: string | undefined
  outcome: string | undefined
  outcomeText: string | undefined
  purposes: Code[]
  participants: Participant[]
  patients: Patient[]
  /** Whether there is a further patient, who has no id and so gets no entry. */
  hasUnnamedPatient?: boolean
  /** The main one first. */
  data: Data[]
  hasQuery: boolean
}

export const DICOM = {
  beginTransferring: '110102',
  transferred: '110104',
  export: '110106',
  query: '110112',
  securityAlert: '110113',
  emergencyOverride: '110127',
  application: '110150',
  destination: '110152',
  source: '110153',
  destinationMedia: '110154',
} as const

export const OBJECT_ROLE = { patient: '1', report: '3', resource: '4', query: '24' } as const

/** Location, user, doctor, subscriber, guarantor, security user and group, provider, stream, query, processing element. */
const NOT_DATA = new Set(['2', '6', '8', '9', '10', '11', '12', '15', '21', '24', '26'])
const [PERSON, ORGANIZATION] = ['1', '3']

/** Whether an object of this type and role is data about a patient, and not a party or a technical detail. */
export function isData(type: string | undefined, role: string | undefined): boolean {
  if (role === OBJECT_ROLE.report || role === OBJECT_ROLE.resource) return true
  return type !== PERSON && type !== ORGANIZATION && !NOT_DATA.has(role ?? '')
}

export function hasCode(codes: readonly Code[], wanted: string): boolean {
  return codes.some(({ code }) => code?.toUpperCase() === wanted)
}

/** DICOM's codes for the systems and media in an event. */
export function isSystemRole({ code }: Code): boolean {
  return /^11015[0-5]$/.test(code ?? '')
}

export function wordsFor(code: Code | undefined): string | undefined {
  return code?.display ?? code?.code
}
