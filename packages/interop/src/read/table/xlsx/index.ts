// Reads every sheet of a workbook that holds a log, and names the others.
import { PtnError } from '@ptn/core'
import type { Listener, Reading, ReadOptions } from '../../reading.ts'
import { type Candidate, findHeader, headerOf } from '../header.ts'
import { planReading, type Read } from '../plan.ts'
import { MAX_TITLE_ROWS, type Row, type Table } from '../table.ts'
import { Archive } from './archive.ts'
import { SheetVisitor } from './sheet.ts'
import { readWorkbook, type Sheet, type Workbook } from './workbook.ts'

interface FilledSheet extends Sheet {
  table: Table
  header: Candidate | undefined
}

export async function* readXlsx(path: string, options: ReadOptions, listener: Listener): AsyncGenerator<Reading[]> {
  const archive = await Archive.open(path)
  try {
    const logs = chooseLogs(await filledSheets(archive, await readWorkbook(archive), options), listener)
    // All are planned before any is read, so that a refusal comes before the first row.
    const reads: Read[] = []
    for (const { table, header } of logs)
      reads.push(await planReading(table, headerOf(header, table, options), options, listener))
    for (const [n, read] of reads.entries())
      yield* read((fraction) => listener.onProgress?.((n + fraction) / reads.length))
  } finally {
    archive.close()
  }
}

async function filledSheets(archive: Archive, workbook: Workbook, options: ReadOptions): Promise<FilledSheet[]> {
  const filled: FilledSheet[] = []
  for (const sheet of chosenSheets(workbook.sheets, options)) {
    const table: Table = {
      at: (number) => (workbook.sheets.length > 1 ? `sheet "${sheet.name}", row ${number}` : `row ${number}`),
      async *rows(onProgress) {
        const visitor = new SheetVisitor(workbook)
        for await (const _ of archive.walk(sheet.part, visitor, onProgress)) yield visitor.rows.splice(0)
      },
    }
    const rows = await firstRows(table, options)
    if (rows.length > 0) filled.push({ ...sheet, table, header: findHeader(rows, options) })
  }
  return filled
}

function chosenSheets(sheets: readonly Sheet[], { sheet }: ReadOptions): readonly Sheet[] {
  if (sheet === undefined) return sheets
  const chosen = sheets.find(({ name }) => name.trim().toLowerCase() === sheet.trim().toLowerCase())
  if (chosen) return [chosen]
  throw new PtnError('invalid-input', `The workbook has no sheet "${sheet}". --sheet takes one of ${namesOf(sheets)}.`)
}

async function firstRows(table: Table, options: ReadOptions): Promise<Row[]> {
  const first: Row[] = []
  try {
    for await (const rows of table.rows()) if (first.push(...rows) > MAX_TITLE_ROWS) break
  } catch (error) {
    // After a header, damage is reported when the reading gets there.
    if (findHeader(first, options)?.missing.length !== 0) throw error
  }
  return first.slice(0, MAX_TITLE_ROWS + 1)
}

/** If no sheet has a whole header, the one that comes closest, whose refusal says what it lacks. */
function chooseLogs(sheets: readonly FilledSheet[], { onNotice }: Listener): FilledSheet[] {
  const lacking = ({ header }: FilledSheet): number => header?.missing.length ?? Number.MAX_SAFE_INTEGER
  const [closest] = sheets.toSorted((a, b) => lacking(a) - lacking(b))
  if (!closest) throw new PtnError('invalid-input', 'There is nothing to read: every cell is empty.')
  if (lacking(closest) > 0) return [closest]
  const [logs, others] = [sheets.filter((sheet) => lacking(sheet) === 0), sheets.filter((sheet) => lacking(sheet) > 0)]
  if (logs.length > 1) onNotice?.(`The sheets ${namesOf(logs)} are all read. --sheet chooses one.`)
  if (others.length > 0)
    onNotice?.(
      `Sheets that are not read, for want of a time, subject and agent: ${namesOf(others)}. See --sheet and --map.`,
    )
  return logs
}

function namesOf(sheets: readonly Sheet[]): string {
  return sheets.map(({ name }) => `"${name}"`).join(', ')
}
