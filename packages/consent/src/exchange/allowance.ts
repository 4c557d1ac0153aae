// What a subject's consents allow to go to some organizations, given what those have had. Everyone judges by this: the
// serialiser before a release, the endorsers of it, and each holder for as long as it keeps a row.
import type { AccessEvent } from '@ptn/core'
import { isCounted, termsBroken } from '../breaches.ts'
import { isWithin, touches } from '../fields.ts'
import type { Catalogue } from './catalogue.ts'
import { qualified } from './constraint.ts'
import { filterColumns } from './filter.ts'
import { columnsIn } from './hashes.ts'
import type { Ledger, Release, Subject } from './ledger.ts'
import type { SharedConsent } from './messages.ts'

export interface Transfer {
  table: string
  to: readonly string[]
  purpose?: string | undefined
  time: string
}

interface Apart {
  columns: string[]
  /** Set if it names other tables alone. They are then kept apart from the subject's having a row in this one. */
  rowOf: string | undefined
}

/** The columns that may go, in the order given, or undefined if no row may. Releases that `counts` were had before. */
export function allowedColumns(
  ledger: Ledger,
  subject: Subject,
  transfer: Transfer,
  columns: readonly string[],
  counts: (release: Release) => boolean = () => true,
): string[] | undefined {
  const { table, to, time } = transfer
  const grants = to.map((organization) => consentsFor(ledger, subject, organization, transfer))
  if (grants.some((consents) => consents.length === 0)) return undefined
  const granted = columns.filter((column) =>
    grants.every((consents) => consents.some(({ terms }) => isWithin(column, terms.fields))),
  )
  const apart = apartAt(ledger, subject, time)
  if (apart.length === 0) return granted
  const had = to.map((organization) => columnsHadBy(ledger, subject, organization, counts))
  const isJoinedAlready = ({ columns: set, rowOf }: Apart): boolean =>
    rowOf === table && had.some((known) => set.every((column) => touches(column, known)))
  if (apart.some(isJoinedAlready)) return undefined
  const kept = filterColumns(
    granted.map((column) => qualified(table, column)),
    apart.map((each) => each.columns),
    had,
  )
  return granted.filter((column) => kept.includes(qualified(table, column)))
}

/** Those in force that cover a copy. One that counts uses, names staff or hides its subject cannot. */
export function consentsFor(
  { catalogue, members }: Ledger,
  { consents }: Subject,
  organization: string,
  { table, purpose, time }: Omit<Transfer, 'to'>,
): SharedConsent[] {
  const event = { agent: { id: '' }, action: 'transfer', time, consent: { dataset: table } } as AccessEvent
  const use = { role: undefined, purpose, organizations: [members.namesOf(organization)] }
  return consents.filter(({ terms, givenAt, endedAt = 'never' }) => {
    if (time < givenAt || time >= endedAt || isCounted(terms) || terms.pseudonymous) return false
    return termsBroken(terms, event, use, catalogue.serialiser, members).length === 0
  })
}

/** Whether an endorser may sign: the filter, run on each row, must withhold nothing more. */
export function isAdmissible(ledger: Ledger, release: Release, now: string): boolean {
  const table = ledger.catalogue.table(release.table)
  const to = ledger.catalogue.collection(release.collection)?.members
  if (!table || !to?.includes(release.publisher)) return false
  if (new Set(release.rows.map(({ tag }) => tag)).size < release.rows.length) return false
  return release.rows.every(({ tag, mask }) => {
    const [subject, columns] = [ledger.subject(tag) as Subject, columnsIn(table, mask)]
    const transfer = { table: table.name, to, purpose: release.purpose, time: presentFor(subject, now) }
    // Releases that still wait count too. Of two that add up, whichever is judged later then sees the other.
    return allowedColumns(ledger, subject, transfer, columns)?.length === columns.length
  })
}

/** Whatever is known to have happened has happened, though this clock be behind. */
export function presentFor({ consents }: Subject, now: string): string {
  return [now, ...consents.map(({ givenAt, endedAt = givenAt }) => endedAt)].sort().at(-1) as string
}

function columnsHadBy(
  { catalogue }: Ledger,
  { rows }: Subject,
  organization: string,
  counts: (release: Release) => boolean,
): string[] {
  const had = new Set<string>()
  for (const { release, mask } of rows) {
    const table = catalogue.table(release.table)
    // Of a collection with rival definitions, anyone may have been a member.
    const isMember = catalogue.collection(release.collection)?.members.includes(organization) ?? true
    if (table && isMember && counts(release))
      for (const column of columnsIn(table, mask)) had.add(qualified(table.name, column))
  }
  return [...had]
}

/** The sets to keep apart, from all of the subject's tables, with each table's name before its columns. */
function apartAt({ catalogue }: Ledger, { consents }: Subject, time: string): Apart[] {
  const given = consents.filter(({ givenAt }) => givenAt <= time)
  const isOver = ({ endedAt = 'never', terms }: SharedConsent): boolean =>
    endedAt <= time || (terms.expires ?? 'never') <= time
  // To withdraw from one table must not free the other half of a join.
  const binds = (consent: SharedConsent): boolean =>
    !isOver(consent) ||
    (!consent.isReplaced && given.every((other) => other.terms.dataset !== consent.terms.dataset || isOver(other)))
  const binding = given.filter((consent) => consent.terms.apart && binds(consent))
  if (binding.length === 0) return []
  const tracked = given.flatMap(
    ({ terms: { dataset = '' } }) =>
      catalogue.table(dataset)?.columns.map((column) => qualified(dataset, column)) ?? [],
  )
  // The ledger cannot vouch for a column of any other table, so every recipient is taken to have it.
  return binding.flatMap(({ terms: { dataset = '', apart = [] } }) =>
    apart.map((set) => {
      const columns = set.map((field) => columnMeant(catalogue, dataset, field))
      const isOwn = (column: string): boolean => isWithin(column, [dataset])
      return {
        columns: columns.filter((column) => touches(column, tracked)),
        rowOf: columns.some(isOwn) ? undefined : dataset,
      }
    }),
  )
}

/** A dot may be part of a column's name, lead into a column, or follow another table's name. */
function columnMeant(catalogue: Catalogue, table: string, field: string): string {
  const own = catalogue.table(table)?.columns ?? []
  const [head = '', ...rest] = field.split('.')
  const isJoined = rest.length > 0 && (catalogue.table(head)?.columns.includes(rest.join('.')) || !touches(field, own))
  return isJoined && !own.includes(field) ? field : qualified(table, field)
}
