// Files what Consents say. Each wish names its resource in its `source`, which is how a later import knows it.
import type { ConsentOverview, ConsentView, RefusalView, Scope, Terms } from '@ptn/consent'
import { expected, intersect, type Membership, PtnError, type Restriction, sha256, toHex, utf8 } from '@ptn/core'
import { containedIn } from '../read/fhir/values.ts'
import { zoneOption } from '../read/time-zone.ts'
import { SYSTEMS } from '../write/consent/terms.ts'
import { Element, Unsupported } from './element.ts'
import type { Found } from './file.ts'
import type { ConsentOptions } from './options.ts'
import { type Directive, directiveOf } from './resource.ts'

type Recording = { subject: string; method: 'import'; source: string }

/** As much of a provider as an import needs. */
export interface Destination {
  consent: {
    of(subject: string): Promise<ConsentOverview>
    grant(consent: Recording & Terms): Promise<{ id: string }>
    refuse(refusal: Recording & Scope): Promise<{ id: string }>
    revoke(revocation: { id: string; subject: string; by: 'controller' }): Promise<void>
  }
  audit(query: {
    subject: string
  }): Promise<{ complete: boolean; restrictions: (Restriction & { resource: string | null })[] }>
  restrict(wish: { subject: string; restriction: Restriction }): Promise<unknown>
}

export interface Settings extends ConsentOptions {
  members: Membership
  home: string
  dryRun?: boolean | undefined
}

/** In a dry run, what would be written has no id. */
export type Change =
  | { type: 'consent'; id?: string; terms: Terms }
  | { type: 'refusal'; id?: string; scope: Scope }
  | { type: 'restriction'; restriction: Restriction }
  | { type: 'revocation'; id: string }

export type Outcome =
  | { result: 'imported' | 'duplicate' | 'inactive'; subject: string; changes: Change[]; notes: string[] }
  | { result: 'refused'; element: string | null; reason: string }

export class ConsentImporter {
  readonly #provider: Destination
  readonly #settings: Settings
  /** The resources of this run that were not active. A history lists the older, active version after such a one. */
  readonly #inactive = new Set<string>()

  constructor(provider: Destination, settings: Settings) {
    if (settings.timeZone !== undefined) zoneOption(settings.timeZone)
    this.#provider = provider
    this.#settings = settings
  }

