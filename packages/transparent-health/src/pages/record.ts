import { MAX_SHORT_TEXT } from '../http/forms.ts'
import { GENERAL } from '../organizations.ts'
import {
  DETAILS_LABEL,
  type Organization,
  type Patient,
  recordPath,
  SECTIONS,
  SELF_REPORTED,
  type ServedItem,
  type User,
} from '../people.ts'
import { nameOfPurpose } from '../purposes.ts'
import type { Message } from '../site/store.ts'
import { type Html, html } from './html.ts'
import { detailsSection, itemSections } from './items.ts'
import { layout } from './layout.ts'
import { timeOf } from './time.ts'

/** What one provider has for the patient. */
export interface Part {
  organization: Organization
  answered: boolean
  items: ServedItem[]
  messages: Message[]
}

const SHOWN_MESSAGES = 6

export function recordPage(user: User, patient: Patient, parts: readonly Part[]): string {
  const controls = (item: ServedItem): Html =>
    html`<div class="controls">${sensitiveSwitch(patient, item)}${auditButton(item.keptBy, item.label, item.resource)}</div>`
  const others = parts.map(({ organization }) => organization).filter((organization) => organization !== GENERAL)
  return layout(
    { title: 'Your record', user, wide: true, head: html`<script src="/audit/button.js" defer></script>` },
    html`<h1>Your record</h1>
    <p class="lead">Drawn from all your providers. Press Audit beside an item to see who has used it, and why.
      Mark an item as sensitive to allow it for treatment only. Requests for your consent wait in the audit too,
      under Consents.</p>
    <noscript><p class="note">The Audit buttons need JavaScript, because your browser checks the log itself.</p></noscript>
    ${parts.map(({ organization, answered }) => !answered && html`<p class="note warning">${organization.name} did not answer, so its items are missing.</p>`)}
    <div class="columns">
      <div>
        <div class="row everything">
          <span class="text">Everything at ${GENERAL.name} <small>Every use, and where the data went</small></span>
          ${auditButton(GENERAL, `Everything at ${GENERAL.name}`)}
        </div>
        ${detailsSection(patient, auditButton(GENERAL, DETAILS_LABEL, recordPath(GENERAL, patient)))}
        ${itemSections(
          parts.flatMap(({ items }) => items),
          controls,
        )}
      </div>
      <div>
        <h2>Your other providers</h2>
        <ul class="card">${others.map(providerRow)}</ul>
        ${messageList(parts)}
        ${addForm(patient)}
      </div>
    </div>`,
  )
}

/** Without a resource, it audits everything that the provider has about the patient. */
function auditButton({ path }: Organization, label: string, resource?: string): Html {
  return html`<ptn-audit route="${path}/audit/" label="${label}" ${resource && html`resource="${resource}"`}></ptn-audit>`
}

function providerRow(organization: Organization): Html {
  const { name } = organization
  return html`<li class="row"><span class="text">${name}</span>${auditButton(organization, `Everything at ${name}`)}</li>`
}

function sensitiveSwitch(patient: Patient, { keptBy, resource, label, sensitive }: ServedItem): Html {
  return html`<form method="post" action="${recordPath(keptBy, patient)}/sensitive">
    <input type="hidden" name="item" value="${resource}">
    <button class="switch" name="sensitive" value="${sensitive ? 'no' : 'yes'}" aria-pressed="${String(sensitive)}"
      aria-description="${label}">Sensitive</button>
  </form>`
}

function messageList(parts: readonly Part[]): Html {
  const rows = parts
    .flatMap(({ organization, messages }) => messages.map((message) => ({ ...message, from: organization.name })))
    .sort((a, b) => Date.parse(b.time) - Date.parse(a.time))
    .slice(0, SHOWN_MESSAGES)
    .map(({ agent, outcome, purpose, breakGlass, from, time }) => {
      const did = outcome === 'success' ? `used your record for ${nameOfPurpose(purpose)}` : 'tried to open your record'
      return html`<li class="entry">
        <p><bdi>${agent.name ?? agent.id}</bdi> ${did}. ${breakGlass && html`<span class="badge">Emergency</span>`}</p>
        <small>${from} · ${timeOf(time)}</small>
      </li>`
    })
  return html`<h2 id="messages">Messages from your providers</h2>
    <ul class="card" aria-labelledby="messages">${rows.length > 0 ? rows : html`<li class="row none">No messages</li>`}</ul>`
}

function addForm(patient: Patient): Html {
  return html`<h2>Add an item</h2>
    <form class="card fields" method="post" action="${recordPath(GENERAL, patient)}/items">
      <label>Name <input name="name" required maxlength="${String(MAX_SHORT_TEXT)}" autocomplete="off"></label>
      <label>Kind <select name="kind">${SELF_REPORTED.map((key) => html`<option value="${key}">${SECTIONS[key]}</option>`)}</select></label>
      <label class="tick"><input type="checkbox" name="sensitive" value="yes"> Sensitive: for treatment only</label>
      <button class="primary">Add to my record</button>
    </form>`
}
