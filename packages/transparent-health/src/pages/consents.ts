import type { ConsentView, Duty } from '@ptn/wrapper/public'
import { GENERAL } from '../organizations.ts'
import { type Patient, subjectOf, type User } from '../people.ts'
import { nameOfPurpose, PURPOSES } from '../purposes.ts'
import { nameOfSubject, type Site } from '../site/site.ts'
import { labelOfField, SUMMARY_FIELDS, type Summary } from '../summary.ts'
import { list } from './entries.ts'
import { type Html, html } from './html.ts'
import { layout } from './layout.ts'
import { timeOf } from './time.ts'

export interface Given {
  consents: readonly ConsentView[]
  duties: readonly Duty[]
  hasAsked: boolean
}

export function consentsPage(user: User, site: Site, { consents, duties, hasAsked }: Given): string {
  const path = `${site.organization.path}/staff/consents`
  return layout(
    { title: 'Consents', user },
    html`<h1>Consents</h1>
    <p class="lead">${GENERAL.name} sends a summary of a record only with the patient's consent, and only the fields
      that they have ticked.</p>
    ${hasAsked && html`<p class="note" role="status"><strong>The request is on its way.</strong> <a href="/">Sign in as the patient</a>, press Audit, and look under Consents.</p>`}
    <section aria-label="Given to you"><h2>Given to ${site.organization.name}</h2>
      ${list(
        consents.toReversed().map((consent) => consentRow(site, path, consent)),
        'None',
      )}</section>
    <section aria-label="To delete"><h2>To delete</h2>
      ${list(
        duties.map((duty) => dutyRow(site, path, duty)),
        'Nothing',
      )}</section>
    <h2>Ask a patient</h2>
    <form class="card fields" method="post" action="${path}">
      <label>Patient <select name="patient">${[...site.patients.values()].map((patient) => html`<option value="${subjectOf(patient)}">${patient.name}</option>`)}</select></label>
      <label>Purpose <select name="purpose">${PURPOSES.map(({ code, name }) => html`<option value="${code}">${name}</option>`)}</select></label>
      <button class="primary">Send the request</button>
    </form>`,
  )
}

export function summaryPage(user: User, site: Site, patient: Patient, summary: Summary): string {
  const row = ({ name, label }: (typeof SUMMARY_FIELDS)[number]): Html =>
    html`<li class="row"><span class="text">${label} <small><bdi>${summary[name]}</bdi></small></span>
      ${summary[name] === undefined && html`<span class="badge">Not granted</span>`}</li>`
  return layout(
    { title: 'Summary', user },
    html`<h1><bdi>${patient.name}</bdi></h1>
    <p class="lead">This was logged together with the consent, and the patient can see it.</p>
    <ul class="card">${SUMMARY_FIELDS.map(row)}</ul>
    <a class="primary" href="${site.organization.path}/staff/consents">Back to the consents</a>`,
  )
}

/** The button stays after the consent has ended, so that a visitor can see the refusal. */
function consentRow(site: Site, path: string, { subject, status, terms }: ConsentView): Html {
  const [purpose] = terms.purposes ?? []
  return html`<li><form class="row wraps" method="post" action="${path}/summary">
    <input type="hidden" name="patient" value="${subject ?? ''}"><input type="hidden" name="purpose" value="${purpose}">
    <span class="text"><bdi>${nameOfSubject(site, subject)}</bdi>
      <small>For ${nameOfPurpose(purpose)}: <bdi>${terms.fields?.map(labelOfField).join(', ') ?? 'everything'}</bdi></small></span>
    <span class="badge ${status === 'active' && 'plain'}">${status}</span>
    <button class="quiet">Read the summary</button>
  </form></li>`
}

function dutyRow(site: Site, path: string, { id, subject, deleteBy }: Duty): Html {
  return html`<li><form class="row wraps" method="post" action="${path}/deletion">
    <span class="text">The data of <bdi>${nameOfSubject(site, subject)}</bdi> <small>By ${timeOf(deleteBy)}</small></span>
    <button class="quiet" name="id" value="${id}">Delete it, and say so</button>
  </form></li>`
}
