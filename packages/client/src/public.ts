// provenance-network/client
export type { AuditAccess } from '@ptn/core'
export { PtnError } from '@ptn/core'
export type { Audit, AuditEntry } from './audit-result.ts'
export { type Auditor, type AuditorOptions, createAuditor } from './auditor.ts'
export type { Memory } from './memory.ts'
export type { Problem } from './problems.ts'
