// From a sheet's XML to rows of text.
import { PtnError } from '@ptn/core'
import { isFilled, MAX_ROW_CHARACTERS, type Row } from '../table.ts'
import { type Attributes, tooLarge, type Visitor } from './archive.ts'
import { plainNumber } from './numbers.ts'
import { TextCollector } from './strings.ts'
import type { Workbook } from './workbook.ts'

const MAX_COLUMNS = 16_384

export class SheetVisitor implements Visitor {
  /** Those that are complete, for the caller to take. */
  readonly rows: Row[] = []
  readonly #workbook: Workbook
  readonly #collector = new TextCollector()
  #row: Row = { number: 0, cells: [] }
  #characters = 0
  #column = -1
  #cell: Attributes = {}
  #hasFormula = false

  constructor(workbook: Workbook) {
    this.#workbook = workbook
  }

  open(name: string, attributes: Attributes): void {
    this.#collector.open(name)
    if (name === 'f') this.#hasFormula = true
    if (name === 'c') {
      this.#cell = attributes
      this.#hasFormula = false
      this.#column = attributes.r ? columnOf(attributes.r) : this.#column + 1
      if (this.#column >= MAX_COLUMNS) throw tooLarge(`over ${MAX_COLUMNS} columns`)
    }
    if (name === 'row') {
      this.#row = { number: Number(attributes.r) || this.#row.number + 1, cells: [] }
      this.#characters = 0
      this.#column = -1
    }
  }

  text(text: string): void {
    this.#collector.text(text)
  }

  close(name: string): void {
    this.#collector.close(name)
    if (name === 'c') this.#put(this.#shown(this.#collector.take()))
    if (name === 'row' && this.#row.cells.some(isFilled)) this.rows.push(this.#row)
  }

  #put(text: string): void {
    if (text === '') return
    const { cells } = this.#row
    this.#characters += text.length
    if (this.#characters > MAX_ROW_CHARACTERS) throw tooLarge('a row of over a million characters')
    while (cells.length < this.#column) cells.push('')
    cells[this.#column] = text
  }

  #shown(value: string): string {
    const { t: type = 'n', s: style = 0 } = this.#cell
    // A program that wrote the formula has left it for a spreadsheet to work out.
    if (value === '') return this.#hasFormula && type === 'n' ? '#N/A' : ''
    if (type === 's') return this.#workbook.strings[Number(value)] ?? this.#refuseMissingText()
    if (type === 'b') return value === '0' ? 'false' : 'true'
    if (type !== 'n' || !Number.isFinite(Number(value))) return value
    const format = this.#workbook.formats[Number(style)] ?? plainNumber
    // Some programs write an id's digits as they are, leading zeros and all.
    return format === plainNumber && /^0\d+$/.test(value) ? value : format(Number(value))
  }

  #refuseMissingText(): never {
    throw new PtnError('invalid-input', `The workbook is damaged: it lacks a text of row ${this.#row.number}.`)
  }
}

/** From 0, for a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31)
  return column - 1
}
