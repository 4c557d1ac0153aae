// A restriction alone never blocks a use. It is what the audit, and a route that needs a consent, hold each use against.
import * as v from 'valibot'
import { listOf, type Schema, textWhere } from './codec.ts'
import { compareText } from './collections.ts'
import { fallsUnder } from './purposes.ts'
import { canonicalUri } from './uri.ts'

/** Who may use the data, and for what. A list that is left out allows anything, and an empty one nothing. */
export interface Restriction {
  roles?: string[] | undefined
  /** Ids or names in the charter, or the names of outside recipients. */
  organizations?: string[] | undefined
  purposes?: string[] | undefined
}

/** In a card's control log: from this time on, the subject's wish for one resource, or for all. */
export interface RestrictionChange {
  type: 'restriction'
  time: string
  resource: string | null
  /** Null lifts it. */
  restriction: Restriction | null
}

export const CLAUSES = ['roles', 'organizations', 'purposes'] as const
export type Clause = (typeof CLAUSES)[number]

export interface Use {
  role: string | undefined
  /** The organization that used the data, and then any that received it, each under all of its names. */
  organizations: string[][]
  purpose: string | undefined
}

const allowed = v.optional(
  listOf(
    textWhere((text) => text.length > 0 && text.length <= 64, 'text of 1 to 64 characters'),
    32,
  ),
)

// Strict, because a misspelt list would restrict nothing.
export const restrictionSchema: Schema<Restriction> = v.strictObject({
  roles: allowed,
  organizations: allowed,
  purposes: allowed,
})

function matches(clause: Clause, value: string, allowedValue: string): boolean {
  return clause === 'purposes' ? fallsUnder(value, allowedValue) : value.toLowerCase() === allowedValue.toLowerCase()
}

function allows(restriction: Restriction, clause: Clause, names: readonly (string | undefined)[]): boolean {
  return (
    restriction[clause]?.some((each) => names.some((name) => name !== undefined && matches(clause, name, each))) ?? true
  )
}

/** A role or a purpose that was not stated breaks a clause about it. */
export function brokenClauses(restriction: Restriction, { role, organizations, purpose }: Use): Clause[] {
  const parties = { roles: [[role]], organizations, purposes: [[purpose]] }
  return CLAUSES.filter((clause) => !parties[clause].every((names) => allows(restriction, clause, names)))
}

/** One restriction that allows only what all of them do. */
export function intersect(restrictions: readonly Restriction[]): Restriction {
  const common: Restriction = {}
  for (const clause of CLAUSES) {
    if (!restrictions.some((restriction) => restriction[clause])) continue
    const named = new Set(restrictions.flatMap((restriction) => restriction[clause] ?? []))
    common[clause] = [...named]
      .filter((name) => restrictions.every((restriction) => allows(restriction, clause, [name])))
      .sort()
  }
  return common
}

/** The subject's newest restriction for each resource, and for all, at that time. Their order does not matter. */
export function changesInForce(changes: readonly RestrictionChange[], time: string): RestrictionChange[] {
  const ordered = changes
    .filter((change) => change.time <= time)
    .sort(
      (a, b) =>
        compareText(a.time, b.time) || compareText(JSON.stringify(a.restriction), JSON.stringify(b.restriction)),
    )
  const newest = new Map(ordered.map((change) => [change.resource && canonicalUri(change.resource), change]))
  return [...newest.values()].filter(({ restriction }) => restriction !== null)
}

/** A restriction on a resource also holds for its fields, which are its fragments. */
export function restrictionsOn(changes: readonly RestrictionChange[], resource: string, time: string): Restriction[] {
  if (changes.length === 0) return []
  const uri = canonicalUri(resource)
  const applies = (scope: string | null): boolean =>
    scope === null || [uri, uri.split('#')[0]].includes(canonicalUri(scope))
  return changesInForce(changes, time).flatMap((change) =>
    change.restriction && applies(change.resource) ? [change.restriction] : [],
  )
}
