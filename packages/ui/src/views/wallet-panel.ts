import { type Audit, isSameCard } from '@ptn/client'
import type { AuditAccess } from '@ptn/core'
import { type Child, fill, h, quoted } from '../dom.ts'
import { download } from '../download.ts'
import { kindOf } from '../failure.ts'
import { icon } from '../icons.ts'
import { spoken, texts } from '../language.ts'
import { Mistake } from '../mistake.ts'
import { WALLET_TABLE } from '../texts/wallet.ts'
import {
  addCards,
  addRecoveryFiles,
  currentWallet,
  isKept,
  isStored,
  removeWallet,
  setKept,
  walletWarning,
} from '../wallet-store.ts'
import { attempt, button, callout, checkbox, outlet } from './controls.ts'
import { when } from './phrases.ts'
import { outletWith } from './warning.ts'

const words = spoken(WALLET_TABLE)

/** The signed-in subject's card, and the way to claim it. */
export interface Home {
  card: AuditAccess
  claims: Audit['claims']
  claim(): Promise<AuditAccess>
}

/** Told, in words for the owner, what has changed. */
type OnChange = (message: string) => unknown

function explain(error: unknown): Child {
  return error instanceof Mistake ? error.sentence : texts.failures[kindOf(error)]
}

/** Without a `home`, a wallet can be opened and not made. */
export function walletPanel(onChange: OnChange, home?: Home): HTMLElement {
  const { cards } = currentWallet()
  const [warning, alert] = [outletWith(walletWarning()), outlet()]
  const chooser = h('input', { type: 'file', accept: '.json,application/json', multiple: '', hidden: '' })
  const isNext = home ? home.claims.at(-1)?.isOurs === false : cards.length === 0
  const load = button(words().load, () => chooser.click(), { class: isNext ? 'primary' : '' })
  chooser.addEventListener('change', () =>
    attempt(
      load,
      alert,
      async () => {
        const files = Array.from(chooser.files ?? [])
        // Or choosing the same file again would not be a change.
        chooser.value = ''
        await addRecoveryFiles(files)
        onChange(words().loaded)
      },
      explain,
    ),
  )
  return h(
    'div',
    { class: 'stack' },
    warning,
    cards.length > 0 ? contents(cards, warning, alert, onChange) : home && h('p', { class: 'lead' }, words().intro),
    home ? claiming(home, load, alert, onChange) : h('div', { class: 'row' }, load),
    chooser,
    alert,
  )
}

export function saveRecoveryFile(): void {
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
      onChange(words().created)
    })

  if (newest && !newest.isOurs) {
    return [
      callout('plain', 'lock', h('p', {}, fill(words().claimed, { time: when(newest.time), organization }))),
      h('div', { class: 'row' }, load),
      h(
        'details',
        {},
        h('summary', {}, words().lost),
        h(
          'div',
          { class: 'stack' },
          h('small', {}, words().lostHint),
          h('div', { class: 'row' }, button(words().renew, claimNow)),
        ),
      ),
    ]
  }
  if (cards.some((each) => isSameCard(each, card))) {
    const address = `${card.gateways[0]?.replace(/\/$/, '')}/audit`
    return [h('small', {}, fill(words().elsewhere, { address: quoted(address) })), h('div', { class: 'row' }, load)]
  }
  const action = cards.length > 0 ? words().add : words().create
  return [
    cards.length === 0 && h('small', {}, words().createHint),
    h('div', { class: 'row' }, button(action, claimNow, { class: 'primary' }), load),
  ]
}

function contents(
  cards: readonly AuditAccess[],
  warning: HTMLElement,
  alert: HTMLElement,
  onChange: OnChange,
): HTMLElement {
  const keep = checkbox(words().keep, isKept(), async (checked) => {
    warning.remove()
    await attempt(keep.input, alert, () => setKept(checked), explain)
    keep.input.checked = isKept()
    remover.textContent = removal()
  })
  const removal = (): string => (isStored() ? words().remove : words().close)
  const remove = async (): Promise<void> => {
    const done = isStored() ? words().removed : words().closed
    await removeWallet()
    onChange(done)
  }
  const remover = button(removal(), (self) => attempt(self, alert, remove, explain))
  return h(
    'div',
    { class: 'box stack wallet' },
    h('strong', {}, words().cards),
    h(
      'ul',
      { class: 'cards' },
      cards.map(({ provider, network, ward }) =>
        h(
          'li',
          { 'data-tone': 'plain' },
          icon('lock'),
          h('span', {}, ward !== undefined && [quoted(ward), ', '], quoted(provider ?? network)),
        ),
      ),
    ),
    h('div', {}, keep.row, h('small', {}, words().keepHint)),
    h('div', { class: 'row' }, button([icon('download'), words().download], saveRecoveryFile), remover),
    h('small', {}, words().secret),
  )
}
