// An audit message, as DICOM PS3.15 or RFC 3881 spells it.
import type { ReadOptions } from '../reading.ts'
import { all, flag, isSame, one, text } from '../record/fields.ts'
import {
  type AuditRecord,
  type Code,
  type Data,
  hasCode,
  isData,
  isSystemRole,
  OBJECT_ROLE,
  type Participant,
} from '../record/record.ts'
import { addressOf, isNoId, patientAmong, subjectsIn } from '../subject-ids.ts'
import { TEXT } from '../xml-tree.ts'

const PERSON = '1'
const USER_KINDS: Record<string, Participant['kind']> = { 1: 'person', 2: 'process' }
/** Medical record number and patient number. */
const PATIENT_ID_TYPES = ['1', '2']

export function recordOf(message: unknown, options: ReadOptions): AuditRecord {
  const event = one(message, 'EventIdentification')
  const source = one(message, 'AuditSourceIdentification')
  const objects = all(message, 'ParticipantObjectIdentification')
  return {
    id: undefined,
    from: text(source, 'AuditSourceID') ?? text(source, 'AuditEnterpriseSiteID'),
    time: text(event, 'EventDateTime'),
    types: [...codesOf(event, 'EventID'), ...codesOf(event, 'EventTypeCode')],
    action: text(event, 'EventActionCode'),
    outcome: text(event, 'EventOutcomeIndicator'),
    outcomeText: contentOf(event, 'EventOutcomeDescription'),
    purposes: codesOf(event, 'PurposeOfUse'),
    participants: all(message, 'ActiveParticipant').map(participantOf),
    patients: objects.filter(isPatient).map((object) => patientAmong(subjectsIn(idOf(object) ?? ''), options)),
    data: objects
      .filter((object) => !isPatient(object) && isData(typeOf(object), roleOf(object)))
      .sort((a, b) => Number(roleOf(b) === OBJECT_ROLE.report) - Number(roleOf(a) === OBJECT_ROLE.report))
      .flatMap((object) => dataOf(object) ?? []),
    hasQuery: objects.some((object) => roleOf(object) === OBJECT_ROLE.query),
  }
}

function participantOf(node: unknown): Participant {
  const codes = codesOf(node, 'RoleIDCode')
  const roles = codes.filter((code) => !isSystemRole(code))
  const name = text(node, 'UserName')
  const id = text(node, 'UserID')
  // IHE's human requestor is the participant with no system's role. Its user assertion is written `alias<user@issuer>`.
  const isPerson = (name !== undefined && codes.length === roles.length) || /<.+@.+>$/.test(name ?? '')
  return {
    id: id ?? (name ? undefined : text(node, 'AlternativeUserID')),
    name,
    isRequestor: flag(node, 'UserIsRequestor'),
    kind: USER_KINDS[text(node, 'UserTypeCode') ?? ''] ?? (isPerson ? 'person' : undefined),
    isPatient: hasCode(roles, 'PAT') || roles.some(({ display }) => isSame(display, 'Patient')),
    types: codes.filter(isSystemRole),
    roles,
    address: text(node, 'NetworkAccessPointID'),
    purposes: codesOf(node, 'PurposeOfUse'),
  }
}

function isPatient(object: unknown): boolean {
  const role = roleOf(object)
  if (role) return role === OBJECT_ROLE.patient
  const idTypes = codesOf(object, 'ParticipantObjectIDTypeCode')
  return (typeOf(object) ?? PERSON) === PERSON && PATIENT_ID_TYPES.some((code) => hasCode(idTypes, code))
}

function dataOf(object: unknown): Data | undefined {
  const id = idOf(object)
  if (!id || isNoId(id)) return undefined
  const resource = id.includes('/_history/') ? (addressOf(id)?.url ?? id) : id
  return { resource, label: contentOf(object, 'ParticipantObjectName') }
}

function codesOf(node: unknown, name: string): Code[] {
  return all(node, name).map((each) => {
    const system = text(each, 'codeSystem') ?? text(each, 'codeSystemName')
    return {
      system: system && /^[0-2](?:\.\d+)+$/.test(system) ? `urn:oid:${system}` : system,
      code: text(each, 'csd-code') ?? text(each, 'code'),
      display: text(each, 'originalText') ?? text(each, 'displayName'),
    }
  })
}

function contentOf(node: unknown, name: string): string | undefined {
  return text(one(node, name), TEXT) ?? text(node, name)
}

function idOf(object: unknown): string | undefined {
  return text(object, 'ParticipantObjectID')
}

function typeOf(object: unknown): string | undefined {
  return text(object, 'ParticipantObjectTypeCode')
}

function roleOf(object: unknown): string | undefined {
  return text(object, 'ParticipantObjectTypeCodeRole')
}
