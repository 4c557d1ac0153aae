// Whom a resource or a request is about.
import type { Call } from './call.ts'
import { ID, idOf, type Json, objectIn, objectsIn, type Resource, stringIn } from './json.ts'
import { isHome, parseReference, type Scope } from './references.ts'

export interface Patients {
  /** As `Patient/ID`. */
  subjects: Set<string>
  /** Whether it is also about a patient whose id on this server is not known. */
  foreign: boolean
}

/**
 * Every patient that the resource refers to, in any element, extension, contained resource or bundle entry. A Patient
 * is about that patient alone: an entry for one that it links to would show them the other's id.
 */
export function patientsOf(resource: Resource, scope: Scope): Patients {
  const found: Patients = { subjects: new Set(), foreign: false }
  const add = (id: string | undefined, here: boolean): void => {
    if (id && here) found.subjects.add(`Patient/${id}`)
    else found.foreign = true
  }
  if (resource.resourceType === 'Patient') {
    add(idOf(resource), !scope.abroad)
    return found
  }

  // A list and not recursion, since the depth is the sender's choice.
  const pending: [element: Json, name: string, abroad: boolean][] = [[resource, '', scope.abroad ?? false]]
  for (const [element, name, inherited] of pending) {
    const fullUrl = name === 'entry' ? parseReference(stringIn(element.fullUrl)) : undefined
    const abroad = fullUrl?.base ? !isHome(fullUrl.base, scope) : inherited

    // The id of a contained or bundled Patient is local to its wrapping, unless a URL says whose it is.
    if (objectIn(element.resource).resourceType === 'Patient') {
      add(fullUrl?.id, !abroad && fullUrl?.type === 'Patient')
      continue
    }
    if (element.resourceType === 'Patient') {
      found.foreign = true
      continue
    }

    const reference = stringIn(element.reference)
    const address = parseReference(scope.aliases?.get(reference ?? '') ?? reference)
    if (address?.type === 'Patient') add(address.id, address.base ? isHome(address.base, scope) : !abroad)
    else if (!address && pointsAtPatient(element, name)) found.foreign = true

    for (const [key, value] of Object.entries(element)) {
      for (const child of [value].flat()) if (typeof child === 'object') pending.push([objectIn(child), key, abroad])
    }
  }
  return found
}

/** For a reference that has no address: one by identifier, by search or by `urn:`. */
function pointsAtPatient({ reference, identifier, type }: Json, name: string): boolean {
  if (reference === undefined && identifier === undefined) return false
  const stated = /^(\w+)\?/.exec(stringIn(reference) ?? '')?.[1] ?? stringIn(type)
  return stated ? stated === 'Patient' : ['patient', 'subject', 'beneficiary'].includes(name)
}

/** The parameters for which a bare id is a patient's. A server should refuse a `subject` id that two types share. */
const TAKES_IDS = /(^|:)(patient|subject|beneficiary|individual)(\._id)?$/i

/** The patients that a request's own path or parameters name by id, and those of the resources that it brings. */
export function namedIn({ type, id, query, body }: Call, scope: Scope): Patients {
  const { subjects, foreign } = body ? patientsOf(body, scope) : { subjects: [], foreign: false }
  if (type === 'Patient' && id) return { subjects: new Set([`Patient/${id}`, ...subjects]), foreign }
  const ids = [...query, ...parametersIn(body)].flatMap(([name, values]) =>
    values.split(',').flatMap((value) => {
      const isProduct = name === 'subject' && type?.startsWith('MedicinalProduct')
      const takesIds = (TAKES_IDS.test(name) && !isProduct) || (type === 'Patient' && name === '_id')
      if (takesIds && ID.test(value)) return value
      const address = parseReference(value)
      return address?.type === 'Patient' && (!address.base || isHome(address.base, scope)) ? address.id : []
    }),
  )
  return { subjects: new Set([...ids.map((each) => `Patient/${each}`), ...subjects]), foreign }
}

/** What an operation that is posted has in place of a query. */
function parametersIn(body: Resource | undefined): [name: string, value: string][] {
  return objectsIn(body?.resourceType === 'Parameters' && body.parameter).map((each) => [
    stringIn(each.name) ?? '',
    stringIn(each.valueString ?? each.valueId ?? each.valueUri) ?? '',
  ])
}
