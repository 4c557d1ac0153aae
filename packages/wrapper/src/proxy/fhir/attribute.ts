// Turns a call and its answer into findings. It does no I/O but through `lookUp`.

import { mapLimited, type Outcome } from '@ptn/core'
import { outcomeOf } from '../../http/meanings.ts'
import { type Call, changes } from './call.ts'
import { Findings, type Use } from './findings.ts'
import { ID, idOf, objectIn, objectsIn, type Resource, resourceIn, stringIn, TYPE } from './json.ts'
import { namedIn, patientsOf } from './patients.ts'
import { isHome, parseReference, type Scope } from './references.ts'
import { isImpersonal } from './resource-types.ts'
import { type Item, unpack } from './unpack.ts'

/** A plain read or search with the caller's own credentials. Resolves to nothing if it does not succeed. */
export type LookUp = (path: string[], query?: URLSearchParams) => Promise<Resource | undefined>

export interface Answer {
  status: number
  outcome: Outcome
  body?: Resource | undefined
  location?: string | undefined
}

const LOOKUPS_AT_ONCE = 4
const MATCHES_ASKED_FOR = '1000'

export class Attribution {
  readonly findings: Findings = new Findings()
  readonly #lookUp: LookUp
  readonly #aliases = new Map<string, string>()
  readonly #scope: Scope
  /** The sender's names for the patients that a transaction stores under other ids. */
  readonly #renamed = new Set<string>()
  /** What each change was about to replace, and whether that is all of it. */
  readonly #before = new Map<Call, { resources: Resource[]; complete: boolean }>()

  constructor(homes: readonly string[], lookUp: LookUp) {
    this.#lookUp = lookUp
    this.#scope = { homes, aliases: this.#aliases }
  }

