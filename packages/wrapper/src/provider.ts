import type { Audit } from '@ptn/client'
import type { AuditAccess, PtnError } from '@ptn/core'
import type { Access } from './access.ts'

export interface ProviderOptions {
  /** Told of trouble in the background, such as an unreachable network. By default a process warning is emitted. */
  onProblem?: ((problem: PtnError) => void) | undefined
  /** How long a read waits for replicas. 5,000 by default. */
  deadlineMs?: number | undefined
}

export interface ProviderStatus {
  /** Entries in this process's outbox that the network has not acknowledged yet, index entries included. */
  pending: number
  /** How long the oldest of them has waited. */
  oldestAgeMs: number
  /** Entries that cannot be sent, and are kept in the folder's `refused/`. */
  refused: number
  /** Why entries are waiting. */
  problem: string | null
}

/** An organization's app, as the network knows it. */
export interface Provider {
  /** The gateways' URLs. A page with the Audit button must be allowed to connect to them. */
  readonly gateways: readonly string[]

  /** Resolves once the entry is on this machine's disk. It never waits for the network. */
  log(access: Access): Promise<{ id: string }>

  /** Resolves once the network has acknowledged everything so far. After a timeout, entries stay in the outbox. */
  flush(options?: { timeoutMs?: number | undefined }): Promise<void>

  /** The verified history of one resource, or of everything about the subject. */
  audit(query: { subject: string | number; resource?: string | undefined }): Promise<Audit>

  /** What the subject's own device needs to audit. It opens all their entries: give it to them alone. */
  auditAccess(subject: string | number): AuditAccess

  /** Logs the subject's wish to have this provider's entries about a resource erased once the retention floor has passed. */
  requestErasure(request: { subject: string | number; resource: string }): Promise<{ id: string }>

  status(): Promise<ProviderStatus>

  /** Sends what it can within the timeout, 5,000 ms by default. The rest stays on disk for the next process. */
  close(options?: { timeoutMs?: number | undefined }): Promise<void>
}
