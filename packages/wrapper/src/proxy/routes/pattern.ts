// Path patterns: fixed segments, `:name`, `:name(number)`, `:name(caseless)`, and `*` for the rest.
import { Refusal } from '../refusal.ts'
import { segmentsOf } from '../target.ts'

const PARAMETER = /^:(\w+)(?:\((number|caseless)\))?$/
export const QUERY_NAME: RegExp = /^([^()]+)(?:\((number|caseless)\))?$/
const FIXED = /^[^:*?#;<>{}()\\]+$/
/** Rails and Django REST framework serve `/notes.json` from the route for `/notes`. */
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

export function compilePattern(pattern: string): (segments: readonly string[]) => Fit | undefined {
  const open = pattern.endsWith('/*')
  const parts = segmentsOf(open ? pattern.slice(0, -1) : pattern).map((text) => {
    const [, name, kind] = PARAMETER.exec(text) ?? []
    return { text, folded: fold(text), name, kind }
  })
  return (segments) => {
    if (open ? segments.length < parts.length : segments.length !== parts.length) return undefined
    const fits = parts.every(({ name, folded }, at) => {
      const segment = fold(segments[at] as string)
      return name || segment === folded || segment.replace(FORMAT_SUFFIX, '') === folded
    })
    if (!fits) return undefined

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
