// A workbook keeps dates, and many ids, as numbers. A cell's format tells what its number stands for.
import { DAY_MS } from '../../time-zone.ts'
import type { Archive } from './archive.ts'

export type NumberFormat = (value: number) => string

/** A spreadsheet keeps 15 digits, and replaces the rest with zeros. */
const FIRST_INEXACT = 1e15
const MAX_FORMAT_CHARACTERS = 255
const TOKENS = /"[^"]*"|\[[^\]]*\]|[\\_*].|./gs
const BUILT_IN: [code: string, ids: number[]][] = [
  ['yyyy-mm-dd', [14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58]],
  ['hh:mm', [18, 19, 20, 21, 22, 32, 33, 34, 35, 45, 46, 47, 55, 56]],
]

/** By the number of a cell's style. */
export async function readNumberFormats(archive: Archive, part: string, is1904: boolean): Promise<NumberFormat[]> {
  const byId = new Map(BUILT_IN.flatMap(([code, ids]) => ids.map((id) => [String(id), formatFor(code, is1904)])))
  const formats: NumberFormat[] = []
  let list = ''
  await archive.visit(part, {
    open(name, { numFmtId = '', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name
      if (name === 'numFmt' && list === 'numFmts') byId.set(numFmtId, formatFor(formatCode, is1904))
      if (name === 'xf' && list === 'cellXfs') formats.push(byId.get(numFmtId) ?? plainNumber)
    },
    close(name) {
      if (name === list) list = ''
    },
  })
  return formats
}

/** One that has lost digits is shown as a spreadsheet shows it, and so is never taken for an id. */
export function plainNumber(value: number): string {
  return Math.abs(value) < FIRST_INEXACT ? String(Number(value.toPrecision(15))) : value.toExponential().toUpperCase()
}

function formatFor(code: string, is1904: boolean): NumberFormat {
  const all: string[] = code.slice(0, MAX_FORMAT_CHARACTERS).match(TOKENS) ?? []
  const tokens = all.slice(0, all.includes(';') ? all.indexOf(';') : undefined).filter((token) => !/^[[_*]/.test(token))
  const symbols = tokens.filter((token) => token.length === 1).join('')
  if (/[ymdhs]/i.test(symbols)) return (value) => dateOf(value, is1904, /[hs]/i.test(symbols))
  return /^[0#() /-]*0[0#() /-]*$/.test(symbols) ? (value) => patterned(value, tokens) : plainNumber
}

function dateOf(days: number, is1904: boolean, showsClock: boolean): string {
  // Days count from 30 December 1899, since spreadsheets take 1900 for a leap year.
  const date = new Date((is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + Math.round(days * DAY_MS))
  if (days < 0 || !(date.getUTCFullYear() <= 9999)) return plainNumber(days)
  const [day, clock] = date.toISOString().slice(0, -1).split('T') as [string, string]
  if (days < 1) return clock
  return showsClock || !Number.isInteger(days) ? `${day} ${clock}` : day
}

/** For formats such as 000000 and "MRN-"000-00, in which the zeros and the text are part of the id. */
function patterned(value: number, tokens: readonly string[]): string {
  if (!Number.isInteger(value) || value < 0 || value >= FIRST_INEXACT) return plainNumber(value)
  const digits = [...String(value)]
  const first = tokens.findIndex((token) => token === '0' || token === '#')
  return tokens.reduceRight((text, token, n) => {
    if (token !== '0' && token !== '#') return token.replace(/^\\|^"|"$/g, '') + text
    const digit = n === first ? digits.join('') : digits.pop()
    return (digit || (token === '0' ? '0' : '')) + text
  }, '')
}
