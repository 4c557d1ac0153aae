// A wallet's owner reads their logs, and answers requests, with no session at any provider.
import type { AuditAccess } from '@ptn/core'
import { check } from '../check.ts'
import { type Child, fill, h, quoted, setChildren, withoutControls } from '../dom.ts'
import { spoken, texts } from '../language.ts'
import { Screen, type Tab } from '../screen.ts'
import { PAGE_TABLE } from '../texts/page.ts'
import { callout, select } from '../views/controls.ts'
import { walletPanel } from '../views/wallet-panel.ts'
import { currentWallet, walletWarning } from '../wallet-store.ts'
import { show, site } from './shell.ts'
import { speakOf } from './ward-words.ts'

export interface WalletPage {
  title: string
  intro: string
  tab: Tab
  /** A card of this site's network, with what the site knows better than a recovery file does. */
  updated(card: AuditAccess): AuditAccess
}

/** The owner, or one of their wards. An audit is about one of them, so that two people's entries are never mixed. */
interface Person {
  name: string
  heading: string
  cards: AuditAccess[]
}

const words = spoken(PAGE_TABLE)

function peopleIn(cards: readonly AuditAccess[]): Person[] {
  const own = cards.filter(({ ward }) => ward === undefined)
  const people = own.length > 0 ? [{ name: words().you, heading: texts.everything, cards: own }] : []
  for (const card of cards) {
    if (card.ward === undefined) continue
    const ward = withoutControls(card.ward)
    const namesakes = cards.filter((each) => each.ward === card.ward)
    const name = namesakes.length > 1 ? `${ward} (${namesakes.indexOf(card) + 1})` : ward
    people.push({ name, heading: words().about.replace('{ward}', () => name), cards: [card] })
  }
  return people
}

function trustNote(): HTMLElement {
  const named = (text: string): Child => fill(text, { organization: quoted(site.organization) })
  return callout('warn', 'lock', h('strong', {}, named(words().trustTitle)), h('p', {}, named(words().trust)))
}

/** `first` is the card to begin with. */
export function openWallet(page: WalletPage, done?: Child, first?: AuditAccess): void {
  const people = peopleIn(
    currentWallet().cards.map((card) => (card.network === site.network ? page.updated(card) : card)),
  )
  const place = h('div')
  const choose = (index: number): void => {
    const { heading, cards } = people[index] as Person
    speakOf(cards[0]?.ward === undefined ? 'reader' : 'ward')
    const screen = new Screen({ label: heading, tab: page.tab, check: (query) => check(async () => cards, query) })
    setChildren(place, h('div', { class: 'head' }, h('h2', {}, quoted(heading)), screen.tabs), screen.content)
    void screen.refresh()
  }
  const chosen = Math.max(
    0,
    people.findIndex(({ cards }) => cards[0]?.card.seed === first?.card.seed),
  )
  const names = people.map(({ name }, n): [string, string] => [String(n), name])
  const chooser = select(names, String(chosen), (index) => choose(Number(index)))
  const wallet = [trustNote(), walletPanel((message) => openWallet(page, message))]
  const folded = (): HTMLElement =>
    h(
      'details',
      walletWarning() ? { open: '' } : {},
      h('summary', {}, texts.tabs.wallet),
      h('div', { class: 'stack' }, wallet),
    )
  const content = [
    people.length > 0 ? folded() : wallet,
    people.length > 1 && h('label', { class: 'field' }, words().whose, chooser),
  ]
  show({ ...page, done, content, below: place })
  if (people.length > 0) choose(chosen)
}
