// What can be said of one entry on its own.
import type { AuditEntry } from '@ptn/client'
import { fallsUnder } from '@ptn/core'

const LATE_MS = 3_600_000
const ROUTINE_PURPOSES = ['TREAT', 'HPAYMT', 'HOPERAT', 'PATRQT']

export function isViolation({ verdict }: AuditEntry): boolean {
  return verdict === 'violation'
}

/** An imported entry was logged elsewhere, and when is not known. */
export function isLate({ time, signedAt, imported }: Pick<AuditEntry, 'time' | 'signedAt' | 'imported'>): boolean {
  return !imported && Date.parse(signedAt) - Date.parse(time) > LATE_MS
}

/** Whether another organization's agent took the data from the writer. */
export function isFetched({ identity, organization }: AuditEntry): boolean {
  return identity.organization !== organization
}

/** Where the data went, or was meant to go, if it left the writer. */
export function destinationOf(entry: AuditEntry): string | null {
  return entry.recipient ?? (isFetched(entry) ? entry.identity.organization : null)
}

export function isPassedOn(entry: AuditEntry): boolean {
  return entry.action === 'transfer' || destinationOf(entry) !== null
}

export function isOwnUse(entry: AuditEntry): boolean {
  const { agent, subject, purpose, derivedFrom } = entry
  const actsAsSubject = purpose === 'PATRQT' || agent.role?.toLowerCase() === 'patient'
  return agent.id === subject && actsAsSubject && !derivedFrom && !isPassedOn(entry)
}

/** An ordinary look, for an ordinary purpose, with nothing about it that a subject should be shown at once. */
export function isRoutine(entry: AuditEntry): boolean {
  const { action, outcome, purpose, breakGlass } = entry
  const isOrdinary = purpose
    ? ROUTINE_PURPOSES.some((each) => fallsUnder(purpose, each)) && !fallsUnder(purpose, 'ETREAT')
    : isOwnUse(entry)
  const isLook = (action === 'read' || action === 'search') && outcome === 'success'
  return isOrdinary && isLook && !(breakGlass || isViolation(entry) || isLate(entry) || isPassedOn(entry))
}
