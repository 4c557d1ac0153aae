// One entry on each line, as `--json` has it. Any other record has a `type`, which an entry has not.
import type { Audit, AuditEntry } from '@ptn/client'
import { gapsIn } from './gaps.ts'

type Records = Pick<Audit, 'entries' | 'retracted' | 'erased'> & { rejudged?: AuditEntry[] }

export function toNdjson(audit: Audit): string {
  const reasons = gapsIn(audit)
  return ndjsonLines(audit) + (reasons.length > 0 ? line({ type: 'incomplete', reasons }) : '')
}

export function ndjsonLines({ entries, retracted, erased, rejudged = [] }: Records): string {
  return [
    ...entries,
    ...rejudged.map(({ id, verdict, breaches }) => ({ type: 'verdict', entry: id, verdict, breaches })),
    ...retracted.map(({ retraction, ...was }) => ({ type: 'retraction', entry: was.id, ...retraction, was })),
    ...erased.map(({ id, ...mark }) => ({ type: 'erasure', entry: id, ...mark })),
  ]
    .map(line)
    .join('')
}

/** JSON lets these through, and some readers end a line at them. */
function line(record: object): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `${JSON.stringify(record).replace(/[\u0085\u2028\u2029]/g, escaped)}\n`
}
