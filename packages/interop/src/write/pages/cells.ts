// What both pages say of an entry.
import type { Audit, AuditEntry } from '@ptn/client'
import { fallsUnder } from '@ptn/core'
import { aside, type Content, html, quoted } from './markup.ts'
import type { Words } from './words.ts'

/** A rare code gets the words of the nearest broader one. Another system's is shown as it is. */
export function purposeOf(code: string | null, words: Words): string {
  if (!code) return words.notStated
  const [, name] = Object.entries(words.purposes).findLast(([broad]) => fallsUnder(code, broad)) ?? []
  return name ? `${name} (${code})` : code
}

export function transfersIn({ entries }: Audit): Map<string | null, AuditEntry> {
  return new Map(entries.filter(({ action }) => action === 'transfer').map((entry) => [entry.id, entry]))
}

/** A copy that has no label of its own goes by that of the `transfer` that brought it. */
export function dataOf({ label, resource }: AuditEntry, transfer: AuditEntry | undefined, words: Words): Content {
  const name = label || transfer?.label
  return [
    name ? [quoted(name), html`<small>${quoted(resource)}</small>`] : quoted(resource),
    aside(words.facts.copyFrom, transfer && quoted(transfer.organization)),
  ]
}

export function marksOf({ outcome, verdict, breakGlass, imported }: AuditEntry, words: Words): Content {
  return [
    verdict === 'violation' && html`<mark class="alarm">${words.marks.violation}</mark> `,
    outcome !== 'success' && mark(words.outcomes[outcome]),
    breakGlass && mark(words.marks.breakGlass),
    imported && mark(words.marks.imported),
  ]
}

export function mark(text: string): Content {
  return html`<mark>${text}</mark> `
}