  /** Before the call is sent. Afterwards nothing would say whose a deleted resource was, or whose it was until now. */
  async prepare(call: Call): Promise<void> {
    await mapLimited(call.parts, LOOKUPS_AT_ONCE, (part) => this.prepare(part))
    const { kind, type, id } = call
    if (!type || isImpersonal(type) || !['update', 'patch', 'delete'].includes(kind)) return
    if (id) {
      const resource = await this.#read(type, id)
      this.#before.set(call, { resources: resource ? [resource] : [], complete: resource !== undefined })
      return
    }
    const criteria = [...call.query].filter(([name]) => !/^_(elements|summary|count|cascade|(rev)?include)/.test(name))
    const bundle = await this.#lookUp([type], new URLSearchParams([...criteria, ['_count', MATCHES_ASKED_FOR]]))
    const matches = bundle ? unpack(bundle, this.#scope).map(({ resource }) => resource) : []
    this.#before.set(call, {
      resources: matches.filter(({ resourceType }) => resourceType === type),
      complete: bundle !== undefined && !objectsIn(bundle.link).some(({ relation }) => relation === 'next'),
    })
  }

  settle(call: Call, answer: Answer): Promise<void> {
    if (call.kind === 'batch') return this.#settleBatch(call, answer)
    if (call.kind === 'operation' || !changes(call)) return this.#settleRead(call, answer)
    return this.#settleChange(call, answer)
  }

  async #settleBatch(call: Call, whole: Answer): Promise<void> {
    const { parts } = call
    const entries = whole.outcome === 'success' ? objectsIn(whole.body?.entry) : []
    // Answers are paired with their calls by position, which means nothing if the counts differ.
    const paired = entries.length > 0 && entries.length === parts.length
    const pairs = parts.map((part, at): [Call, Answer] => {
      const { resource, response } = (paired && entries[at]) || {}
      const status = Number.parseInt(String(objectIn(response).status), 10)
      const location = stringIn(objectIn(response).location)
      const body = resourceIn(resource)
      if (status) return [part, { status, outcome: outcomeOf(status), body, location }]
      const unsure = whole.outcome === 'success' || whole.outcome === 'unknown'
      return [part, { status: whole.status, outcome: unsure ? 'unknown' : whole.outcome, body }]
    })
    for (const [part, answer] of pairs) {
      const id = changes(part) && writtenId(part, answer)
      // An address is no alias: in what the server returns, it means what it says.
      if (part.alias && id && !parseReference(part.alias)) this.#aliases.set(part.alias, `${part.type}/${id}`)
      if (part.type !== 'Patient' || !part.body) continue
      for (const claimed of [parseReference(part.alias)?.id, idOf(part.body)])
        if (claimed && claimed !== id) this.#renamed.add(`Patient/${claimed}`)
    }
    await mapLimited(pairs, LOOKUPS_AT_ONCE, ([part, answer]) => this.settle(part, answer))
    if (!paired && whole.body)
      await this.#addShown(call, unpack(whole.body, this.#scope), { action: 'read', outcome: whole.outcome })
  }

  async #settleRead(call: Call, { status, outcome, body: sent }: Answer): Promise<void> {
    const { kind, type, id, query } = call
    const use = { action: call.action, outcome }
    // "Not modified", or the answer to a HEAD in a batch, confirms what the caller would otherwise have been sent.
    const bodiless = !sent && outcome === 'success' && !changes(call)
    const body = bodiless ? await this.#lookUp(call.path, query) : sent
    const stored = kind === 'read' && body?.resourceType === type
    const all = !body ? [] : stored ? [{ resource: body, scope: this.#scope }] : unpack(body, this.#scope)
    const items = all.filter(({ resource }) => resource.resourceType !== 'OperationOutcome')

    const shown = await this.#addShown(call, items, use)
    const named = namedIn(call, this.#scope)
    const subjects = new Set([...named.subjects].filter((subject) => changes(call) || !shown.has(subject)))
    // A refusal, a count, an empty result or an operation tells about whoever the request named.
    if (subjects.size > 0) this.findings.add(askedFor(call), { subjects, foreign: false }, use)
    if (isImpersonal(type)) {
      if (named.foreign) this.findings.miss('foreign-patient', askedFor(call))
      return
    }
    const personal = items.some(({ resource }) => !isImpersonal(resource.resourceType))
    if (personal && !changes(call)) return

    if (type && id) {
      if (type === 'Patient' || status === 404 || status === 410) return
      const resource = await this.#read(type, id)
      if (resource) await this.#add({ resource, scope: this.#scope }, use)
      else this.findings.miss('not-visible', type)
    } else if (named.subjects.size === 0 && items.length === 0 && outcome !== 'failed') {
      const nothingFound = kind === 'search' && outcome === 'success' && body !== undefined && !body.total
      if (!nothingFound) this.findings.miss('not-visible', type ?? 'Resource')
    }
  }

  async #settleChange(call: Call, answer: Answer): Promise<void> {
    const { kind, type = 'Resource' } = call
    const { status, outcome } = answer
    // A conditional create that finds its match creates nothing, and shows the caller that match.
    const matched = kind === 'create' && status === 200 && call.ifNoneExist
    const use: Use = { action: matched ? 'read' : call.action, outcome }
    const before = this.#before.get(call)
    for (const resource of before?.resources ?? []) await this.#add({ resource, scope: this.#scope }, use)

    const returned = answer.body?.resourceType === type ? answer.body : undefined
    if (answer.body && !returned) await this.#addShown(call, unpack(answer.body, this.#scope), use)
    if (isImpersonal(type) && !returned) return
    const id = writtenId(call, answer) ?? (before?.resources.length === 1 ? idOf(before.resources[0] ?? {}) : undefined)
    const isWhole = kind === 'delete' || (returned && !isNarrowed(call, returned))
    const after = isWhole ? returned : ((await this.#written(call, answer, id)) ?? returned)
    if (after) await this.#add({ resource: { ...after, id }, scope: this.#scope }, use)

    const blind = !after && (!before?.complete || status === 201) && status !== 404 && status !== 410
    const aboutNobody = kind === 'create' && type === 'Patient' && outcome === 'failed'
    if ((blind && !aboutNobody) || call.cascades) this.findings.miss('not-visible', type)
  }

  /** The resource that a write left, or meant to leave, when the answer does not hold it. */
  async #written({ kind, type, body }: Call, answer: Answer, id: string | undefined): Promise<Resource | undefined> {
    if (type === 'Patient') return id ? { resourceType: type } : undefined
    const succeeded = answer.outcome === 'success'
    const asSent = kind === 'update' || (kind === 'create' && (answer.status === 201 || !succeeded))
    const sent = asSent && body?.resourceType === type ? body : undefined
    const patients = sent && patientsOf(sent, this.#scope)
    // The server rewrites such a reference. As it was sent, it may name someone else here.
    const misleads = [...(patients?.subjects ?? [])].some((subject) => this.#renamed.has(subject))
    if (sent && !patients?.foreign && !misleads) return sent
    return (succeeded && type && id ? await this.#read(type, id) : undefined) ?? (misleads ? undefined : sent)
  }

  /** Resolves to the patients that the items are about. */
  async #addShown(call: Call, items: Item[], use: Use): Promise<Set<string>> {
    const subjects = await mapLimited(items, LOOKUPS_AT_ONCE, async (item) => {
      // A link to a later page need not repeat `_elements`, and a server need not tag what it has narrowed.
      const suspect = call.kind === 'search' && patientsOf(item.resource, item.scope).subjects.size === 0
      return this.#add(suspect || isNarrowed(call, item.resource) ? await this.#inFull(item) : item, use)
    })
    return new Set(subjects.flat())
  }

  async #inFull({ resource, scope }: Item): Promise<Item> {
    const { resourceType: type } = resource
    const id = idOf(resource)
    if (!id || scope.abroad || type === 'Patient' || isImpersonal(type)) return { resource, scope }
    const version = stringIn(objectIn(resource.meta).versionId) ?? ''
    const exact = ID.test(version) ? await this.#lookUp([type, id, '_history', version]) : undefined
    return { resource: exact ?? (await this.#read(type, id)) ?? resource, scope }
  }

  async #read(type: string, id: string): Promise<Resource | undefined> {
    const resource = type === 'Patient' ? { resourceType: type, id } : await this.#lookUp([type, id])
    return resource?.resourceType === type ? resource : undefined
  }

  async #add({ resource, scope }: Item, use: Use): Promise<string[]> {
    // Another server's id could be that of a different resource here.
    const id = scope.abroad ? undefined : idOf(resource)
    const patients = patientsOf((await this.#contextOf({ resource, scope })) ?? resource, scope)
    this.findings.add(id ? `${resource.resourceType}/${id}` : resource.resourceType, patients, use)
    return [...patients.subjects]
  }

  /** A Binary is to be treated as its security context is, which is most often a DocumentReference. */
  async #contextOf({ resource, scope }: Item): Promise<Resource | undefined> {
    const address = parseReference(stringIn(objectIn(resource.securityContext).reference))
    const here = address && (address.base ? isHome(address.base, scope) : !scope.abroad)
    return here && resource.resourceType === 'Binary' ? this.#read(address.type, address.id) : undefined
  }
}

/** What a request is logged as where no resource of its answer speaks for it. */
function askedFor({ kind, type, id, path }: Call): string {
  if (kind !== 'search' && id) return `${type}/${id}`
  const searched = (id ? path[2] : type) ?? ''
  return TYPE.test(searched) ? searched : 'Resource'
}

/** The id in the body of a create is never used: the server ignores it, and it may be someone else's. */
function writtenId({ type, id }: Call, { body, location }: Answer): string | undefined {
  const address = parseReference(location)
  return (body && body.resourceType === type ? idOf(body) : undefined) ?? (address?.type === type ? address?.id : id)
}

/** `_elements` and `_summary` may have left out the references to some patients. */
function isNarrowed({ narrows }: Call, { meta }: Resource): boolean {
  return narrows || objectsIn(objectIn(meta).tag).some(({ code }) => code === 'SUBSETTED')
}
