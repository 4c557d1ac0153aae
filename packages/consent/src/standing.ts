// How a consent stands: whether it has ended, by whose doing, and what follows for the data.
import { compareText } from '@ptn/core'
import { cutAt } from './delegation.ts'
import { areWithin } from './fields.ts'
import type { Context, Grounds } from './grounds.ts'
import type { Party, Proof } from './instruments.ts'
import { CONSENT_LIMITS } from './limits.ts'
import { maySignAt } from './people.ts'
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

interface Handover {
  successor: string
  from: string
  until: string | undefined
}

export interface Given extends Pick<Proof, 'terms' | 'givenAt' | 'how'> {
  id: string
  /** Missing for one who knows the consent from its proof alone. */
  consent?: Held<'consent'> | undefined
  /** Missing too for one that was proven, and has since turned out to count for nothing. */
  grounds?: Grounds | undefined
}

export interface Standing extends Given {
  /** Never its expiry, which is in the terms. */
  ending: Ending | undefined
  /** When it ended for the provider. A recipient dates its own entries, so its word alone cannot put that in the wrong. */
  endedAtHome: string | undefined
  /** The time in which copies made under it go by another consent. What ends it later leaves that past as it was. */
  handover: Handover | undefined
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
  if (organization === authority) return 'authority'
  // One of several recipients must not end it for the others.
  return to?.every((each) => each === organization) ? 'recipient' : undefined
}

/** To lift a refusal is to allow more. So it is for the subject, and for a guardian only if the refusal is their own. */
export function lifts(context: Context, revocation: Held<'revocation'>, refusal: Held<'refusal'>): boolean {
  const { organization, key, filedAt } = revocation
  if (organization !== undefined) return ['subject', 'guardian'].includes(partyOf(context, revocation, {}) ?? '')
  const person = context.people.withKey(key)
  return person !== undefined && maySignAt(person, filedAt) && (person.party === 'subject' || key === refusal.key)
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

/** `endings` has the earliest first. */
function handoverIn(endings: readonly Ending[]): Handover | undefined {
  const { successor, time: from = '' } = endings.find((each) => each.reason === 'replaced' && each.successor) ?? {}
  const until = endings.find(({ reason }) => reason !== 'replaced')?.time
  return successor && from < (until ?? 'never') ? { successor, from, until } : undefined
}

/** `replacements` are the valid consents that name this one. */
export function standingOf(context: Context, given: Given, replacements: readonly Given[]): Standing {
  const { records, home } = context
  const { id, terms, consent, grounds } = given
  const endings: Ending[] = []
  const byRecipient: Ending[] = []
  let forgetAt: string | undefined
  for (const revocation of records.all('revocation', id)) {
    const [by, time] = [partyOf(context, revocation, terms), effectOf(revocation)]
    if (!by) continue
    const { reason, successor } = revocation.organization === home ? revocation : ({} as Partial<typeof revocation>)
    const list = by === 'recipient' && revocation.organization !== home ? byRecipient : endings
    list.push(reason ? { time, reason, successor } : { time, reason: 'withdrawn', by })
    // A recipient can give up its own consent, and cannot make the controller forget the subject.
    if (revocation.forget && by !== 'recipient') forgetAt = earliest(forgetAt, time)
  }
  for (const newer of replacements)
    endings.push({
      time: newer.givenAt,
      reason: 'replaced',
      successor: carriesOn(terms, newer.terms) ? newer.id : undefined,
    })
  const lapses = grounds
    ? [grounds.person?.guardian?.revokedAt, grounds.authority && cutAt(records, grounds.authority, id)]
    : [consent?.filedAt]
  for (const time of lapses) if (time) endings.push({ time, reason: 'lapsed' })
  const tickets = ticketsOf(context, id)
  if (terms.singleUse && tickets[0]) endings.push({ time: tickets[0].time, reason: 'used' })
  const endedAtHome = earliest(...endings.map(({ time }) => time))
  endings.push(...byRecipient)

  const [first] = endings.sort(
    (a, b) => compareText(a.time, b.time) || compareText(JSON.stringify(a), JSON.stringify(b)),
  )
  // A revocation wins: no replacement, whatever its date, carries on a consent that has also ended otherwise.
  const isOnlyReplaced = !forgetAt && endings.every(({ reason }) => reason === 'replaced')
  const handover = handoverIn(endings)
  const successor = isOnlyReplaced ? handover?.successor : undefined
  const ending = first && { ...first, successor }
  const end = handover ? handover.until : earliest(ending?.time, terms.expires)
  // A record from before the end says nothing of the data that came after it.
  const due = earliest(ending?.time, terms.expires)
  const deletions = new Map(
    records
      .all('deletion', id)
      .filter((note) => due !== undefined && plus(effectOf(note), CONSENT_LIMITS.skewMs) >= due)
      .map((note) => [note.organization, effectOf(note)]),
  )
  return {
    ...given,
    ending,
    endedAtHome,
    handover,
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
