import * as dagCbor from '@ipld/dag-cbor'
import * as v from 'valibot'
import { type ErrorCode, PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'

export type Schema<T> = v.GenericSchema<unknown, T>

export function encode(value: unknown): Uint8Array {
  return dagCbor.encode(value)
}

/** Decodes bytes that anyone may have sent. Returns a value of the schema, or throws a PtnError. */
export function decode<T>(schema: Schema<T>, bytes: Uint8Array, what: string): T {
  checkShape(bytes, what)
  let value: unknown
  try {
    value = dagCbor.decode(bytes)
  } catch {
    throw new PtnError('malformed', `${what} is not valid DAG-CBOR.`)
  }
  return parse(schema, value, what)
}

/** Checks a value against a schema. The error names the field and never quotes its content. */
export function parse<T>(schema: Schema<T>, value: unknown, what: string, code: ErrorCode = 'malformed'): T {
  const result = v.safeParse(schema, value, { abortEarly: true, message: describeIssue })
  if (result.success) return result.output
  const [issue] = result.issues
  const field = (v.getDotPath(issue) ?? 'it').replace(/[^\w.-]/g, '?').slice(0, 80)
  throw new PtnError(code, `${what} is not valid: ${field} ${issue.message}.`)
}

function describeIssue({ type, expected, input }: v.BaseIssue<unknown>): string {
  if (expected === 'never') return 'is not a known field'
  if (input === undefined) return 'is missing'
  if (type.endsWith('length')) return `must have a length of ${expected}`
  return expected ? `must be ${expected}` : `must be a valid ${type.replaceAll('_', ' ')}`
}

const BYTE_STRING = 2
const TEXT_STRING = 3
const ARRAY = 4
const MAP = 5
const TAG = 6
const SIMPLE = 7
const [FALSE, NULL] = [0xf4, 0xf6]

/**
 * The decoder recurses, and spends some 200 bytes on an object that took two to send. This walk bounds both before it
 * starts. It also refuses floats and `undefined`, which the decoder would take as second spellings of 1 and of null.
 */
function checkShape(bytes: Uint8Array, what: string): void {
  const awaited = [1]
  let objectsLeft = LIMITS.cborObjects + Math.floor(bytes.length / LIMITS.bytesPerFurtherObject)
  let at = 0
  for (let items = 1; awaited.length > 0; items++) {
    if (awaited.length > LIMITS.cborDepth + 1 || items > LIMITS.cborItems) {
      throw new PtnError(
        'too-large',
        `${what} nests deeper than ${LIMITS.cborDepth} or has over ${LIMITS.cborItems} items.`,
      )
    }
    const head = bytes[at++] ?? 0
    const major = head >> 5
    let argument = head & 31
    if (argument >= 24) {
      const end = at + (1 << (argument - 24))
      for (argument = 0; at < end; at++) argument = argument * 256 + (bytes[at] ?? 0)
    }
    if (major === BYTE_STRING || major === TEXT_STRING) at += argument
    const children = major === ARRAY ? argument : major === MAP ? 2 * argument : 0
    const allowed = major === SIMPLE ? head >= FALSE && head <= NULL : major !== TAG && (head & 31) <= 27
    if (!allowed || at + children > bytes.length) {
      throw new PtnError('malformed', `${what} is cut short or is not valid DAG-CBOR.`)
    }
    if ((major === BYTE_STRING || major === ARRAY || major === MAP) && --objectsLeft < 0) {
      throw new PtnError('too-large', `${what} has too many parts for its size.`)
    }
    awaited.push((awaited.pop() as number) - 1, children)
    while (awaited.at(-1) === 0) awaited.pop()
  }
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
