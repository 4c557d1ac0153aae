// From what an app passes to what gets signed.
import { DEFAULT_TTL_SECONDS, idSchema, type Notice, type Scope, type Terms } from '@ptn/consent'
import { readEnd, readTime } from '@ptn/consent/notice-file'
import { type Membership, PtnError, parse } from '@ptn/core'
import type { GivenNotice, GivenScope, GivenTerms } from './api.ts'

function parseWith(read: (text: string) => string | undefined, given: string | Date, name: string): string {
  const text = given instanceof Date ? given.toJSON() : given
  const time = typeof text === 'string' && read(text)
  if (time) return time
  throw new PtnError('invalid-input', `${name} must be a date like 2027-06-30, or a time like 2027-06-30T12:00:00Z.`)
}

export function parseTime(given: string | Date, name: string): string {
  return parseWith(readTime, given, name)
}

export function parseEnd(given: string | Date): string {
  return parseWith(readEnd, given, '`expires`')
}

export function parseId(id: unknown): string {
  return parse(idSchema, id, 'The id', 'invalid-input')
}

export function memberId(idOrName: string, members: Membership): string {
  const member = members.findOrganization(idOrName)
  if (member) return member.id
  const names = members.charter.organizations.map(({ name }) => name)
  const known = names.length > 12 ? '"ptn charter show" lists the members.' : `The members are ${names.join(', ')}.`
  throw new PtnError('not-a-member', `${JSON.stringify(idOrName)} is not in the charter. ${known}`)
}

/** A recipient that is no member keeps its name. */
export function toScope<Given extends GivenScope>(given: Given, members: Membership): Omit<Given, keyof Scope> & Scope {
  const { to, from, expires } = given
  return {
    ...given,
    to:
      to === undefined
        ? undefined
        : [...new Set([to].flat().map((each) => members.findOrganization(each)?.id ?? each))],
    from: from === undefined ? undefined : parseTime(from, '`from`'),
    expires: expires === undefined ? undefined : parseEnd(expires),
  }
}

export function toTerms(given: GivenTerms, members: Membership): Terms {
  const { ttlSeconds = DEFAULT_TTL_SECONDS, authority } = given ?? {}
  const scope = toScope(given ?? {}, members)
  return { ...scope, to: scope.to as string[], ttlSeconds, authority: authority && memberId(authority, members) }
}

export function toNotice(given: GivenNotice, members: Membership): Omit<Notice, 'type' | 'home'> {
  if (!Array.isArray(given?.offers))
    throw new PtnError('invalid-input', 'The notice is not valid: offers must be a list.')
  return { ...given, offers: given.offers.map((offer) => ({ ...offer, terms: toTerms(offer?.terms, members) })) }
}
