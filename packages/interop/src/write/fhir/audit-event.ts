// An entry as a FHIR R4 AuditEvent, after IHE's Basic Audit Log Patterns.
import type { AuditEntry } from '@ptn/client'
import { BREAK_GLASS } from '@ptn/core'
import { type Members, memberNamed } from '../members.ts'
import { NAMESPACE } from '../namespace.ts'
import { standardTexts, type Texts } from './read-back.ts'
import { ENTITIES, EXACT, OUTCOME_CODES, OWN_EVENT, PATTERNS, PURPOSES } from './terms.ts'
import { base64, prose, pruned, purposeConcept, quoted, referenceTo, verbatim } from './values.ts'

const AGENT_TYPES = ['Practitioner', 'PractitionerRole', 'Organization', 'Device', 'Patient', 'RelatedPerson']
const DATA_TYPES =
  `AllergyIntolerance Appointment Binary Bundle CarePlan CareTeam Claim Communication Composition Condition
  Consent Coverage DiagnosticReport DocumentReference Encounter ExplanationOfBenefit Goal ImagingStudy Immunization List
  MedicationAdministration MedicationDispense MedicationRequest MedicationStatement Observation Patient Procedure
  QuestionnaireResponse ServiceRequest Specimen Task`.split(/\s+/)

/** FHIR's way to fill a required element whose value nobody recorded. */
const UNKNOWN = {
  extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'unknown' }],
}

export function toAuditEvent(entry: AuditEntry, audit: Members): object {
  const { profile, type, subtype, action } = PATTERNS[entry.action]
  // The RESTful patterns are for successes. That for a disclosure takes any outcome, and needs one.
  const conforms = entry.outcome === 'success' || (entry.action === 'transfer' && entry.outcome !== 'unknown')
  const observer = organization(entry.organization, audit)
  const own = { ...ENTITIES.entry, description: prose(entry.note), detail: detailsOf(entry) }
  const event = {
    resourceType: 'AuditEvent',
    id: entry.id,
    meta: { profile: [conforms ? profile : undefined], tag: [OWN_EVENT] },
    type,
    subtype: [subtype],
    action,
    recorded: entry.time,
    outcome: OUTCOME_CODES[entry.outcome],
    outcomeDesc: entry.outcome === 'success' ? undefined : entry.outcome,
    purposeOfEvent: [entry.purpose === null ? undefined : purposeConcept(entry.purpose)],
    agent: [userOf(entry), clientOf(entry, audit), serverOf(entry, observer)],
    source: { observer },
    entity: [
      { what: { ...referenceTo(entry.subject, ['Patient']), type: 'Patient' }, ...ENTITIES.patient },
      dataOf(entry),
      own,
    ],
  }
  own.detail.push(...exactDetails(entry, standardTexts(event, entry.action)))
  return pruned(event) as object
}

function organization(idOrName: string, audit: Members): object {
  const member = memberNamed(audit, idOrName)
  const identifier = member && { system: `${NAMESPACE}organization`, value: member.id }
  return { type: member && 'Organization', identifier, display: verbatim(member?.name ?? idOrName) }
}

function userOf({ action, agent, breakGlass, reason, consent }: AuditEntry): object {
  return {
    type: { coding: [PATTERNS[action].user] },
    role: [{ text: prose(agent.role) }],
    who: { ...referenceTo(agent.id, AGENT_TYPES), display: prose(agent.name) },
    name: prose(agent.name),
    requestor: true,
    policy: consent?.ids.map((id) => `${NAMESPACE}consent:${id}`),
    purposeOfUse: [{ coding: breakGlass ? [{ system: PURPOSES, code: BREAK_GLASS }] : [], text: prose(reason) }],
  }
}

/** In a transfer that is the recipient, and the request's address is theirs only if they fetched the data. */
function clientOf(entry: AuditEntry, audit: Members): object {
  const { action, recipient, source, identity } = entry
  const isTransfer = action === 'transfer'
  const address = isTransfer && identity.organization === entry.organization ? undefined : prose(source)
  const who = isTransfer ? recipient && organization(recipient, audit) : address && { display: address }
  return {
    type: { coding: [PATTERNS[action].client] },
    who: who || UNKNOWN,
    requestor: false,
    network: address ? { address } : UNKNOWN,
  }
}

function serverOf({ action, resource }: AuditEntry, who: object): object {
  const [address] = /^https?:\/\/[\w.:-]+(?=\/|$)/.exec(resource) ?? []
  const network = address ? { address, type: '5' } : UNKNOWN
  return { type: { coding: [PATTERNS[action].server] }, who, requestor: false, network }
}

function dataOf({ action, resource, label }: AuditEntry): object {
  return action === 'search'
    ? { ...ENTITIES.query, description: verbatim(resource), query: base64(resource || '""') }
    : { what: { ...referenceTo(resource, DATA_TYPES), display: prose(label) }, ...ENTITIES.data }
}

/** What FHIR has no element for. */
function detailsOf(entry: AuditEntry): object[] {
  const { verdict, consent, signedAt, derivedFrom, imported, identity, organization } = entry
  return Object.entries({
    verdict,
    'consent-fields': consent?.fields && JSON.stringify(consent.fields),
    'signed-at': signedAt,
    'derived-from': derivedFrom,
    imported: imported && 'true',
    'imported-id': imported?.id,
    'imported-from': imported?.from,
    'agent-kind': identity.kind,
    'agent-organization': identity.organization === organization ? null : identity.organization,
    'agent-verified-by': identity.verifiedBy,
    'on-behalf-of': identity.onBehalfOf?.id,
    'on-behalf-of-name': identity.onBehalfOf?.name,
  }).flatMap(([type, text]) => (text ? [{ type, valueString: verbatim(text) }] : []))
}

function exactDetails(entry: AuditEntry, standard: Texts): object[] {
  const texts: Record<keyof Texts, string | null> = { ...entry, ...entry.agent, agent: entry.agent.id }
  return (Object.keys(standard) as (keyof Texts)[]).flatMap((field) => {
    const text = texts[field]
    return text === null || text === standard[field] ? [] : [{ type: EXACT + field, valueString: quoted(text) }]
  })
}
