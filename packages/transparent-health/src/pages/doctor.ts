import { type Patient, recordPath, type User } from '../people.ts'
import { PURPOSES, type Purpose } from '../purposes.ts'
import { type Html, html } from './html.ts'
import { avatar, layout } from './layout.ts'

export const BACK_TO_PATIENTS: Html = html`<a class="back" href="/patients">All patients</a>`

export function patientsPage(user: User, hospital: string, patients: readonly Patient[]): string {
  return layout(
    { title: 'Patients', user },
    html`<h1>Patients</h1>
    <p class="lead">Choose whose record at <bdi>${hospital}</bdi> you want to open.</p>
    <ul class="card">${patients.map(patientLink)}</ul>`,
  )
}

export function purposePage(user: User, patient: Patient): string {
  return layout(
    { title: 'State a purpose', user },
    html`${BACK_TO_PATIENTS}
    <h1 id="question">Why do you need this record?</h1>
    <p class="lead"><bdi>${patient.name}</bdi> will be able to see your name, the time and the purpose.</p>
    <form method="post" action="${recordPath(patient)}/purpose">
      <div class="card" role="radiogroup" aria-labelledby="question">${PURPOSES.map(purposeOption)}</div>
      <button class="primary">Open record</button>
    </form>`,
  )
}

function patientLink(patient: Patient): Html {
  return html`<li><a class="row choice" href="${recordPath(patient)}/purpose">
    ${avatar(patient.name)}<span class="text"><bdi>${patient.name}</bdi></span>
  </a></li>`
}

function purposeOption({ code, name, hint }: Purpose, index: number): Html {
  return html`<label class="row">
    <input type="radio" name="purpose" value="${code}" ${index === 0 && html`checked`}>
    <span class="text">${name} <small>${hint}</small></span>
  </label>`
}
