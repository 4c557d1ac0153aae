// Entries and threads, as a provider's own staff read them.
import type { Action, Thread } from '@ptn/wrapper/public'
import { MAX_LONG_TEXT } from '../http/forms.ts'
import { nameOfPurpose } from '../purposes.ts'
import { nameOfSubject, type Site } from '../site/site.ts'
import { type Html, html } from './html.ts'
import { timeOf } from './time.ts'

type Entry = Thread['entry']

const VERBS: Record<Action, string> = {
  read: 'looked at',
  search: 'searched',
  create: 'added',
  update: 'changed',
  delete: 'deleted',
  transfer: 'passed on',
  use: 'used',
}

export function list(rows: readonly Html[], none: string): Html {
  return html`<ul class="card">${rows.length > 0 ? rows : html`<li class="row none">${none}</li>`}</ul>`
}

/** The entries of one request make one row. */
export function entryRows(site: Site, entries: readonly Entry[]): Html[] {
  const rows = new Map<string, { entry: Entry; labels: Set<string> }>()
  for (const entry of entries) {
    const { agent, subject, action, purpose, reason, recipient, outcome, time } = entry
    const minute = time.slice(0, 16)
    const key = JSON.stringify([agent.id, subject, action, purpose, reason, recipient, outcome, minute])
    const row = rows.get(key) ?? { entry, labels: new Set() }
    row.labels.add(entry.label ?? entry.resource)
    rows.set(key, row)
  }
  return [...rows.values()].map(
    ({ entry, labels }) => html`<li class="entry">${describe(site, entry, [...labels])}</li>`,
  )
}

/** An open thread has a form, which posts to the page that it is on. */
export function threadRow(site: Site, { id, kind, time, text, entry, answers }: Thread): Html {
  const did = kind === 'flag' ? 'flagged this as a violation' : 'asked'
  const answerForm = html`<form class="fields" method="post">
    <input type="hidden" name="thread" value="${id}">
    <label>Your answer <textarea name="answer" rows="2" required maxlength="${String(MAX_LONG_TEXT)}"></textarea></label>
    <button class="primary">Send answer</button>
  </form>`
  return html`<li class="entry">
    ${describe(site, entry, [entry.label ?? entry.resource])}
    ${remark(html`<bdi>${nameOfSubject(site, entry.subject)}</bdi> ${did}`, time, text)}
    ${answers.map((answer) => remark(html`<bdi>${answer.agent.name ?? answer.agent.id}</bdi> answered`, answer.time, answer.text))}
    ${answers.length === 0 && answerForm}
  </li>`
}

function remark(heading: Html, time: string, text: string): Html {
  return html`<blockquote><small>${heading} · ${timeOf(time)}</small><p dir="auto">${text}</p></blockquote>`
}

function describe(site: Site, entry: Entry, labels: readonly string[]): Html {
  const { agent, identity, action, recipient, purpose, reason, breakGlass, outcome, time } = entry
  const isOutsider = identity.organization !== entry.organization
  const verb = isOutsider && action === 'transfer' ? 'asked for' : VERBS[action]
  return html`<p>
      <strong><bdi>${agent.name ?? agent.id}</bdi></strong>${isOutsider && ` of ${identity.organization}`} ${verb}
      data of <bdi>${nameOfSubject(site, entry.subject)}</bdi>${!isOutsider && recipient !== null && html` to <bdi>${recipient}</bdi>`}, for ${nameOfPurpose(purpose)}.
      ${breakGlass && html`<span class="badge">Emergency</span>`}
      ${outcome !== 'success' && html`<span class="badge plain">Outcome: ${outcome}</span>`}
    </p>
    ${reason !== null && html`<p>Reason: <bdi>${reason}</bdi></p>`}
    <small>${timeOf(time)} · <bdi>${labels.join(', ')}</bdi></small>`
}
