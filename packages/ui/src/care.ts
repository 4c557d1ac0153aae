import type { AuditEntry, SummaryGroup } from '@ptn/client'
import { type Clause, fallsUnder, type Restriction } from '@ptn/core'
import { isOwnUse } from './entries.ts'

/** For a subject whom nobody has treated yet. */
const USUAL_ROLE = 'doctor'

/** What a restriction must allow, for the subject's treatment to go on as it has. */
export function neededForCare(
  entries: readonly AuditEntry[],
  provider: string,
  groups: readonly SummaryGroup[] = [],
): Record<Clause, string[]> {
  const isCare = ({ outcome, purpose }: AuditEntry | SummaryGroup): boolean =>
    outcome === 'success' && fallsUnder(purpose ?? '', 'TREAT')
  const care = entries.filter((entry) => isCare(entry) && !isOwnUse(entry))
  const earlier = groups.filter((group) => isCare(group) && group.agent.role?.toLowerCase() !== 'patient')
  const roles = distinct([...care, ...earlier].map(({ agent }) => agent.role))
  return {
    purposes: ['TREAT'],
    organizations: distinct([
      provider,
      ...care.flatMap(({ identity, recipient }) => [identity.organization, recipient]),
      ...earlier.map(({ organization }) => organization),
    ]),
    roles: roles.length > 0 ? roles : [USUAL_ROLE],
  }
}

/** Of what is needed, that which the restriction does not allow. */
export function leftOut(restriction: Restriction, clause: Clause, needed: readonly string[]): string[] {
  return needed.filter((name) => restriction[clause]?.every((allowed) => !isSameName(allowed, name)))
}

export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase()
}

/** Each name once, in its first spelling. */
export function distinct(names: readonly (string | null)[]): string[] {
  const spellings = [...new Set(names)].flatMap((name) => name || [])
  return spellings.filter((name, index) => spellings.findIndex((other) => isSameName(name, other)) === index)
}
