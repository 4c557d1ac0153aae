import { fromHex, getOrCreate, systemEnvironment, toHex, transferSalt } from '@ptn/core'
import type { Use } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'
import { asTerms } from '../terms.ts'
import type { Member } from './envoy.ts'
import type { Origin } from './origin.ts'

/** Names the transfer in each of these events, and returns the parcel that tells the member of them. */
export async function prepareTransfer(provider: FolderProvider, member: Member, uses: readonly Use[]): Promise<string> {
  // One name for each card: a shared one would tell two subjects that they were sent together.
  const names = new Map<string, string>()
  const origins: Origin[] = []
  for (const use of uses) {
    const { event, origin } = use
    const card = await provider.cards.describe(origin?.card ?? event.subject)
    const salt = toHex(transferSalt(fromHex(card.salt), member.organization))
    event.transfer = getOrCreate(names, salt, () => toHex(systemEnvironment.randomBytes(12)))
    const wishes = await provider.wishesFor(use)
    origins.push({
      format: 1,
      subject: event.subject,
      resource: origin?.resource ?? event.resource,
      card: { ...card, salt },
      transfer: event.transfer,
      restrictions: event.restrictions ?? [],
      wishes: wishes.length > 0 ? [asTerms(wishes)] : [],
      consents: event.consent?.ids ?? origin?.consents,
    })
  }
  return provider.envoy.parcelFor(member, origins)
}
