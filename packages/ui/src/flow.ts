import type { AuditEntry } from '@ptn/client'
import { getOrCreate } from '@ptn/core'
import { destinationOf } from './entries.ts'

/** An organization that logged uses or, with `from`, one that received data. */
export interface Stop {
  organization: string
  from: Stop | null
  /** Its own uses, or the transfers to it. */
  entries: AuditEntry[]
}

/** A forest, each stop before those that it passed data to. One that received from two senders comes under both. */
export function flowOf(entries: readonly AuditEntry[]): Stop[] {
  const written = new Map<string, AuditEntry[]>()
  const sent = new Map<string, Map<string, AuditEntry[]>>()
  for (const entry of entries) {
    const { organization, outcome } = entry
    getOrCreate(written, organization, () => []).push(entry)
    const to = destinationOf(entry)
    // Where the outcome is unknown, the data may have left.
    if (!to || outcome === 'refused' || outcome === 'failed') continue
    getOrCreate(
      getOrCreate(sent, organization, () => new Map()),
      to,
      () => [],
    ).push(entry)
  }

  const stops: Stop[] = []
  const followed = new Set<string>()
  const visit = (stop: Stop): void => {
    stops.push(stop)
    if (followed.has(stop.organization)) return
    followed.add(stop.organization)
    for (const [organization, transfers] of sent.get(stop.organization) ?? [])
      visit({ organization, from: stop, entries: transfers })
  }
  // In the order of their first entries, so a sender comes before its receivers.
  for (const [organization, own] of written)
    if (!followed.has(organization)) visit({ organization, from: null, entries: own })
  return stops
}
