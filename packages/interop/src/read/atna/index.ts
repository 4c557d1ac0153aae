// A syslog header holds nothing that its message lacks, so whatever comes before a message on its line is passed over.
import type { Reading, ReadOptions } from '../reading.ts'
import { eventOf } from '../record/event.ts'
import { one } from '../record/fields.ts'
import { Cursor, type Scan } from '../stream/cursor.ts'
import { failure, orFailure, type Result, readingsOf } from '../stream/readings.ts'
import { type XmlToken, xmlTokens } from '../xml-stream.ts'
import { parseXml } from '../xml-tree.ts'
import { recordOf } from './message.ts'

/** A line with words on it, which is a fault unless a message turns out to follow them. */
interface Lead {
  line: number
  isHeader: boolean
}

const ROOT = 'AuditMessage'
const PRIORITY = /^<\d{1,3}>/
const NO_MESSAGE = 'It holds no AuditMessage.'

export function readAtna(text: AsyncIterable<string>, options: ReadOptions): AsyncIterable<Reading[]> {
  return readingsOf(text, (cursor) => scan(cursor, options))
}

/** One message, with or without a syslog header. */
export function fromAtnaMessage(text: string, options: ReadOptions): Result {
  const cursor = new Cursor()
  cursor.append(text)
  cursor.isAtEnd = true
  let only: Result | undefined
  for (const token of xmlTokens(cursor, ROOT)) {
    const result = token && resultOf(token, options)
    if (result && only) return failure('It holds more than one AuditMessage. Send each by itself.')
    only ??= result
  }
  return only ?? failure(NO_MESSAGE)
}

function resultOf(token: XmlToken, options: ReadOptions): Result | undefined {
  if (token.kind === 'fault') return failure(token.reason)
  if (token.kind !== 'element') return undefined
  return orFailure(() => {
    const message = parseXml(token.text)
    if (!one(message, 'EventIdentification')) return failure('The message has no EventIdentification.')
    return eventOf(recordOf(message, options), options, 'The message names no patient.')
  })
}

function* scan(cursor: Cursor, options: ReadOptions): Scan<Reading> {
  let lead: Lead | undefined
  let markupLine = 0
  let count = 0
  // Above the first message, words without a syslog header are a title.
  function* drop(): Scan<Reading> {
    if (lead && (lead.isHeader || count > 0)) yield { at: `line ${lead.line}`, ...failure(NO_MESSAGE) }
    lead = undefined
  }

  for (const token of xmlTokens(cursor, ROOT)) {
    if (!token) {
      yield
      continue
    }
    const { line } = token
    const result = resultOf(token, options)
    if (result) {
      if (lead && !lead.isHeader && lead.line !== line) yield* drop()
      lead = undefined
      yield { at: `line ${line}, message ${++count}`, ...result }
    } else if (token.kind === 'text') {
      const isHeader = PRIORITY.test(token.text)
      if (!isHeader && (line === markupLine || !/\p{L}/u.test(token.text))) continue
      if (lead?.line !== line) yield* drop()
      lead = { line, isHeader: isHeader || lead?.isHeader === true }
    } else if (lead?.line === line) lead.isHeader ||= token.kind === 'preamble'
    else markupLine = line
  }
  yield* drop()
}
