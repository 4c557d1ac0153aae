// provenance-network/interop
export { type ConsentFormat, formatConsent } from './consent/format.ts'
export { type AuditFormat, formatAudit } from './format.ts'
export type { FormatOptions } from './options.ts'
