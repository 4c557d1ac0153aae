// The terms that go with a response, and whether the caller has acknowledged them.
import { HEADER, PRECONDITION_REQUIRED, readAcknowledgement, termsId, writeTerms } from '@ptn/client/httpa'
import type { Restriction } from '@ptn/core'
import type { Use } from '../access.ts'
import { asTerms } from '../terms.ts'
import { routeItems } from './items.ts'
import type { Item } from './options.ts'
import { type Reply, textReply } from './reply.ts'
import type { Tracked } from './tracked.ts'
import type { Incoming } from './tracker.ts'

/** The reply that asks for a handshake, unless the request holds one. */
export async function demandHandshake<Context extends unknown[]>(
  tracked: Tracked<Context>,
): Promise<Reply | undefined> {
  const { route, routed, incoming, ask } = tracked
  const terms = await termsOf(tracked, (await routeItems(route, routed, ask)) ?? [])
  if (tracked.intentions.purpose && acknowledges(incoming, terms)) return undefined
  const sentence =
    'State a purpose in Intentions, and send the id of these Usage-Restrictions in Usage-Acknowledgement.'
  return textReply(PRECONDITION_REQUIRED, sentence, { [HEADER.restrictions]: writeTerms(terms) })
}

export function acknowledges(incoming: Incoming, terms: Restriction): boolean {
  const id = readAcknowledgement(incoming.header(HEADER.acknowledgement))
  return id !== undefined && id === termsId(terms)
}

export async function termsOf<Context extends unknown[]>(
  tracked: Tracked<Context>,
  items: readonly Item[],
): Promise<Restriction> {
  // The agent has no bearing on the terms, and may not be known yet.
  const uses = items.map((item) => tracked.provider.check({ ...item, label: undefined, agent: { id: 'anyone' } }))
  return termsOn(tracked, uses)
}

export async function termsOn<Context extends unknown[]>(
  { provider, route }: Tracked<Context>,
  uses: readonly Use[],
): Promise<Restriction> {
  const wishes = await Promise.all(uses.map((use) => provider.wishesFor(use)))
  const all = [provider.defaults, route.restrictions].filter((each) => each !== undefined)
  for (const [n, { origin }] of uses.entries()) all.push(...(origin?.restrictions ?? []), ...(wishes[n] ?? []))
  return asTerms(all)
}
