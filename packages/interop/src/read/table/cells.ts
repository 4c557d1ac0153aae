// What spreadsheets and databases do to a value on its way into a cell.

/** Our own CSV puts a quote before what a spreadsheet would take for a formula. */
const GUARDED = /^'+[=+\-@\t\r]/
/** The usual way to make a spreadsheet keep leading zeros. */
const TEXT_FORMULA = /^="((?:[^"]|"")*)"$/
const NULLS = ['NULL', '\\N']
const NOBODY = /^(?:-+|n\/a|none|null|nan|unknown|\(blank\))$/i

const MANGLINGS: [pattern: RegExp, result: string][] = [
  [/^\d(?:[.,]\d+E\+?|E\+)\d+$/i, 'a rounded number, like 1.23E+11'],
  [/^\d+[.,]0+$|^\d{1,3}(?:,\d{3})+$/, 'a formatted number'],
  [/^(?:19|20)\d\d-(?:0\d|1[0-2])-[0-3]\d(?: \d\d:.*)?$/, 'a date'],
  [/^\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)$/, 'a date'],
  [/^#(?:#+|N\/A|[A-Z/0]+[!?])$/, 'an error, or a formula without its value'],
]

export function valueIn(cell: string | undefined): string {
  if (!cell) return ''
  const text = cell.trim()
  if (text[0] === "'" && GUARDED.test(cell.trimStart())) return withPlainLineEnds(text.slice(1))
  if (text[0] === '=') return TEXT_FORMULA.exec(text)?.[1]?.replaceAll('""', '"') ?? text
  return NULLS.includes(text) ? '' : withPlainLineEnds(text)
}

/** What stands in for a missing id must not become everybody's. */
export function isNobody(id: string): boolean {
  return id === '' || NOBODY.test(id)
}

/** What a spreadsheet has made of an id, if it is no longer the id. */
export function manglingOf(id: string): string | undefined {
  return MANGLINGS.find(([pattern]) => pattern.test(id))?.[1]
}

/** Letters alone, or words in a row. */
export function looksLikeName(id: string): boolean {
  return /^[\p{L}\p{M}\s,.'’^-]+$|\p{L}{2}[\s,^]+\p{L}/u.test(id)
}

function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/(?!^)\r\n?/g, '\n') : text
}
