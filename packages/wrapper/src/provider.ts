import type { Audit, AuditEntry, DescribedEntry } from '@ptn/client'
import type { HttpaInit } from '@ptn/client/httpa'
import type { Action, AuditAccess, Outcome, PtnError, Restriction } from '@ptn/core'
import type { Access, Agent } from './access.ts'
import type { Consents } from './consent/api.ts'

export interface AccessNotice {
  id: string
  time: string
  subject: string
  resource: string
  label: string | null
  /** As the subject's audit will show it. */
  agent: { id: string; name: string | null; role: string | null }
  action: Action
  purpose: string | null
  breakGlass: boolean
  outcome: Outcome
}

/** A subject's question or flag about one of this provider's entries. */
export interface Thread {
  id: string
  kind: 'question' | 'flag'
  time: string
  text: string
  entry: DescribedEntry
  /** None while it is open. */
  answers: { time: string; text: string; agent: { id: string; name: string | null } }[]
}

export interface Inbox {
  /** Whether the network confirmed all that was read. */
  complete: boolean
  /** Newest first. */
  threads: Thread[]
}

export interface ActivityQuery {
  /** The agent's id. */
  agent?: string | number | undefined
  breakGlass?: boolean | undefined
  /** 100 by default, and at most 1,000. */
  limit?: number | undefined
  /** The `next` of the page before. */
  before?: string | undefined
}

export interface Activity {
  /** Whether the network served every entry that was looked for. */
  complete: boolean
  /** Newest first. Erased ones are left out. */
  entries: DescribedEntry[]
  next: string | null
}

export interface ProviderOptions {
  /** Told of trouble in the background, such as an unreachable network. By default a process warning is emitted. */
  onProblem?: ((problem: PtnError) => void) | undefined
  /** Told of each use of its own subjects' data, other than by themselves, once the entry is on disk. For notifications. */
  onAccess?: ((notice: AccessNotice) => unknown) | undefined
  /** How long a read waits for replicas. 5,000 by default. */
  deadlineMs?: number | undefined
}

export interface ProviderStatus {
  /** Entries in the folder's outboxes that the network has not acknowledged yet, index entries included. */
  pending: number
  /** How long the oldest of them has waited. */
  oldestAgeMs: number
  /** Entries that cannot be sent, and are kept in the folder's `refused/`. */
  refused: number
  /** Why entries are waiting. */
  problem: string | null
}

export interface TransferInit extends HttpaInit {
  /** The member that serves the URL: its id or name in the charter. */
  from: string
  /** Who is asking. The sender's entry names them. */
  agent: Agent
}

export interface Transferred {
  response: Response
  /** One for each sensitive item in the response. Keep `origin` with the copy, as secret as the data itself. */
  copies: { subject: string; resource: string; origin: string }[]
}

/** An organization's app, as the network knows it. */
export interface Provider {
  /** The gateways' URLs. A page with the Audit button must be allowed to connect to them. */
  readonly gateways: readonly string[]

  readonly consent: Consents

  /** Resolves once the entry is on this machine's disk. It never waits for the network. */
  log(access: Access): Promise<{ id: string }>

  /** Resolves once the network has acknowledged everything so far. After a timeout, entries stay in the outbox. */
  flush(options?: { timeoutMs?: number | undefined }): Promise<void>

  /** The verified history of one resource, or of everything about the subject. */
  audit(query: { subject: string | number; resource?: string | undefined }): Promise<Audit>

  /** What the subject's own device needs to audit. It opens all their entries: give it to them alone. */
  auditAccess(subject: string | number): AuditAccess

  /** Logs the subject's own restriction on one resource, or on all, in place of their last one. Null lifts it. */
  restrict(wish: {
    subject: string | number
    resource?: string | undefined
    restriction: Restriction | null
  }): Promise<{ id: string }>

  /** Fetches from another member's app, as a member: HTTPA's handshake, and a transfer of what it tracks. */
  fetch(url: string | URL, init: TransferInit): Promise<Transferred>

  /** The questions and flags about this provider's entries: all, or those about one agent's uses. */
  inbox(query?: { agent?: string | number | undefined }): Promise<Inbox>

  /** Answers a thread of the inbox, in the subject's audit. Resolves once that is on disk. */
  answer(reply: { thread: string; agent: Agent; text: string }): Promise<{ id: string }>

  /** The acknowledged uses that were logged from this folder. */
  activity(query?: ActivityQuery): Promise<Activity>

  /** The key that opens the name behind this one entry's pseudonym, for `revealAgent`. */
  reveal(entry: Pick<AuditEntry, 'identity'>): string

  /** Logs the subject's wish to have this provider's entries about a resource erased once the retention floor has passed. */
  requestErasure(request: { subject: string | number; resource: string }): Promise<{ id: string }>

  status(): Promise<ProviderStatus>

  /** Sends what it can within the timeout, 5,000 ms by default. The rest stays on disk for the next process. */
  close(options?: { timeoutMs?: number | undefined }): Promise<void>
}
