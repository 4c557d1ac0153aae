// What a guardian reads and signs, on their own device.
import { handInAt, prepareGuardian } from '@ptn/client/consent'
import type { Choice, Invitation } from '@ptn/consent'
import type { AuditAccess } from '@ptn/core'
import { actingFor, words as consentWords, explain, task } from '../consent/controls.ts'
import { ballotFor, requestText } from '../consent/request.ts'
import { organizationName, termWords } from '../consent/words.ts'
import { type Child, fill, h, quoted } from '../dom.ts'
import { spoken } from '../language.ts'
import { Mistake } from '../mistake.ts'
import { INVITATION_TABLE } from '../texts/invitation.ts'
import { WALLET_TABLE } from '../texts/wallet.ts'
import { attempt, button, checkbox } from '../views/controls.ts'
import { facts } from '../views/item.ts'
import { when } from '../views/phrases.ts'
import { saveRecoveryFile } from '../views/wallet-panel.ts'
import { addCards, isKept } from '../wallet-store.ts'
import { site } from './shell.ts'
import type { Invited } from './verify-invitation.ts'

const words = spoken(INVITATION_TABLE)
const walletWords = spoken(WALLET_TABLE)

export function invitationForm(
  invitation: Invitation,
  { association, overview }: Invited & { association: object },
  onAccepted: (card: AuditAccess) => void,
): HTMLElement {
  const { guardian, subject, ward = subject, home, agents, expires } = association
  const notice = overview.notices.find(({ isOpen }) => isOpen)
  const ballot = notice && ballotFor(notice, overview)
  const keep = checkbox(walletWords().keep, isKept())
  let keys: ReturnType<typeof prepareGuardian> | undefined
  let isSigning = false

  const accept = async (choices: readonly Choice[]): Promise<void> => {
    if (isSigning) return
    isSigning = true
    try {
      keys ??= prepareGuardian(invitation)
      const card = { ...(await (await keys)(choices, handInAt(site.address))), route: site.address }
      addCards([card], keep.input.checked)
      // At once, since the new key is nowhere else.
      saveRecoveryFile()
      onAccepted(card)
    } finally {
      isSigning = false
    }
  }
  const sign = (): Promise<void> => {
    const choices = ballot?.choices() ?? []
    if (ballot && choices.length === 0) throw new Mistake(consentWords().request.nothingTicked)
    return accept(choices)
  }
  const withoutConsent = (alert: HTMLElement): Child =>
    ballot && button(words().acceptOnly, (self) => attempt(self, alert, () => accept([]), explain))

  const slots = { guardian: h('strong', {}, quoted(guardian)), ward: h('strong', {}, quoted(ward)) }
  const content = [
    h('p', {}, fill(words().invited, { ...slots, organization: organizationName(overview.names, home) })),
    facts(
      [words().invitedBy, actingFor(agents, home, overview.names)],
      [words().record, quoted(subject)],
      [termWords().facts.until, when(expires)],
    ),
    h('p', { class: 'lead' }, words().meaning),
    notice &&
      h(
        'section',
        { class: 'stack request' },
        h('h2', {}, quoted(notice.title)),
        requestText(notice, overview),
        ballot?.fields,
        h('small', {}, words().endsWith),
      ),
    h('div', {}, h('p', {}, words().key), keep.row, h('small', {}, words().keyHint)),
  ]
  return h('div', { class: 'consents', 'data-tone': 'plain' }, task(words().accept, sign, content, withoutConsent))
}
