// What a FHIR request asks for. An entry of a batch is a call like any other.
import type { Action } from '@ptn/core'
import { Refusal } from '../refusal.ts'
import { segmentsOf } from '../target.ts'
import { ID, type Json, objectIn, objectsIn, type Resource, resourceIn, stringIn, TYPE } from './json.ts'

export interface Call {
  kind: 'read' | 'history' | 'search' | 'operation' | 'create' | 'update' | 'patch' | 'delete' | 'batch'
  /** What comes before the resource type in the path. */
  base: string[]
  /** From the resource type on. */
  path: string[]
  query: URLSearchParams
  type: string | undefined
  id: string | undefined
  action: Action
  body: Resource | undefined
  /** The entries of a batch or transaction. */
  parts: Call[]
  /** The name that the other entries of its transaction know it by. */
  alias?: string | undefined
  /** Whether it is a create that yields to an existing match. */
  ifNoneExist?: boolean
  /** Whether a deletion takes along what refers to its resource. */
  cascades: boolean
  /** Whether it asks for only some elements of each resource. */
  narrows: boolean
}

const WRITES = new Map<string, Call['kind']>([
  ['PUT', 'update'],
  ['PATCH', 'patch'],
  ['DELETE', 'delete'],
])
const ACTIONS: Record<Call['kind'], Action> = {
  read: 'read',
  history: 'read',
  search: 'search',
  operation: 'use',
  create: 'create',
  update: 'update',
  patch: 'update',
  delete: 'delete',
  batch: 'use',
}
const PLAIN_SEGMENT = /^(?!\.\.?$)[\w.$*-]+$/
/** Their results are not FHIR resources, or are fetched later from somewhere else. */
const OPAQUE_OPERATION = /^\$(.*export.*|bulk.*|graphql|sql|viewdefinition-run)$/i

export function parseCall(method: string, segments: string[], query: URLSearchParams, body?: Resource): Call {
  if (!segments.every((segment) => PLAIN_SEGMENT.test(segment))) throw new Refusal(400, 'This is not a FHIR path.')
  if (segments.some((segment) => OPAQUE_OPERATION.test(segment))) {
    throw new Refusal(501, 'The proxy cannot inspect the result of this operation. Use searches or $everything.')
  }
  const start = segments.findIndex((segment) => TYPE.test(segment) || /^[_$]/.test(segment))
  const base = start < 0 ? segments : segments.slice(0, start)
  const path = segments.slice(base.length)
  const type = TYPE.test(path[0] ?? '') ? path[0] : undefined
  const id = type && ID.test(path[1] ?? '') ? path[1] : undefined

  const kind = kindOf(method, path, id, body)
  if (WRITES.has(method) && !(type && (id ? path.length === 2 : path.length === 1 && query.size > 0))) {
    throw new Refusal(400, 'A change must name its resource as Type/id or Type?criteria.')
  }
  const reads = kind === 'operation' && (method === 'GET' || path.at(-1) === '$everything')
  const parts = kind === 'batch' ? objectsIn(body?.entry).map(parsePart) : []
  const cascades = query.has('_cascade')
  const narrows = [...query].some(([name, value]) => /^_(elements|summary)/.test(name) && value !== 'false')
  return { kind, base, path, query, type, id, action: reads ? 'read' : ACTIONS[kind], body, parts, cascades, narrows }
}

export function changes({ action }: Call): boolean {
  return action !== 'read' && action !== 'search'
}

function kindOf(method: string, path: string[], id: string | undefined, body: Resource | undefined): Call['kind'] {
  const write = WRITES.get(method)
  if (write) return write
  if (path.some((segment) => segment.startsWith('$'))) return 'operation'
  if (method === 'POST' && path.at(-1) !== '_search') {
    if (path.length === 0 && body?.resourceType === 'Bundle') return 'batch'
    return path.length === 1 ? 'create' : 'operation'
  }
  if (id && path[2] === '_history') return path.length === 3 ? 'history' : 'read'
  return id && path.length === 2 ? 'read' : 'search'
}

function parsePart(entry: Json): Call {
  const { method, url, ifNoneExist } = objectIn(entry.request)
  const [, path = '', search] = /^(?:https?:\/\/[^/]*)?([^?]*)(.*)$/is.exec(stringIn(url) ?? '') ?? []
  const verb = stringIn(method)?.toUpperCase()
  // A server may take such an entry as a create or as an update, and need not say which.
  if (!verb) throw new Refusal(400, 'Each entry needs a request.method. Send a batch or a transaction.')
  const call = parseCall(verb, segmentsOf(path), new URLSearchParams(search), resourceIn(entry.resource))
  return { ...call, alias: stringIn(entry.fullUrl), ifNoneExist: Boolean(ifNoneExist) }
}
