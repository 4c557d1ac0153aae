// Who gets the data, when a route's `to` names someone.
import type { Use } from '../../access.ts'
import type { FolderProvider } from '../../folder-provider.ts'
import type { Member } from '../../transfer/envoy.ts'
import { isDisclosure } from '../meanings.ts'
import { Denial } from './denial.ts'
import { confirmed } from './permits.ts'

/** A member that signed gets the data whomever the route names, so the two have to be the same. */
export async function address(
  provider: FolderProvider,
  use: Use,
  to: string,
  member: Member | undefined,
): Promise<void> {
  const [name, id] = (await confirmed(provider, provider.consent.members())).namesOf(to)
  if (!member) nameRecipient(provider, use, to)
  else if (id !== member.organization)
    throw new Denial(403, `This request is for ${name}, and ${member.name} has signed it.`)
}

/** Needs no network, so that break-glass can use it. */
export function nameRecipient({ desk: { connection, folder } }: FolderProvider, { event }: Use, to: string): void {
  const names = connection.view?.members.namesOf(to) ?? [to]
  if (names.includes(folder.settings.organization)) return
  event.recipient = names[0]
  if (isDisclosure(event.action)) event.action = 'transfer'
}
