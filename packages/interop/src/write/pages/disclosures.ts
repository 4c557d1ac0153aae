// Which entries 45 CFR 164.528 wants accounted for. In doubt an entry is listed.
import type { AuditEntry } from '@ptn/client'
import { fallsUnder } from '@ptn/core'
import { type Members, memberNamed } from '../members.ts'

/** Why an entry is left out. The first that applies counts. */
export const OMISSIONS = {
  period: 'Entries from outside the period',
  internal: 'Uses that sent the data to nobody outside the organization',
  nothing: 'Attempts that were refused or failed, and so disclosed nothing',
  treatment: 'Disclosures for treatment, 164.528(a)(1)(i)',
  payment: 'Disclosures for payment, 164.528(a)(1)(i)',
  operations: 'Disclosures for health care operations or the facility’s directory, 164.528(a)(1)(i) and (v)',
  requested:
    'Disclosures to the patient, or at the request of the patient, a representative or a carer, 164.528(a)(1)(ii), (iv) and (v)',
}

export type Omission = keyof typeof OMISSIONS

const EXEMPT: Record<string, Omission> = {
  TREAT: 'treatment',
  HPAYMT: 'payment',
  HOPERAT: 'operations',
  PATRQT: 'requested',
}

/** HL7 files these under operations or payment. HIPAA has them in 164.512, which is not exempt. */
const PUBLIC_INTEREST = ['DONAT', 'GOV', 'HDECD', 'HLEGAL', 'HPRGRP', 'MILCDM', 'MILDCRG']

/** Who outside the writer got the data, or asked for it. Null if that is not stated, and undefined if nobody did. */
export function recipientOf(entry: AuditEntry, audit: Members): string | null | undefined {
  const { action, recipient, identity, organization } = entry
  const name = recipient ? (memberNamed(audit, recipient)?.name ?? recipient) : undefined
  if (name && name !== organization) return name
  const isWriting = action === 'create' || action === 'update' || action === 'delete'
  if (identity.organization !== organization && !isWriting) return identity.organization
  return action === 'transfer' && !name ? null : undefined
}

export function omissionOf(entry: AuditEntry, audit: Members): Omission | undefined {
  const { outcome, purpose, verdict } = entry
  if (recipientOf(entry, audit) === undefined) return 'internal'
  if (outcome === 'refused' || outcome === 'failed') return 'nothing'
  // The exemptions are for disclosures that were permitted.
  if (!purpose || verdict === 'violation' || PUBLIC_INTEREST.some((code) => fallsUnder(purpose, code))) return undefined
  return Object.entries(EXEMPT).find(([code]) => fallsUnder(purpose, code))?.[1]
}
