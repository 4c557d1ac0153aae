import { PtnError } from '@ptn/core'
import { toConsent } from './fhir.ts'
import { toKantara } from './kantara.ts'
import type { Consents } from './parties.ts'

export type ConsentFormat = 'kantara' | 'fhir'

/** The text of a JSON file: a Kantara v1.1 receipt of a consent, or a FHIR R4 Consent of a consent or a refusal. */
export function formatConsent(audit: Consents, id: string, format: ConsentFormat): string {
  if (format !== 'kantara' && format !== 'fhir')
    throw new PtnError('invalid-input', 'The format must be kantara or fhir.')
  const wish = [...audit.consents, ...audit.refusals].find((each) => each.id === id)
  if (!wish) throw new PtnError('not-found', 'This subject has no consent or refusal of that id.')
  const notice = 'terms' in wish ? audit.notices.find((each) => each.id === wish.notice) : undefined
  if (format === 'fhir') return textOf(toConsent(wish, notice, audit))
  if ('terms' in wish) return textOf(toKantara(wish, notice, audit))
  throw new PtnError('invalid-input', 'That is a refusal, and Kantara has receipts only for consents. Ask for fhir.')
}

function textOf(receipt: object): string {
  return `${JSON.stringify(receipt, null, 2)}\n`
}
