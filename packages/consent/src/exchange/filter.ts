// Which columns of a row may go out. It never looks at a value, so a mask gives none away, and endorsers need none.
import { touches } from '../fields.ts'

/**
 * Earlier columns win. One is withheld if it would complete a set that is to be kept apart for any recipient, each of
 * whom is given as the columns that they have had before.
 */
export function filterColumns(
  columns: readonly string[],
  apart: readonly (readonly string[])[],
  recipients: readonly (readonly string[])[] = [[]],
): string[] {
  const kept: string[] = []
  for (const column of columns) {
    const isCompleted = (set: readonly string[]): boolean =>
      set.some((field) => touches(field, [column])) &&
      recipients.some((had) => set.every((field) => touches(field, [...had, ...kept, column])))
    if (!apart.some(isCompleted)) kept.push(column)
  }
  return kept
}
