// Files what Consents say.
import type { ConsentOverview, Scope, Terms } from '@ptn/consent'
import { expected, intersect, type Membership, PtnError, type Restriction } from '@ptn/core'
import { containedIn } from '../read/fhir/values.ts'
import { zoneOption } from '../read/time-zone.ts'
import { Element, Unsupported } from './element.ts'
import type { Found } from './file.ts'
import type { ConsentOptions, Context } from './options.ts'
import { type Change, compareTo, consentChanges, filedFrom, isOver, refusalChanges } from './plan.ts'
import { type Directive, directiveOf } from './resource.ts'
import { compareVersions, isSame, toSource, type Version, versionOf } from './versions.ts'

type Recording = Pick<Directive, 'subject' | 'method'> & { source: string }

/** As much of a provider as an import needs. */
export interface Destination {
  consent: {
    of(subject: string): Promise<ConsentOverview>
    grant(consent: Recording & Terms & { replaces?: string[] | undefined }): Promise<{ id: string }>
    refuse(refusal: Recording & Scope): Promise<{ id: string }>
    revoke(revocation: { id: string; subject: string; by: 'controller' }): Promise<void>
  }
  audit(query: {
    subject: string
  }): Promise<{ complete: boolean; restrictions: (Restriction & { resource: string | null })[] }>
  flush(): Promise<void>
  restrict(wish: { subject: string; restriction: Restriction }): Promise<unknown>
}

export interface Settings extends ConsentOptions {
  members: Membership
  home: string
  dryRun?: boolean | undefined
}

export type Outcome =
  | { result: 'imported' | 'duplicate' | 'inactive'; subject: string; changes: Change[]; notes: string[] }
  | { result: 'refused'; element: string | null; reason: string }

export class ConsentImporter {
  readonly #provider: Destination
  readonly #settings: Settings
  /** The resources of this run that have ended. A history lists the older, active version after such a one. */
  readonly #ended = new Map<string, Version>()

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
    const changes: Change[] = []
    try {
      const directive = directiveOf(new Element(found.resource, 'Consent'), context)
      const { subject, status, grants, refusals } = directive
      if (status !== 'active') notes.add(`Its status is ${status}, so it grants and refuses nothing.`)
      for (const change of await this.#plan(directive, context.note))
        changes.push(this.#settings.dryRun ? change : { ...change, ...(await this.#apply(directive, change)) })
      const isVoid = grants.every(isOver) && refusals.length === 0 && changes.length === 0
      const result = status !== 'active' || isVoid ? 'inactive' : changes.length > 0 ? 'imported' : 'duplicate'
      return { result, subject, changes, notes: [...notes] }
    } catch (error) {
      if (error instanceof Unsupported) return { result: 'refused', element: error.element, reason: error.message }
      const { code, message } = expected(error)
      // "Refused" promises that nothing of it was recorded.
      if (changes.length > 0 || !['invalid-input', 'too-large', 'refused'].includes(code)) throw error
      return { result: 'refused', element: null, reason: message }
    }
  }

  /** What forbids comes first, so that an import that stops half-way has allowed nothing too much. */
  async #plan(directive: Directive, note: Context['note']): Promise<Change[]> {
    const { subject, restriction } = directive
    const { consents, refusals } = filedFrom(directive, await this.#provider.consent.of(subject))
    if (this.#hasEnded(directive) || [...consents, ...refusals].some((wish) => compareTo(directive, wish) < 0)) {
      note('A later version has been imported, so this one is passed over.')
      return []
    }
    return [
      ...refusalChanges(directive, refusals, note),
      ...(restriction ? await this.#tightened(subject, restriction, note) : []),
      ...consentChanges(directive, consents, note),
    ]
  }

  #hasEnded(directive: Directive): boolean {
    const { subject, status, grants } = directive
    const version = versionOf(directive)
    const key = JSON.stringify([subject, version.name])
    const ended = this.#ended.get(key)
    const order = ended ? compareVersions(version, ended) : 1
    if (order > 0 && !['active', 'draft', 'proposed'].includes(status)) this.#ended.set(key, version)
    if (order === 0 && grants.length > 0)
      throw new Unsupported('Consent.status', 'Another copy in this import has ended, and no date says which is later.')
    return order < 0
  }

  /** A restriction takes the place of the last one, which must not be lost. */
  async #tightened(subject: string, wished: Restriction, note: Context['note']): Promise<Change[]> {
    // An audit does not see what is still in the outbox.
    await this.#provider.flush()
    const { complete, restrictions } = await this.#provider.audit({ subject })
    if (!complete) throw new PtnError('unconfirmed', "The subject's present restriction could not be confirmed.")
    const { members } = this.#settings
    const withIds = (each: Restriction): Restriction => ({
      ...each,
      organizations: each.organizations?.map((name) => members.findOrganization(name)?.id ?? name),
    })
    const present = restrictions.filter(({ resource }) => resource === null).map(withIds)
    const restriction = intersect([...present, wished])
    if (!isSame(restriction, wished)) note("The subject's present restriction is narrower, and still holds.")
    return isSame(restriction, intersect(present)) ? [] : [{ type: 'restriction', restriction }]
  }

  async #apply(directive: Directive, change: Change): Promise<{ id?: string }> {
    const { subject, method } = directive
    const { consent } = this.#provider
    const recording = { subject, method, source: toSource(versionOf(directive)) }
    if (change.type === 'consent') return consent.grant({ ...recording, ...change.terms, replaces: change.replaces })
    if (change.type === 'refusal') return consent.refuse({ ...recording, ...change.scope })
    if (change.type === 'revocation') await consent.revoke({ subject, id: change.id, by: 'controller' })
    else await this.#provider.restrict({ subject, restriction: change.restriction })
    return {}
  }
}
