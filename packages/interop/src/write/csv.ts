import type { Audit, AuditEntry } from '@ptn/client'
import { gapsIn } from './gaps.ts'
import type { FormatOptions } from './options.ts'

const COLUMNS: Record<string, (entry: AuditEntry) => string | boolean | null> = {
  time: ({ time }) => time,
  subject: ({ subject }) => subject,
  resource: ({ resource }) => resource,
  agent: ({ agent }) => agent.id,
  role: ({ agent }) => agent.role,
  action: ({ action }) => action,
  purpose: ({ purpose }) => purpose,
  note: ({ note }) => note,
  agent_name: ({ agent }) => agent.name,
  label: ({ label }) => label,
  outcome: ({ outcome }) => outcome,
  reason: ({ reason }) => reason,
  break_glass: ({ breakGlass }) => breakGlass,
  recipient: ({ recipient }) => recipient,
  source: ({ source }) => source,
  organization: ({ organization }) => organization,
  verdict: ({ verdict }) => verdict,
  imported: ({ imported }) => imported !== null,
  id: ({ id }) => id,
  consent: ({ consent }) => consent?.ids.join(' ') ?? null,
  consent_fields: ({ consent }) => consent?.fields?.join(', ') ?? null,
}

/** Apostrophes are passed over, so that the one that we add can always be told from the text's own. */
const FORMULA = /^'*[=+\-@\t\r]/
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/

export function toCsv(audit: Audit, { bom }: FormatOptions): string {
  const [names, readers] = [Object.keys(COLUMNS), Object.values(COLUMNS)]
  const rows = [names, ...audit.entries.map((entry) => readers.map((read) => String(read(entry) ?? '')))]
  const gaps = gapsIn(audit)
  if (gaps.length > 0) rows.push(names.map((name) => (name === 'note' ? `INCOMPLETE. ${gaps.join(' ')}` : '')))
  return (bom ? '\ufeff' : '') + rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('')
}

export function csvCell(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}
