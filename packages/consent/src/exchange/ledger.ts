// What a participant knows of an exchange: a pure function of a set of entries, in any order.
import { compareText, getOrCreate, type Membership } from '@ptn/core'
import type { Terms } from '../terms.ts'
import { Catalogue } from './catalogue.ts'
import type { JournalEntry, OfType, Place, SharedConsent, Standings } from './messages.ts'

export interface Release extends Omit<OfType<'release'>, 'rows'> {
  id: string
  rows: Released[]
}

export interface Released {
  release: Release
  tag: string
  mask: string
  hash: string
}

export interface Subject {
  tag: string
  /** Their id, which only the serialiser can open. */
  sealed: string | undefined
  consents: SharedConsent[]
  /** In every release, whether or not it was endorsed. */
  rows: Released[]
}

export type Status = 'endorsed' | 'waiting' | 'refused'
type Written<Entry> = Entry & { id: string; writer: string }
export type RecordedUse = Written<OfType<'use'>>

export class Ledger {
  readonly catalogue: Catalogue
  members: Membership
  readonly releases = new Map<string, Release>()
  readonly uses: RecordedUse[] = []
  /** In the order in which this process learnt of them. */
  readonly subjects: Subject[] = []
  /** The subjects for whom some holder's duties may have changed. Whoever acts on that empties it. */
  readonly changed = new Set<Subject>()
  readonly #byTag = new Map<string, Subject>()
  readonly #votes = { endorsement: new Map<string, Set<string>>(), objection: new Map<string, Set<string>>() }
  /** By table, collection and, unless they are of every row, tag. */
  readonly #purges = new Map<string, { writer: string; through: string }[]>()
  /** Most subjects agree to the same terms. */
  readonly #terms = new Map<string, Terms>()

  constructor(serialiser: string, members: Membership) {
    this.catalogue = new Catalogue(serialiser)
    this.members = members
  }

  subject(tag: string): Subject | undefined {
    return this.#byTag.get(tag)
  }

  addStandings(writer: string, { tag, subject: sealed, consents }: Standings): void {
    if (writer !== this.catalogue.serialiser) return
    const subject = this.#touch(tag)
    subject.sealed ??= sealed
    for (const consent of consents) {
      const known = subject.consents.find(({ id }) => id === consent.id)
      const terms = getOrCreate(this.#terms, JSON.stringify(consent.terms), () => consent.terms)
      if (!known) subject.consents.push({ ...consent, terms })
      else if (consent.endedAt) Object.assign(known, endingOf(known, consent))
    }
  }

  add(writer: string, id: string, entry: JournalEntry): void {
    if (entry.type === 'release') this.#addRelease(writer, id, entry)
    else if (entry.type === 'use') this.uses.push({ ...entry, id, writer })
    else if (entry.type === 'purge') this.#addPurge(writer, entry)
    else {
      const release = this.releases.get(entry.release)
      const before = release && this.statusOf(release)
      getOrCreate(this.#votes[entry.type], entry.release, () => new Set()).add(writer)
      if (release && before !== this.statusOf(release)) for (const { tag } of release.rows) this.#touch(tag)
    }
  }

  /** Those of the policy's endorsers who have said so. */
  votersOf({ id }: Release, vote: 'endorsement' | 'objection'): string[] {
    return this.catalogue.policy?.endorsers.filter((endorser) => this.#votes[vote].get(id)?.has(endorser)) ?? []
  }

  statusOf(release: Release): Status {
    const { endorsers = [], threshold = Infinity } = this.catalogue.policy ?? {}
    if (this.votersOf(release, 'endorsement').length >= threshold) return 'endorsed'
    return endorsers.length - this.votersOf(release, 'objection').length < threshold ? 'refused' : 'waiting'
  }

  isPurged({ release, tag }: Released): boolean {
    const { catalogue } = this
    return [keyOf(release), keyOf(release, tag)].some((key) =>
      this.#purges.get(key)?.some(({ writer, through }) => {
        const mayPurge = writer === catalogue.serialiser || catalogue.isMember(writer, release.collection)
        return mayPurge && release.sequence <= (this.releases.get(through)?.sequence ?? 0)
      }),
    )
  }

  get newest(): Release | undefined {
    return [...this.releases.values()].sort(newestFirst)[0]
  }

  #addRelease(writer: string, id: string, entry: OfType<'release'>): void {
    if (writer !== this.catalogue.serialiser || this.releases.has(id)) return
    const release: Release = { ...entry, id, rows: [] }
    release.rows = entry.rows.map(([tag, mask, hash]) => ({ release, tag, mask, hash }))
    this.releases.set(id, release)
    for (const row of release.rows) this.#touch(row.tag).rows.push(row)
  }

  #addPurge(writer: string, { tags, through, ...place }: OfType<'purge'>): void {
    for (const tag of tags ?? [undefined])
      getOrCreate(this.#purges, keyOf(place, tag), () => []).push({ writer, through })
    for (const subject of tags?.map((tag) => this.subject(tag)) ?? this.subjects) if (subject) this.changed.add(subject)
  }

  #touch(tag: string): Subject {
    const subject = getOrCreate(this.#byTag, tag, () => {
      const fresh: Subject = { tag, sealed: undefined, consents: [], rows: [] }
      this.subjects.push(fresh)
      return fresh
    })
    this.changed.add(subject)
    return subject
  }
}

export function newestFirst(a: Release, b: Release): number {
  return b.sequence - a.sequence || compareText(a.id, b.id)
}

export function isAt({ table, collection }: Place, place: Place): boolean {
  return table === place.table && collection === place.collection
}

function keyOf({ table, collection }: Place, tag: string = ''): string {
  return `${table} ${collection} ${tag}`
}

/** Of two accounts of how a consent ended, the stricter in each respect. */
function endingOf(known: SharedConsent, news: SharedConsent): Partial<SharedConsent> {
  const both = known.endedAt ? [known, news] : [news]
  return {
    endedAt: both.map(({ endedAt }) => endedAt).sort()[0],
    isReplaced: both.every(({ isReplaced }) => isReplaced),
    hasSuccessor: both.every(({ hasSuccessor }) => hasSuccessor),
  }
}
