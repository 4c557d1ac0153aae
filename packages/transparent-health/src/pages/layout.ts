import { GENERAL } from '../organizations.ts'
import { homeOf, type User } from '../people.ts'
import { type Html, html } from './html.ts'

export interface Page {
  /** It ends up in the browser's history, so it names no patient. */
  title: string
  user: User | undefined
  head?: Html
  wide?: boolean
}

export function layout({ title, user, head, wide }: Page, main: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Transparent Health</title>
  <link rel="icon" href="/assets/icon.svg">
  <link rel="stylesheet" href="/assets/style.css">
  ${head}
</head>
<body class="${wide && 'wide'}">
  <header>
    <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="28" height="28">Transparent Health</a>
    ${user && account(user)}
  </header>
  <nav aria-label="Pages">${linksFor(user).map(([name, path]) => html`<a href="${path}" ${name === title && html`aria-current="page"`}>${name}</a>`)}</nav>
  <main>${main}</main>
  <footer>A demo of the Provenance Tracking Network. Do not use it with real patients' data.</footer>
</body>
</html>
`.toString()
}

/** A round mark with the initial of a name, past any title. */
export function avatar(name: string): Html {
  const initials = name.split(/\s+/).flatMap((word) => (word.endsWith('.') ? [] : (/\p{L}/u.exec(word)?.[0] ?? [])))
  return html`<span class="avatar" aria-hidden="true">${initials[0]}</span>`
}

function linksFor(user: User | undefined): [name: string, path: string][] {
  const network: [string, string] = ['Network', '/network']
  if (!user) return [['Sign in', '/'], network]
  const home = homeOf(user)
  if (user.role === 'patient') return [['Your record', home], network]
  if (user.role === 'privacy officer') return [['Privacy office', home], ['Guardians', `${home}/guardians`], network]
  if (user.role === 'researcher') return [['Research centre', home], network]
  if (user.role === 'volunteer') return [['In the field', home], network]
  const consents: [string, string][] = user.worksAt === GENERAL ? [] : [['Consents', `${home}/consents`]]
  return [['Patients', home], ['Inbox', `${home}/inbox`], ...consents, network]
}

function account({ name }: User): Html {
  return html`<form class="account" method="post" action="/sign-out">
    <bdi>${name}</bdi>
    <button class="quiet">Sign out</button>
  </form>`
}
