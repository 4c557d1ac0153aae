// The codes that our FHIR Consents are written with, and read back by.
import type { Terms } from '@ptn/consent'
import type { Action } from '@ptn/core'
import { HL7 } from '../fhir/terms.ts'
import { quoted } from '../fhir/values.ts'
import { NAMESPACE } from '../namespace.ts'

export const SYSTEMS = {
  scope: `${HL7}consentscope`,
  action: `${HL7}consentaction`,
  consent: `${NAMESPACE}consent`,
  member: `${NAMESPACE}organization`,
  outsider: `${NAMESPACE}recipient`,
  ownAction: `${NAMESPACE}action`,
  purpose: `${NAMESPACE}purpose`,
  field: `${NAMESPACE}field`,
}

/** FHIR has no code for the other actions. */
export const ACTION_CODES: Partial<Record<Action, string>> = {
  read: 'access',
  create: 'collect',
  update: 'correct',
  transfer: 'disclose',
  use: 'use',
}

/** Before a name, in an extension's URL. */
export const EXTENSION = `${NAMESPACE}extension:consent:1:`

/** The terms that FHIR has no element for. A list takes an extension for each item, and a set has a `field` for each. */
export const EXTENDED_TERMS = {
  roles: 'list',
  agents: 'list',
  dataset: 'text',
  apart: 'sets',
  singleUse: 'flag',
  everySeconds: 'number',
  noShare: 'flag',
  countries: 'list',
  pseudonymous: 'flag',
  ttlSeconds: 'number',
  keepSeconds: 'number',
  authority: 'text',
} as const satisfies Partial<Record<keyof Terms, string>>

/** To ignore one of these allows nothing more. The others are modifiers. */
export const IGNORABLE_TERMS: readonly string[] = ['ttlSeconds', 'keepSeconds', 'authority']

/** Any text as a FHIR code or string. What would not survive as one is a JSON string. */
export function toExact(text: string): string {
  return /^[^\s"\p{C}]+(?: [^\s"\p{C}]+)*$/u.test(text) ? text : quoted(text).replaceAll(' ', '\\u0020')
}
