import { type Audit, isSameCard } from '@ptn/client'
import type { AuditAccess } from '@ptn/core'
import { type Child, fill, h, quoted } from '../dom.ts'
import { download } from '../download.ts'
import { icon } from '../icons.ts'
import { texts } from '../language.ts'
import { addCards, addRecoveryFiles, currentWallet, isKept, removeWallet, setKept } from '../wallet-store.ts'
import { attempt, button, callout, checkbox, outlet } from './controls.ts'
import { when } from './phrases.ts'

/** The signed-in subject's card, and the way to claim it. */
export interface Home {
  card: AuditAccess
  claims: Audit['claims']
  claim(): Promise<AuditAccess>
}

/** Told, in words for the owner, what has changed. */
type OnChange = (message: string) => unknown

/** Without a `home`, a wallet can be opened and not made. */
export function walletPanel(onChange: OnChange, home?: Home): HTMLElement {
  const { cards } = currentWallet()
  const alert = outlet()
  const chooser = h('input', { type: 'file', accept: '.json,application/json', multiple: '', hidden: '' })
  const isNext = home ? home.claims.at(-1)?.isOurs === false : cards.length === 0
  const load = button(texts.wallet.load, () => chooser.click(), { class: isNext ? 'primary' : '' })
  chooser.addEventListener('change', () =>
    attempt(load, alert, async () => {
      const files = Array.from(chooser.files ?? [])
      // Or choosing the same file again would not be a change.
      chooser.value = ''
      await addRecoveryFiles(files)
      onChange(texts.wallet.loaded)
    }),
  )
  return h(
    'div',
    { class: 'stack' },
    cards.length > 0 ? contents(cards, alert, onChange) : home && h('p', { class: 'lead' }, texts.wallet.intro),
    home ? claiming(home, load, alert, onChange) : h('div', { class: 'row' }, load),
    chooser,
    alert,
  )
}

function saveRecoveryFile(): void {
  download('wallet', 'json', JSON.stringify(currentWallet(), null, 2))
}

function claiming({ card, claims, claim }: Home, load: HTMLElement, alert: HTMLElement, onChange: OnChange): Child {
  const { cards } = currentWallet()
  const organization = quoted(card.provider ?? '')
  const newest = claims.at(-1)
  const claimNow = (self: HTMLElement): Promise<void> =>
    attempt(self, alert, async () => {
      addCards([await claim()])
      // At once, since the new key is nowhere else.
      saveRecoveryFile()
      onChange(texts.wallet.created)
    })

  if (newest && !newest.isOurs) {
    return [
      callout('plain', 'lock', h('p', {}, fill(texts.wallet.claimed, { time: when(newest.time), organization }))),
      h('div', { class: 'row' }, load),
      h(
        'details',
        {},
        h('summary', {}, texts.wallet.lost),
        h(
          'div',
          { class: 'stack' },
          h('small', {}, texts.wallet.lostHint),
          h('div', { class: 'row' }, button(texts.wallet.renew, claimNow)),
        ),
      ),
    ]
  }
  if (cards.some((each) => isSameCard(each, card))) {
    const address = `${card.gateways[0]?.replace(/\/$/, '')}/audit`
    return [
      h('small', {}, fill(texts.wallet.elsewhere, { address: quoted(address) })),
      h('div', { class: 'row' }, load),
    ]
  }
  const action = cards.length > 0 ? texts.wallet.add : texts.wallet.create
  return [
    cards.length === 0 && h('small', {}, texts.wallet.createHint),
    h('div', { class: 'row' }, button(action, claimNow, { class: 'primary' }), load),
  ]
}

function contents(cards: readonly AuditAccess[], alert: HTMLElement, onChange: OnChange): HTMLElement {
  const keep = checkbox(texts.wallet.keep, isKept(), async (checked) => {
    await attempt(keep.input, alert, () => setKept(checked))
    keep.input.checked = isKept()
  })
  const remove = (): void => {
    removeWallet()
    onChange(texts.wallet.removed)
  }
  return h(
    'div',
    { class: 'box stack wallet' },
    h('strong', {}, texts.wallet.cards),
    h(
      'ul',
      { class: 'cards' },
      cards.map(({ provider, network }) =>
        h('li', { 'data-tone': 'plain' }, icon('lock'), quoted(provider ?? network)),
      ),
    ),
    h('div', {}, keep.row, h('small', {}, texts.wallet.keepHint)),
    h(
      'div',
      { class: 'row' },
      button([icon('download'), texts.wallet.download], saveRecoveryFile),
      button(texts.wallet.remove, remove),
    ),
    h('small', {}, texts.wallet.secret),
  )
}
