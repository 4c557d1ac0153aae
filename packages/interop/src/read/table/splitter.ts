// From delimited text to rows. A CSV library stops at a quote that is never closed, or takes the rest of the file for
// one cell. This gives up that line alone, and goes on with the next.
import { PtnError } from '@ptn/core'
import { isFilled, MAX_ROW_CHARACTERS, type Row } from './table.ts'

/** What was found, and where reading stopped. Without `cells`, the quoting is broken. */
type Scan = { cells?: string[]; end: number }

const LINE_END = /\r\n?|\n/g
/** How often, on average, text may be read again after broken quotes. */
const MAX_REREADS = 8

export class Splitter {
  readonly #separator: string
  #text = ''
  #line = 1
  #rereadAllowance = MAX_REREADS * MAX_ROW_CHARACTERS

  constructor(separator: string) {
    this.#separator = separator
  }

  /** The rows that this piece completes. */
  *split(piece: string, isLast: boolean): Generator<Row> {
    this.#text += piece
    this.#rereadAllowance += MAX_REREADS * piece.length
    const text = this.#text
    let start = 0
    while (start < text.length) {
      const lineEnd = endOfLine(text, start)
      if (lineEnd - start > MAX_ROW_CHARACTERS) this.#refuse('too-large', 'has over a million characters')
      const line = text.slice(start, lineEnd)
      const scan = line.includes('"')
        ? this.#scan(start, lineEnd)
        : { cells: line.split(this.#separator), end: lineEnd }
      const isTooLong = scan.end - start > MAX_ROW_CHARACTERS
      const reached = isTooLong ? lineEnd : scan.end
      // The last character may be half of a CRLF, or of a doubled quote.
      if (!isLast && reached >= text.length - 1 && text[reached] !== '\n') break
      const cells = isTooLong ? undefined : scan.cells
      const end = cells ? scan.end : lineEnd
      this.#rereadAllowance -= scan.end - end
      if (this.#rereadAllowance < 0) this.#refuse('invalid-input', 'is one of too many with a broken quote')
      const row = this.#rowOf(cells, text.slice(lineEnd, end), end === text.length)
      if (row.isBroken || row.cells.some(isFilled)) yield row
      start = end + (text.startsWith('\r\n', end) ? 2 : 1)
    }
    this.#text = text.slice(start)
  }

  #rowOf(cells: string[] | undefined, furtherLines: string, isUnended: boolean): Row {
    const row: Row = { number: this.#line, cells: cells ?? [] }
    if (!cells) row.isBroken = true
    if (isUnended) row.isUnended = true
    if (furtherLines) row.lastLine = row.number + (furtherLines.match(LINE_END)?.length ?? 0)
    this.#line = (row.lastLine ?? row.number) + 1
    return row
  }

  #scan(start: number, firstLineEnd: number): Scan {
    const text = this.#text
    const cells: string[] = []
    for (let at = start; ; ) {
      const opening = this.#afterPadding(at)
      let end: number
      if (text[opening] === '"') {
        const closing = closingQuote(text, opening)
        if (closing < 0) return { end: text.length }
        end = this.#afterPadding(closing + 1)
        if (end === this.#endOfCell(end)) cells.push(unquoted(text.slice(opening + 1, closing)))
        else {
          // Text that only starts with a quotation, from a program that quotes nothing.
          end = this.#endOfCell(at)
          const cell = text.slice(at, end)
          if (closing > firstLineEnd || closing > end || cell.split('"').length % 2 === 0)
            return { end: Math.max(closing, end, firstLineEnd) }
          cells.push(cell)
        }
      } else {
        end = this.#endOfCell(at)
        cells.push(text.slice(at, end))
      }
      if (text[end] !== this.#separator) return { cells, end }
      at = end + 1
    }
  }

  #afterPadding(start: number): number {
    let at = start
    while (isPadding(this.#text[at]) && this.#text[at] !== this.#separator) at++
    return at
  }

  #endOfCell(start: number): number {
    const text = this.#text
    let at = start
    while (at < text.length && text[at] !== this.#separator && text[at] !== '\n' && text[at] !== '\r') at++
    return at
  }

  #refuse(code: 'too-large' | 'invalid-input', fault: string): never {
    throw new PtnError(code, `Line ${this.#line} ${fault}, so the rest cannot be read as a table.`)
  }
}

function endOfLine(text: string, start: number): number {
  LINE_END.lastIndex = start
  return LINE_END.exec(text)?.index ?? text.length
}

/** A byte-order mark is left in the middle when files are joined. */
function isPadding(character: string | undefined): boolean {
  return character === ' ' || character === '\t' || character === '\u00a0' || character === '\ufeff'
}

function unquoted(inside: string): string {
  return inside.includes('"') ? inside.replaceAll('""', '"') : inside
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1)
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2)
  return at
}
