// A dossier as people and programs are shown it: plain JSON, as of one moment.
import { dismissalsOf, expiredBy } from './delegation.ts'
import type { Asked, Dossier } from './dossier.ts'
import type { Grounds } from './grounds.ts'
import type { Method, Notice, Party } from './instruments.ts'
import { untilOf } from './people.ts'
import type { Standing } from './standing.ts'
import { earliest, type Scope, type Terms } from './terms.ts'

export interface Giver {
  /** `signed` with the person's own key, or else how the provider came to record it. */
  how: 'signed' | Method
  /** Null if the provider recorded it, or if only the proof is known. */
  by: 'subject' | 'guardian' | null
  /** A guardian's. */
  name: string | null
  key: string | null
  source: string | null
}

export interface ConsentView {
  id: string
  /** The id of the subject's provider. */
  controller: string
  /** Null if only the proof is known. */
  subject: string | null
  status: 'active' | 'expired' | 'withdrawn' | 'replaced' | 'lapsed' | 'used'
  terms: Terms
  givenAt: string
  given: Giver
  /** The notice that it answers, and the index of the offer. */
  notice: string | null
  offer: number | null
  endedAt: string | null
  endedBy: Party | null
  successor: string | null
  forget: boolean
  deleteBy: string | null
  /** Who has recorded that the data is gone. */
  deletions: { organization: string; time: string }[]
}

export interface NoticeView extends Omit<Notice, 'type' | 'under'> {
  id: string
  /** `closed` once it was replaced, its offers have expired, or its agent's delegation has ended. */
  status: 'pending' | 'agreed' | 'declined' | 'closed'
  /** Whether it can still be answered, as for a further opt-in. */
  isOpen: boolean
  askedAt: string
  /** The id of the organization that asks, and its agents, the one who asked first. */
  askedBy: string
  agents: string[]
}

export interface GuardianView {
  /** The association's. */
  id: string
  name: string
  key: string
  status: 'active' | 'expired' | 'revoked'
  since: string
  until: string
  /** The agent who made the association, and those above. None if the provider did. */
  agents: string[]
}

export interface RefusalView {
  id: string
  controller: string
  subject: string
  status: 'active' | 'expired' | 'lifted'
  scope: Scope
  givenAt: string
  given: Giver
}

/** Each list has the oldest first. */
export interface ConsentOverview {
  consents: ConsentView[]
  notices: NoticeView[]
  guardians: GuardianView[]
  refusals: RefusalView[]
  /** The charter's name for each id in these. */
  names: Record<string, string>
}

function giverOf(
  how: Giver['how'],
  wish: { key: string; source?: string | undefined } | undefined,
  grounds?: Grounds,
): Giver {
  const person = grounds?.person
  const name = person?.guardian?.association.guardian ?? null
  return { how, by: person?.party ?? null, name, key: (person && wish?.key) ?? null, source: wish?.source ?? null }
}

export function viewOfConsent(standing: Standing, controller: string, now: string): ConsentView {
  const { id, terms, givenAt, how, consent, grounds, ending, deleteBy = null, forgetAt, deletions } = standing
  const { expires = 'never' } = terms
  const hasExpired = expires <= now && expires <= (ending?.time ?? expires)
  return {
    id,
    controller,
    subject: consent?.subject ?? null,
    status: hasExpired ? 'expired' : (ending?.reason ?? 'active'),
    terms,
    givenAt,
    given: giverOf(how, consent, grounds),
    notice: consent?.notice ?? null,
    offer: consent?.offer ?? null,
    endedAt: hasExpired ? expires : (ending?.time ?? null),
    endedBy: (!hasExpired && ending?.by) || null,
    successor: ending?.successor ?? null,
    forget: forgetAt !== undefined,
    deleteBy,
    deletions,
  }
}

export function isOpenAt(dossier: Dossier, { notice, authority }: Asked, now: string): boolean {
  const isReplaced = [...dossier.notices.values()].some(
    (other) => other.notice.replaces === notice.id && other.authority.root === authority.root,
  )
  const hasAgentLeft = expiredBy(authority, now) || dismissalsOf(dossier.records, authority).length > 0
  return !isReplaced && !hasAgentLeft && notice.offers.some(({ terms }) => now < (terms.expires ?? 'never'))
}

function viewOfNotice(dossier: Dossier, asked: Asked, consents: readonly ConsentView[], now: string): NoticeView {
  const { type, under, format, nonce, time, key, organization, signed, filedAt, ...notice } = asked.notice
  const isOpen = isOpenAt(dossier, asked, now)
  const isAgreed = consents.some((consent) => consent.notice === notice.id)
  return {
    ...notice,
    status: isAgreed ? 'agreed' : asked.declinedAt ? 'declined' : isOpen ? 'pending' : 'closed',
    isOpen,
    askedAt: filedAt,
    askedBy: asked.authority.root,
    agents: asked.authority.chain.map(({ holder }) => holder.name),
  }
}

export function overviewOf(dossier: Dossier, now: string): ConsentOverview {
  const { home, members } = dossier
  const consents = [...dossier.consents.values()].map((standing) => viewOfConsent(standing, home, now))
  const notices = [...dossier.notices.values()].map((asked) => viewOfNotice(dossier, asked, consents, now))
  const guardians = dossier.people.guardians.map((guardian): GuardianView => {
    const { association, acceptance, revokedAt, chain } = guardian
    const until = untilOf(guardian)
    return {
      id: association.id,
      name: association.guardian,
      key: acceptance.signer,
      status: until === revokedAt ? 'revoked' : until <= now ? 'expired' : 'active',
      since: acceptance.filedAt,
      until,
      agents: chain.map(({ holder }) => holder.name),
    }
  })
  const refusals = [...dossier.refusals.values()].map(({ refusal, grounds, liftedAt }): RefusalView => {
    const { id, subject, scope, filedAt: givenAt, method = 'signed' } = refusal
    const status = liftedAt ? 'lifted' : earliest(scope.expires, now) === scope.expires ? 'expired' : 'active'
    return { id, controller: home, subject, status, scope, givenAt, given: giverOf(method, refusal, grounds) }
  })
  const scopes = [...consents, ...notices.flatMap(({ offers }) => offers)].map(({ terms }): Partial<Terms> => terms)
  const named = [...scopes, ...refusals.map(({ scope }): Partial<Terms> => scope)].flatMap(({ to = [], authority }) => [
    ...to,
    authority ?? home,
  ])
  const ids = [home, ...named, ...notices.map(({ askedBy }) => askedBy)]
  return {
    consents,
    notices,
    guardians,
    refusals,
    names: Object.fromEntries(ids.map((id) => [id, members.namesOf(id)[0]])),
  }
}
