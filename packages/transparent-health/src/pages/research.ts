import type { Reading, ResearchRequest } from '@ptn/wrapper/research/public'
import { MAX_SHORT_TEXT } from '../http/forms.ts'
import { MY_HEALTH } from '../organizations.ts'
import { homeOf, type User } from '../people.ts'
import { RESEARCH_FIELDS } from '../site/platform.ts'
import { list } from './entries.ts'
import { type Html, html } from './html.ts'
import { layout } from './layout.ts'

export const COUNTS: readonly number[] = [3, 2, 1]

const VOUCHERS: Record<NonNullable<Reading['vouchedBy']>, string> = {
  subject: 'the person',
  platform: MY_HEALTH.name,
  'platform-over-subject': `${MY_HEALTH.name}, in place of the person's own`,
}

export function researchPage(user: User, requests: readonly ResearchRequest[], isAltered: boolean): string {
  const path = homeOf(user)
  return layout(
    { title: 'Research centre', user },
    html`<h1>Research centre</h1>
    <p class="lead">People who use ${MY_HEALTH.name} have opted in to being asked. You know them only by pseudonyms that
      no other centre has. Each answers under Consents, in their audit of ${MY_HEALTH.name}.</p>
    ${isAltered && html`<p class="note warning" role="status"><strong>The blood pressures are altered.</strong> Now fetch the data.</p>`}
    <form method="post" action="${path}/data">
      <section aria-label="Requests"><h2>Your requests</h2>${list(requests.map(requestRow), 'None yet')}</section>
      <button class="primary">Fetch and check the data</button>
    </form>
    <h2>Start a study</h2>
    <form class="card fields" method="post" action="${path}">
      <label>Title <input name="title" value="Walking and blood pressure" required maxlength="${String(MAX_SHORT_TEXT)}" autocomplete="off"></label>
      <label>People to draw at random <select name="count">${COUNTS.map((count) => html`<option>${String(count)}</option>`)}</select></label>
      <button class="quiet">Ask them</button>
    </form>
    <h2>Try it from the other side</h2>
    <form class="card fields" method="post" action="${path}/tamper">
      <p>Anyone can <a href="${MY_HEALTH.path}/research/enrol">take part without an account</a>. And an administrator of
        ${MY_HEALTH.name} can change its database, though not the hashes on the network.</p>
      <button class="quiet">Alter the blood pressures</button>
    </form>`,
  )
}

export function readingsPage(user: User, readings: readonly Reading[]): string {
  return layout(
    { title: 'Research data', user },
    html`<h1>Research data</h1>
    <p class="lead">Each field was checked against its hash on the network. Each person can see this read in their audit.</p>
    ${list(readings.map(readingRow), 'Nobody has approved a request yet')}
    <a class="primary" href="${homeOf(user)}">Back to the centre</a>`,
  )
}

function labelOf(name: string): string {
  return RESEARCH_FIELDS.find((field) => field.name === name)?.label ?? name
}

function shortName(pseudonym: string): Html {
  return html`<code>${pseudonym.slice(0, 12)}</code>`
}

function requestRow({ pseudonym, study, status, fields }: ResearchRequest): Html {
  return html`<li class="row">
    <span class="text">${shortName(pseudonym)}
      <small><bdi>${study}</bdi>${status === 'approved' && `: ${fields.map(labelOf).join(', ')}`}</small></span>
    <span class="badge ${status === 'approved' && 'plain'}">${status}</span></li>`
}

function readingRow({ pseudonym, status, data, faults, vouchedBy, reason }: Reading): Html {
  return html`<li class="entry">
    <p>${shortName(pseudonym)} <span class="badge ${status === 'verified' && 'plain'}">${status}</span></p>
    ${Object.entries(data).map(([name, value]) => html`<p>${labelOf(name)}: <bdi>${JSON.stringify(value)}</bdi></p>`)}
    ${faults.map(({ field, kind }) => html`<p><strong>${labelOf(field)} was ${kind.replace('-', ' ')}.</strong></p>`)}
    <small>${vouchedBy ? `Hashes registered by ${VOUCHERS[vouchedBy]}` : (reason ?? '')}</small></li>`
}
