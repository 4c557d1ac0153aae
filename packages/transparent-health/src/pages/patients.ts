import { MAX_LONG_TEXT } from '../http/forms.ts'
import { partnersOf } from '../organizations.ts'
import { type Organization, type Patient, staffPath, type User } from '../people.ts'
import { PURPOSES, type Purpose } from '../purposes.ts'
import { mayBreakGlass } from '../site/sharing.ts'
import { type Html, html } from './html.ts'
import { avatar, layout } from './layout.ts'

export function patientsPage(user: User, organization: Organization, patients: readonly Patient[]): string {
  const link = (patient: Patient): Html => html`<li><a class="row choice" href="${staffPath(organization, patient)}">
    ${avatar(patient.name)}<span class="text"><bdi>${patient.name}</bdi></span>
  </a></li>`
  return layout(
    { title: 'Patients', user },
    html`<h1>Patients</h1>
    <p class="lead">You are at ${organization.name}. Choose whose record you want to open.</p>
    <ul class="card">${patients.map(link)}</ul>`,
  )
}

export function purposePage(user: User, organization: Organization, patient: Patient): string {
  const path = staffPath(organization, patient)
  return layout(
    { title: 'State a purpose', user },
    html`<h1 id="question">Why do you need this record?</h1>
    <p class="lead"><bdi>${patient.name}</bdi> will be able to see your name, the time and the purpose.</p>
    <form method="post" action="${path}">
      <div class="card" role="radiogroup" aria-labelledby="question">${PURPOSES.map(purposeOption)}</div>
      <h2 id="partners">Also fetch it from</h2>
      <div class="card" role="group" aria-labelledby="partners">${partnersOf(organization).map(partnerOption)}</div>
      <button class="primary">Open record</button>
    </form>
    ${mayBreakGlass(user.role) && breakGlassForm(path)}`,
  )
}

function purposeOption({ code, name, hint }: Purpose, index: number): Html {
  return html`<label class="row">
    <input type="radio" name="purpose" value="${code}" ${index === 0 && html`checked`}>
    <span class="text">${name} <small>${hint}</small></span>
  </label>`
}

function partnerOption({ name }: Organization): Html {
  return html`<label class="row"><input type="checkbox" name="from" value="${name}" checked><span class="text">${name}</span></label>`
}

function breakGlassForm(path: string): Html {
  return html`<h2>In an emergency</h2>
    <form class="card fields" method="post" action="${path}/emergency">
      <p>Breaking the glass needs no referral. The patient and the privacy officers will see your reason.</p>
      <label>What is the emergency?
        <textarea name="reason" rows="2" required maxlength="${String(MAX_LONG_TEXT)}"></textarea></label>
      <button class="primary danger">Break the glass</button>
    </form>`
}
