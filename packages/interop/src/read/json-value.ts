// Finds where a JSON object ends, without building it.
import { LIMITS, TOO_DEEP } from './stream/limits.ts'

export type Extent =
  | { kind: 'whole'; length: number }
  /** Up to and including the bracket that opens a Bundle's entries. */
  | { kind: 'entries'; length: number }
  | { kind: 'broken'; reason: string }
  | { kind: 'incomplete' }

export const NOT_JSON = 'It is not valid JSON.'

const code = (character: string): number => character.charCodeAt(0)
const [QUOTE, BACKSLASH, COLON, COMMA] = [code('"'), code('\\'), code(':'), code(',')]
const [OBJECT, OBJECT_END, ARRAY, ARRAY_END] = [code('{'), code('}'), code('['), code(']')]
const [SPACE, NEWLINE] = [code(' '), code('\n')]
const BROKEN: Extent = { kind: 'broken', reason: NOT_JSON }

/**
 * `text` starts with a brace. It checks just enough of the grammar to notice soon that an object was cut off, and has
 * run into the next one.
 */
export function extentOf(text: string): Extent {
  const open: number[] = []
  /** The last string at each of the first two depths. Before a bracket, that is its key. */
  const keys = ['', '']
  let previous = COLON
  for (let at = 0; at < text.length; at++) {
    const character = text.charCodeAt(at)
    if (character <= SPACE) continue
    if (character === QUOTE) {
      const end = endOfString(text, at)
      if (text.charCodeAt(end) === NEWLINE) return BROKEN
      if (open.length <= keys.length) keys[open.length - 1] = text.slice(at + 1, end)
      at = end
    } else if (character === OBJECT || character === ARRAY) {
      const isExpected = open.at(-1) === ARRAY ? previous === ARRAY || previous === COMMA : previous === COLON
      if (!isExpected) return BROKEN
      if (character === ARRAY && opensEntries(open, keys)) return { kind: 'entries', length: at + 1 }
      if (open.push(character) > LIMITS.eventDepth) return { kind: 'broken', reason: TOO_DEEP }
    } else if (character === OBJECT_END || character === ARRAY_END) {
      if (open.pop() !== (character === OBJECT_END ? OBJECT : ARRAY)) return BROKEN
      if (open.length === 0) return { kind: 'whole', length: at + 1 }
    }
    previous = character
  }
  return { kind: 'incomplete' }
}

/** The closing quote, or else the end of the line or of the text. */
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const character = text.charCodeAt(at)
    if (character === QUOTE || character === NEWLINE) return at
    if (character === BACKSLASH && text.charCodeAt(at + 1) !== NEWLINE) at++
  }
  return text.length
}

/** At `entry`, or for a Bundle within a Bundle at `resource.entry`. */
function opensEntries(open: readonly number[], [outer, inner]: readonly string[]): boolean {
  if (open.length === 1) return outer?.toLowerCase() === 'entry'
  return open.length === 2 && open[1] === OBJECT && `${outer}.${inner}`.toLowerCase() === 'resource.entry'
}
