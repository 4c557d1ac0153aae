import { DETAILS_LABEL, type Item, itemPath, type Patient, recordPath, SECTIONS, type User } from '../people.ts'
import type { Purpose } from '../purposes.ts'
import { BACK_TO_PATIENTS } from './doctor.ts'
import { type Html, html } from './html.ts'
import { layout } from './layout.ts'

/** What stands beside a line of the record. */
type Aside = (resource: string, label: string) => Html | undefined

const HEADINGS = { conditions: 'Conditions', medications: 'Medications', allergies: 'Allergies' }

export function ownRecordPage(user: User, hospital: string, patient: Patient): string {
  return layout(
    { title: 'Your record', user, head: html`<script src="/audit/button.js" defer></script>` },
    html`<h1>Your record</h1>
    <p class="lead">Kept by <bdi>${hospital}</bdi>. Press Audit beside an item to see who has used it, and why.</p>
    <div class="row everything">
      <span class="text">Your whole record <small>Every logged use, in one list</small></span>
      <ptn-audit></ptn-audit>
    </div>
    <noscript><p class="note">The Audit buttons need JavaScript, because your browser checks the log itself.</p></noscript>
    ${record(patient, (resource, label) => html`<ptn-audit resource="${resource}" label="${label}"></ptn-audit>`)}`,
  )
}

export function doctorsRecordPage(user: User, patient: Patient, purpose: Purpose): string {
  return layout(
    { title: 'Patient record', user },
    html`${BACK_TO_PATIENTS}
    <h1><bdi>${patient.name}</bdi></h1>
    <p class="note"><strong>Opened for ${purpose.name.toLowerCase()}.</strong> This access was logged for each item
      below. To see it as the patient does, <a href="/">sign in as the patient</a>.</p>
    ${record(patient, () => undefined)}`,
  )
}

function record(patient: Patient, aside: Aside): Html {
  const { name, birthDate, items } = patient
  const born = birthDate && `Born ${spellDate(birthDate)}`
  const itemRow = (item: Item): Html => row(item.label, detailOf(item), aside(itemPath(patient, item), item.label))
  return html`
    ${section(DETAILS_LABEL, [row(name, born, aside(recordPath(patient), DETAILS_LABEL))])}
    ${SECTIONS.map((key) => section(HEADINGS[key], items.filter((item) => item.section === key).map(itemRow)))}`
}

function section(heading: string, rows: readonly Html[]): Html {
  return html`<h2>${heading}</h2>
    <ul class="card">${rows.length > 0 ? rows : html`<li class="row none">None on record</li>`}</ul>`
}

function row(label: string, detail: string | undefined, aside: Html | undefined): Html {
  return html`<li class="row"><span class="text"><bdi>${label}</bdi> <small>${detail}</small></span>${aside}</li>`
}

function detailOf({ status, date }: Item): string {
  const state = status?.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase())
  return [state, date && spellDate(date)].filter(Boolean).join(' · ')
}

/** As precise as it was given, and no more. */
function spellDate(date: string): string {
  const [, month, day] = date.split('-')
  return new Date(date).toLocaleDateString('en-GB', {
    year: 'numeric',
    month: month ? 'long' : undefined,
    day: day ? 'numeric' : undefined,
    timeZone: 'UTC',
  })
}
