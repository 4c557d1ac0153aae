// A provider that is open for one command only, and so has to catch up first on what a running app does by itself.
import { expected, type Membership, PtnError } from '@ptn/core'
import { type FolderProvider, memberId, Notices } from '@ptn/wrapper'
import { tell } from '../../output.ts'
import { withProvider } from '../../with-provider.ts'

const SEND_LEFTOVERS_MS = 3000

/** Sends what earlier processes left in the outbox, and afterwards what reading a dossier has added to it. */
export function withDesk<T>(folder: string, use: (provider: FolderProvider) => Promise<T>): Promise<T> {
  return withProvider(folder, async (provider) => {
    const send = (): Promise<unknown> => provider.flush({ timeoutMs: SEND_LEFTOVERS_MS }).catch(expected)
    const isStuck = (await send()) !== undefined
    const result = await use(provider)
    if (!isStuck) await send()
    return result
  })
}

/** The same, with other members' requests and agents' reports taken in. */
export function withMail<T>(folder: string, use: (provider: FolderProvider) => Promise<T>): Promise<T> {
  return withDesk(folder, async (provider) => {
    // It may be about another subject, and must not keep this command from its own work.
    const failure = await new Notices(provider.desk, provider.consent).read().catch(expected)
    if (failure) tell(`Some mail from other members has to wait. ${failure.message}`)
    return use(provider)
  })
}

/** The folder's charter, or the network's if that lacks one of these names. */
export async function membersFor(provider: FolderProvider, names: readonly string[]): Promise<Membership> {
  const known = await provider.consent.members()
  if (names.every((name) => known.findOrganization(name))) return known
  await provider.desk.connection.syncView().catch(expected)
  return provider.consent.members()
}

/** A misspelt name would be taken for an outsider's, and the consent or the refusal would be about nobody. */
export function expectMembers(names: readonly string[], members: Membership): void {
  try {
    for (const name of names) memberId(name, members)
  } catch (error) {
    throw new PtnError('not-a-member', `${expected(error).message} For one that is no member, add --outside.`)
  }
}

export function expectFuture(end: string | undefined, what: string): void {
  if (end !== undefined && end <= new Date().toISOString())
    throw new PtnError('invalid-input', `${what} would have ended already, at ${end}.`)
}
