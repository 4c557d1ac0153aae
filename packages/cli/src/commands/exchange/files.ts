// The CSV that the exchange's commands read and print.
import { once } from 'node:events'
import { type Constraint, parseConstraint } from '@ptn/consent/exchange'
import { expected, PtnError } from '@ptn/core'
import { type PlainTable, readPlainTable } from '@ptn/interop/read'
import { csvCell } from '@ptn/interop/write'
import { printable, tell } from '../../output.ts'

export interface FileFlags {
  subjectColumn: string
  encoding?: string
}

const WITHHELD = '***'
/** A spreadsheet takes no harm from these, though they may start as a formula does. */
const SIGNED_NUMBER = /^[+-]\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i

/** Its refusals name the file. */
export async function withTable<T>(
  path: string,
  options: FileFlags & { loose?: string },
  use: (table: PlainTable) => Promise<T>,
): Promise<T> {
  const onNotice = (message: string): void => tell(`${path}: ${message}`)
  let isOpen = false
  return readPlainTable(path, { ...options, onNotice }, (table) => {
    isOpen = true
    return use(table)
  }).catch((error: unknown) => {
    const { code, message } = expected(error)
    throw !isOpen || /^Line \d/.test(message) ? new PtnError(code, `${path}: ${message}`) : error
  })
}

export function readConstraints(
  path: string,
  { encoding }: Pick<FileFlags, 'encoding'>,
  take: (subject: string, constraint: Constraint) => void,
): Promise<void> {
  const options = { subjectColumn: 'subject', loose: 'constraint', ...(encoding && { encoding }) }
  return withTable(path, options, async ({ columns, subjectAt, rows }) => {
    const at = columns.findIndex((name) => name.toLowerCase() === 'constraint')
    if (at < 0) throw new PtnError('invalid-input', `${path}: The header needs the columns subject and constraint.`)
    for await (const { line, cells } of rows()) {
      try {
        take(cells[subjectAt] as string, parseConstraint(cells[at] as string))
      } catch (error) {
        throw new PtnError('invalid-input', `Line ${line}: ${expected(error).message}`)
      }
    }
  })
}

/** Null stands for a value that is withheld. */
export async function printRow(cells: readonly (string | null)[]): Promise<void> {
  const spelt = cells.map((cell) => (cell === null ? WITHHELD : SIGNED_NUMBER.test(cell) ? cell : csvCell(cell)))
  const line = spelt.join(',')
  if (!process.stdout.write(`${process.stdout.isTTY ? printable(line) : line}\n`)) await once(process.stdout, 'drain')
}
