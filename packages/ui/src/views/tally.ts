import type { AuditEntry } from '@ptn/client'
import { isViolation } from '../entries.ts'
import { counted, texts } from '../language.ts'

/** How many there are, and how many of them broke a rule. */
export function tally(template: string, entries: readonly AuditEntry[]): string {
  const violations = entries.filter(isViolation).length
  return counted(template, entries.length) + (violations > 0 ? `, ${counted(texts.counts.violations, violations)}` : '')
}
