// What a CSV file and a workbook's sheet have in common.
import type { OnProgress } from '../source.ts'

export const MAX_ROW_CHARACTERS = 1_000_000
/** How many rows that are not empty may come before the header. */
export const MAX_TITLE_ROWS = 100

/** Empty rows are left out. */
export interface Row {
  /** Its first line, or its number in the sheet. */
  number: number
  cells: string[]
  /** Of a row that takes several lines. */
  lastLine?: number
  /** The text ends in this row, without a line end. */
  isUnended?: boolean
  /** It has a quote that nothing closes, and so no cells. */
  isBroken?: boolean
}

export interface Table {
  /** Left out for a sheet, whose cells cannot slip into another column. */
  separator?: string
  /** A row's place, such as `line 12`. */
  at(number: number): string
  /** From the start, each time. */
  rows(onProgress?: OnProgress): AsyncIterable<Row[]>
}

export function isFilled(cell: string): boolean {
  return cell.trim() !== ''
}

/** A part of a string keeps all of that string in memory, and a copy does not. */
export function detached(text: string): string {
  return ` ${text}`.slice(1)
}
