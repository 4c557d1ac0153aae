// The wallet lives as long as the page does, and longer only if its owner says so.
import { isSameCard, parseWallet, type Wallet, walletOf } from '@ptn/client'
import type { AuditAccess } from '@ptn/core'
import { Failure } from './failure.ts'
import { forgetSummaries } from './local-summaries.ts'
import { store, stored } from './storage.ts'

const KEY = 'wallet'
const MAX_FILE_BYTES = 4_000_000

/** Empty while the wallet is kept in storage, so that removing it in one tab removes it in all. */
let unkept: AuditAccess[] = []

function keptCards(): AuditAccess[] {
  try {
    return parseWallet(stored(KEY)).cards
  } catch {
    return []
  }
}

export function isKept(): boolean {
  return unkept.length === 0 && keptCards().length > 0
}

/** It has no cards if there is none. */
export function currentWallet(): Wallet {
  return walletOf(...keptCards(), ...unkept)
}

/** They are kept if the wallet is, unless `keep` says otherwise. */
export function addCards(cards: readonly AuditAccess[], keep: boolean = isKept()): void {
  unkept = [...unkept, ...cards]
  if (keep && store(KEY, currentWallet())) unkept = []
}

/** All of them or, if one is no recovery file, none. */
export async function addRecoveryFiles(files: readonly File[]): Promise<void> {
  const read = async (file: File): Promise<AuditAccess[]> =>
    parseWallet(JSON.parse(await file.slice(0, MAX_FILE_BYTES).text())).cards
  const cards = await Promise.all(files.map(read)).catch(() => Promise.reject(new Failure('notAWallet')))
  addCards(cards.flat())
}

export function setKept(keep: boolean): void {
  const wallet = currentWallet()
  if (!store(KEY, keep ? wallet : null)) throw new Failure('noStorage')
  unkept = keep ? [] : wallet.cards
}

export function removeWallet(): Promise<void> {
  unkept = []
  store(KEY, null)
  return forgetSummaries()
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
