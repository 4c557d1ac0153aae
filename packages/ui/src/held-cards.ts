// The cards that this page holds. An audit only reads them, and wallet-store.ts changes them.
import { isSameCard, parseWallet, type Wallet, walletOf } from '@ptn/client'
import type { AuditAccess } from '@ptn/core'
import { stored } from './storage.ts'

export const WALLET_KEY = 'wallet'

/** Empty while the wallet is kept in storage, so that removing it in one tab removes it in all. */
export const held: { unkept: AuditAccess[] } = { unkept: [] }

export function keptCards(): AuditAccess[] {
  try {
    return parseWallet(stored(WALLET_KEY)).cards
  } catch {
    return []
  }
}

/** It has no cards if there is none. */
export function currentWallet(): Wallet {
  return walletOf(...keptCards(), ...held.unkept)
}

/**
 * What a signed-in subject's audit reads, their card at this provider first. A wallet without that card may be
 * someone else's, and is left shut. A ward's card is not about the subject.
 */
export function cardsFor(access: AuditAccess, resource: string | undefined): AuditAccess[] {
  const { cards } = currentWallet()
  const own = cards.find((card) => isSameCard(card, access))
  if (!own) return [access]
  const others = resource === undefined ? cards.filter((card) => card !== own && card.ward === undefined) : []
  // The page's content security policy allows its own provider's gateways.
  return [own, ...others].map((card) =>
    card.network === access.network ? { ...card, gateways: access.gateways } : card,
  )
}
