// How a row is tied to the network. Each cell has a salt of its own, so one can be dropped and the rest still verify.
import { hexOf, listOf, taggedHash, toHex, utf8 } from '@ptn/core'
import * as v from 'valibot'
import type { Table } from './constraint.ts'
import { EXCHANGE_LIMITS } from './limits.ts'

const cellSchema = v.union([
  v.strictObject({ column: v.string(), value: v.string(), salt: hexOf(16) }),
  v.strictObject({ column: v.string(), hash: hexOf(32) }),
])

/** One subject's row in one release. Its cells are in the table's order. */
export const rowSchema = v.strictObject({
  subject: v.string(),
  /** Shows that the tag is this subject's. */
  key: hexOf(16),
  cells: listOf(cellSchema, EXCHANGE_LIMITS.columns),
})

export type Cell = v.InferOutput<typeof cellSchema>
export type Row = v.InferOutput<typeof rowSchema>

function hashOf(...parts: unknown[]): string {
  return toHex(taggedHash('exchange', utf8(JSON.stringify(parts))))
}

export function tagOf({ subject, key }: Omit<Row, 'cells'>): string {
  return hashOf('tag', key, subject).slice(0, 32)
}

function hashOfCell(cell: Cell): string {
  return 'hash' in cell ? cell.hash : hashOf('cell', cell.salt, cell.column, cell.value)
}

export function hashOfRow(row: Row): string {
  return hashOf('row', tagOf(row), ...row.cells.map(hashOfCell))
}

export function valuedColumns({ cells }: Row): string[] {
  return cells.flatMap((cell) => ('value' in cell ? [cell.column] : []))
}

/** The same row, with only a hash left of any other column. */
export function narrowed({ subject, key, cells }: Row, columns: readonly string[]): Row {
  const narrow = (cell: Cell): Cell =>
    columns.includes(cell.column) ? cell : { column: cell.column, hash: hashOfCell(cell) }
  return { subject, key, cells: cells.map(narrow) }
}

/** Whether it is the row that was endorsed, with those columns and no others. */
export function isGenuine(row: Row, endorsed: { tag: string; hash: string; columns: readonly string[] }): boolean {
  const { tag, hash, columns } = endorsed
  const hasColumns = row.cells.length === columns.length && row.cells.every(({ column }, n) => column === columns[n])
  return hasColumns && tagOf(row) === tag && hashOfRow(row) === hash
}

export function maskOf({ columns }: Table, chosen: readonly string[]): string {
  return columns
    .reduce((mask, column, n) => (chosen.includes(column) ? mask | (1n << BigInt(n)) : mask), 0n)
    .toString(16)
}

export function columnsIn({ columns }: Table, mask: string): string[] {
  const bits = BigInt(`0x${mask}`)
  return columns.filter((_, n) => (bits >> BigInt(n)) & 1n)
}
