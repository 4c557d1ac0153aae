// Which row is the header, and which column holds what.
import { PtnError } from '@ptn/core'
import type { ReadOptions } from '../reading.ts'
import { parseTime } from '../time-syntax.ts'
import { FIELDS, type Field, KEYS, keyOf } from './fields.ts'
import { isFilled, MAX_TITLE_ROWS, type Row, type Table } from './table.ts'

export interface Candidate {
  row: Row
  /** Every column that may hold the field. */
  matches: Map<Field, number[]>
  /** Of the fields that a log needs. */
  missing: Field[]
}

export interface Header {
  number: number
  /** Up to the last column that has one. */
  names: string[]
  cellCount: number
  columns: Partial<Record<Field, number>>
  /** The last column that a row cannot do without. */
  lastRequired: number
  /** The column of times says so in its name. */
  isUtc: boolean
  /** Its name alone does not tell whether the column of subjects holds ids or names. */
  isSubjectInDoubt: boolean
}

const REQUIRED: readonly Field[] = ['time', 'subject', 'agent']
const MAX_NAME_CHARACTERS = 200
const TIME_REMARK = /\s*[([].*$|[\s_-]*(?:utc|gmt|local)$/i
const UTC = /(?:utc|gmt)[)\]]?$/i

/** The first row that names every required field, or else the one that comes closest. */
export function findHeader(rows: readonly Row[], options: ReadOptions): Candidate | undefined {
  let best: Candidate | undefined
  for (const row of rows) {
    // A row with a time is an event, or a remark such as "User:, admin, Date:, 2024-03-01".
    if (row.cells.some((cell) => parseTime(cell))) continue
    const matches = matchColumns(row.cells, options)
    const missing = REQUIRED.filter((field) => !matches.has(field) && !(field === 'time' && matches.has('date')))
    if (missing.length === 0) return { row, matches, missing }
    if (missing.length < (best?.missing ?? REQUIRED).length) best = { row, matches, missing }
  }
  return best
}

/** Throws unless each field has one column at most, and the required ones have one. */
export function headerOf(candidate: Candidate | undefined, table: Table, options: ReadOptions): Header {
  if (!candidate)
    refuse(
      `None of the first ${MAX_TITLE_ROWS} rows is a header with columns for time, subject and agent. ` +
        'Add one, or name the columns with --map time=COLUMN --map subject=COLUMN --map agent=COLUMN.',
    )
  const { row, matches, missing } = candidate
  const names = row.cells.map(nameIn)
  const header = `The header (${table.at(row.number)})`
  const mapped = mappedColumns(options)
  for (const [field, name] of mapped)
    if (name && !matches.has(field)) refuse(`${header} has no column "${name}", which --map names for ${field}.`)
  if (missing.length > 0)
    refuse(
      `${header} has no column for ${missing.join(' or ')}. ` +
        `Set ${missing.map((field) => `--map ${field}=COLUMN`).join(' ')}.` +
        (missing.includes('subject') ? " The subject is a patient's id, never a name." : ''),
    )
  const columns: Header['columns'] = {}
  for (const [field, found] of matches) {
    const choices = found.map((column) => `"${names[column]}"`).join(' and ')
    if (found.length > 1) refuse(`${header} has ${choices} for ${field}. Choose with --map ${field}=COLUMN.`)
    columns[field] = found[0]
  }
  const nameOf = (field: Field): string => names[columns[field] ?? -1] ?? ''
  return {
    number: row.number,
    names: names.slice(0, names.findLastIndex(isFilled) + 1),
    cellCount: names.length,
    columns,
    lastRequired: Math.max(...[...REQUIRED, 'date' as const].map((field) => columns[field] ?? 0)),
    isUtc: UTC.test(nameOf('time')) || UTC.test(nameOf('date')),
    isSubjectInDoubt: !mapped.has('subject') && !KEYS.subject[0]?.includes(keyOf(nameOf('subject'))),
  }
}

function matchColumns(cells: readonly string[], options: ReadOptions): Map<Field, number[]> {
  const names = cells.map(nameIn)
  const keys = names.map(keyOf)
  const timeKeys = names.map((name) => keyOf(name.replace(TIME_REMARK, '')))
  const matches = new Map<Field, number[]>()
  const taken = new Set<number>()
  const take = (field: Field, choices: number[][]): void => {
    const found = choices.find((columns) => columns.length > 0)
    if (found) matches.set(field, found)
    for (const column of found ?? []) taken.add(column)
  }
  const mapped = mappedColumns(options)
  for (const [field, name] of mapped)
    if (name) take(field, [placesOf([name], names), placesOf([keyOf(name) || name], keys)])
  for (const field of FIELDS.filter((each) => !mapped.has(each))) {
    const among = field === 'time' || field === 'date' ? timeKeys : keys
    take(
      field,
      KEYS[field].map((group) => placesOf(group, among).filter((column) => !taken.has(column))),
    )
  }
  return matches
}

function placesOf(wanted: readonly string[], names: readonly string[]): number[] {
  return names.flatMap((name, column) => (wanted.includes(name) ? [column] : []))
}

function nameIn(cell: string): string {
  return cell.slice(0, MAX_NAME_CHARACTERS).replace(/\s+/g, ' ').trim()
}

/** A field that is mapped to nothing is not read. */
function mappedColumns({ map = {} }: ReadOptions): Map<Field, string> {
  return new Map(
    Object.entries(map).map(([given, name]) => [
      FIELDS.find((field) => field === given.toLowerCase().replaceAll('-', '_')) ??
        refuse(`--map takes FIELD=COLUMN, and "${given}" is none of the fields: ${FIELDS.join(', ')}.`),
      nameIn(name),
    ]),
  )
}

function refuse(message: string): never {
  throw new PtnError('invalid-input', message)
}
