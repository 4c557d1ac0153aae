// provenance-network/interop
export { type AuditFormat, formatAudit } from './format.ts'
export type { FormatOptions } from './options.ts'
