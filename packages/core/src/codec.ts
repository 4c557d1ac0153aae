import * as v from 'valibot'
import { decodeValue } from './cbor.ts'
import { type ErrorCode, PtnError } from './errors.ts'

export type Schema<T> = v.GenericSchema<unknown, T>

export { encode } from './cbor.ts'

const FIRST_ISSUE = { abortEarly: true, message: describeIssue }

/** Decodes bytes that anyone may have sent. Returns a value of the schema, or throws a PtnError. */
export function decode<T>(schema: Schema<T>, bytes: Uint8Array, what: string): T {
  return parse(schema, decodeValue(bytes, what), what)
}

/** `decode`, for JSON in UTF-8. */
export function decodeJson<T>(schema: Schema<T>, bytes: Uint8Array, what: string, code: ErrorCode = 'malformed'): T {
  let value: unknown
  try {
    value = JSON.parse(new TextDecoder().decode(bytes))
  } catch {
    // The parser's own message may quote the text.
    throw new PtnError(code, `${what} is not JSON.`)
  }
  return parse(schema, value, what, code)
}

/** Checks a value against a schema. The error names the field and never quotes its content. */
export function parse<T>(schema: Schema<T>, value: unknown, what: string, code: ErrorCode = 'malformed'): T {
  const result = v.safeParse(schema, value, FIRST_ISSUE)
  if (result.success) return result.output
  const [issue] = result.issues
  if (
    issue.type === 'literal' &&
    issue.path?.at(-1)?.key === 'format' &&
    Number.isSafeInteger(issue.input) &&
    Number(issue.input) > 1
  )
    throw newerFormat(what, Number(issue.input))
  const field = (v.getDotPath(issue) ?? 'it').replace(/[^\w.-]/g, '?').slice(0, 80)
  throw new PtnError(code, `${what} is not valid: ${field} ${issue.message}.`)
}

export function newerFormat(what: string, format: number | string): PtnError {
  return new PtnError(
    'unsupported-version',
    `${what} has format ${format}, which needs a newer version of provenance-network.`,
  )
}

function describeIssue({ type, expected, input }: v.BaseIssue<unknown>): string {
  if (expected === 'never') return 'is not a known field'
  if (input === undefined) return 'is missing'
  if (type.endsWith('length')) return `must have a length of ${expected}`
  return expected ? `must be ${expected}` : `must be a valid ${type.replaceAll('_', ' ')}`
}

export function bytesOf(minLength: number, maxLength: number = minLength): Schema<Uint8Array> {
  return v.custom<Uint8Array>(
    (input) => input instanceof Uint8Array && input.length >= minLength && input.length <= maxLength,
    `must be ${minLength === maxLength ? minLength : `${minLength} to ${maxLength}`} bytes`,
  )
}

export function integer(min: number = 0, max: number = Number.MAX_SAFE_INTEGER): Schema<number> {
  return v.custom<number>(
    (input) => Number.isSafeInteger(input) && (input as number) >= min && (input as number) <= max,
    `must be a whole number from ${min}${max === Number.MAX_SAFE_INTEGER ? ' up' : ` to ${max}`}`,
  )
}

export function textWhere(test: (text: string) => boolean, description: string): Schema<string> {
  return v.custom<string>((input) => typeof input === 'string' && test(input), `must be ${description}`)
}

export function hexOf(byteLength: number): Schema<string> {
  const description = `${2 * byteLength} lower-case hex digits`
  return textWhere((text) => text.length === 2 * byteLength && /^[0-9a-f]*$/.test(text), description)
}

export function listOf<T>(item: Schema<T>, maxLength: number, minLength: number = 0): Schema<T[]> {
  const list = v.custom<unknown[]>(
    (input) => Array.isArray(input) && input.length >= minLength && input.length <= maxLength,
    `must be a list of ${minLength} to ${maxLength} items`,
  )
  return v.pipe(list, v.array(item))
}

/** Milliseconds since 1970, up to the end of the year 9999. */
export const timeMs: Schema<number> = integer(0, 253_402_300_799_999)

/** A time as `Date.prototype.toISOString` writes it, so that text order is time order. */
export const isoTime: Schema<string> = textWhere(
  (text) => text.length === 24 && new Date(text).toJSON() === text,
  'a time like 2026-01-31T09:30:00.000Z',
)
