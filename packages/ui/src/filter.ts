import type { AuditEntry, SummaryGroup } from '@ptn/client'
import { destinationOf, isPassedOn, isViolation } from './entries.ts'
import { purposeInWords, type Texts } from './language.ts'
import type { Ledger } from './ledger.ts'
import type { Period } from './timeline.ts'

export interface Filter {
  words: string
  kind: keyof Texts['filters']['kinds']
  period: Period | null
}

export const NO_FILTER: Readonly<Filter> = { words: '', kind: 'all', period: null }

const KINDS: Record<Filter['kind'], (entry: AuditEntry, ledger: Ledger) => boolean> = {
  all: () => true,
  new: (entry, ledger) => ledger.isNew(entry),
  violations: isViolation,
  emergencies: ({ breakGlass }) => breakGlass,
  transfers: isPassedOn,
  questioned: (entry, ledger) => ledger.messagesOn(entry).length > 0,
}

export function isFiltering({ words, kind, period }: Filter): boolean {
  return Boolean(words.trim() || kind !== 'all' || period)
}

export function organizationsOf(entry: AuditEntry): string[] {
  return [entry.organization, entry.identity.organization, destinationOf(entry) ?? entry.organization]
}

export function filtered(ledger: Ledger, { words, kind, period }: Filter): AuditEntry[] {
  const wanted = wordsIn(words)
  return ledger.audit.entries.filter(
    (entry) =>
      KINDS[kind](entry, ledger) &&
      (!period || (Date.parse(entry.time) >= period.fromMs && Date.parse(entry.time) < period.untilMs)) &&
      (wanted.length === 0 || hasAll(wanted, searchable(entry, ledger))),
  )
}

/** The summary's groups that may hold a match. A group's uses are not all within a period that it overlaps. */
export function filteredGroups(groups: readonly SummaryGroup[], { words, kind, period }: Filter): SummaryGroup[] {
  const wanted = wordsIn(words)
  return groups.filter(
    ({ agent, organization, label, resource, action, purpose, first, last }) =>
      (kind === 'all' || (kind === 'transfers' && action === 'transfer')) &&
      (!period || (Date.parse(last) >= period.fromMs && Date.parse(first) < period.untilMs)) &&
      hasAll(
        wanted,
        folded(
          [agent.name ?? agent.id, agent.role, organization, label || resource, purposeInWords(purpose)].join(' '),
        ),
      ),
  )
}

function wordsIn(search: string): string[] {
  return folded(search).split(/\s+/).filter(Boolean)
}

function hasAll(words: readonly string[], text: string): boolean {
  return words.every((word) => text.includes(word))
}

function searchable(entry: AuditEntry, ledger: Ledger): string {
  const { agent, purpose, reason, note, source } = entry
  const said = ledger.messagesOn(entry).map(({ text }) => text)
  const what = [ledger.nameOf(entry), purposeInWords(purpose), reason, note, source]
  return folded([agent.name ?? agent.id, agent.role, ...organizationsOf(entry), ...what, ...said].join(' '))
}

/** So that "muller" finds "Müller". */
function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
}
