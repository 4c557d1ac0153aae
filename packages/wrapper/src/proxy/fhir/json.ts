// FHIR JSON is read without trusting its shape: whatever is not as expected counts as absent.
export type Json = { readonly [name: string]: unknown }

export interface Resource extends Json {
  readonly resourceType: string
}

export const TYPE: RegExp = /^[A-Z][a-z][A-Za-z]{1,62}$/
/** Wider than the standard's, since servers are. */
export const ID: RegExp = /^(?!\.\.?$|_history$|_search$)[\w.-]{1,255}$/

export function objectIn(value: unknown): Json {
  return typeof value === 'object' && value !== null ? (value as Json) : {}
}

export function objectsIn(value: unknown): Json[] {
  return Array.isArray(value) ? value.map(objectIn) : []
}

export function stringIn(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

export function resourceIn(value: unknown): Resource | undefined {
  return TYPE.test(stringIn(objectIn(value).resourceType) ?? '') ? (value as Resource) : undefined
}

export function idOf(resource: Json): string | undefined {
  const id = stringIn(resource.id)
  return id !== undefined && ID.test(id) ? id : undefined
}
