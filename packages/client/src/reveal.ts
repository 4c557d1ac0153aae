import { fromHex, hexOf, openAgent, parse } from '@ptn/core'
import type { AuditEntry } from './audit-result.ts'

export interface RevealedAgent {
  id: string
  name: string | null
  onBehalfOf: { id: string; name: string | null } | null
}

/** Who is behind an entry's pseudonym, given the key from its organization. Any other key throws. */
export function revealAgent({ identity }: Pick<AuditEntry, 'identity'>, key: string): RevealedAgent {
  const {
    id,
    name = null,
    onBehalfOf,
  } = openAgent(identity.sealed, fromHex(parse(hexOf(32), key, 'The key', 'invalid-input')))
  return { id, name, onBehalfOf: onBehalfOf ? { id: onBehalfOf.id, name: onBehalfOf.name ?? null } : null }
}
