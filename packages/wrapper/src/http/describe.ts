// What a request's entries say: who did what, and why.
import { HEADER, MAX_CHARACTERS } from '@ptn/client/httpa'
import { expected, hasCode, type Outcome, PtnError } from '@ptn/core'
import { type Agent, parseAgent, type Use } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'
import { acknowledges, termsOf } from './handshake.ts'
import { actionOf, isDisclosure } from './meanings.ts'
import type { From, Item } from './options.ts'
import type { Common, Tracked } from './tracked.ts'

export async function describe<Context extends unknown[]>(
  tracked: Tracked<Context>,
  named: readonly Item[],
  outcome: Outcome,
): Promise<Common> {
  const { provider, tracker, route, incoming } = tracked
  const action = route.action ?? actionOf(incoming.method)
  const { purpose = await textOf(tracked, route.purpose), reason, breakGlass } = tracked.intentions
  // A member's request has no session of this app's, and its function may well throw on one that has none.
  const agent = tracked.member?.agent ?? agentOrAnonymous(provider, await detailOf(tracked, tracker.agent))
  const source = await textOf(tracked, tracker.source ?? tracked.source)
  // An item that is not valid is dealt with by the caller.
  const offered = incoming.header(HEADER.acknowledgement) && (await termsOf(tracked, named).catch(() => undefined))
  tracked.acknowledged = (offered && acknowledges(incoming, offered)) || undefined
  return { agent, source, action, purpose, reason, breakGlass, outcome, restrictions: route.restrictions }
}

/** Only once the request has been described. Throws if the item is not valid. */
export function useOf<Context extends unknown[]>(tracked: Tracked<Context>, item: Item): Use {
  const { provider, member } = tracked
  const common = tracked.common as Common
  const { action = common.action, outcome = common.outcome } = item
  const use = provider.check(Object.assign({}, common, item, { label: asText(item.label), action, outcome }))
  use.event.acknowledged = tracked.acknowledged
  if (!member) return use
  use.event.agent = { ...member.agent, organization: member.organization }
  if (action && isDisclosure(action)) Object.assign(use.event, { action: 'transfer', recipient: member.name })
  return use
}

export function textOf<Context extends unknown[]>(
  tracked: Tracked<Context>,
  option: unknown,
): Promise<string | undefined> | string | undefined {
  return typeof option === 'function' ? detailOf<Context, unknown>(tracked, option).then(asText) : asText(option)
}

/** A detail may come straight from the request, and the caller must not be able to spoil the entry with it. */
function asText(detail: unknown): string | undefined {
  return typeof detail === 'string' ? detail.slice(0, MAX_CHARACTERS) : undefined
}

/** An entry that lacks a detail is better than none, which is what a function that throws would cause. */
async function detailOf<Context extends unknown[], T>(
  { provider, ask }: Tracked<Context>,
  option: T | From<Context, T>,
): Promise<T | undefined> {
  try {
    return await ask(option)
  } catch (cause) {
    const problem = new PtnError('internal', "A tracker's function threw, and the entry lacks that detail.", { cause })
    if (!hasCode(cause, 'unauthenticated')) provider.report(problem)
    return undefined
  }
}

/** An id may come straight from the request, or be missing from it. */
function agentOrAnonymous(provider: FolderProvider, agent: Agent | null | undefined): Agent {
  try {
    if (agent) return parseAgent(agent)
  } catch (error) {
    provider.report(new PtnError('invalid-input', `Logged as anonymous. ${expected(error).message}`))
  }
  return { id: 'anonymous' }
}
