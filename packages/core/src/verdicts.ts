// The one judgement of a use. An audit passes it afterwards, and a route that needs a consent passes it beforehand.
import { type AccessEvent, isSubjectsOwn } from './content.ts'
import type { Membership } from './membership.ts'
import { brokenClauses, type Clause, type RestrictionChange, restrictionsOn, type Use } from './restrictions.ts'

/** What a consent can ask besides a restriction's clauses, and the ways in which it can fail to hold at all. */
export type ConsentClause =
  | 'agents'
  | 'actions'
  | 'fields'
  | 'apart'
  | 'dataset'
  | 'no-share'
  | 'countries'
  | 'count'
  | 'period'
  | 'ended'
  | 'unknown'

export type Breach =
  | { setBy: 'provider' | 'subject'; clause: Clause; allowed: string[] }
  | { setBy: 'consent'; clause: Clause | ConsentClause; allowed: string[] }
  | { setBy: 'refusal'; clause: 'refused'; allowed: string[] }

export interface Judgement {
  /** How the use stands against the restrictions and refusals in force at its time, and the consents that it names. */
  verdict: 'unrestricted' | 'permitted' | 'violation' | 'break-glass'
  breaches: Breach[]
}

export interface Rules {
  members: Membership
  changes: readonly RestrictionChange[]
  /** A `Dossier` of `packages/consent`, which a page loads only for a card that has one. */
  dossier?: { breachesOf(event: AccessEvent, use: Use): Breach[] } | undefined
}

const UNKNOWN_CONSENT: Breach = { setBy: 'consent', clause: 'unknown', allowed: [] }

export function useOf({ agent, recipient, purpose }: AccessEvent, writer: string, members: Membership): Use {
  const parties = [agent.organization ?? writer, ...(recipient ? [recipient] : [])]
  return { role: agent.role, purpose, organizations: parties.map((party) => members.namesOf(party)) }
}

/** A refusal is often the very reason for it. */
function removesCopy({ action, origin, ofCopy, recipient }: AccessEvent): boolean {
  return action === 'delete' && !recipient && (origin !== undefined || ofCopy === true)
}

export function judgeUse(event: AccessEvent, writer: string, { members, changes, dossier }: Rules): Judgement {
  const inForce = [
    ...(event.restrictions ?? []).map((restriction) => ({ setBy: 'provider' as const, restriction })),
    ...restrictionsOn(changes, event.origin?.resource ?? event.resource, event.time).map((restriction) => ({
      setBy: 'subject' as const,
      restriction,
    })),
  ]
  const isRuled = inForce.length > 0 || event.consent !== undefined
  const breaches: Breach[] = []
  // Subjects are not bound by the rules on their own data.
  if ((isRuled || dossier) && !isSubjectsOwn(event) && !removesCopy(event)) {
    const use = useOf(event, writer, members)
    for (const { setBy, restriction } of inForce) {
      for (const clause of brokenClauses(restriction, use))
        breaches.push({ setBy, clause, allowed: restriction[clause] ?? [] })
    }
    breaches.push(...(dossier?.breachesOf(event, use) ?? (event.consent ? [UNKNOWN_CONSENT] : [])))
  }
  if (event.breakGlass) return { verdict: 'break-glass', breaches }
  return { verdict: breaches.length > 0 ? 'violation' : isRuled ? 'permitted' : 'unrestricted', breaches }
}
