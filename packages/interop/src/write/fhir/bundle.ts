import type { Audit } from '@ptn/client'
import { sha256, toHex, utf8 } from '@ptn/core'
import { gapsIn } from '../gaps.ts'
import { toAuditEvent } from './audit-event.ts'
import { TAGS } from './terms.ts'
import { prose } from './values.ts'

export function toBundle(audit: Audit): object {
  const gaps = gapsIn(audit)
  const issue = [
    ...gaps.map((gap) => ({ severity: 'warning', code: 'incomplete', diagnostics: prose(gap) })),
    ...(['retracted', 'erased'] as const).flatMap((kind) => {
      const diagnostics = `Entries that were ${kind} are left out: ${audit[kind].length}.`
      return audit[kind].length > 0 ? [{ severity: 'information', code: 'informational', diagnostics }] : []
    }),
  ]
  const entry = audit.entries.map((each) => ({ fullUrl: uuidOf(each.id), resource: toAuditEvent(each, audit) }))
  if (issue.length > 0)
    entry.push({ fullUrl: uuidOf(JSON.stringify(issue)), resource: { resourceType: 'OperationOutcome', issue } })
  return {
    resourceType: 'Bundle',
    meta: { tag: [{ system: TAGS, code: gaps.length > 0 ? 'incomplete' : 'complete' }] },
    type: 'collection',
    // FHIR has no empty lists.
    ...(entry.length > 0 && { entry }),
  }
}

/** Version 8 of RFC 9562, so that an entry has the same address in every export. */
function uuidOf(name: string): string {
  return toHex(sha256(utf8(name))).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, 'urn:uuid:$1-$2-8$3-8$4-$5')
}
