// provenance-network/client
export type { AuditAccess, Restriction } from '@ptn/core'
export { PtnError } from '@ptn/core'
export type { Audit, AuditEntry } from './audit-result.ts'
export { type Auditor, type AuditorOptions, createAuditor } from './auditor.ts'
export { type HttpaInit, httpaFetch } from './httpa.ts'
export type { Memory } from './memory.ts'
export type { Problem } from './problems.ts'
export { revealAgent } from './reveal.ts'
