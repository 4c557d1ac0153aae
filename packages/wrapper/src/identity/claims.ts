// From the claims of a verified token to an agent.
import { parse } from '@ptn/core'
import * as v from 'valibot'
import type { Agent } from '../access.ts'
import { refusal } from './refusal.ts'

export interface ClaimOptions {
  /** The FHIR server's base URL. Without it a relative `fhirUser` is not global, and is passed over. */
  fhirBase?: string | undefined
  /** Reads what no standard claim holds, such as the role, from the agent's verified claims. */
  describe?: ((claims: Record<string, unknown>) => Pick<Agent, 'name' | 'role' | 'kind'>) | undefined
}

const text = v.nullish(v.string())
const party = { iss: text, sub: text, username: text, client_id: text, name: text, fhirUser: text }
const claimsSchema = v.looseObject({ ...party, azp: text, act: v.nullish(v.looseObject(party)) })
type Party = Pick<v.InferOutput<typeof claimsSchema>, keyof typeof party>

const FHIR_USER = /^(https?:\/\/[^\s?#]+\/)?(?:Patient|Practitioner|PractitionerRole|RelatedPerson|Person)\/[\w.-]+$/

export function agentOf(
  verified: unknown,
  { issuer, verifiedBy }: { issuer: string; verifiedBy: 'oidc' | 'oauth' },
  { fhirBase, describe }: ClaimOptions,
): Agent {
  const claims = parse(claimsSchema, verified, 'The token', 'unauthenticated')
  // An ID token's subject is always the person who signed in.
  const tokenClient = verifiedBy === 'oauth' ? (claims.client_id ?? claims.azp) : undefined

  const identify = ({
    iss,
    sub,
    username,
    client_id,
    name,
    fhirUser,
  }: Party): Pick<Agent, 'name' | 'kind'> & { id: string } => {
    const client = client_id ?? tokenClient
    const named = name ? { name } : {}
    // A client that acts for itself is its token's subject (RFC 9068, section 2.2). Introspection may name no subject.
    if (client && (sub ?? username ?? client_id) === client) {
      return { id: `${iss ?? issuer}#client=${encodeURIComponent(client)}`, ...named, kind: 'process' }
    }
    // Only `sub` is unique at an issuer, and one person's username may be another's subject.
    const local = sub ? encodeURIComponent(sub) : username && `username=${encodeURIComponent(username)}`
    if (!local) throw refusal('The token does not say whose it is.')
    const id = fhirUserUrl(fhirUser, fhirBase) ?? `${iss ?? issuer}#${local}`
    return { id, ...named, kind: 'person' }
  }

  const subject = identify({ ...claims, iss: issuer, client_id: tokenClient && claims.client_id })
  if (!claims.act) return { ...subject, ...describe?.(claims), verifiedBy, issuer }
  // The outermost `act` is who acts now; those inside it acted earlier (RFC 8693, section 4.1).
  const { kind: _, ...onBehalfOf } = subject
  return { ...identify(claims.act), ...describe?.(claims.act), verifiedBy, issuer, onBehalfOf }
}

function fhirUserUrl(fhirUser: Party['fhirUser'], fhirBase: string | undefined): string | undefined {
  const [reference, ownBase] = FHIR_USER.exec(fhirUser ?? '') ?? []
  if (ownBase) return reference
  return reference && fhirBase ? `${fhirBase.replace(/\/$/, '')}/${reference}` : undefined
}
