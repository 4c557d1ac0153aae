import { MAX_SHORT_TEXT } from '../http/forms.ts'
import { homeOf, type Organization, type Patient, type ServedItem, staffPath, type User } from '../people.ts'
import { nameOfPurpose, PURPOSES } from '../purposes.ts'
import type { Fetched } from '../site/copies.ts'
import { type Html, html } from './html.ts'
import { detailsSection, itemSections } from './items.ts'
import { layout } from './layout.ts'

export interface Opened {
  patient: Patient
  purpose: string
  items: readonly ServedItem[]
  fetched: readonly Fetched[]
}

const TROUBLE = {
  refused: 'refused to send its record. A specialist needs a referral, or an emergency.',
  failed: 'could not send its record. Any copies from there are older ones.',
}

export function openedRecordPage(
  user: User,
  organization: Organization,
  { patient, purpose, items, fetched }: Opened,
): string {
  const path = staffPath(organization, patient)
  const badges = ({ sensitive, keptBy }: ServedItem): Html =>
    html`${sensitive && html`<span class="badge">Sensitive</span>`}
    ${keptBy.name !== organization.name && html`<span class="badge plain">Copy</span>`}`
  return layout(
    { title: 'Patient record', user },
    html`<h1><bdi>${patient.name}</bdi></h1>
    <p class="note"><strong>Opened for ${nameOfPurpose(purpose)}.</strong> This access was logged for each item
      below. To see it as the patient does, <a href="/">sign in as the patient</a>.</p>
    ${fetched.map(({ from, outcome }) => outcome !== 'sent' && html`<p class="note warning">${from.name} ${TROUBLE[outcome]}</p>`)}
    ${detailsSection(patient)}
    ${itemSections(items, badges)}
    ${user.role === 'doctor' && referralForm(path)}
    ${items.length > 0 && disclosureForm(path, items)}`,
  )
}

export function donePage(user: User, title: string, text: string): string {
  return layout(
    { title, user },
    html`<h1>${title}</h1>
    <p class="lead">This was logged, and the patient can see it.</p>
    <p class="note">${text}</p>
    <a class="primary" href="${homeOf(user)}">Back to the patients</a>`,
  )
}

function referralForm(path: string): Html {
  return html`<h2>Refer to a specialist</h2>
    <form class="card fields" method="post" action="${path}/referral">
      <p>A referral lets the specialist fetch this record.</p>
      <button class="quiet">Refer to Star Hospital</button>
    </form>`
}

function disclosureForm(path: string, items: readonly ServedItem[]): Html {
  return html`<h2>Pass an item to someone outside</h2>
    <form class="card fields" method="post" action="${path}/disclosure">
      <label>Item <select name="item">${items.map(({ resource, label }) => html`<option value="${resource}">${label}</option>`)}</select></label>
      <label>Recipient <input name="recipient" required maxlength="${String(MAX_SHORT_TEXT)}" autocomplete="off"></label>
      <label>Purpose <select name="purpose">${PURPOSES.map(({ code, name }) => html`<option value="${code}">${name}</option>`)}</select></label>
      <button class="quiet">Release the item</button>
    </form>`
}
