import type { Audit } from '@ptn/client'
import { PtnError } from '@ptn/core'
import { toCsv } from './csv.ts'
import { toBundle } from './fhir/bundle.ts'
import { toNdjson } from './ndjson.ts'
import { checkOptions, type FormatOptions } from './options.ts'
import { accessReport } from './pages/access-report.ts'
import { accounting } from './pages/accounting.ts'
import { graphOf } from './prov/provenance.ts'
import { toJsonLd, toTurtle } from './prov/syntaxes.ts'

export const AUDIT_FORMATS = ['fhir', 'turtle', 'jsonld', 'csv', 'ndjson', 'hipaa', 'html'] as const
export type AuditFormat = (typeof AUDIT_FORMATS)[number]

const WRITERS: Record<AuditFormat, (audit: Audit, options: FormatOptions) => string> = {
  fhir: (audit) => `${JSON.stringify(toBundle(audit))}\n`,
  turtle: (audit) => toTurtle(graphOf(audit)),
  jsonld: (audit) => toJsonLd(graphOf(audit)),
  csv: toCsv,
  ndjson: toNdjson,
  hipaa: accounting,
  html: accessReport,
}

/** The text of a file. If the audit is not complete, or has a summary in place of some entries, the text says so. */
export function formatAudit(audit: Audit, format: AuditFormat, options: FormatOptions = {}): string {
  if (!AUDIT_FORMATS.includes(format))
    throw new PtnError('invalid-input', `The format must be one of ${AUDIT_FORMATS.join(', ')}.`)
  checkOptions(options)
  return WRITERS[format](audit, options)
}
