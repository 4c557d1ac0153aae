// Whether a notice, a consent or a refusal was validly made. What became of it afterwards is in standing.ts.
import { type Authority, authorityOf, beyond, expiredBy, type Fault, isFault } from './delegation.ts'
import { maySignAt, type People, type Person } from './people.ts'
import type { Held, Records } from './records.ts'
import { departureFrom } from './terms.ts'

export interface Context {
  records: Records
  people: People
  /** The subject's provider. */
  home: string
}

export interface Grounds {
  /** Who signed. Nobody, if the provider recorded it. */
  person: Person | undefined
  notice?: Held<'notice'> | undefined
  /** Of whoever asked. */
  authority?: Authority | undefined
}

export function groundsOfNotice({ records, home }: Context, notice: Held<'notice'>): Authority | Fault {
  const authority = authorityOf(records, notice, 'collect')
  if (isFault(authority)) return authority
  const { root, chain } = authority
  const isProviders = root === home && chain.length === 0
  if (notice.home !== home) return { fault: "It is for another provider's subjects." }
  if (!isProviders && notice.subject === undefined) return { fault: 'Only the provider can ask all of its subjects.' }
  for (const { terms } of notice.offers) {
    const excess = chain[0] && beyond(chain[0], terms)
    if (excess) return { fault: `It asks for ${excess} beyond the agent's delegation.` }
    if (!isProviders && terms.to.some((to) => to !== root))
      return { fault: "Any but the subject's provider can ask only for itself." }
    if (terms.noShare && terms.to.some((to) => to !== home)) return NO_SHARE
  }
  return authority
}

const NO_SHARE: Fault = { fault: 'Data that is not to be shared cannot go to another organization.' }

export function groundsOfWish({ people, home }: Context, wish: Held<'consent' | 'refusal'>): Grounds | Fault {
  if (wish.home !== home) return { fault: "It is about another provider's subject." }
  if (wish.method !== undefined)
    return wish.organization === home
      ? { person: undefined }
      : { fault: "Only the subject's provider can record a wish." }
  const person = people.withKey(wish.key)
  if (!person || wish.subject !== (person.guardian?.association.subject ?? wish.subject))
    return { fault: 'It is signed by neither the subject nor a guardian of theirs.' }
  return maySignAt(person, wish.filedAt) ? { person } : { fault: 'Its signer can no longer sign for the subject.' }
}

export function groundsOfConsent(context: Context, consent: Held<'consent'>): Grounds | Fault {
  const { terms, subject, time, filedAt } = consent
  const grounds = groundsOfWish(context, consent)
  if (isFault(grounds)) return grounds
  if (terms.noShare && terms.to.some((to) => to !== context.home)) return NO_SHARE
  if (consent.notice === undefined) return grounds
  const notice = context.records.find('notice', consent.notice)
  const offer = notice?.offers[consent.offer ?? -1]
  if (!notice || !offer || subject !== (notice.subject ?? subject))
    return { fault: 'It answers no offer that was made to this subject.' }
  const authority = groundsOfNotice(context, notice)
  if (isFault(authority)) return authority
  const departure = departureFrom(offer, terms, time)
  if (departure) return { fault: `It departs from the offer in "${departure}".` }
  return expiredBy(authority, filedAt) ?? { ...grounds, notice, authority }
}
