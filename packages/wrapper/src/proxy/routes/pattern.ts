// Path patterns: fixed segments, `:name`, `:name(number)`, `:name(caseless)`, and `*` for the rest.
import { Refusal } from '../refusal.ts'
import { segmentsOf } from '../target.ts'

const PARAMETER = /^:(\w+)(?:\((number|caseless)\))?$/
export const QUERY_NAME: RegExp = /^([^()]+)(?:\((number|caseless)\))?$/
const FIXED = /^[^:*?#;<>{}()\\]+$/
/** Rails and Django REST framework serve `/notes.json` from the route for `/notes`. At the end, Rails takes any suffix. */
const FORMAT_SUFFIX = /\.[a-z]\w*$/i

export interface Fit {
  params: Map<string, string>
  /** The path in one spelling. */
  path: string
}

export function isPattern(text: string): boolean {
  const parts = segmentsOf(text.replace(/\/\*$/, ''))
  return text.startsWith('/') && parts.every((part) => PARAMETER.test(part) || FIXED.test(part))
}

export function parametersOf(pattern: string): string[] {
  return segmentsOf(pattern).flatMap((part) => PARAMETER.exec(part)?.[1] ?? [])
}

/** A path's segments, with what patterns compare worked out once for all of them. */
export type Reading = readonly { text: string; folded: string; stem: string }[]

export function toReading(segments: readonly string[]): Reading {
  return segments.map((text) => {
    const folded = fold(text)
    return { text, folded, stem: folded.replace(FORMAT_SUFFIX, '') }
  })
}

export function compilePattern(pattern: string): (reading: Reading) => Fit | undefined {
  const open = pattern.endsWith('/*')
  const parts = segmentsOf(open ? pattern.slice(0, -1) : pattern).map((text) => {
    const [, name, kind] = PARAMETER.exec(text) ?? []
    return { text, folded: fold(text), name, kind }
  })
  return (reading) => {
    if (open ? reading.length < parts.length : reading.length !== parts.length) return undefined
    const fits = parts.every(({ name, folded: fixed }, at) => {
      const { folded, stem } = reading[at] as Reading[number]
      return name || folded === fixed || stem === fixed || (at === reading.length - 1 && folded.startsWith(`${fixed}.`))
    })
    if (!fits) return undefined

    const segments = reading.map(({ text }) => text)
    const params = new Map<string, string>()
    const spelled = parts.map(({ text, name, kind }, at) => {
      if (!name) return text
      const value = respell(segments[at] as string, kind)
      params.set(name, value)
      return value
    })
    const escaped = [...spelled, ...segments.slice(parts.length)].map((segment) =>
      segment.replace(/[%/?#]/g, encodeURIComponent),
    )
    return { params, path: `/${escaped.join('/')}` }
  }
}

function fold(segment: string): string {
  return segment.trim().normalize('NFKC').toUpperCase()
}

export function respell(value: string, kind: string | undefined): string {
  if (kind !== 'number') return kind === 'caseless' ? value.toLowerCase() : value
  const digits = value.replace(FORMAT_SUFFIX, '')
  // Some frameworks read `+7`, `7.0` and `7x` as 7, so these cannot be let through as matching no route.
  if (!/^\d+$/.test(digits)) throw new Refusal(400, 'An id in this request must be a whole number.')
  return digits.replace(/^0+(?=\d)/, '')
}
