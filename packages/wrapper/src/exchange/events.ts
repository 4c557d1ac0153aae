// The entries that an exchange's acts become in a subject's audit.
import type { Place } from '@ptn/consent/exchange'
import type { AccessEvent, Agent } from '@ptn/core'
import type { ExchangeParts } from './parts.ts'

export interface Act extends Place {
  time: string
  organization: string
  agent: Agent
  purpose?: string | undefined
}

export function eventOf(
  { provider }: ExchangeParts,
  subject: string,
  act: Act,
  rest: Partial<AccessEvent>,
): AccessEvent {
  const { table, collection, time, organization, agent, purpose } = act
  return {
    type: 'access',
    time,
    subject,
    resource: `urn:ptn:exchange:${encodeURIComponent(table)}`,
    label: `${table}, shared in collection ${collection}`,
    agent: { ...agent, organization },
    action: 'read',
    purpose,
    outcome: 'success',
    restrictions: provider.defaults && [provider.defaults],
    ...rest,
  }
}

/** One for each member that gets the row, with that member's id. */
export function publicationOf(parts: ExchangeParts, subject: string, act: Act): [string, AccessEvent][] {
  const { ledger, peers } = parts
  const others = ledger.catalogue.collection(act.collection)?.members.filter((id) => id !== act.organization) ?? []
  if (others.length === 0) return [[act.organization, eventOf(parts, subject, act, { action: 'use' })]]
  return others.map((id) => [id, eventOf(parts, subject, act, { action: 'transfer', recipient: peers.nameOf(id) })])
}
