// The wallet lives as long as the page does, and longer only if its owner says so.
import { parseWallet, type Wallet } from '@ptn/client'
import type { AuditAccess } from '@ptn/core'
import { currentWallet, held, keptCards, WALLET_KEY } from './held-cards.ts'
import { keepKeyFile, readKeyFile, storageWarning } from './key-files.ts'
import { spoken } from './language.ts'
import { forgetSummaries } from './local-summaries.ts'
import type { Mistake } from './mistake.ts'
import { WALLET_TABLE } from './texts/wallet.ts'

export { currentWallet }

const words = spoken(WALLET_TABLE)

function save(wallet: Wallet | null): Mistake | undefined {
  return keepKeyFile(WALLET_KEY, wallet, parseWallet)
}

/** Whether any of it is in this browser's storage. */
export function isStored(): boolean {
  return keptCards().length > 0
}

/** Whether all of it is. */
export function isKept(): boolean {
  return held.unkept.length === 0 && isStored()
}

export function walletWarning(): string | undefined {
  return storageWarning(WALLET_KEY, parseWallet, held.unkept.length > 0)
}

/** They are kept if the wallet is, unless `keep` says otherwise. If that fails, `walletWarning` says so. */
export function addCards(cards: readonly AuditAccess[], keep: boolean = isKept()): void {
  held.unkept = [...held.unkept, ...cards]
  if (keep && !save(currentWallet())) held.unkept = []
}

/** All of them or, if one is no recovery file, none. */
export async function addRecoveryFiles(files: readonly File[]): Promise<void> {
  const wallets = await Promise.all(files.map((file) => readKeyFile(file, words().notAWallet, parseWallet)))
  addCards(wallets.flatMap(({ cards }) => cards))
}

export function setKept(keep: boolean): void {
  const wallet = currentWallet()
  const mistake = save(keep ? wallet : null)
  if (mistake) throw mistake
  held.unkept = keep ? [] : wallet.cards
}

export function removeWallet(): Promise<void> {
  const mistake = isStored() && save(null)
  if (mistake) throw mistake
  held.unkept = []
  return forgetSummaries()
}
