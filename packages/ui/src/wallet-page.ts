// The page that every gateway serves at /audit: a wallet's owner reads their logs with no provider involved.
import type { AuditAccess } from '@ptn/core'
import { baseSheet } from './base-style.ts'
import { check } from './check.ts'
import { type Child, fill, h, moveFocusTo, quoted, setChildren } from './dom.ts'
import { language, speak, texts } from './language.ts'
import { column, languageOf } from './languages.ts'
import { Screen } from './screen.ts'
import { styleSheet } from './styles.ts'
import { PAGE_TABLE } from './texts/page.ts'
import { callout } from './views/controls.ts'
import { walletPanel } from './views/wallet-panel.ts'
import { currentWallet } from './wallet-store.ts'

const { network, organization = location.host } = document.documentElement.dataset
// Not the origin: a proxy may serve the gateway under a path.
const ownGateway = new URL('.', location.href).href.replace(/\/$/, '')

/** The gateways in a recovery file may be long gone. This one has just answered. */
async function cards(): Promise<AuditAccess[]> {
  return currentWallet().cards.map((card) =>
    card.network === network ? { ...card, gateways: [ownGateway, ...card.gateways] } : card,
  )
}

function draw(done?: string): void {
  const page = column(PAGE_TABLE, language)
  const isOpen = currentWallet().cards.length > 0
  const screen = isOpen && new Screen({ label: texts.everything, check: (query) => check(cards, query) })
  const said = done && callout('good', 'tick', done)
  const named = (text: string): Child => fill(text, { organization: quoted(organization) })
  const wallet = [
    callout('warn', 'lock', h('strong', {}, named(page.trustTitle)), h('p', {}, named(page.trust))),
    walletPanel(draw),
  ]
  setChildren(
    document.body,
    h(
      'main',
      { class: 'sheet' },
      h(
        'div',
        { class: 'stack opening' },
        h('h1', {}, texts.title),
        h('p', { class: 'lead' }, page.intro),
        said,
        isOpen ? h('details', {}, h('summary', {}, texts.tabs.wallet), h('div', { class: 'stack' }, wallet)) : wallet,
      ),
      screen && [h('div', { class: 'head' }, h('h2', {}, texts.everything), screen.tabs), screen.content],
    ),
  )
  if (said) moveFocusTo(said)
  if (screen) void screen.refresh()
}

const isSpoken = await speak(languageOf(...navigator.languages)).then(
  () => true,
  () => false,
)
document.documentElement.lang = language
document.title = texts.title
document.adoptedStyleSheets = [baseSheet, styleSheet]
draw()
if (!isSpoken)
  document
    .querySelector('h1')
    ?.after(callout('warn', 'warning', texts.notices.notLoaded.title, '. ', texts.notices.notLoaded.text))
