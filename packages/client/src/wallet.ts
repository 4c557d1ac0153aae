// A wallet is a subject's cards, each with the keys that they claimed it with. Its JSON is the recovery file.
import {
  type AuditAccess,
  auditAccessSchema,
  deriveRecipient,
  fromHex,
  listOf,
  PtnError,
  parse,
  type Schema,
  systemEnvironment,
  tagged,
  toHex,
} from '@ptn/core'
import * as v from 'valibot'

export interface Wallet {
  format: 1
  type: 'wallet'
  cards: AuditAccess[]
}

export const walletSchema: Schema<Wallet> = v.object({
  format: v.literal(1),
  type: v.literal('wallet'),
  cards: listOf(auditAccessSchema, 256, 1),
})

export function parseWallet(value: unknown): Wallet {
  return parse(walletSchema, value, 'The wallet', 'invalid-input')
}

export function isSameCard(a: AuditAccess, b: AuditAccess): boolean {
  return a.network === b.network && a.card.salt === b.card.salt
}

/** One wallet of these cards. A card that comes twice keeps all of its keys, and its later gateways. */
export function walletOf(...cards: AuditAccess[]): Wallet {
  const merged: AuditAccess[] = []
  for (const access of cards) {
    const at = merged.findIndex((other) => isSameCard(other, access))
    const keys = [...new Set([...(merged[at]?.card.keys ?? []), ...(access.card.keys ?? [])])]
    merged[at < 0 ? merged.length : at] = { ...access, card: { ...access.card, keys } }
  }
  return { format: 1, type: 'wallet', cards: merged }
}

/**
 * Makes a key on this device, and claims a card with it. `post` takes the public half to the provider, and returns
 * the card sealed to it. Whoever has lost their wallet does the same again.
 */
export async function claimCard(
  post: (request: { publicKey: string }) => Promise<{ grant: string }>,
): Promise<AuditAccess> {
  const seed = systemEnvironment.randomBytes(32)
  const recipient = await deriveRecipient(seed)
  const { grant } = await post({ publicKey: toHex(recipient.publicKey) })
  let value: unknown
  try {
    value = JSON.parse(new TextDecoder().decode(await recipient.open(fromHex(grant), tagged('grant'))))
  } catch {
    throw new PtnError('malformed', "The provider's answer is not sealed to this key.")
  }
  const access = parse(auditAccessSchema, value, 'The card')
  return { ...access, card: { ...access.card, keys: [toHex(seed)] } }
}
