// Who acted, from where, and who received the data.
import type { Action, Agent } from '@ptn/core'
import { DICOM, hasCode, isSystemRole, type Participant, wordsFor } from './record.ts'

export interface Cast {
  actor: Participant | undefined
  agent: Agent
  source: string | undefined
  recipient: Participant | undefined
  /** Further requestors, and whoever else took part and is no mere system. */
  others: Participant[]
}

export const UNKNOWN = 'unknown'

/** In the Swiss patient record an assistant or a technical user acts for a professional, a representative for a patient. */
const SWISS_ROLES = 'urn:oid:2.16.756.5.30.1.127.3.10.6'
const SWISS_PRINCIPALS: Record<string, string> = { ASS: 'HCP', TCU: 'HCP', REP: 'PAT' }

export function castOf(participants: readonly Participant[], action: Action): Cast {
  const known = participants.filter(idOf)
  const inRole = (role: string): Participant | undefined => known.find(({ types }) => hasCode(types, role))
  // The roles follow the data, so the client of a read is its destination.
  const client = inRole(action === 'read' ? DICOM.destination : DICOM.source) ?? inRole(DICOM.application)
  const stated = known.filter(({ isRequestor }) => isRequestor)
  const requestors = stated.length > 0 ? stated : known.filter(({ isRequestor }) => isRequestor === undefined)
  const requestor =
    requestors.find(({ kind }) => kind === 'person') ??
    requestors.find((each) => !isSystem(each)) ??
    requestors.find((each) => each === client) ??
    requestors[0]
  const actor = requestor ?? client
  const principal = actor && principalOf(actor, known)
  const recipient = action === 'transfer' ? (inRole(DICOM.destination) ?? inRole(DICOM.destinationMedia)) : undefined
  const others = known.filter(
    (each) => each !== actor && each !== principal && each !== recipient && (each.isRequestor || !isSystem(each)),
  )
  return {
    actor,
    agent: actor ? agentOf(actor, actor === requestor, principal) : { id: UNKNOWN },
    source: actor?.address ?? stated.find(({ address }) => address)?.address ?? client?.address,
    recipient,
    others,
  }
}

function agentOf(actor: Participant, isRequestor: boolean, principal: Participant | undefined): Agent {
  const isNamedUser = isRequestor && actor.id !== undefined && actor.name !== undefined
  return {
    id: idOf(actor) ?? UNKNOWN,
    name: actor.name,
    role: wordsFor(actor.roles[0]),
    kind: isRequestor ? (actor.kind ?? (isSystem(actor) && !isNamedUser ? 'process' : undefined)) : 'process',
    onBehalfOf: principal ? { id: idOf(principal) ?? UNKNOWN, name: principal.name } : actor.onBehalfOf,
  }
}

function principalOf(actor: Participant, participants: readonly Participant[]): Participant | undefined {
  const wanted = SWISS_PRINCIPALS[swissRoleOf(actor)]
  return wanted ? participants.find((each) => swissRoleOf(each) === wanted) : undefined
}

function swissRoleOf({ roles }: Participant): string {
  return roles.find(({ system }) => system === SWISS_ROLES)?.code?.toUpperCase() ?? ''
}

function isSystem({ kind, types }: Participant): boolean {
  return kind === 'process' || (kind !== 'person' && types.some(isSystemRole))
}

export function idOf({ id, name, address }: Participant): string | undefined {
  return id ?? name ?? address
}

/** Such as `Northside Clinic (Organization/3)`. */
export function describe(participant: Participant): string {
  const { id, name } = participant
  return name && id && name !== id ? `${name} (${id})` : (idOf(participant) ?? UNKNOWN)
}
