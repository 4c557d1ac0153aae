import type { Audit, AuditEntry, ErasedEntry, RetractedEntry } from '@ptn/client'
import { print, printTable } from '../output.ts'
import { breachInWords } from './breaches.ts'

const CONSENT_ID_SHOWN = 8

export function printAuditTable({ entries, erased, retracted, names }: Audit): void {
  const rows = [...erased.map(erasedRow), ...entries.map((entry) => rowOf(entry, names))].sort(
    ([a = ''], [b = '']) => Date.parse(a) - Date.parse(b),
  )
  if (rows.length > 0)
    printTable([['TIME', 'AGENT', 'ORGANIZATION', 'ACTION', 'PURPOSE', 'VERDICT', 'RESOURCE', 'NOTE'], ...rows])
  if (retracted.length === 0) return
  if (rows.length > 0) print('')
  print('Imported by mistake, and retracted:')
  printTable([
    ['TIME', 'AGENT', 'ORGANIZATION', 'ACTION', 'RESOURCE', 'RETRACTED', 'REASON'],
    ...retracted.map(retractedRow),
  ])
}

function useOf({ time, agent, organization, action, outcome, recipient }: AuditEntry): string[] {
  const who = `${agent.name ?? agent.id}${agent.role ? ` (${agent.role})` : ''}`
  const what = `${action}${recipient ? ` to ${recipient}` : ''}${outcome === 'success' ? '' : ` (${outcome})`}`
  return [time, who, organization, what]
}

function rowOf(entry: AuditEntry, names: Audit['names']): string[] {
  const { purpose, verdict, resource, imported, reason, note, consent, breaches } = entry
  const origin = imported && (imported.from ? `imported from ${imported.from}` : 'imported')
  return [
    ...useOf(entry),
    purpose || 'not stated',
    verdict,
    resource,
    [origin, consent && consentIn(consent), ...breaches.map((each) => breachInWords(each, names)), reason, note]
      .filter(Boolean)
      .join('; '),
  ]
}

function consentIn({ ids, fields }: NonNullable<AuditEntry['consent']>): string {
  const named = ids.map((id) => id.slice(0, CONSENT_ID_SHOWN)).join(', ')
  return `under consent ${named} (${fields?.join(', ') ?? 'all fields'})`
}

function erasedRow({ signedAt, organization, erasedAt }: ErasedEntry): string[] {
  return [signedAt, '', organization, '', '', '', '', `erased on ${erasedAt.slice(0, 10)}`]
}

function retractedRow(entry: RetractedEntry): string[] {
  return [...useOf(entry), entry.resource, entry.retraction.time, entry.retraction.reason]
}
