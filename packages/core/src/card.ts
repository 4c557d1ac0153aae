// A card lets its holder find a subject's logs and write for them; with its seed, it lets them read.
import * as v from 'valibot'
import { toHex, utf8 } from './bytes.ts'
import { cidSchema, organizationIdSchema } from './charter.ts'
import { hexOf, listOf, type Schema } from './codec.ts'
import { derive, taggedHash } from './signed.ts'
import { canonicalUri } from './uri.ts'

export const LOG_KEY_BYTES = 20
/** The log of what is about a card itself: restrictions, consents, claims and messages. */
export const CONTROL_RESOURCE = 'urn:ptn:control'

export interface Card {
  publicKey: Uint8Array
  salt: Uint8Array
}

export interface CardSecrets {
  /** What the card's X25519 key pair is derived from. */
  seed: Uint8Array
  salt: Uint8Array
  /** The seeds of the keys with which the subject has claimed the card. */
  keys?: Uint8Array[] | undefined
  /** The seed is a guardian's own, and opens only what was sealed to them. */
  isGuardians?: boolean | undefined
}

/** All that a subject needs for an audit, as JSON. Secret: whoever holds it can read the subject's entries. */
export interface AuditAccess {
  format: 1
  network: string
  gateways: string[]
  /** The provider's id in the charter. No other member's word counts on this card. */
  home: string
  /** The provider's name, for a wallet that holds several cards. */
  provider?: string | undefined
  /** The provider's id for the subject. */
  subject?: string | undefined
  /** The URL of the provider's audit route, which takes what the wallet signs. */
  route?: string | undefined
  /** On a guardian's card: whom it is about, in words. */
  ward?: string | undefined
  card: { seed: string; salt: string; keys?: string[] | undefined }
}

export const auditAccessSchema: Schema<AuditAccess> = v.object({
  format: v.literal(1),
  network: cidSchema,
  gateways: listOf(v.string(), 4096, 1),
  home: organizationIdSchema,
  provider: v.optional(v.string()),
  subject: v.optional(v.string()),
  route: v.optional(v.string()),
  ward: v.optional(v.string()),
  card: v.object({ seed: hexOf(32), salt: hexOf(32), keys: v.optional(listOf(hexOf(32), 64)) }),
})

export function deriveCardSecrets(derivationSecret: Uint8Array, subject: string): CardSecrets {
  // As JSON, even two strings that UTF-8 cannot tell apart stay two subjects.
  const name = utf8(JSON.stringify(subject))
  return { seed: derive(derivationSecret, 'card-seed', name), salt: derive(derivationSecret, 'card-salt', name) }
}

export function spellCardSecrets({ seed, salt }: CardSecrets): AuditAccess['card'] {
  return { seed: toHex(seed), salt: toHex(salt) }
}

/** One way, so that the receiver of a transfer can find neither the sender's logs nor another receiver's. */
export function transferSalt(salt: Uint8Array, receiver: string): Uint8Array {
  return derive(salt, 'transfer-salt', utf8(receiver))
}

export function indexToken(salt: Uint8Array): Uint8Array {
  return derive(salt, 'index-token')
}

export function resourceToken(salt: Uint8Array, resource: string): Uint8Array {
  return derive(salt, 'resource-token', utf8(canonicalUri(resource)))
}

export function logKeyOf(token: Uint8Array): Uint8Array {
  return taggedHash('log-key', token).slice(0, LOG_KEY_BYTES)
}
