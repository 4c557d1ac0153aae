// One use against one consent, or one refusal. Roles, organizations and purposes are matched as a restriction's are.
import { type AccessEvent, type Breach, brokenClauses, type Membership, type Use } from '@ptn/core'
import { touches } from './fields.ts'
import { CONSENT_LIMITS } from './limits.ts'
import type { Held } from './records.ts'
import type { Standing } from './standing.ts'
import { plus, type Scope, type Terms } from './terms.ts'

type Broken = Extract<Breach, { setBy: 'consent' }>

export function breach(clause: Broken['clause'], allowed: readonly (string | undefined)[] = []): Broken {
  return { setBy: 'consent', clause, allowed: allowed.filter((each) => each !== undefined) }
}

function outside({ to, purposes, roles, agents, actions }: Scope, event: AccessEvent, use: Use): Broken[] {
  const restriction = { organizations: to, purposes, roles }
  const breaches = brokenClauses(restriction, use).map((clause) => breach(clause, restriction[clause]))
  if (agents && !agents.includes(event.agent.id)) breaches.push(breach('agents', agents))
  // To hand data to someone is to let them read it.
  const isRead = event.action === 'search' || event.action === 'transfer'
  if (actions && !actions.includes(event.action) && !(isRead && actions.includes('read')))
    breaches.push(breach('actions', actions))
  return breaches
}

/** Everything but the fields, which several consents may cover between them, and the consent's own standing. */
export function termsBroken(terms: Terms, event: AccessEvent, use: Use, home: string, members: Membership): Broken[] {
  // The provider needs no consent to be the sender.
  const organizations = use.organizations.filter((names, n, all) => n > 0 || all.length === 1 || names[1] !== home)
  const breaches = outside(terms, event, { ...use, organizations })
  const { dataset, noShare, countries, from, expires } = terms
  const countryOf = ([name = '']: string[]): string => members.findOrganization(name)?.country ?? ''
  if (dataset !== undefined && dataset !== event.consent?.dataset) breaches.push(breach('dataset', [dataset]))
  if (noShare && use.organizations.some((names) => names[1] !== home)) breaches.push(breach('no-share'))
  if (countries && !organizations.every((names) => countries.includes(countryOf(names))))
    breaches.push(breach('countries', countries))
  if (event.time < (from ?? '')) breaches.push(breach('period'))
  if (event.time >= (expires ?? 'never')) breaches.push(breach('period', [expires]))
  return breaches
}

export function keptApart({ apart = [] }: Terms, fields: readonly string[] | undefined): Broken[] {
  return apart.flatMap((set) => (set.every((field) => touches(field, fields)) ? [breach('apart', set)] : []))
}

export function isCounted({ singleUse, everySeconds }: Terms): boolean {
  return singleUse === true || everySeconds !== undefined
}

/** The tickets that leave no room for a use at this time. */
export function rivalsAt({ terms, tickets }: Pick<Standing, 'terms' | 'tickets'>, time: string): Held<'ticket'>[] {
  const gapMs = terms.singleUse ? Infinity : 1000 * (terms.everySeconds ?? 0)
  return tickets.filter((ticket) => Math.abs(Date.parse(ticket.time) - Date.parse(time)) < gapMs)
}

/** Whether the use has a fresh ticket, and that was the first for its turn. */
export function hasTicket(standing: Standing, { consent, time }: AccessEvent): boolean {
  const ticket = standing.tickets.find(({ id }) => id === consent?.ticket)
  if (!ticket || time > plus(ticket.time, CONSENT_LIMITS.ticketMs)) return false
  return rivalsAt(standing, ticket.time)[0] === ticket
}

/** A role or a purpose that was not stated counts as the refused one, and so does any party that is named. */
export function fallsWithin(scope: Scope, event: AccessEvent, use: Use): boolean {
  const stated = {
    ...scope,
    roles: use.role ? scope.roles : undefined,
    purposes: use.purpose ? scope.purposes : undefined,
  }
  const isInPeriod = event.time >= (scope.from ?? '') && event.time < (scope.expires ?? 'never')
  return (
    isInPeriod &&
    use.organizations.some((names) => outside(stated, event, { ...use, organizations: [names] }).length === 0)
  )
}
