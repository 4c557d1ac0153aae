// Takes the server's resources out of the bundles and parameters that it wraps them in for an answer.
import { idOf, type Json, objectIn, objectsIn, type Resource, resourceIn, stringIn } from './json.ts'
import { isHome, parseReference, type Scope } from './references.ts'

export interface Item {
  resource: Resource
  scope: Scope
}

export function unpack(answer: Resource, scope: Scope): Item[] {
  if (answer.resourceType === 'Parameters')
    return objectsIn(answer.parameter).flatMap((each) => inParameter(each, scope))
  if (answer.resourceType !== 'Bundle') return [{ resource: answer, scope }]

  const ownBase = scope.abroad ? undefined : ownBaseOf(answer)
  return objectsIn(answer.entry).flatMap((entry) => {
    const base = parseReference(stringIn(entry.fullUrl))?.base
    const abroad = base && base !== ownBase ? !isHome(base, scope) : (scope.abroad ?? false)
    const resource = containerIn(entry) ?? resourceIn(entry.resource) ?? tombstoneIn(entry)
    return resource ? inWrapping(resource, { ...scope, abroad }) : []
  })
}

/** A server may know itself by a name that we were not told. Its results show it, in their own link or their matches. */
function ownBaseOf({ type, link, entry }: Resource): string | undefined {
  if (type !== 'searchset' && type !== 'history') return undefined
  const self = stringIn(objectsIn(link).find(({ relation }) => relation === 'self')?.url)
  const isOwn = (base: string): boolean => !self?.includes('://') || `${self.split('?')[0]}/`.startsWith(`${base}/`)
  return objectsIn(entry)
    .filter(({ search }) => (objectIn(search).mode ?? 'match') === 'match')
    .flatMap(({ fullUrl }) => parseReference(stringIn(fullUrl))?.base ?? [])
    .find(isOwn)
}

/** A Bundle with an id, such as a document, is a resource that the server keeps. */
function inWrapping(resource: Resource, scope: Scope): Item[] {
  const kept = idOf(resource) && !/^(searchset|history|.*-response)$/.test(String(resource.type))
  return kept ? [{ resource, scope }] : unpack(resource, scope)
}

function inParameter({ resource, part }: Json, scope: Scope): Item[] {
  const inner = resourceIn(resource)
  return [...(inner ? inWrapping(inner, scope) : []), ...objectsIn(part).flatMap((each) => inParameter(each, scope))]
}

/** A search with `_containedType=contained` finds `Type/id#local`, which is a part of `Type/id`. */
function containerIn({ fullUrl, resource }: Json): Resource | undefined {
  const address = stringIn(fullUrl)?.includes('#') ? parseReference(stringIn(fullUrl)) : undefined
  return address && { resourceType: address.type, id: address.id, contained: [resource] }
}

/** A deletion in a history has an address and no content. */
function tombstoneIn({ fullUrl, request }: Json): Resource | undefined {
  const address = parseReference(stringIn(fullUrl)) ?? parseReference(stringIn(objectIn(request).url))
  return address && { resourceType: address.type, id: address.id }
}
