// Takes the elements of one name out of text that need not be one well-formed document, or XML at all between them.
import type { Cursor, Scan } from './stream/cursor.ts'
import { LIMITS, TOO_LARGE } from './stream/limits.ts'
import { HAS_DOCTYPE } from './xml-tree.ts'

export type XmlToken = { line: number } & (
  | { kind: 'element'; text: string }
  | { kind: 'fault'; reason: string }
  /** Any other tag. The name has no prefix. */
  | { kind: 'start' | 'end'; name: string; text: string }
  | { kind: 'preamble' }
  /** No more than one line. */
  | { kind: 'text'; text: string }
)

const PREFIX = '(?:[\\w.-]{1,64}:)?'
const TAG = new RegExp(`^<(/?)${PREFIX}([a-z_][\\w.-]{0,127})(?=[\\s/>]|$)(?:[^<>]{0,2000}>)?`, 'i')
const TEXT = /^<?[^<\n]{0,2000}/
/** A wrapper may hold its messages as CDATA. */
const PREAMBLE = /^<\?[^<>\n]{0,2000}>?|^<!\[CDATA\[/
const CONTAINED_END = /contained>\s*$/i

export function* xmlTokens(cursor: Cursor, wanted: string): Scan<XmlToken> {
  const boundary = `<(/?)${PREFIX}${wanted}(?=[\\s/>])`
  const landmarks = new RegExp(`<!--|<!\\[CDATA\\[|${boundary}`, 'gi')
  let isContained = false
  for (;;) {
    yield* cursor.fill()
    if (cursor.text === '') return
    if (cursor.take(/^\s*/.exec(cursor.text)?.[0].length ?? 0) !== '') continue
    const { line, text } = cursor
    const [tag, slash, name = ''] = TAG.exec(text) ?? []
    if (tag && name.toLowerCase() === wanted.toLowerCase() && !isContained) {
      if (slash) yield { kind: 'fault', line, reason: `An ${wanted} ends here, and its start is missing or damaged.` }
      if (slash) cursor.take(tag.length)
      else if (tag.endsWith('/>')) yield { kind: 'element', line, text: cursor.take(tag.length) }
      else yield* element(cursor, landmarks, boundary)
    } else if (tag) {
      // What another resource contains is a part of that.
      if (name === 'contained') isContained = !slash && !tag.endsWith('/>')
      yield { kind: slash ? 'end' : 'start', line, name, text: cursor.take(tag.length) }
    } else if (text.startsWith('<!--')) {
      if (yield* cursor.seek(/-->/)) cursor.take('-->'.length)
      else yield { kind: 'fault', line, reason: 'A comment starts here and never ends.' }
    } else if (/^<!DOCTYPE/i.test(text)) {
      yield { kind: 'fault', line, reason: HAS_DOCTYPE }
      yield* passDocument(cursor)
    } else if (PREAMBLE.test(text)) {
      cursor.take(PREAMBLE.exec(text)?.[0].length ?? 1)
      yield { kind: 'preamble', line }
    } else yield { kind: 'text', line, text: cursor.take(TEXT.exec(text)?.[0].length ?? 1) }
  }
}

function* element(cursor: Cursor, landmarks: RegExp, boundary: string): Scan<XmlToken> {
  const { line } = cursor
  const measure = (): ReturnType<typeof lengthOf> => lengthOf(cursor.text.slice(0, LIMITS.eventCharacters), landmarks)
  let length = measure()
  while (length === 'incomplete' && !cursor.isAtEnd && cursor.text.length < LIMITS.eventCharacters) {
    yield* cursor.more()
    length = measure()
  }
  if (typeof length === 'number') return yield { kind: 'element', line, text: cursor.take(length) }

  const isTooLarge = length === 'incomplete' && cursor.text.length >= LIMITS.eventCharacters
  yield { kind: 'fault', line, reason: isTooLarge ? TOO_LARGE : 'The XML is cut off: its end tag is missing.' }
  cursor.take(1)
  const next = yield* cursor.seek(new RegExp(`${boundary}>?`, 'i'))
  if (next?.startsWith('</')) cursor.take(next.length)
}

/** `text` starts with the element. It is interrupted if another of its name starts, other than as a contained one. */
function lengthOf(text: string, landmarks: RegExp): number | 'incomplete' | 'interrupted' {
  let depth = 1
  landmarks.lastIndex = 1
  for (let match = landmarks.exec(text); match; match = landmarks.exec(text)) {
    const [found, slash] = match
    const end = text.indexOf(found === '<!--' ? '-->' : found.startsWith('<!') ? ']]>' : '>', landmarks.lastIndex)
    if (slash === '' && !CONTAINED_END.test(text.slice(Math.max(0, match.index - 200), match.index)))
      return 'interrupted'
    if (end < 0) break
    if (slash !== undefined) depth += slash ? -1 : 1
    if (depth === 0) return end + 1
    landmarks.lastIndex = end
  }
  return 'incomplete'
}

/** A DTD can change what any part of its document means, so none of that is read. */
function* passDocument(cursor: Cursor): Scan<never> {
  if ((yield* cursor.seek(/[[>]/)) === '[') yield* cursor.seek(/\]\s{0,100}>/)
  const root = yield* cursor.seek(/<[a-z_][\w.:-]{0,200}/i)
  if (!root) return
  const end = yield* cursor.seek(new RegExp(`</${root.slice(1).replaceAll('.', '\\.')}\\s{0,100}>|<\\?xml\\s`))
  if (end?.startsWith('</')) cursor.take(end.length)
}
