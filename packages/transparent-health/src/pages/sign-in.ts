import type { User } from '../people.ts'
import { type Html, html } from './html.ts'
import { avatar, layout } from './layout.ts'

const ROLES = { doctor: 'Doctor', patient: 'Patient' }

export function signInPage(user: User | undefined, hospital: string, users: readonly User[]): string {
  const choices = (wanted: User['role']): Html =>
    html`<ul class="card">${users.filter(({ role }) => role === wanted).map(choice)}</ul>`
  return layout(
    { title: 'Sign in', user },
    html`<h1>See who looked at your health record</h1>
    <p class="lead">At <bdi>${hospital}</bdi>, every look at a record is logged with several independent
      organizations. Only the hospital and the patient can read that log.</p>
    <p class="note"><strong>This is a demo's sign-in.</strong> There are no passwords: choose who you want to be.</p>
    <form method="post" action="/sign-in">
      <h2>First, open a record as the doctor</h2>
      ${choices('doctor')}
      <h2>Then see that access as the patient</h2>
      ${choices('patient')}
    </form>`,
  )
}

function choice({ id, name, role }: User): Html {
  return html`<li><button class="row choice" name="user" value="${id}">
    ${avatar(name)}<span class="text"><bdi>${name}</bdi> <small>${ROLES[role]}</small></span>
  </button></li>`
}
