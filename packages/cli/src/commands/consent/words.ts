// Consents in words for a terminal.
import type { ConsentView, Giver, Scope, Terms } from '@ptn/consent'
import { span } from '../../charter/changes.ts'
import { print, printTable } from '../../output.ts'

export type NameOf = (organization: string) => string

export function listed(items: readonly string[] | undefined, otherwise = 'any'): string {
  return items?.join(', ') ?? otherwise
}

/** An end at midnight is shown as the last day before it, which is how it was given. */
export function untilIn(end: string | undefined): string {
  if (end === undefined) return 'no end'
  return end.endsWith('T00:00:00.000Z') ? new Date(Date.parse(end) - 1).toISOString().slice(0, 10) : end
}

export function scopeCells({ to, purposes, expires }: Scope, nameOf: NameOf): string[] {
  return [listed(to?.map(nameOf), 'anyone'), listed(purposes), untilIn(expires)]
}

export function conditionsIn(terms: Partial<Terms>, nameOf: NameOf): string {
  const { from, roles, agents, actions, dataset, apart = [], keepSeconds, everySeconds, countries, authority } = terms
  return [
    from && `from ${from}`,
    roles && `roles ${listed(roles)}`,
    agents && `agents ${listed(agents)}`,
    actions && `actions ${listed(actions)}`,
    dataset && `dataset ${dataset}`,
    ...apart.map((set) => `never ${set.join(' with ')}`),
    terms.singleUse && 'single use',
    everySeconds && `once in ${span(everySeconds)}`,
    terms.noShare && 'not to be shared',
    countries && `only in ${listed(countries)}`,
    keepSeconds && `kept ${span(keepSeconds)} longer`,
    authority && `authority ${nameOf(authority)}`,
    terms.pseudonymous && 'pseudonymous',
  ]
    .filter(Boolean)
    .join('; ')
}

export function giverIn({ how, by, name, source }: Giver): string {
  if (how === 'signed') return by ? `signed by ${name ?? `the ${by}`}` : 'signed'
  return `recorded from ${how}${source ? ` (${source})` : ''}`
}

export function statusIn({ status, endedBy, forget }: ConsentView): string {
  return `${status}${endedBy ? ` by the ${endedBy}` : ''}${forget ? ', to be forgotten' : ''}`
}

export const CONSENT_HEADS = ['STATUS', 'TO', 'PURPOSES', 'UNTIL', 'FIELDS', 'GIVEN', 'CONDITIONS']

export function consentCells(consent: ConsentView, nameOf: NameOf): string[] {
  const { terms, given } = consent
  return [
    statusIn(consent),
    ...scopeCells(terms, nameOf),
    listed(terms.fields, 'all'),
    giverIn(given),
    conditionsIn(terms, nameOf),
  ]
}

/** Those that have a row under their heads, with an empty line between. Returns whether there was any. */
export function printTables(...tables: string[][][]): boolean {
  const filled = tables.filter((table) => table.length > 1)
  for (const [n, table] of filled.entries()) {
    if (n > 0) print('')
    printTable(table)
  }
  return filled.length > 0
}
