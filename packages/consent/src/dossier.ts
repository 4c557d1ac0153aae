// All that is known of one subject's consents. A pure function of a set of filed instruments.
import type { AccessEvent, Breach, Claim, Membership, Use } from '@ptn/core'
import { breach, fallsWithin, hasTicket, isCounted, keptApart, termsBroken } from './breaches.ts'
import { type Authority, isFault } from './delegation.ts'
import { areWithin, unite } from './fields.ts'
import { type Context, type Grounds, groundsOfConsent, groundsOfNotice, groundsOfWish } from './grounds.ts'
import { CONSENT_LIMITS } from './limits.ts'
import { People } from './people.ts'
import { effectOf, type Filed, type Held, Records } from './records.ts'
import { type Given, givenBy, lifts, partyOf, type Standing, standingOf } from './standing.ts'
import { earliest, plus } from './terms.ts'

export interface Sources {
  /** The subject's provider. */
  home: string
  members: Membership
  /** From the card's control log, and from status logs. A recipient has only the latter. */
  filed: readonly Filed[]
  claims?: readonly Claim[] | undefined
}

export interface Asked {
  notice: Held<'notice'>
  authority: Authority
  declinedAt: string | undefined
}

export interface Refused {
  refusal: Held<'refusal'>
  grounds: Grounds
  liftedAt: string | undefined
}

export class Dossier implements Context {
  readonly home: string
  readonly members: Membership
  readonly records: Records
  readonly people: People
  /** Each of these has the first filed first. */
  readonly consents: Map<string, Standing>
  readonly notices = new Map<string, Asked>()
  readonly refusals = new Map<string, Refused>()
  /** By id: why an acceptance, a notice, a consent or a refusal counts for nothing. */
  readonly faults: Map<string, string>

  constructor({ home, members, filed, claims = [] }: Sources) {
    this.home = home
    this.members = members
    this.records = new Records(filed)
    this.people = new People(this.records, home, claims)
    this.faults = new Map(this.people.faults)
    for (const notice of this.records.all('notice')) {
      const authority = groundsOfNotice(this, notice)
      if (isFault(authority)) this.faults.set(notice.id, authority.fault)
      else this.notices.set(notice.id, { notice, authority, declinedAt: this.#declinedAt(notice) })
    }
    for (const refusal of this.records.all('refusal')) {
      const grounds = groundsOfWish(this, refusal)
      if (isFault(grounds)) this.faults.set(refusal.id, grounds.fault)
      else this.refusals.set(refusal.id, { refusal, grounds, liftedAt: this.#liftedAt(refusal) })
    }
    const given = this.#given()
    const replacing = given.filter(({ consent, grounds }) => grounds && consent?.replaces)
    const replacementsOf = ({ id }: Given): Given[] =>
      replacing.filter(({ consent }) => consent?.replaces?.includes(id))
    this.consents = new Map(given.map((each) => [each.id, standingOf(this, each, replacementsOf(each))]))
  }

  /** For `judgeUse`: what a use breaks of the consents that it names, and of the subject's refusals. */
  breachesOf(event: AccessEvent, use: Use): Breach[] {
    const { consent, time, origin, subject } = event
    const breaches: Breach[] = []
    for (const { refusal, liftedAt = 'never' } of this.refusals.values()) {
      if (refusal.filedAt <= time && time < liftedAt && fallsWithin(refusal.scope, event, use))
        breaches.push({ setBy: 'refusal', clause: 'refused', allowed: [] })
    }
    if (!consent) return breaches
    const named = consent.ids.map((id) => this.heirOf(id, time))
    const known = named.filter((standing) => standing !== undefined)
    // A recipient may have an id of its own for the subject, and the card tells whose entry it is.
    const isOthers = !origin && known.some((standing) => subject !== (standing.consent?.subject ?? subject))
    if (known.length < Math.max(1, named.length) || isOthers) return [...breaches, breach('unknown')]
    for (const standing of known) {
      const { terms, ending, endedAtHome, givenAt } = standing
      const end = origin ? ending?.time : endedAtHome
      breaches.push(...termsBroken(terms, event, use, this.home, this.members), ...keptApart(terms, consent.fields))
      if (time < plus(terms.from ?? givenAt, -CONSENT_LIMITS.skewMs)) breaches.push(breach('period'))
      if (end && time > plus(end, graceMsOf(standing))) breaches.push(breach('ended', [end]))
      if (isCounted(terms) && !origin && event.outcome === 'success' && !hasTicket(standing, event))
        breaches.push(breach('count'))
    }
    const granted = unite(known.map(({ terms }) => terms.fields))
    if (!areWithin(consent.fields, granted)) breaches.push(breach('fields', granted))
    return [...new Map(breaches.map((each) => [JSON.stringify(each), each])).values()]
  }

  /** The consent itself or, once that has been replaced and its TTL has run out, the one that carries it on. */
  heirOf(id: string, time: string): Standing | undefined {
    const seen = new Set<Standing>()
    let standing = this.consents.get(id)
    while (standing?.handover && !seen.has(standing)) {
      const { successor, from, until } = standing.handover
      const graceMs = graceMsOf(standing)
      if (time <= plus(from, graceMs) || (until && time > plus(until, graceMs))) break
      seen.add(standing)
      standing = this.consents.get(successor) ?? standing
    }
    return standing
  }

  #given(): Given[] {
    const given = new Map<string, Given>()
    for (const consent of this.records.all('consent')) {
      const grounds = groundsOfConsent(this, consent)
      if (isFault(grounds)) this.faults.set(consent.id, grounds.fault)
      else given.set(consent.id, givenBy(consent, grounds))
    }
    for (const { target: id, organization, terms, givenAt, how } of this.records.all('proof')) {
      if (organization !== this.home || given.has(id)) continue
      // Two of the provider's servers can file a consent and its signer's end at once. Recipients have to hear of that.
      const consent = this.records.find('consent', id)
      given.set(id, { id, terms: consent?.terms ?? terms, givenAt, how, consent })
    }
    return [...given.values()]
  }

  /** Only by the subject's side, or by the provider for it. */
  #declinedAt({ id }: Held<'notice'>): string | undefined {
    const counted = this.records.all('revocation', id).filter((revocation) => partyOf(this, revocation, {}))
    return earliest(...counted.map(effectOf))
  }

  #liftedAt(refusal: Held<'refusal'>): string | undefined {
    const counted = this.records.all('revocation', refusal.id).filter((each) => lifts(this, each, refusal))
    return earliest(...counted.map(effectOf))
  }
}

/** How long after a consent's end a use is still no breach: its user may not have known yet. */
function graceMsOf({ ending, terms }: Standing): number {
  return ending?.reason === 'used' ? CONSENT_LIMITS.ticketMs : 1000 * terms.ttlSeconds
}
