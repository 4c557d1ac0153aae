// A wallet is a subject's cards, each with the keys that they claimed it with. Its JSON is the recovery file.
import { type AuditAccess, auditAccessSchema, listOf, parse, type Schema } from '@ptn/core'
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

/** Two guardians of one ward may share a device, and neither's key must take the place of the other's. */
export function isSameCard(a: AuditAccess, b: AuditAccess): boolean {
  const isSameReader = (a.ward === undefined && b.ward === undefined) || a.card.seed === b.card.seed
  return a.network === b.network && a.card.salt === b.card.salt && isSameReader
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
