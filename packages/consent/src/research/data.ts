// A subject's data is JSON, field by field. Stores differ in what they keep of it, so hashes rest on what all keep.
import { compareText, PtnError, type Schema, textWhere } from '@ptn/core'
import { RESEARCH_LIMITS } from './limits.ts'

export type ResearchData = Record<string, unknown>

/** A consent takes a dot for a path into a field, and a part of a field has no hash. */
export const fieldNameSchema: Schema<string> = textWhere(
  (name) => /^[^.,\p{Cc}]{1,64}$/u.test(name) && name === name.trim() && name !== '__proto__',
  'a name of 1 to 64 characters, with no dot, no comma and no space at its ends',
)

/** A field that is null and one that is left out are the same, as they are in a table. */
export function valueIn(data: object | null | undefined, field: string): unknown {
  return (data && Object.hasOwn(data, field) ? (data as ResearchData)[field] : undefined) ?? undefined
}

/** A longer number has lost digits on its way here, or will on its way on. */
function isExact(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER
}

/** JSON with each object's names in order, as in RFC 8785. Undefined for what JSON would not give back as it is. */
export function spell(value: unknown, depth = 0): string | undefined {
  if (value === null || ['string', 'boolean'].includes(typeof value) || isExact(value)) return JSON.stringify(value)
  if (typeof value !== 'object' || depth >= RESEARCH_LIMITS.depth) return undefined
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => spell(item, depth + 1))
    return items.includes(undefined) ? undefined : `[${items}]`
  }
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) return undefined
  const members = Object.entries(value)
    .filter(([, child]) => child !== undefined)
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, child]) => [JSON.stringify(name), spell(child, depth + 1)])
  return members.some(([, text]) => text === undefined) ? undefined : `{${members.map((pair) => pair.join(':'))}}`
}

/** Returns a copy, which nothing can change between its hashing and its saving. */
export function parseData(given: unknown, fields: readonly string[]): ResearchData {
  const refuse = (cause: string): PtnError => new PtnError('invalid-input', `The data is not valid: ${cause}.`)
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw refuse('it must be an object with one property for each field')
  const stranger = Object.keys(given).find((name) => !fields.includes(name))
  if (stranger !== undefined)
    throw refuse(`${JSON.stringify(stranger.slice(0, 64))} is not a field. The fields are ${fields.join(', ')}`)
  const members = fields.flatMap((field) => {
    const value = valueIn(given, field)
    if (value === undefined) return []
    const text = spell(value)
    if (text === undefined)
      throw refuse(
        `${field} must be plain JSON of ${RESEARCH_LIMITS.depth} levels at most, with any number over 2^53 as text`,
      )
    return [`${JSON.stringify(field)}:${text}`]
  })
  const text = `{${members}}`
  if (text.length <= RESEARCH_LIMITS.characters) return JSON.parse(text)
  throw new PtnError(
    'too-large',
    `The data has ${text.length} characters as JSON, and the limit is ${RESEARCH_LIMITS.characters}.`,
  )
}
