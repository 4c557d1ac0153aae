// Makes an organization's copy what the ledger says that it should be: fetches, checks, repairs and removes.
import {
  EXCHANGE_LIMITS,
  type Holding,
  holdingsOf,
  isGenuine,
  narrowed,
  nextExpiryOf,
  type Release,
  type Row,
  type Status,
  type Subject,
  valuedColumns,
} from '@ptn/consent/exchange'
import { chunks, expected, getOrCreate, PtnError } from '@ptn/core'
import { Turns } from '@ptn/host'
import type { ReplyOf, RequestOf } from './calls.ts'
import { type ExchangeParts, now } from './parts.ts'
import { endedConsents, type Removal, recordDeletions, recordRemovals, removalsFrom } from './removals.ts'
import type { Kept, SubjectRecord } from './store.ts'

/** What a copy has of one subject, checked just now. */
export interface Checked {
  subject: Subject
  /** Without a `row`, no member could supply it. */
  held: (Holding & { row?: Row | undefined })[]
  wasAltered: boolean
}

/** How long a row is kept for a release that never reached the journal. */
const STAGED_MS = 3_600_000
/** Sorts after every time. */
const NEVER = 'never'

export class Copy {
  readonly #parts: ExchangeParts
  readonly #serialiser: string
  readonly #turns = new Turns()
  /** Subjects to look at again, and from when on. */
  readonly #later = new Map<Subject, string>()
  /** No time in `#later` is before this, so that most rounds and releases need not go through it. */
  #soonest = NEVER
  readonly #lacking = new Set<Subject>()

  constructor(parts: ExchangeParts) {
    this.#parts = parts
    this.#serialiser = parts.ledger.catalogue.serialiser
  }

  /** Resolves to the number of subjects of whom something is still missing. */
  sync(): Promise<number> {
    const { ledger, follower, stop } = this.#parts
    return this.#turns.take(async () => {
      const due = await follower.refresh(() => {
        const time = now()
        if (this.#soonest <= time) this.#wake(time)
        for (const subject of this.#lacking) ledger.changed.add(subject)
        return [...ledger.changed]
      })
      const down = new Set<string>()
      // Those of one release together, since rows are fetched by release.
      const sequenceOf = ({ rows }: Subject): number => rows.at(-1)?.release.sequence ?? 0
      due.sort((a, b) => sequenceOf(a) - sequenceOf(b))
      try {
        for (const subjects of chunks(due, EXCHANGE_LIMITS.rows)) if (!stop.aborted) await this.#mend(subjects, down)
      } finally {
        await this.#parts.store.erase()
      }
      return this.#lacking.size
    })
  }

  check(subjects: readonly Subject[]): Promise<Checked[]> {
    return this.#turns.take(() => this.#mend(subjects, new Set()).finally(() => this.#parts.store.erase()))
  }

  /** A publisher keeps its rows before it asks for their release, so that no crash leaves one that nobody has. */
  stage(rows: ReadonlyMap<string, Kept>): Promise<void> {
    const { store } = this.#parts
    return this.#turns.take(async () => {
      const records = await store.read(this.#serialiser, [...rows.keys()])
      const staged = [...rows].map(([tag, kept], n): [string, SubjectRecord] => {
        const record = records[n] as SubjectRecord
        return [tag, { ...record, rows: [...record.rows, { ...kept, stagedAt: now() }] }]
      })
      await store.write(this.#serialiser, new Map(staged))
      for (const tag of rows.keys()) {
        const subject = this.#parts.ledger.subject(tag)
        if (subject) this.#parts.ledger.changed.add(subject)
      }
    })
  }