  /** Rejects if the provider or the network fails. Taking the same resource again then does the rest. */
  async take(found: Found): Promise<Outcome> {
    if ('fault' in found) return { result: 'refused', element: null, reason: found.fault }
    const notes = new Set<string>()
    const context = { ...this.#settings, contained: containedIn(found.resource), note: (it: string) => notes.add(it) }
    try {
      const directive = directiveOf(new Element(found.resource, 'Consent'), context)
      const { subject, status, grants, refusals } = directive
      if (status !== 'active') notes.add(`Its status is ${status}, so it grants and refuses nothing.`)
      const plan = await this.#plan(directive, context.note)
      const changes = this.#settings.dryRun ? plan : await this.#apply(directive, plan)
      const isVoid = [...grants.filter((terms) => !isOver(terms)), ...refusals].length === 0 && changes.length === 0
      const result = status !== 'active' || isVoid ? 'inactive' : changes.length > 0 ? 'imported' : 'duplicate'
      return { result, subject, changes, notes: [...notes] }
    } catch (error) {
      if (error instanceof Unsupported) return { result: 'refused', element: error.element, reason: error.message }
      if (!['invalid-input', 'too-large', 'refused', 'not-a-member'].includes(expected(error).code)) throw error
      return { result: 'refused', element: null, reason: expected(error).message }
    }
  }

  /** What forbids comes first, so that an import that stops half-way has allowed nothing too much. */
  async #plan(directive: Directive, note: (sentence: string) => void): Promise<Change[]> {
    const { subject, status, name, issuedAt = '', restriction } = directive
    const source = sourceOf(directive)
    const key = JSON.stringify([subject, source])
    if (status !== 'active') this.#inactive.add(key)
    else if (this.#inactive.has(key) && directive.grants.length > 0)
      throw new Unsupported('Consent.status', 'An earlier copy in this import is not active. Import only the latest.')

    const overview = await this.#provider.consent.of(subject)
    const isEarlier = ({ id, given }: ConsentView | RefusalView): boolean =>
      (given.how === 'import' && given.source === source) || name === `${SYSTEMS.consent}|${id}`
    const [consents, refusals] = [overview.consents.filter(isEarlier), overview.refusals.filter(isEarlier)]
    const { status: latest = 'expired', endedAt } = consents.at(-1) ?? {}
    const isWithdrawn = latest !== 'expired' && !!endedAt && endedAt >= issuedAt
    if (isWithdrawn) note('It has ended here since it was issued, and stays so.')
    if (directive.grants.some(isOver)) note('A permission whose period is over, and has no start, grants nothing.')
    if (refusals.some(({ status, scope }) => status === 'active' && !directive.refusals.some(isSameAs(scope))))
      note('A refusal from an earlier version still stands. "ptn consent revoke" lifts it.')

    const grants = directive.grants.filter(
      (terms) => !isWithdrawn && !isOver(terms) && !consents.map((each) => each.terms).some(isSameAs(terms)),
    )
    const outdated = consents.filter(
      (each) =>
        each.status === 'active' &&
        !directive.grants.some(isSameAs(each.terms)) &&
        !/^(?:draft|proposed)$/.test(status),
    )
    return [
      ...directive.refusals
        .filter((scope) => !refusals.map((each) => each.scope).some(isSameAs(scope)))
        .map((scope): Change => ({ type: 'refusal', scope })),
      ...(restriction && (grants.length > 0 || consents.length === 0)
        ? await this.#tightened(subject, restriction)
        : []),
      ...outdated.map(({ id }): Change => ({ type: 'revocation', id })),
      ...grants.map((terms): Change => ({ type: 'consent', terms })),
    ]
  }

  /** A restriction takes the place of the last one, which must not be lost. */
  async #tightened(subject: string, wished: Restriction): Promise<Change[]> {
    const { complete, restrictions } = await this.#provider.audit({ subject })
    if (!complete) throw new PtnError('unconfirmed', "The subject's present restriction could not be confirmed.")
    const { members } = this.#settings
    const withIds = (each: Restriction): Restriction => ({
      ...each,
      organizations: each.organizations?.map((name) => members.findOrganization(name)?.id ?? name),
    })
    const present = restrictions.filter(({ resource }) => resource === null).map(withIds)
    const restriction = intersect([...present, wished])
    return isSameAs(restriction)(intersect(present)) ? [] : [{ type: 'restriction', restriction }]
  }

  async #apply(directive: Directive, plan: readonly Change[]): Promise<Change[]> {
    const { subject } = directive
    const { consent } = this.#provider
    const recording: Recording = { subject, method: 'import', source: sourceOf(directive) }
    const done: Change[] = []
    for (const change of plan) {
      if (change.type === 'restriction') await this.#provider.restrict({ subject, restriction: change.restriction })
      if (change.type === 'revocation') await consent.revoke({ subject, id: change.id, by: 'controller' })
      if (change.type === 'refusal')
        done.push({ ...change, ...(await consent.refuse({ ...recording, ...change.scope })) })
      else if (change.type === 'consent')
        done.push({ ...change, ...(await consent.grant({ ...recording, ...change.terms })) })
      else done.push(change)
    }
    return done
  }
}

/** A resource without a name is known by what it says. */
function sourceOf({ name, grants, refusals, issuedAt }: Directive): string {
  return `FHIR Consent ${name ?? toHex(sha256(utf8(canonical([grants, refusals, issuedAt]))))}`
}

/** One that has a start is filed all the same, since it tells what was allowed then. */
function isOver({ from, expires = 'never' }: Terms): boolean {
  return from === undefined && expires <= new Date().toISOString()
}

function isSameAs(one: object): (other: object) => boolean {
  return (other) => canonical(one) === canonical(other)
}

function canonical(value: unknown): string {
  const isRecord = (it: unknown): it is object => typeof it === 'object' && it !== null && !Array.isArray(it)
  return JSON.stringify(value, (_, it) => (isRecord(it) ? Object.fromEntries(Object.entries(it).sort()) : it))
}
