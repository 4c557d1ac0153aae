import type { Consents } from '@ptn/wrapper/public'
import { GENERAL, STAR } from '../organizations.ts'
import { type Patient, subjectOf, type User } from '../people.ts'
import { nameOfSubject, type Site } from '../site/site.ts'
import { list } from './entries.ts'
import { type Html, html } from './html.ts'
import { layout } from './layout.ts'
import { timeOf } from './time.ts'

type Agent = Awaited<ReturnType<Consents['delegations']>>[number]
type Ward = Awaited<ReturnType<Consents['of']>> & { subject: string }

export function guardiansPage(user: User, site: Site, agents: readonly Agent[], wards: readonly Ward[]): string {
  const path = `${site.organization.path}/privacy/guardians`
  const ending = (action: string, id: string, status: string, verb: string): Html =>
    status === 'active'
      ? html`<button class="quiet" formaction="${path}/${action}" name="id" value="${id}">${verb}</button>`
      : html`<span class="badge">${status}</span>`
  const agentRow = ({ id, name, powers, expires, status }: Agent): Html => html`<li class="row wraps">
    <span class="text"><bdi>${name}</bdi> <small>May ${powers.join(' and ')} until ${timeOf(expires)}</small></span>
    ${ending('dismiss', id, status, 'Dismiss')}</li>`
  const guardianRows = ({ subject, guardians }: Ward): Html[] =>
    guardians.map(
      ({ id, name, agents: [agent], until, status }) => html`<li class="row wraps">
        <span class="text"><bdi>${name}</bdi>, for <bdi>${nameOfSubject(site, subject)}</bdi>
          <small>Associated by <bdi>${agent ?? site.organization.name}</bdi>, until ${timeOf(until)}</small></span>
        ${ending('end', id, status, 'End it')}</li>`,
    )
  return layout(
    { title: 'Guardians', user },
    html`<h1>Guardians</h1>
    <p class="lead">An agent could make anyone a guardian, themselves included, so each one shows here. A guardian whose
      time has ended sees no later entry.</p>
    <form method="post">
      <section aria-label="Guardians"><h2>Of your patients</h2>${list(wards.flatMap(guardianRows), 'None')}</section>
      <section aria-label="Field agents"><h2>Your field agents</h2>${list(agents.map(agentRow), 'None')}</section>
    </form>`,
  )
}

export function volunteerPage(user: User, child: Patient, formUrl: string): string {
  return layout(
    { title: 'In the field', user },
    html`<h1>In the field</h1>
    <p class="lead">${GENERAL.name} lets you associate guardians with its patients, and ${STAR.name} lets you collect
      their consent for research. You sign with a key of your own.</p>
    <ol class="card fields steps">
      <li>Fill in the form for ${child.name}, whose subject ID is <strong>${subjectOf(child)}</strong>.</li>
      <li>Open its link as his guardian would on their phone: a private window will do.</li>
      <li>Tick what may be shared, and sign. The guardian can then audit his record, and withdraw.</li>
    </ol>
    <a class="primary" href="${formUrl}">Open the form</a>`,
  )
}
