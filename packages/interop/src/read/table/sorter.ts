// Tells the rows that are events from headers, totals, and rows whose cells cannot be trusted.
import type { ReadOptions, Skip } from '../reading.ts'
import { UNREADABLE_TIME } from '../time.ts'
import { parseTime, type WrittenTime } from '../time-syntax.ts'
import { isNobody, manglingOf, valueIn } from './cells.ts'
import type { Field } from './fields.ts'
import { findHeader, type Header, headerOf } from './header.ts'
import { isFilled, type Row, type Table } from './table.ts'

/** A row that has a subject and a time. */
export interface EventRow {
  row: Row
  header: Header
  subject: string
  time: WrittenTime
}

export type SortedRow = EventRow | { row: Row; skipped: Skip }

const SUMMARY =
  /^\W*(?:(?:grand |sub)?totals?|sum|count|end of|generated|exported|printed|page|\d+ (?:rows?|records?))\b/i
const SERIAL_NUMBER = /^\d{5}(?:[.,]\d+)?$/
const MIDNIGHT = /[T ](?:00?:00(?::00(?:\.0+)?)?|12:00(?::00)? ?AM)$/i

/** Goes through a table once, from its start. */
export class RowSorter {
  readonly #table: Table
  readonly #options: ReadOptions
  #header: Header

  constructor(table: Table, header: Header, options: ReadOptions) {
    this.#table = table
    this.#header = header
    this.#options = options
  }

  /** Gives nothing for a header, and for the title above the first. */
  sort(row: Row): SortedRow | undefined {
    const header = this.#header
    if (row.number <= header.number)
      return isEvent(row, header) ? failure(row, 'The row is above the header. Move it below.') : undefined
    if (row.isBroken) return failure(row, 'A quote is opened and not closed. Close it, and double those inside a cell.')
    const time = timeIn(row, header)
    if (!time && this.#adoptHeader(row)) return undefined
    if ((!time || !cellOf(row, header, 'agent')) && isRemark(row, header))
      return { row, skipped: { reason: 'The row is a title, a total or a remark.', isFailure: false } }
    const fault = this.#table.separator && shapeFault(row, header, this.#table.separator)
    if (fault) return failure(row, fault)
    const subject = cellOf(row, header, 'subject')
    if (isNobody(subject)) return { row, skipped: { reason: 'The row names no subject.', isFailure: false } }
    const mangling = manglingOf(subject)
    if (mangling) return failure(row, `A spreadsheet has turned the subject into ${mangling}. Export it again as text.`)
    return time ? { row, header, subject, time } : failure(row, timeFault(row, header))
  }

  /** Exports that were joined each have their header, and not always the same one. */
  #adoptHeader(row: Row): boolean {
    const candidate = findHeader([row], this.#options)
    if (!candidate || candidate.missing.length > 0) return false
    this.#header = headerOf(candidate, this.#table, this.#options)
    return true
  }
}

export function cellOf({ cells }: Pick<Row, 'cells'>, { columns }: Header, field: Field): string {
  const column = columns[field]
  return column === undefined ? '' : valueIn(cells[column])
}

function timeCellOf(row: Row, header: Header): string {
  return cellOf(row, header, header.columns.time === undefined ? 'date' : 'time')
}

function timeIn(row: Pick<Row, 'cells'>, header: Header): WrittenTime | undefined {
  const [clock, date] = [cellOf(row, header, 'time'), cellOf(row, header, 'date')]
  const time = header.columns.time === undefined ? parseTime(date) : (parseTime(clock) ?? joined(date, clock))
  if (!time || time.zone) return time
  const zone = cellOf(row, header, 'time_zone') || (header.isUtc ? 'UTC' : '')
  return zone ? { ...time, zone } : time
}

function joined(date: string, clock: string): WrittenTime | undefined {
  const day = date.replace(MIDNIGHT, '')
  return [parseTime(`${day} ${clock}`), parseTime(day)].find((time) => time?.clockMs !== undefined)
}

function isEvent(row: Row, header: Header): boolean {
  const isWhole = cellOf(row, header, 'subject') !== '' && cellOf(row, header, 'agent') !== ''
  return isWhole && timeIn(row, header)?.clockMs !== undefined && !isRemark(row, header)
}

function isRemark(row: Row, header: Header): boolean {
  const essentials = [cellOf(row, header, 'subject'), timeCellOf(row, header)]
  // An event may start like a remark: with the action "Printed", or a nurse called Page.
  if (essentials.every((cell) => cell !== '' && !SUMMARY.test(cell))) return false
  const [first = '', second] = row.cells.filter(isFilled)
  // One cell alone may also be a row with another separator, or what is left of one that was cut off.
  return SUMMARY.test(first) || (second === undefined && !/^\s*\d|[,;\t|].*[,;\t|]/.test(first))
}

function shapeFault(row: Row, header: Header, separator: string): string | undefined {
  const { cells, number, lastLine, isUnended } = row
  const width = header.names.length
  if (lastLine && cells.some((cell) => holdsRows(cell, header, separator)))
    return `A quote makes one cell of lines ${number} to ${lastLine}, which look like rows. Close it, or remove it.`
  const filled = cells.findLastIndex(isFilled) + 1
  const lines = lastLine ? `, which ends on line ${lastLine},` : ''
  if (filled > width && cells.length > header.cellCount)
    return `The row${lines} has ${filled} cells and the header ${width}. Put quotes around a cell that holds the separator.`
  const mayEndInSubject = isUnended && cells.length < width && cells.length - 1 === header.columns.subject
  if (cells.length <= header.lastRequired || mayEndInSubject)
    return `The row${lines} has only ${cells.length} of ${width} cells. It is cut off, or has another separator.`
  return undefined
}

/** Two stray quotes make valid CSV, in which the rows between them are one cell. */
function holdsRows(cell: string, header: Header, separator: string): boolean {
  if (cell.split(separator).length < header.names.length) return false
  const [, ...lines] = cell.split(/[\r\n]+/)
  return lines.some((line) => timeIn({ cells: line.split(separator) }, header))
}

function timeFault(row: Row, header: Header): string {
  const text = timeCellOf(row, header)
  if (text === '') return 'The row has no time.'
  if (SERIAL_NUMBER.test(text))
    return "The time is a spreadsheet's count of days. Format its column as a date and time."
  return UNREADABLE_TIME
}

function failure(row: Row, reason: string): SortedRow {
  return { row, skipped: { reason, isFailure: true } }
}
