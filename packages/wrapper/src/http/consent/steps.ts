// What a route that requires a consent adds to the tracking of a request.
import type { Use } from '../../access.ts'
import { describe, textOf, useOf } from '../describe.ts'
import { routeItems } from '../items.ts'
import { record } from '../record.ts'
import type { Release } from '../reply.ts'
import type { Tracked } from '../tracked.ts'
import { Clearance, type Screened } from './clearance.ts'
import { consentOptionsOf, nameIn, notOneSubject, wantedBy } from './question.ts'
import { address, nameRecipient } from './recipient.ts'

/** A cache would go on serving after a withdrawal, and to others. */
const NO_STORE = { 'cache-control': 'no-store' }

/** The use that will be logged, so that the consent is asked about that very one. Undefined if it is about nobody. */
export async function settleUse<Context extends unknown[]>(tracked: Tracked<Context>): Promise<Use | undefined> {
  const { route, routed, ask } = tracked
  const named = (await routeItems(route, routed, ask, () => textOf(tracked, route.label))) ?? []
  if (named.length > 1) throw notOneSubject()
  if (!named[0]) return undefined
  tracked.common = await describe(tracked, named, 'success')
  return useOf(tracked, named[0])
}

/** Rejects with a Denial if the handler must not run. */
export async function clear<Context extends unknown[]>(tracked: Tracked<Context>, use: Use): Promise<Clearance> {
  const { provider, route, incoming, member, ask } = tracked
  const options = consentOptionsOf(route)
  const to = nameIn(await ask(options.to), 'recipient')
  if (to) await address(provider, use, to, member)
  const wanted = await wantedBy(options, ask)
  return Clearance.obtain({ provider, incoming, use, wanted, always: options.always ?? [], sensitive: route.fields })
}

export async function recordScreened<Context extends unknown[]>(
  tracked: Tracked<Context>,
  clearance: Clearance,
  { uses, substitute }: Screened,
): Promise<Release> {
  const isSuccess = uses.every(({ event }) => event.outcome === 'success')
  if (!isSuccess) await clearance.giveBack()
  try {
    const headers = { ...(await record(tracked, uses, isSuccess)), ...NO_STORE }
    if (!substitute) return { headers }
    return { substitute: { ...substitute, headers: { ...substitute.headers, ...headers } }, headers: {} }
  } catch (error) {
    await clearance.giveBack()
    throw error
  }
}

/** The glass is broken, or the request was turned away before the consent was asked about. */
export async function recordUncleared<Context extends unknown[]>(
  tracked: Tracked<Context>,
  uses: readonly Use[],
  isSuccess: boolean,
): Promise<Release> {
  const { provider, route, member } = tracked
  const to = member ? undefined : await textOf(tracked, consentOptionsOf(route).to)
  if (to) for (const use of uses) nameRecipient(provider, use, to)
  return { headers: { ...(await record(tracked, uses, isSuccess)), ...NO_STORE } }
}
