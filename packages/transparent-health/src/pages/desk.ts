import type { Activity, Inbox, Thread } from '@ptn/wrapper/public'
import type { User } from '../people.ts'
import type { Site } from '../site/site.ts'
import { entryRows, list, threadRow } from './entries.ts'
import { type Html, html } from './html.ts'
import { layout } from './layout.ts'

export interface Oversight {
  inbox: Inbox
  emergencies: Activity
  staff: readonly User[]
}

export interface ActivityFilter {
  agent?: User | undefined
  breakGlass?: boolean
}

const INCOMPLETE = html`<p class="note warning"><strong>This page may be incomplete.</strong> The network did not
  confirm all of it. Load it again in a moment.</p>`

export function inboxPage(user: User, site: Site, inbox: Inbox): string {
  return layout(
    { title: 'Inbox', user },
    html`<h1>Inbox</h1>
    <p class="lead">What patients ask about your use of their data. Your answer appears in their audit.</p>
    ${!inbox.complete && INCOMPLETE}
    ${threadSection('Waiting for your answer', site, inbox, isOpen)}
    ${threadSection('Answered', site, inbox, (thread) => !isOpen(thread))}`,
  )
}

export function privacyPage(user: User, site: Site, { inbox, emergencies, staff }: Oversight): string {
  const link = (filter: ActivityFilter, text: string): Html =>
    html`<li><a class="row choice" href="${activityPath(site, filter)}"><span class="text">${text}</span></a></li>`
  return layout(
    { title: 'Privacy office', user },
    html`<h1>Privacy office</h1>
    <p class="lead">What ${site.organization.name} has logged, and what patients say about it. Other providers'
      entries are closed to you.</p>
    ${!(inbox.complete && emergencies.complete) && INCOMPLETE}
    ${threadSection('Flags', site, inbox, ({ kind }) => kind === 'flag')}
    ${threadSection('Open questions', site, inbox, (thread) => thread.kind === 'question' && isOpen(thread))}
    <section aria-label="Break-glass uses"><h2>Break-glass uses</h2>${entryList(site, { breakGlass: true }, emergencies)}</section>
    ${threadSection('Answered questions', site, inbox, (thread) => thread.kind === 'question' && !isOpen(thread))}
    <h2>Activity</h2>
    <ul class="card">
      ${staff.map((agent) => link({ agent }, `Everything that ${agent.name} did`))}
      ${link({}, 'All uses, by anyone')}
    </ul>`,
  )
}

export function activityPage(user: User, site: Site, filter: ActivityFilter, activity: Activity): string {
  const everyone = filter.breakGlass ? 'Break-glass uses' : 'All uses'
  return layout(
    { title: 'Activity', user },
    html`<h1>${filter.agent ? `Everything that ${filter.agent.name} did` : everyone}</h1>
    <p class="lead">As logged by ${site.organization.name}, newest first.</p>
    ${!activity.complete && INCOMPLETE}
    ${entryList(site, filter, activity)}`,
  )
}

function isOpen({ answers }: Thread): boolean {
  return answers.length === 0
}

/** "None" is a claim, and only a confirmed reading supports it. */
function none(complete: boolean): string {
  return complete ? 'None' : 'None could be read'
}

function threadSection(
  heading: string,
  site: Site,
  { threads, complete }: Inbox,
  belongs: (thread: Thread) => boolean,
): Html {
  const rows = threads.filter(belongs).map((thread) => threadRow(site, thread))
  return html`<section aria-label="${heading}"><h2>${heading}</h2>${list(rows, none(complete))}</section>`
}

function entryList(site: Site, filter: ActivityFilter, { entries, complete, next }: Activity): Html {
  return html`${list(entryRows(site, entries), none(complete))}
    ${next !== null && html`<a class="quiet" href="${activityPath(site, filter, next)}">Older uses</a>`}`
}

function activityPath({ organization }: Site, { agent, breakGlass }: ActivityFilter, before?: string): string {
  const query = {
    ...(agent && { agent: agent.id }),
    ...(breakGlass && { breakGlass: 'yes' }),
    ...(before && { before }),
  }
  return `${organization.path}/privacy/activity?${new URLSearchParams(query)}`
}