  /** For another member: only the values that it may hold now. It takes no turn, or two members could deadlock. */
  async supply({ release: id, tags }: RequestOf<'rows'>, member: string): Promise<ReplyOf<'rows'>> {
    const { ledger, follower, store, peers } = this.#parts
    const wanted = await follower.refresh(() => {
      const release = ledger.releases.get(id)
      if (!release || !ledger.catalogue.isMember(member, release.collection))
        throw new PtnError('refused', `${peers.nameOf(member)} is in no collection with that release.`)
      return tags.map((tag) => {
        const subject = ledger.subject(tag)
        return subject && holdingsOf(ledger, subject, member, now()).find((each) => each.release === release)
      })
    })
    const records = await store.read(this.#serialiser, tags)
    return wanted.map(
      (holding, n) => (holding && rowFor(holding, records[n]?.rows.map(({ row }) => row) ?? [])) ?? null,
    )
  }

  #wake(time: string): void {
    this.#soonest = NEVER
    for (const [subject, from] of this.#later) {
      if (from <= time) this.#parts.ledger.changed.add(subject)
      else if (from < this.#soonest) this.#soonest = from
    }
  }

  async #mend(subjects: readonly Subject[], down: Set<string>): Promise<Checked[]> {
    const { ledger, follower, store, self, provider } = this.#parts
    const time = now()
    const statuses = new Map<string, Status>()
    const ended = new Map<Subject, string[]>()
    const checked = await follower.still(() =>
      subjects.map((subject): Checked => {
        ledger.changed.delete(subject)
        // Until it is done, so that a failure on the way is made good.
        this.#lacking.add(subject)
        ended.set(subject, endedConsents(this.#parts, subject, time))
        for (const { release, hash } of subject.rows) statuses.set(hash, ledger.statusOf(release))
        return { subject, held: holdingsOf(ledger, subject, self, time), wasAltered: false }
      }),
    )
    const records = await store.read(
      this.#serialiser,
      subjects.map(({ tag }) => tag),
    )
    for (const [n, each] of checked.entries()) {
      const { rows, isDamaged = false } = records[n] as SubjectRecord
      each.wasAltered = isDamaged
      for (const holding of each.held) {
        const kept = rows.find(({ hash }) => hash === holding.hash)
        holding.row = kept && rowFor(holding, [kept.row])
        if (kept && !holding.row) each.wasAltered = true
      }
    }
    if (checked.some(({ wasAltered }) => wasAltered))
      provider.report(
        new PtnError('bad-folder', "The exchange's copy held rows that do not match the network's hashes."),
      )
    await this.#fetch(
      checked.flatMap(({ held }) => held.filter(({ row }) => !row)),
      down,
    )

    const changes = new Map<string, SubjectRecord>()
    const removals: Removal[] = []
    const deletions: string[] = []
    const emptied: string[] = []
    for (const [n, { subject, held }] of checked.entries()) {
      const before = records[n] as SubjectRecord
      const staged = before.rows.filter((kept) => isAwaited(kept, statuses.get(kept.hash)))
      const rows = held.flatMap(({ release: { table, collection }, hash, row }) =>
        row ? [{ table, collection, hash, row }] : [],
      )
      const settled = (ended.get(subject) ?? []).filter((id) => !before.settled.includes(id))
      const after = { rows: [...rows, ...staged], settled: [...before.settled, ...settled] }
      if (JSON.stringify(after) !== JSON.stringify(before)) changes.set(subject.tag, after)
      const removed = removalsFrom(subject.tag, before.rows, held)
      removals.push(...removed)
      if (removed.length > 0 || before.rows.some((kept) => isDropped(kept, after.rows))) emptied.push(subject.tag)
      deletions.push(...settled)
      const again = staged.length > 0 ? new Date(Date.now() + STAGED_MS).toISOString() : undefined
      const [next] = [again, subject.rows.length > 0 ? nextExpiryOf(subject, time) : undefined].filter(Boolean).sort()
      if (next) this.#later.set(subject, next)
      else this.#later.delete(subject)
      if (next && next < this.#soonest) this.#soonest = next
    }
    // The record first: after a crash here the rows are still found, and removed at the next start.
    await Promise.all([recordRemovals(this.#parts, removals), recordDeletions(this.#parts, deletions)])
    await store.write(this.#serialiser, changes, emptied)
    for (const { subject, held } of checked) if (held.every(({ row }) => row)) this.#lacking.delete(subject)
    return checked
  }

  /** From the publisher, or else from any other member. */
  async #fetch(lacking: Checked['held'], down: Set<string>): Promise<void> {
    const { ledger, peers, self } = this.#parts
    const byRelease = new Map<Release, Checked['held']>()
    for (const holding of lacking) getOrCreate(byRelease, holding.release, () => []).push(holding)
    for (const [release, holdings] of byRelease) {
      for (const source of new Set([
        release.publisher,
        ...(ledger.catalogue.collection(release.collection)?.members ?? []),
      ])) {
        const wanted = holdings.filter(({ row }) => !row)
        if (source === self || down.has(source) || wanted.length === 0) continue
        const request = { serialiser: this.#serialiser, release: release.id, tags: wanted.map(({ tag }) => tag) }
        const rows = await peers.call(source, 'rows', request).catch(expected)
        if (rows instanceof PtnError) down.add(source)
        else for (const [n, holding] of wanted.entries()) holding.row = rowFor(holding, [rows[n]])
      }
    }
  }
}

/** Of these, the one that matches the network and has every value that is wanted, with no others left in it. */
function rowFor(holding: Holding, rows: readonly (Row | null | undefined)[]): Row | undefined {
  const suffices = (row: Row): boolean => holding.live.every((column) => valuedColumns(row).includes(column))
  const found = rows.find((row) => row && suffices(row) && isGenuine(row, holding))
  return found ? narrowed(found, holding.live) : undefined
}

/** A staged row that goes, whole or in part, is no removal for the audit. It has to leave the disk all the same. */
function isDropped({ stagedAt, hash, row }: Kept, after: readonly Kept[]): boolean {
  const isWhole = (kept: Kept): boolean =>
    kept.hash === hash && valuedColumns(kept.row).length === valuedColumns(row).length
  return stagedAt !== undefined && !after.some(isWhole)
}

function isAwaited({ stagedAt }: Kept, status: Status | undefined): boolean {
  if (stagedAt === undefined) return false
  return status ? status === 'waiting' : Date.parse(stagedAt) + STAGED_MS > Date.now()
}
