export { toAuditEvent } from './fhir/audit-event.ts'
