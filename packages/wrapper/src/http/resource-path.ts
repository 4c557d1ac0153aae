export interface Routed {
  /** As the request spelled it, without the query. */
  path: string
  /** The matched route, such as `/patients/:id`, which accounts for the end of the path. */
  pattern: string | undefined
  params: Record<string, unknown>
  caseSensitive: boolean
}

/**
 * One path for all the spellings that a router takes for the same record. Fixed parts are spelled as in the route, or
 * in lower case where only the request shows them; parameters keep their case; empty segments go.
 */
export function resourcePath({ path, pattern = '', params, caseSensitive }: Routed, subject = ''): string {
  const segments = path.split('/').filter(Boolean).map(decodeSegment)
  const parts = pattern.split('/').filter(Boolean)
  const aligned = parts.every((part) => /^:?[\w.-]+$/.test(part)) ? segments.length - parts.length : undefined

  const spelled = segments.map((segment, index) => {
    const part = aligned === undefined ? undefined : parts[index - aligned]
    if (part !== undefined && /^:\w+$/.test(part)) return segment
    if (part?.toLowerCase() === segment.toLowerCase()) return part
    return caseSensitive ? segment : spellUnaligned(segment, params, `${subject}/${pattern}`)
  })
  return `/${spelled.map(encodeSegment).join('/')}`
}

/** A mounted router does not see the parameters of its prefix, and the subject's id is the likeliest of them. */
function spellUnaligned(segment: string, params: Routed['params'], known: string): string {
  const values = new Set(
    Object.values(params)
      .flat()
      .flatMap((value) => String(value).split('/')),
  )
  if (values.has(segment)) return segment
  return known.split('/').findLast((part) => part.toLowerCase() === segment.toLowerCase()) ?? respell(segment, values)
}

/** Lower case, but for a parameter that fills part of the segment, as in `:id.json`. */
function respell(segment: string, values: ReadonlySet<string>): string {
  const inside = [...values].filter((value) => value && segment.includes(value)).sort((a, b) => b.length - a.length)[0]
  return inside
    ? segment
        .split(inside)
        .map((rest) => rest.toLowerCase())
        .join(inside)
    : segment.toLowerCase()
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}

/** Escapes only what would change the path's meaning, so that it stays readable. */
function encodeSegment(segment: string): string {
  return segment.replace(/[%/?#]/g, encodeURIComponent)
}

/** For a response about several subjects: the path without anything that the caller filled in, which may name them. */
export function sharedPath(routed: Routed, subjects: readonly string[]): string {
  const fixed = new Set(routed.pattern?.split('/'))
  const ids = subjects.map((subject) => subject.split('/').at(-1)?.toLowerCase() ?? '')
  const isSafe = (segment: string, index: number): boolean =>
    fixed.has(segment) ||
    (index === 0 && /^[a-z-]+$/i.test(segment) && !ids.some((id) => segment.toLowerCase().includes(id)))
  return `/${resourcePath(routed)
    .split('/')
    .slice(1)
    .map((segment, index) => (isSafe(segment, index) ? segment : '*'))
    .join('/')}`
}

/** For a handler without a router, which can only be assumed to tell cases apart, and to resolve dot segments. */
export function unrouted(path: string): Routed {
  return { path: new URL(`http://host/${path}`).pathname, pattern: undefined, params: {}, caseSensitive: true }
}
