import { claimCard } from '@ptn/client/consent'
import type { AuditAccess } from '@ptn/core'
import { type Child, h } from '../dom.ts'
import { spoken } from '../language.ts'
import type { TabContext } from '../screen.ts'
import { WALLET_TABLE } from '../texts/wallet.ts'
import { walletPanel } from '../views/wallet-panel.ts'

export { partSheet as sheet } from '../part-style.ts'

const words = spoken(WALLET_TABLE)

export function tab({ reading: { audit, cards }, provider, refresh }: TabContext): Child {
  if (!provider) return null
  const card = cards[0] as AuditAccess
  const claims = audit.claims.filter(({ organization }) => cards.length === 1 || organization === card.provider)
  const claim = async (): Promise<AuditAccess> => ({
    ...(await claimCard(card.network, (keys) => provider.claim(keys))),
    route: provider.base.href,
  })
  return h('div', { class: 'stack panel' }, h('h3', {}, words().title), walletPanel(refresh, { card, claims, claim }))
}
