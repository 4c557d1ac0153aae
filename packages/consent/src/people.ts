// Who may sign for a subject: the subject, with the wallet that claimed the card, and their guardians.
import { type Claim, compareClaims, compareText, mergeReaders, type Reader } from '@ptn/core'
import { type Authority, authorityOf, cutAt, expiredBy, type Fault, isFault } from './delegation.ts'
import { effectOf, type Held, type Records } from './records.ts'
import { earliest } from './terms.ts'

export interface Guardian {
  association: Held<'association'>
  acceptance: Held<'acceptance'>
  /** The delegations of the agent who made the association. */
  chain: Authority['chain']
  revokedAt: string | undefined
}

export interface Person {
  party: 'subject' | 'guardian'
  guardian?: Guardian | undefined
  /** The time in which what this key signs can be filed. */
  from: string
  until: string | undefined
}

export class People {
  /** The first accepted first, those whose association has ended included. */
  readonly guardians: Guardian[] = []
  /** By acceptance. */
  readonly faults = new Map<string, string>()
  readonly #byKey = new Map<string, Person>()
  readonly #records: Records

  constructor(records: Records, home: string, claims: readonly Claim[]) {
    this.#records = records
    const ordered = claims.toSorted((a, b) => compareClaims(a, b) || compareText(a.signer ?? '', b.signer ?? ''))
    for (const [n, { signer, time }] of ordered.entries()) {
      if (!signer) continue
      // To claim with the same key again must not void what it has signed so far.
      const from = this.#byKey.get(signer)?.from ?? time
      this.#byKey.set(signer, { party: 'subject', from, until: ordered[n + 1]?.time })
    }
    for (const acceptance of records.all('acceptance')) {
      const guardian = this.#admit(acceptance, home)
      if (isFault(guardian)) {
        this.faults.set(acceptance.id, guardian.fault)
        continue
      }
      this.guardians.push(guardian)
      this.#byKey.set(acceptance.signer, {
        party: 'guardian',
        guardian,
        from: acceptance.filedAt,
        until: untilOf(guardian),
      })
    }
  }

  withKey(key: string): Person | undefined {
    return this.#byKey.get(key)
  }

  /** One who lost a race for an invitation, on two of the provider's servers, is a reader whose time is up. */
  get readers(): Reader[] {
    const untils = new Map(this.guardians.map((guardian) => [guardian.acceptance.id, untilOf(guardian)]))
    const all = this.#records.all('acceptance')
    return mergeReaders(all.map(({ id, reader, filedAt }) => ({ key: reader, until: untils.get(id) ?? filedAt })))
  }

  #admit(acceptance: Held<'acceptance'>, home: string): Guardian | Fault {
    const records = this.#records
    const association = records.find('association', acceptance.association)
    if (association?.invitation !== acceptance.key) return { fault: 'It is not signed with the key of an invitation.' }
    if (this.guardians.some((other) => other.association === association))
      return { fault: 'The invitation has been used already.' }
    // A key is theirs who brought it first, or a later claim that names a guardian's could void all that they did.
    const isTaken = (this.#byKey.get(acceptance.signer)?.from ?? 'never') <= acceptance.filedAt
    if (isTaken || this.guardians.some((other) => other.acceptance.reader === acceptance.reader))
      return { fault: 'These keys have been used before. Each association needs new ones.' }
    const authority = authorityOf(records, association, 'associate')
    if (isFault(authority)) return authority
    if (authority.root !== home || association.home !== home)
      return { fault: "Only the subject's provider, or its agent, can associate a guardian." }
    const revocations = records
      .all('revocation', association.id)
      .filter(({ organization, key }) => organization === home || key === acceptance.signer)
    const revokedAt = earliest(cutAt(records, authority, association.id), ...revocations.map(effectOf))
    return expiredBy(authority, acceptance.filedAt) ?? { association, acceptance, chain: authority.chain, revokedAt }
  }
}

export function untilOf({ association, revokedAt }: Guardian): string {
  return earliest(association.expires, revokedAt) as string
}

export function maySignAt({ from, until }: Person, time: string): boolean {
  return from <= time && (until === undefined || time < until)
}
