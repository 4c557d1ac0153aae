// The wallet lives as long as the page does, and longer only if its owner says so.
import { parseWallet } from '@ptn/client'
import type { AuditAccess } from '@ptn/core'
import { Failure } from './failure.ts'
import { currentWallet, held, keptCards, WALLET_KEY } from './held-cards.ts'
import { forgetSummaries } from './local-summaries.ts'
import { store } from './storage.ts'

export { currentWallet }

const MAX_FILE_BYTES = 4_000_000

export function isKept(): boolean {
  return held.unkept.length === 0 && keptCards().length > 0
}

/** They are kept if the wallet is, unless `keep` says otherwise. */
export function addCards(cards: readonly AuditAccess[], keep: boolean = isKept()): void {
  held.unkept = [...held.unkept, ...cards]
  if (keep && store(WALLET_KEY, currentWallet())) held.unkept = []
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
  if (!store(WALLET_KEY, keep ? wallet : null)) throw new Failure('noStorage')
  held.unkept = keep ? [] : wallet.cards
}

export function removeWallet(): Promise<void> {
  held.unkept = []
  store(WALLET_KEY, null)
  return forgetSummaries()
}
