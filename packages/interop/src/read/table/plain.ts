// A table of anything, with a row for each subject. It is read as a log is, but no row may be passed over.
import { PtnError } from '@ptn/core'
import { isZip, refuseKnownBinary } from '../detect.ts'
import { legacyNotice } from '../events.ts'
import { Source } from '../source.ts'
import { LEGACY_ENCODING, statedEncoding } from '../text.ts'
import { decoderFor } from '../text-decoder.ts'
import { isNobody, valueIn } from './cells.ts'
import { firstRows, rowsOf, SEPARATOR_LINE, SEPARATORS } from './csv.ts'
import { detached, isFilled, type Row } from './table.ts'

export interface PlainOptions {
  /** The first row that names this column is the header. */
  subjectColumn: string
  encoding?: string | undefined
  /** A column that, if it is the last, may hold separators without quotes. */
  loose?: string | undefined
  onNotice?(message: string): void
}

export interface PlainRow {
  line: number
  /** One for each column. */
  cells: string[]
}

export interface PlainTable {
  columns: string[]
  /** The index of the subject's column. */
  subjectAt: number
  /** From the start, each time. */
  rows(): AsyncIterable<PlainRow>
}

interface Layout extends Omit<PlainTable, 'rows'> {
  separator: string
  header: Row
  /** Each column's place in a row. One without a name is left out, and has to be empty. */
  places: number[]
}

export async function readPlainTable<T>(
  path: string,
  options: PlainOptions,
  use: (table: PlainTable) => Promise<T>,
): Promise<T> {
  const source = await Source.open(path)
  try {
    const bytes = await source.head()
    refuseKnownBinary(bytes)
    if (isZip(bytes)) refuse('This is a workbook or a zip file. Save the table as CSV.')
    const stated = statedEncoding(bytes, options)
    const encoding = stated ?? ((await source.isUtf8()) ? 'utf-8' : LEGACY_ENCODING)
    if (!stated && encoding === LEGACY_ENCODING) options.onNotice?.(legacyNotice(bytes))
    const layout = layoutOf(decoderFor(encoding)(bytes), options.subjectColumn)
    const { columns, subjectAt, separator, header } = layout
    const isLoose = keyOf(columns.at(-1) ?? '') === options.loose
    async function* rows(): AsyncGenerator<PlainRow> {
      for await (const group of rowsOf(source.text(encoding), separator))
        for (const row of group) if (row.number > header.number) yield plainRow(row, layout, isLoose)
    }
    return await use({ columns, subjectAt, rows })
  } finally {
    await source.close()
  }
}

function layoutOf(head: string, subjectColumn: string): Layout {
  if (head.trim() === '') refuse('The file is empty.')
  const isSubjects = (cell: string): boolean => keyOf(cell) === keyOf(subjectColumn)
  const [, stated] = SEPARATOR_LINE.exec(head) ?? []
  const [found] = (stated ? [stated, ...SEPARATORS] : SEPARATORS)
    .flatMap((separator) => {
      const header = firstRows(head, separator).find(({ cells }) => cells.some(isSubjects))
      return header ? [{ separator, header }] : []
    })
    .sort((a, b) => a.header.number - b.header.number)
  if (!found) refuse(`No header has a column "${subjectColumn}". Add one, or name it with --subject-column.`)
  const names = found.header.cells.map((cell) => valueIn(cell))
  const places = names.flatMap((name, place) => (name === '' ? [] : [place]))
  const columns = names.filter((name) => name !== '')
  const seen = new Set<string>()
  for (const name of columns) {
    if (seen.has(keyOf(name))) refuse(`The header (line ${found.header.number}) has two columns "${name}".`)
    seen.add(keyOf(name))
  }
  return { ...found, places, columns, subjectAt: columns.findIndex(isSubjects) }
}

function plainRow({ number, cells: given, isBroken }: Row, layout: Layout, isLoose: boolean): PlainRow {
  const { places, subjectAt, separator } = layout
  if (isBroken) refuse(`Line ${number} has a quote that nothing closes.`)
  const last = places.at(-1) as number
  const rest = (): string => given.slice(last, given.findLastIndex(isFilled) + 1).join(separator)
  const all = isLoose && given.length > last ? [...given.slice(0, last), rest()] : given
  // In either case a value may have slipped into a column that is not withheld.
  if (all.length <= last) refuse(`Line ${number} has ${all.length} of ${last + 1} cells. Add the missing separators.`)
  if (all.filter(isFilled).length > places.filter((place) => isFilled(all[place] as string)).length)
    refuse(`Line ${number} has a value under no column's name. Put quotes around a value that holds "${separator}".`)
  const cells = places.map((place) => detached(valueIn(all[place])))
  const subject = cells[subjectAt] as string
  if (isNobody(subject)) refuse(`Line ${number} names no subject.`)
  if (subject.includes('\uFFFD')) refuse(`Line ${number} has a subject that cannot be decoded. Set --encoding.`)
  return { line: number, cells }
}

function keyOf(name: string): string {
  return valueIn(name).normalize('NFC').replace(/\s+/g, ' ').toLowerCase()
}

function refuse(message: string): never {
  throw new PtnError('invalid-input', message)
}
