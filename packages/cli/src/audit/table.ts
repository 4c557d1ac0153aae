import type { Audit, AuditEntry, ErasedEntry, RetractedEntry } from '@ptn/client'
import { print, printTable } from '../output.ts'

export function printAuditTable({ entries, erased, retracted }: Audit): void {
  const rows = [...erased.map(erasedRow), ...entries.map(rowOf)].sort(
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

function rowOf(entry: AuditEntry): string[] {
  const { purpose, verdict, resource, imported, reason, note } = entry
  const origin = imported && (imported.from ? `imported from ${imported.from}` : 'imported')
  return [
    ...useOf(entry),
    purpose || 'not stated',
    verdict,
    resource,
    [origin, reason, note].filter(Boolean).join('; '),
  ]
}

function erasedRow({ signedAt, organization, erasedAt }: ErasedEntry): string[] {
  return [signedAt, '', organization, '', '', '', '', `erased on ${erasedAt.slice(0, 10)}`]
}

function retractedRow(entry: RetractedEntry): string[] {
  return [...useOf(entry), entry.resource, entry.retraction.time, entry.retraction.reason]
}
