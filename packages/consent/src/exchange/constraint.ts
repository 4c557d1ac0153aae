// How a subject's wish for a table is spelt, and what it comes to as the terms of a consent.
import { PtnError, utf8 } from '@ptn/core'
import { EXCHANGE_LIMITS } from './limits.ts'

/** `PATIENT(age,allergy)`. */
export interface Atom {
  name: string
  items: string[]
}

export type Constraint =
  | { table: string; kind: 'no restriction' | 'share nothing' }
  /** The first atom is of `table`, and any others are of tables that it may be joined with. */
  | { table: string; kind: 'apart'; atoms: Atom[] }

export interface Table {
  name: string
  columns: string[]
}

/** All of one subject's constraints on one table: the sets of columns to keep apart, or null to share nothing. */
export type Wish = string[][] | null

const NAME = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]{0,63}`
const PLAIN = new RegExp(`^(${NAME}) ?: ?(no restriction|share nothing)$`, 'iu')
const ATOM = new RegExp(String.raw`(${NAME}) ?\(((?:"[^"]*"|[^()"])*)\)(?: ?(&) ?|$)`, 'uy')
const ITEM = /(?:"[^"]*"|[^,;])+/g

export function isName(text: string): boolean {
  return new RegExp(`^${NAME}$`, 'u').test(text)
}

/** People do not keep to one case or one kind of space, and a wish must not be missed for that. */
export function isSameName(a: string, b: string): boolean {
  return tidy(a).toLowerCase() === tidy(b).toLowerCase()
}

export function parseConstraint(text: string): Constraint {
  const [, table, words] = PLAIN.exec(tidy(text)) ?? []
  if (table && words) return { table, kind: words.toLowerCase() as 'no restriction' | 'share nothing' }
  const atoms = parseAtoms(text)
  if (!atoms?.[0])
    refuse('A constraint is written T(a,b), T(a) & U(b), "T: no restriction" or "T: share nothing", for a table T.')
  const empty = atoms.find(({ items }) => items.length === 0)?.name
  if (empty) refuse(`${empty}() can mean two things. Write "${empty}: no restriction" or "${empty}: share nothing".`)
  return { table: atoms[0].name, kind: 'apart', atoms }
}

/** One or more, joined by `&`. An item with a comma or a bracket goes in double quotes. */
export function parseAtoms(given: string): Atom[] | undefined {
  if (given.length > EXCHANGE_LIMITS.constraintCharacters) return undefined
  const text = tidy(given)
  const atoms: Atom[] = []
  ATOM.lastIndex = 0
  for (let match = ATOM.exec(text); match; match = ATOM.exec(text)) {
    const [, name = '', inside = '', more] = match
    const items = (inside.match(ITEM) ?? []).map((item) => item.trim().replace(/^"(.*)"$/, '$1'))
    atoms.push({ name, items: items.filter((item) => item !== '') })
    if (!more) return atoms
  }
  return undefined
}

/**
 * Adds a constraint to the subject's earlier ones on its table. Each holds, so the strictest wins. Another table's
 * columns get its name in front. The subject's id goes with every row, so naming it changes nothing unless it is alone.
 */
export function withConstraint(
  wish: Wish | undefined,
  constraint: Constraint,
  tableCalled: (name: string) => Table,
  subjectColumn: string,
): Wish {
  const own = tableCalled(constraint.table)
  if (constraint.kind !== 'apart') return constraint.kind === 'share nothing' || wish === null ? null : (wish ?? [])
  const set = constraint.atoms.flatMap(({ name, items }) => {
    const table = tableCalled(name)
    const columns = items.filter((item) => !isSameName(item, subjectColumn)).map((item) => columnCalled(table, item))
    return table.name === own.name ? columns : columns.map((column) => qualified(table.name, column))
  })
  if (wish === null || set.length === 0) return null
  const sets = [...(wish ?? []), [...new Set(set)]]
  if (utf8(JSON.stringify(sets)).length <= EXCHANGE_LIMITS.wishBytes) return sets
  throw new PtnError(
    'too-large',
    `The column names in a subject's constraints on one table may take ${EXCHANGE_LIMITS.wishBytes} bytes in all.`,
  )
}

export function columnCalled({ name, columns }: Table, given: string): string {
  return (
    columns.find((column) => isSameName(column, given)) ??
    refuse(`${name} has no column "${given}". It has ${columns.join(', ')}.`)
  )
}

export function qualified(table: string, column: string): string {
  return `${table}.${column}`
}

function tidy(text: string): string {
  return text.normalize('NFC').replace(/[“”]/g, '"').replace(/\s+/g, ' ').trim()
}

function refuse(message: string): never {
  throw new PtnError('invalid-input', message)
}
