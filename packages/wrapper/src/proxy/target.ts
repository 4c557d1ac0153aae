// What a request's target may mean. Servers disagree about odd spellings, and the proxy cannot know which it faces.
import { Refusal } from './refusal.ts'

export interface Target {
  /** As the request spelled it. */
  path: string
  /** With its question mark, or empty. */
  search: string
}

export function parseTarget(url: string): Target {
  // An absolute target never chooses the host: there is one upstream.
  const local = url.replace(/^https?:\/\/[^/?#\\]*\/?/i, '/')
  const [, path, search = ''] = /^(\/[^?#]*)(\?[^#]*)?$/.exec(local) ?? []
  if (path === undefined || /%[01][0-9a-f]/i.test(path)) throw new Refusal(400, 'The request does not name a path.')
  return { path, search }
}

type Habit = (path: string) => string

/** Things that some servers do to a path before they route it, in the order in which they do them. */
const HABITS: Habit[] = [
  (path) => path.replace(/^\/\/+[^/]*/, ''),
  (path) => path.replace(/;[^/]*/g, ''),
  (path) => path.replace(/%25(?=[0-9a-f]{2})/gi, '%'),
  (path) => path.replace(/%2f/gi, '/'),
  (path) => path.replace(/\\|%5c/gi, '/'),
  (path) => path.replace(/%3b[^/]*/gi, ''),
  (path) => path.replace(/\/{2,}/g, '/'),
  withoutDotSegments,
]

const MAX_READINGS = 16

export function ambiguous(): Refusal {
  return new Refusal(400, 'The path can be read in several ways. Spell it plainly.')
}

/** Every list of decoded segments that a server might take the path for. An ordinary path has one. */
export function readingsOf(path: string): string[][] {
  const spellings = new Set([path])
  for (const habit of HABITS) for (const spelling of [...spellings]) spellings.add(habit(spelling))
  if (spellings.size > MAX_READINGS) throw ambiguous()
  return [...spellings].map(segmentsOf)
}

export function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean).map(decode)
}

function withoutDotSegments(path: string): string {
  const kept: string[] = []
  for (const segment of path.split('/').slice(1)) {
    if (decode(segment) === '..') kept.pop()
    else if (decode(segment) !== '.') kept.push(segment)
  }
  return `/${kept.join('/')}`
}

/** Unlike decodeURIComponent, it leaves a broken escape as it is and still decodes the rest, as servers do. */
function decode(segment: string): string {
  return segment.replace(/(%[0-9a-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString())
}
