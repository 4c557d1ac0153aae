// CSV, TSV and their kin.
import { expected } from '@ptn/core'
import type { Listener, Reading, ReadOptions } from '../reading.ts'
import type { OnProgress } from '../source.ts'
import { type Candidate, findHeader, headerOf } from './header.ts'
import { planReading } from './plan.ts'
import { Splitter } from './splitter.ts'
import { MAX_TITLE_ROWS, type Row, type Table } from './table.ts'

export const SEPARATORS = [',', ';', '\t', '|']
/** Excel's way to state the separator. */
export const SEPARATOR_LINE = /^\s*"?sep=([^\w"\r\n])/i

export function hasHeader(head: string, options: ReadOptions): boolean {
  return findDialect(head, options).header?.missing.length === 0
}

/** `head` is the start of the text, and `text` gives all of it each time that it is called. */
export async function* readCsv(
  head: string,
  text: (onProgress?: OnProgress) => AsyncIterable<string>,
  options: ReadOptions,
  listener: Listener,
): AsyncGenerator<Reading[]> {
  const { separator, header } = findDialect(head, options)
  const table: Table = {
    separator,
    at: (line) => `line ${line}`,
    rows: (onProgress) => rowsOf(text(onProgress), separator),
  }
  const read = await planReading(table, headerOf(header, table, options), options, listener)
  yield* read(listener.onProgress)
}

/** The separator is the one with which a header appears. Counting them instead is misled by titles and notes. */
function findDialect(head: string, options: ReadOptions): { separator: string; header: Candidate | undefined } {
  const [, stated] = SEPARATOR_LINE.exec(head) ?? []
  const lacking = (header: Candidate | undefined): number => header?.missing.length ?? Number.POSITIVE_INFINITY
  return (stated ? [stated, ...SEPARATORS] : SEPARATORS)
    .map((separator) => ({ separator, header: findHeader(firstRows(head, separator), options) }))
    .reduce((best, each) => (lacking(each.header) < lacking(best.header) ? each : best))
}

export function firstRows(head: string, separator: string): Row[] {
  const rows: Row[] = []
  try {
    for (const row of new Splitter(separator).split(head, true)) if (rows.push(row) > MAX_TITLE_ROWS) break
  } catch (error) {
    expected(error)
  }
  return rows
}

export async function* rowsOf(text: AsyncIterable<string>, separator: string): AsyncGenerator<Row[]> {
  const splitter = new Splitter(separator)
  for await (const piece of text) yield* gathered(splitter.split(piece, false))
  yield* gathered(splitter.split('', true))
}

/** As one group, which is handed on even if a refusal ends it. */
function* gathered(rows: Iterable<Row>): Generator<Row[]> {
  const group: Row[] = []
  try {
    for (const row of rows) group.push(row)
  } finally {
    yield group
  }
}
