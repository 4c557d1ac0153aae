// Takes the objects out of JSON one at a time: from lines, arrays and Bundles' entries, however those are nested.
import { type Extent, extentOf, NOT_JSON } from './json-value.ts'
import type { Cursor, Scan } from './stream/cursor.ts'
import { LIMITS, TOO_LARGE } from './stream/limits.ts'

/** An object whose entries were taken out comes after them, with none. */
export type JsonItem = { at: string } & ({ value: unknown; isEntry: boolean } | { fault: string })

interface Container {
  count: number
  /** Where it starts, or its holder does. */
  line: number
  /** For entries: the object that holds them, up to their opening bracket. */
  holder?: string
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a crash leaves zeros, and RFC 7464 puts U+001E before a value.
const BETWEEN_VALUES = /^[\s,\0\x1e]*/
const ARRAY_START = /^\[\s*(?:[[\]{]|$)/
const LOOKAHEAD = 256

export class JsonSplitter {
  readonly #cursor: Cursor
  readonly #open: Container[] = []
  /** Of the line on which the current value starts. */
  #indent = 0
  #hasBegun = false

  constructor(cursor: Cursor) {
    this.#cursor = cursor
  }

  *items(): Scan<JsonItem> {
    const cursor = this.#cursor
    while (yield* this.#reachValue()) {
      const container = this.#open.at(-1)
      if (cursor.text.startsWith(']') && container) yield* this.#close(container)
      else if (cursor.text.startsWith('{') || ARRAY_START.test(cursor.text)) {
        this.#hasBegun = true
        if (container) container.count++
        if (cursor.text.startsWith('{')) yield* this.#object(cursor.line)
        else yield* this.#enter({ count: 0, line: cursor.line }, 1)
      } else yield* this.#stray(container)
    }
    if (this.#open.length > 0)
      yield {
        at: `line ${cursor.line}`,
        fault: 'The file ends before its Bundle or array does. Events may be missing.',
      }
  }

  *#reachValue(): Scan<never, boolean> {
    const cursor = this.#cursor
    for (;;) {
      yield* cursor.fill(LOOKAHEAD)
      const gap = cursor.take(BETWEEN_VALUES.exec(cursor.text)?.[0].length ?? 0)
      if (gap === '') return cursor.text !== ''
      if (gap.includes('\n')) this.#indent = gap.length - gap.lastIndexOf('\n') - 1
    }
  }

  *#object(line: number): Scan<JsonItem> {
    const cursor = this.#cursor
    const extent = yield* this.#measure()
    if (extent.kind === 'broken') return yield* this.#recover(line, extent.reason)
    if (extent.kind === 'entries')
      return yield* this.#enter({ count: 0, line, holder: cursor.text.slice(0, extent.length - 1) }, extent.length)
    const at = this.#place(line)
    const isEntry = this.#open.at(-1)?.holder !== undefined
    const value = parse(cursor.take(extent.length))
    yield value === undefined ? { at, fault: NOT_JSON } : { at, value, isEntry }
  }

  *#measure(): Scan<never, Exclude<Extent, { kind: 'incomplete' }>> {
    const cursor = this.#cursor
    for (;;) {
      const extent = extentOf(cursor.text.slice(0, LIMITS.eventCharacters))
      if (extent.kind !== 'incomplete') return extent
      if (cursor.text.length >= LIMITS.eventCharacters) return { kind: 'broken', reason: TOO_LARGE }
      if (cursor.isAtEnd) return { kind: 'broken', reason: 'The JSON is cut off.' }
      yield* cursor.more()
    }
  }

  *#enter(container: Container, length: number): Scan<JsonItem> {
    if (this.#open.length >= LIMITS.containerDepth)
      return yield* this.#recover(
        this.#cursor.line,
        `Bundles and arrays are nested over ${LIMITS.containerDepth} deep.`,
      )
    this.#open.push(container)
    this.#cursor.take(length)
  }

  /** The holder is put back before its own end, with `null` for the entries, and read as any object is. */
  *#close({ holder, line }: Container): Scan<JsonItem> {
    const cursor = this.#cursor
    this.#open.pop()
    cursor.take(1)
    if (!holder) return
    cursor.text = `${holder.replaceAll('\n', ' ')}null${cursor.text}`
    yield* this.#object(line)
  }

  /** Text that is no object. Above the first one, it is a title unless it looks like a piece of JSON. */
  *#stray(container: Container | undefined): Scan<JsonItem> {
    const cursor = this.#cursor
    const { line } = cursor
    if (container) {
      container.count++
      const scalar = /^(?:null|true|false|[\d.-]+|"[^"\n]*")(?=\s*[,\]])/.exec(cursor.text)?.[0]
      if (!scalar) return yield* this.#recover(line, NOT_JSON)
      cursor.take(scalar.length)
      return yield { at: this.#place(line), fault: 'It is not a JSON object.' }
    }
    const isTitle = !this.#hasBegun && !/^[^\n]*(?:"\s*:|[{}])/.test(cursor.text.slice(0, LOOKAHEAD))
    if (!isTitle) yield { at: `line ${line}`, fault: NOT_JSON }
    yield* cursor.seek(/\n/)
  }

  /** Goes on at the next place that looks like the start of an event, which may be inside what seemed to be this one. */
  *#recover(line: number, reason: string): Scan<JsonItem> {
    const cursor = this.#cursor
    const at = this.#place(line)
    const pattern = this.#nextStart()
    // A brace in the first column starts a value of its own, unless the entries are written so too.
    const startsOwnLine = this.#indent === 0 && this.#open.at(-1)?.line !== cursor.line
    cursor.take(1)
    const found = yield* cursor.seek(pattern)
    if (found === undefined || (cursor.text.startsWith('\n{') && !startsOwnLine)) this.#open.length = 0
    if (found?.endsWith('}')) cursor.take(found.length)
    const resumed = cursor.line + (found === '\n' ? 1 : 0)
    yield { at, fault: `${reason} ${found ? `Reading goes on at line ${resumed}.` : 'No event was found after it.'}` }
  }

  #nextStart(): RegExp {
    const lineStart = `\\n[ \\t]{0,${Math.min(this.#indent, LOOKAHEAD)}}`
    const firstKey = /^\{"(\w{1,40})":/.exec(this.#cursor.text)?.[1] ?? 'resource'
    const starts = [`(?=${lineStart}\\{)\\n`, `(?<!"resource": ?|\\[)\\{"resourceType": ?"AuditEvent"`]
    if (this.#open.length > 0) starts.push(`${lineStart}\\}(?=, ?\\{)`, `, ?\\{"(?:fullUrl|resource|${firstKey})":`)
    return new RegExp(starts.join('|'))
  }

  #place(line: number): string {
    const numbers = this.#open.map(({ count }) => count).join('.')
    return numbers ? `line ${line}, entry ${numbers}` : `line ${line}`
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
