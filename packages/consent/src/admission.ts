// What a provider files for a subject, of what anyone may hand in. Nothing else keeps junk out of a dossier.
import { type Claim, isValidAt, MAX_READERS, PtnError } from '@ptn/core'
import { dismissalsOf, expiredBy } from './delegation.ts'
import { Dossier, type Sources } from './dossier.ts'
import type { Instrument } from './instruments.ts'
import { CONSENT_LIMITS } from './limits.ts'
import { isOpenAt } from './overview.ts'
import { maySignAt, untilOf } from './people.ts'
import type { Held } from './records.ts'
import { lifts, partyOf } from './standing.ts'
import { plus } from './terms.ts'

const MAX_GUARDIANS = 8

export interface Submission {
  subject: string
  instruments: readonly Instrument[]
  now: string
  /** Made by the provider itself just now, and not handed in. */
  isOwn?: boolean | undefined
}

function refuse({ type }: Pick<Instrument, 'type'>, sentence: string): never {
  throw new PtnError('refused', `The ${type} is refused. ${sentence}`)
}

/** Returns those that are new and needed, which may be none. Throws if any of them would count for nothing. */
export function admit(sources: Sources & { claims: readonly Claim[] }, submission: Submission): Instrument[] {
  const { subject, instruments, now } = submission
  const before = new Dossier(sources)
  const fresh = [...new Map(instruments.map((each) => [each.id, each])).values()].filter(
    ({ id }) => !before.records.any(id),
  )
  const after = new Dossier({
    ...sources,
    filed: [...sources.filed, ...fresh.map((instrument) => ({ instrument, filedAt: now }))],
  })
  const needed = new Set<string>()
  for (const { id } of fresh) {
    const held = after.records.any(id) as Held
    if ('subject' in held && held.subject !== (held.subject && subject)) refuse(held, 'It is about another subject.')
    if (!submission.isOwn) checkOrigin(after, held, now)
    const fault = after.faults.get(id)
    if (fault) refuse(held, fault)
    for (const each of restingOn(held, { before, after, submission })) needed.add(each.id)
  }
  return fresh.filter(({ id }) => needed.has(id))
}

function checkOrigin({ members }: Dossier, held: Held, now: string): void {
  const { type, time, key, organization } = held
  if (time > plus(now, CONSENT_LIMITS.skewMs)) refuse(held, "It is dated in the future. Check the device's clock.")
  const isLasting = type === 'delegation' || type === 'revocation' || (type === 'notice' && held.subject === undefined)
  if (!isLasting && now > plus(time, CONSENT_LIMITS.freshMs))
    refuse(held, 'It was signed over a week ago. Make a new one.')
  if (organization === undefined) return
  if (!['delegation', 'association', 'notice'].includes(type))
    refuse(held, 'An organization cannot hand in one of these.')
  // A stolen key could otherwise date its signatures back to when it was valid.
  if (type === 'notice' && isLasting) return
  if (!isValidAt(members.signingKey(organization, key), Date.parse(now)))
    refuse(held, `The key of ${organization} that signed it has been retired since.`)
}

/** The instrument and those that it needs. None for one that only supports others, or changes nothing. */
function restingOn(held: Held, change: { before: Dossier; after: Dossier; submission: Submission }): { id: string }[] {
  const { before, after, submission } = change
  const { now, isOwn } = submission
  switch (held.type) {
    case 'association':
      // The provider files its own invitations at once, so that it can cancel them.
      return isOwn ? [held] : []
    case 'acceptance': {
      const { guardians } = after.people
      const guardian = guardians.find(({ acceptance }) => acceptance.id === held.id)
      if (!guardian || guardian.revokedAt) refuse(held, "The invitation, or its agent's delegation, has been revoked.")
      if (now > plus(guardian.association.time, CONSENT_LIMITS.freshMs))
        refuse(held, 'The invitation is over a week old. Ask for a new one.')
      if (untilOf(guardian) <= now) refuse(held, 'The association has expired.')
      if (guardians.length > MAX_READERS || guardians.filter((each) => untilOf(each) > now).length > MAX_GUARDIANS)
        refuse(held, `A subject can have ${MAX_GUARDIANS} guardians at a time, and ${MAX_READERS} in all.`)
      return [held, guardian.association, ...guardian.chain]
    }
    case 'notice': {
      const asked = after.notices.get(held.id)
      if (!asked || (held.subject === undefined && !isOwn)) return []
      const { authority } = asked
      if (dismissalsOf(after.records, authority).length > 0) refuse(held, "The agent's delegation has been revoked.")
      const expiry = expiredBy(authority, now)
      return expiry ? refuse(held, expiry.fault) : [held, ...authority.chain]
    }
    case 'consent': {
      const { ending, terms, grounds } = after.consents.get(held.id) ?? refuse(held, 'It is not valid.')
      const asked = after.notices.get(held.notice ?? '')
      if (ending?.reason === 'lapsed')
        refuse(held, "The guardian's association, or the agent's delegation, has been revoked.")
      if (asked && !isOpenAt(after, asked, now)) refuse(held, 'The notice that it answers is no longer open.')
      if ((terms.from ?? now) >= (terms.expires ?? 'never')) refuse(held, 'It expires before it begins.')
      if (held.replaces?.some((id) => !before.consents.has(id)))
        refuse(held, 'It replaces one that the subject does not have.')
      return [held, ...(grounds?.notice ? [grounds.notice] : []), ...(grounds?.authority?.chain ?? [])]
    }
    case 'refusal':
      return [held]
    case 'revocation':
      return revokes(held, before, after, now) ? [held] : []
    default:
      return []
  }
}

function revokes(revocation: Held<'revocation'>, before: Dossier, after: Dossier, now: string): boolean {
  const { target, key, organization, forget } = revocation
  // As they stood before: this very revocation may be a guardian's own leaving.
  const person = before.people.withKey(key) ?? after.people.withKey(key)
  if (organization === undefined && !(person && maySignAt(person, now)))
    refuse(revocation, 'It is signed by neither the subject nor a present guardian of theirs.')
  const guardian = before.people.guardians.find(({ association }) => association.id === target)
  if (guardian) {
    if (organization === undefined && key !== guardian.acceptance.signer)
      refuse(revocation, "Only the subject's provider can end another guardian's association. Ask it to.")
    return !guardian.revokedAt
  }
  if (organization !== undefined && before.records.find('association', target))
    return before.records.all('revocation', target).length === 0
  const consent = before.consents.get(target)
  if (consent && partyOf(after, revocation, consent.terms)) {
    const { ending, forgetAt, endedAtHome = 'never' } = consent
    // Another member's end may be dated in the future, and a ticket may yet be returned.
    return forget ? (forgetAt ?? 'never') > now : endedAtHome > now || !!ending?.successor || ending?.reason === 'used'
  }
  if (after.notices.has(target)) return !before.notices.get(target)?.declinedAt
  const refused = before.refusals.get(target)
  if (refused && !lifts(after, revocation, refused.refusal))
    refuse(revocation, 'A refusal is lifted only at the wish of the subject, or of the guardian who made it.')
  if (refused) return !refused.liftedAt
  throw new PtnError('not-found', 'This subject has no consent, refusal, request or guardian of that id.')
}
