import type { User } from '../people.ts'
import { type Html, html } from './html.ts'
import { avatar, layout } from './layout.ts'

type People = Record<'patients' | 'staff' | 'studies' | 'officers', readonly User[]>

export function signInPage(user: User | undefined, { patients, staff, studies, officers }: People): string {
  return layout(
    { title: 'Sign in', user, wide: true },
    html`<h1>See who used your health data</h1>
    <p class="lead">Two hospitals, a pharmacy, an insurer and a health app log every use of a record with several
      independent organizations. Patients check that log themselves.</p>
    <p class="note"><strong>This is a demo's sign-in.</strong> There are no passwords: choose who you want to be.
      Start as Peter, and find out who passed his medication to a marketer.</p>
    <form class="thirds" method="post" action="/sign-in">
      ${group('Audit your record', patients)}
      <div>${group('Open a record, answer questions', staff)}${group('Ask for consent to a study', studies)}</div>
      ${group('Oversee an organization', officers)}
    </form>`,
  )
}

function group(heading: string, users: readonly User[]): Html {
  return html`<section><h2>${heading}</h2><ul class="card">${users.map(choice)}</ul></section>`
}

function choice({ id, name, role, worksAt }: User): Html {
  return html`<li><button class="row choice" name="user" value="${id}">
    ${avatar(name)}<span class="text"><bdi>${name}</bdi>
    <small>${role.replace(/^./, (first) => first.toUpperCase())}${worksAt && `, ${worksAt.name}`}</small></span>
  </button></li>`
}
