// provenance-network/wrapper

export type { Audit, AuditEntry, Problem } from '@ptn/client'
export { readNotice } from '@ptn/consent/notice-file'
export type { Action, AuditAccess, Outcome, Restriction } from '@ptn/core'
export { PtnError } from '@ptn/core'
export type { Access, Agent } from './access.ts'
export type { Consents, ConsentView, Decision, Duty } from './consent/api.ts'
export { openProvider } from './folder-provider.ts'
export type {
  AccessNotice,
  Activity,
  Inbox,
  Provider,
  ProviderOptions,
  ProviderStatus,
  Thread,
  TransferInit,
  Transferred,
} from './provider.ts'
