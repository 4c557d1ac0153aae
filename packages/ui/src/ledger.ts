import type { Audit, AuditEntry, AuditMessage } from '@ptn/client'
import { getOrCreate } from '@ptn/core'

/** An audit, with what the views look up for each entry. */
export class Ledger {
  readonly audit: Audit
  /** The ids of the entries and answers that are new. */
  readonly news: ReadonlySet<string>
  readonly #entries: Map<string, AuditEntry>
  readonly #messages = new Map<string, AuditMessage[]>()

  constructor(audit: Audit, news: ReadonlySet<string> = new Set()) {
    this.audit = audit
    this.news = news
    this.#entries = new Map(audit.entries.map((entry) => [entry.id, entry]))
    for (const message of audit.messages) this.add(message)
  }

  add(message: AuditMessage): void {
    getOrCreate(this.#messages, message.entry, () => []).push(message)
  }

  messagesOn({ id }: AuditEntry): AuditMessage[] {
    return this.#messages.get(id) ?? []
  }

  /** For a use of a copy: the transfer that brought it. */
  originOf({ derivedFrom }: AuditEntry): AuditEntry | undefined {
    return this.#entries.get(derivedFrom ?? '')
  }

  /** A copy that has no label of its own goes by its original's. */
  nameOf(entry: AuditEntry): string {
    return entry.label || this.originOf(entry)?.label || entry.resource
  }

  isNew(entry: AuditEntry): boolean {
    return [entry, ...this.messagesOn(entry)].some(({ id }) => this.news.has(id))
  }
}
