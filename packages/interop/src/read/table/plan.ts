// A table is looked through before any of it is read, so that a question about all its rows is asked before the first.
import { expected, PtnError } from '@ptn/core'
import type { Listener, Reading, ReadOptions } from '../reading.ts'
import type { OnProgress } from '../source.ts'
import { needsZone, resolveTime, SET_TIME_ZONE } from '../time.ts'
import { looksLikeName } from './cells.ts'
import { DateOrderProof } from './date-order.ts'
import { eventOf } from './event.ts'
import type { Header } from './header.ts'
import { type EventRow, RowSorter, type SortedRow } from './sorter.ts'
import type { Row, Table } from './table.ts'

/** If this many events leave nothing open, the rest is not looked through. A later one that does is skipped. */
const SURVEYED_EVENTS = 10_000

export type Read = (onProgress: OnProgress) => AsyncGenerator<Reading[]>

/** Throws if an option has to be set first. */
export async function planReading(
  table: Table,
  header: Header,
  options: ReadOptions,
  listener: Listener,
): Promise<Read> {
  const settled = await survey(table, header, options, listener)
  const read = new Set(Object.values(header.columns))
  const unread = header.names.filter((name, column) => name && !read.has(column)).map((name) => `"${name}"`)
  if (unread.length > 0) listener.onNotice?.(`Columns that are not read: ${unread.join(', ')}. --map can name them.`)

  return async function* (onProgress) {
    const sorter = new RowSorter(table, header, options)
    for await (const rows of table.rows(onProgress)) {
      const readings: Reading[] = []
      try {
        for (const row of rows) {
          const sorted = sorter.sort(row)
          if (sorted) readings.push(readingOf(sorted, table.at(row.number), settled))
        }
      } finally {
        // Also when a later header is refused.
        yield readings
      }
    }
  }
}

function readingOf(sorted: SortedRow, at: string, options: ReadOptions): Reading {
  if ('skipped' in sorted) return { at, skipped: sorted.skipped }
  try {
    return { at, event: eventOf(sorted, resolveTime(sorted.time, options)) }
  } catch (error) {
    return { at, skipped: { reason: expected(error).message, isFailure: true } }
  }
}

/** The options, with what the table itself settles. */
async function survey(table: Table, first: Header, options: ReadOptions, listener: Listener): Promise<ReadOptions> {
  const sorter = new RowSorter(table, first, options)
  const proof = new DateOrderProof()
  const count = { rows: 0, events: 0, names: 0, wholeDays: 0 }
  let zoneless: EventRow | undefined
  for await (const rows of readableRows(table)) {
    for (const row of rows) {
      const sorted = sorter.sort(row)
      if (sorted) count.rows++
      if (!sorted || 'skipped' in sorted) continue
      const { time, header, subject } = sorted
      count.events++
      if (header.isSubjectInDoubt && looksLikeName(subject)) count.names++
      if (time.clockMs === undefined) count.wholeDays++
      if (options.timeZone === undefined && needsZone(time)) zoneless ??= sorted
      if (!time.order && !options.dateOrder) proof.add(time, () => table.at(row.number))
    }
    if (count.events >= SURVEYED_EVENTS && !proof.hasDates) break
  }

  // Every question at once, so that one more run is enough.
  const { proven, question } = proof.conclude()
  const questions = [
    count.names > count.events / 2 && askAboutNames(first),
    question,
    zoneless && askForZone(zoneless, table),
  ]
  if (questions.some(Boolean)) throw new PtnError('invalid-input', questions.filter(Boolean).join(' '))
  if (proven) listener.onNotice?.(`Dates are read as ${proven.order}, the only order that fits ${proven.witness}.`)
  if (count.rows === 0) listener.onNotice?.(`There is no row below the header (${table.at(first.number)}).`)
  if (count.wholeDays > 0) listener.onNotice?.('A date without a time of day is read as the start of that day.')
  return { ...options, dateOrder: options.dateOrder ?? proven?.order }
}

/** Damage is reported when the reading gets there, after the rows before it. */
async function* readableRows(table: Table): AsyncGenerator<Row[]> {
  try {
    yield* table.rows()
  } catch (error) {
    expected(error)
  }
}

function askAboutNames({ names, columns }: Header): string {
  const name = names[columns.subject ?? -1]
  return `The column "${name}" seems to hold names, and a subject is a patient's id. Name the column of ids with --map subject=COLUMN.`
}

function askForZone({ row, time }: EventRow, table: Table): string {
  const fault = time.zone ? 'has a zone that can mean several' : 'has no zone'
  return `The time ${time.written} (${table.at(row.number)}) ${fault}. ${SET_TIME_ZONE}`
}
