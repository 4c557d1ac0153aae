// What the pages that need no session have in common.
import { Connection, httpGateway } from '@ptn/client'
import type { Membership } from '@ptn/core'
import { baseSheet } from '../base-style.ts'
import { type Child, h, moveFocusTo, setChildren } from '../dom.ts'
import { language, speak, texts } from '../language.ts'
import { languageOf } from '../languages.ts'
import { partSheet } from '../part-style.ts'
import { styleSheet } from '../styles.ts'
import { callout } from '../views/controls.ts'

const { network = '', home, organization = location.host, gateways = '[]' } = document.documentElement.dataset

/** What the server says of itself. Only a provider has a `home` and `gateways`. */
export const site = {
  network,
  home,
  organization,
  gateways: JSON.parse(gateways) as string[],
  /** Not the origin: a proxy may serve the page under a path. */
  address: new URL('.', location.href).href,
}

let isSpoken = true

export async function prepare(): Promise<void> {
  await speak(languageOf(...navigator.languages)).catch(() => {
    isSpoken = false
  })
  document.documentElement.lang = language
  document.adoptedStyleSheets = [baseSheet, styleSheet, partSheet]
}

/** `done` says what has just changed. `below` runs from edge to edge. */
export function show(page: { title: string; intro?: Child; done?: Child; content: Child; below?: Child }): void {
  const { title, intro, done, content, below } = page
  const { notLoaded } = texts.notices
  const said = done && callout('good', 'tick', h('p', {}, done))
  document.title = title
  const opening = h(
    'div',
    { class: 'stack opening' },
    h('h1', {}, title),
    !isSpoken && callout('warn', 'warning', notLoaded.title, '. ', notLoaded.text),
    intro && h('p', { class: 'lead' }, intro),
    said,
    content,
  )
  setChildren(document.body, h('main', { class: 'sheet' }, opening, below))
  if (said) moveFocusTo(said)
}

/** Calls back now, and for each link that is opened in this tab. A fragment holds secrets, so it is removed first. */
export function onLink(open: (link: string) => unknown): void {
  const take = (): void => {
    const link = location.href
    history.replaceState(null, '', location.pathname + location.search)
    open(link)
  }
  addEventListener('hashchange', take)
  take()
}

/** From the charter, verified back to the network's id. */
export async function fetchMembers(): Promise<Membership> {
  const connection = new Connection({ network, gateways: site.gateways.map(httpGateway) })
  try {
    return (await connection.syncView()).members
  } finally {
    connection.close()
  }
}
