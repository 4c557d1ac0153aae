export { toAuditEvent } from './fhir/audit-event.ts'
export { AUDIT_FORMATS, type AuditFormat, formatAudit } from './format.ts'
export { ndjsonLines } from './ndjson.ts'
export { checkOptions, type FormatOptions } from './options.ts'
