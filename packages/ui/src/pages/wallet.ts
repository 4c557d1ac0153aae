// The page `wallet` of a provider's audit route: a wallet with its consents first, and where invitations are opened.
import { handInAt, readLink } from '@ptn/client/consent'
import { PtnError } from '@ptn/core'
import { explain, task } from '../consent/controls.ts'
import { fill, quoted } from '../dom.ts'
import { spoken, texts } from '../language.ts'
import { INVITATION_TABLE } from '../texts/invitation.ts'
import { button, callout } from '../views/controls.ts'
import { notice } from '../views/notice.ts'
import { invitationForm } from './invitation-form.ts'
import { openWallet, type WalletPage } from './open-wallet.ts'
import { fetchMembers, onLink, prepare, show, site } from './shell.ts'
import { verifyInvitation } from './verify-invitation.ts'

const words = spoken(INVITATION_TABLE)
const isPrepared = prepare()
let newest: string | undefined

function walletPage(): WalletPage {
  return {
    ...words().wallet,
    tab: 'consents',
    updated: (card) => ({
      ...card,
      gateways: [...site.gateways, ...card.gateways],
      route: card.home === site.home ? site.address : card.route,
    }),
  }
}

async function open(link: string): Promise<void> {
  const { invitation } = (await readLink(link)) ?? {}
  if (!invitation) return openWallet(walletPage())
  const { title } = words()
  show({ title, content: notice('loading') })
  const invited = await verifyInvitation(invitation, await fetchMembers(), site.home ?? '')
  if (link !== newest) return
  const { subject, association } = invited
  if (!association) {
    // For one who has a wallet already. The request joins the others in it.
    await handInAt(site.address)({ subject, instruments: invitation.instruments })
    return openWallet(walletPage(), words().requestAdded)
  }
  const form = invitationForm(invitation, { ...invited, association }, (card) =>
    openWallet(walletPage(), fill(words().accepted, { ward: quoted(card.ward ?? subject) }), card),
  )
  show({ title, content: form })
}

/** Trying again is not by reloading, since the link is no longer in the address bar. */
async function openOrExplain(link: string): Promise<void> {
  newest = link
  await isPrepared
  await open(link).catch((error: unknown) => {
    if (link !== newest) return
    const isPassing =
      !(error instanceof PtnError) || ['unreachable', 'unconfirmed', 'rate-limited'].includes(error.code)
    const trouble = callout('bad', 'warning', explain(error, isPassing ? words().unchecked : words().unusable))
    const toWallet = button(words().toWallet, () => openWallet(walletPage()))
    const retry = task(
      texts.checkAgain,
      () => openOrExplain(link),
      trouble,
      () => toWallet,
    )
    show({ title: words().title, content: isPassing ? retry : [trouble, toWallet] })
  })
}

onLink(openOrExplain)
