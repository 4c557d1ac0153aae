// How a consent stands: whether it has ended, by whose doing, and what follows for the data.
import { compareText } from '@ptn/core'
import { cutAt } from './delegation.ts'
import { areWithin } from './fields.ts'
import type { Context, Grounds } from './grounds.ts'
import type { Party, Proof } from './instruments.ts'
import { effectOf, type Held } from './records.ts'
import { earliest, plus, type Terms } from './terms.ts'

export interface Ending {
  time: string
  /** A consent has `lapsed` when the guardian who gave it, or the agent who collected it, has lost their standing. */
  reason: 'withdrawn' | 'replaced' | 'lapsed' | 'used'
  by?: Party | undefined
  /** The consent that took its place, if that allows the same recipients the same data. */
  successor?: string | undefined
}

export interface Given extends Pick<Proof, 'terms' | 'givenAt' | 'how'> {
  id: string
  /** Missing for one who knows the consent from its proof alone. */
  consent?: Held<'consent'> | undefined
  grounds?: Grounds | undefined
}

export interface Standing extends Given {
  /** Never its expiry, which is in the terms. */
  ending: Ending | undefined
  /** Whether it has ended, if at all, for no other reason than that another took its place. */
  isOnlyReplaced: boolean
  /** When the data is to be gone. Undefined while there is no end in sight, and once it has passed to a successor. */
  deleteBy: string | undefined
  forgetAt: string | undefined
  deletions: { organization: string; time: string }[]
  /** Those that were not returned, the earliest first. */
  tickets: Held<'ticket'>[]
}

/** A guardian's consent lasts no longer than their association: it must not outlive their means to withdraw it. */
export function givenBy(consent: Held<'consent'>, grounds: Grounds): Given {
  const expires = earliest(consent.terms.expires, grounds.person?.guardian?.association.expires)
  const terms = expires === undefined ? consent.terms : { ...consent.terms, expires }
  return { id: consent.id, terms, givenAt: consent.filedAt, how: consent.method ?? 'signed', consent, grounds }
}

/** In what capacity the signer may revoke, if at all. A person's revocation counts whenever it was filed. */
export function partyOf(
  { people, home }: Context,
  revocation: Held<'revocation'>,
  { to, authority }: Partial<Terms>,
): Party | undefined {
  const { organization, key } = revocation
  if (organization === undefined) return people.withKey(key)?.party
  if (organization === home) return revocation.for ?? 'controller'
  return organization === authority ? 'authority' : to?.includes(organization) ? 'recipient' : undefined
}

function carriesOn(older: Terms, newer: Terms): boolean {
  const keepsApart = (set: string[]): boolean => older.apart?.some((known) => areWithin(known, set)) ?? false
  const isSameData = older.dataset === newer.dataset && areWithin(older.fields, newer.fields)
  return isSameData && older.to.every((to) => newer.to.includes(to)) && (newer.apart ?? []).every(keepsApart)
}

function ticketsOf({ records, home }: Context, id: string): Held<'ticket'>[] {
  const isHomes = ({ organization }: Held): boolean => organization === home
  const returned = new Set(records.all('return', id).flatMap((note) => (isHomes(note) ? [note.ticket] : [])))
  return records
    .all('ticket', id)
    .filter((ticket) => isHomes(ticket) && !returned.has(ticket.id))
    .sort((a, b) => compareText(a.time, b.time) || compareText(a.id, b.id))
}

/** `replacements` are the valid consents that name this one. */
export function standingOf(context: Context, given: Given, replacements: readonly Given[]): Standing {
  const { records, home } = context
  const { id, terms, grounds } = given
  const endings: Ending[] = []
  let forgetAt: string | undefined
  for (const revocation of records.all('revocation', id)) {
    const [by, time] = [partyOf(context, revocation, terms), effectOf(revocation)]
    if (!by) continue
    const { reason, successor } = revocation.organization === home ? revocation : ({} as Partial<typeof revocation>)
    endings.push(reason ? { time, reason, successor } : { time, reason: 'withdrawn', by })
    // A recipient can give up its own consent, and cannot make the controller forget the subject.
    if (revocation.forget && by !== 'recipient') forgetAt = earliest(forgetAt, time)
  }
  for (const newer of replacements)
    endings.push({
      time: newer.givenAt,
      reason: 'replaced',
      successor: carriesOn(terms, newer.terms) ? newer.id : undefined,
    })
  const lapses = [grounds?.person?.guardian?.revokedAt, grounds?.authority && cutAt(records, grounds.authority, id)]
  for (const time of lapses) if (time) endings.push({ time, reason: 'lapsed' })
  const tickets = ticketsOf(context, id)
  if (terms.singleUse && tickets[0]) endings.push({ time: tickets[0].time, reason: 'used' })

  const [first] = endings.sort(
    (a, b) => compareText(a.time, b.time) || compareText(JSON.stringify(a), JSON.stringify(b)),
  )
  // A revocation wins: no replacement, whatever its date, carries on a consent that has also ended otherwise.
  const isOnlyReplaced = !forgetAt && endings.every(({ reason }) => reason === 'replaced')
  const successor = isOnlyReplaced ? endings.find((each) => each.successor)?.successor : undefined
  const ending = first && { ...first, successor }
  const end = successor ? undefined : earliest(ending?.time, terms.expires)
  const deletions = new Map(records.all('deletion', id).map((note) => [note.organization, effectOf(note)]))
  return {
    ...given,
    ending,
    isOnlyReplaced,
    deleteBy: earliest(forgetAt, end && plus(end, 1000 * (terms.keepSeconds ?? 0))),
    forgetAt,
    deletions: [...new Set([home, ...terms.to])].flatMap((organization) => {
      const time = deletions.get(organization)
      return time ? [{ organization, time }] : []
    }),
    tickets,
  }
}
