// What a Consent changes, given what the subject has already.
import type { ConsentOverview, ConsentView, RefusalView, Scope, Terms } from '@ptn/consent'
import type { Restriction } from '@ptn/core'
import { SYSTEMS } from '../write/consent/terms.ts'
import { Unsupported } from './element.ts'
import type { Context } from './options.ts'
import type { Directive } from './resource.ts'
import { compareVersions, fromSource, isSame, versionOf } from './versions.ts'

/** In a dry run, what would be written has no id. */
export type Change =
  | { type: 'consent'; id?: string; terms: Terms; replaces?: string[] }
  | { type: 'refusal'; id?: string; scope: Scope }
  | { type: 'restriction'; restriction: Restriction }
  | { type: 'revocation'; id: string }

type Note = Context['note']
type Wish = ConsentView | RefusalView

/** What was recorded from any version of this resource, or what it is a receipt of. */
export function filedFrom(directive: Directive, all: ConsentOverview): Pick<ConsentOverview, 'consents' | 'refusals'> {
  const { name } = versionOf(directive)
  const isFrom = ({ id, given }: Wish): boolean =>
    (given.how !== 'signed' && fromSource(given.source).name === name) || name === `${SYSTEMS.consent}|${id}`
  return { consents: all.consents.filter(isFrom), refusals: all.refusals.filter(isFrom) }
}

export function compareTo(directive: Directive, { given }: Wish): number {
  // A resource keeps its dateTime as it ends, so that never shows an ending to be out of date.
  const version = directive.status === 'active' ? directive : { ...directive, issuedAt: undefined }
  return compareVersions(version, fromSource(given.source))
}

/** An import never lifts a refusal. */
export function refusalChanges(directive: Directive, filed: readonly RefusalView[], note: Note): Change[] {
  if (filed.some(({ status, scope }) => status === 'active' && !directive.refusals.some((it) => isSame(it, scope))))
    note('A refusal from an earlier version still stands. "ptn consent revoke" lifts it.')
  return directive.refusals.flatMap((scope): Change[] => {
    const same = filed.filter((each) => isSame(each.scope, scope))
    if (same.some(({ status }) => status !== 'lifted')) return []
    if (same.every((each) => isIssuedAfter(directive, each, each.givenAt))) return [{ type: 'refusal', scope }]
    note('Its refusal has been lifted here, and stays so.')
    return []
  })
}

export function consentChanges(directive: Directive, filed: readonly ConsentView[], note: Note): Change[] {
  if (directive.status === 'draft' || directive.status === 'proposed') return []
  const isWished = ({ terms }: ConsentView): boolean => directive.grants.some((each) => isSame(each, terms))
  const standing = filed.filter(({ status }) => status === 'active' || status === 'expired')
  const ended = filed.filter((each) => !standing.includes(each) && !isIssuedAfter(directive, each, each.endedAt ?? ''))
  const outdated = standing.filter((each) => each.status === 'active' && !isWished(each)).map(({ id }) => id)

  // A version of the resource may undo what another version did, and never what a person did.
  const isWithdrawn = ended.some(
    ({ status, endedBy }) => standing.length === 0 || (status !== 'replaced' && endedBy !== 'controller'),
  )
  const over = ended.filter((each) => each.status !== 'replaced' || compareTo(directive, each) <= 0)
  const wanted = directive.grants.filter((terms) => !isOver(terms) && !standing.some((it) => isSame(it.terms, terms)))
  const grants = wanted.filter((terms) => !isWithdrawn && !over.some((each) => isSame(each.terms, terms)))
  if (outdated.length > 0 && over.some((each) => each.status === 'replaced' && isWished(each)))
    throw new Unsupported('Consent.meta.lastUpdated', 'These terms have been replaced, and no later date is given.')
  if (grants.length < wanted.length) note('It has ended here since it was issued, and stays so.')
  if (directive.grants.some(isOver)) note('A permission whose period is over, and has no start, grants nothing.')

  if (grants.length === 0) return outdated.map((id) => ({ type: 'revocation', id }))
  // One write ends the old and starts the new, so an import that stops cannot leave what looks like a withdrawal.
  return grants.map((terms, n) => ({ type: 'consent', terms, ...(n === 0 && outdated[0] && { replaces: outdated }) }))
}

/** One that has a start is filed all the same, since it tells what was allowed then. */
export function isOver({ from, expires = 'never' }: Terms): boolean {
  return from === undefined && expires <= new Date().toISOString()
}

/** Whether the subject has said it anew. A date in the future does not make each import a new one. */
function isIssuedAfter({ issuedAt = '' }: Directive, { given }: Wish, time: string): boolean {
  return issuedAt > time && issuedAt !== fromSource(given.source).issuedAt
}
