import type { Audit, AuditEntry, AuditMessage } from '@ptn/client'
import { getOrCreate } from '@ptn/core'

/** An audit, with what the views look up for each entry. */
export class Ledger {
  audit: Audit
  /** The ids of the entries and answers that are new. */
  readonly news: ReadonlySet<string>
  #entries = new Map<string, AuditEntry>()
  readonly #messages = new Map<string, AuditMessage[]>()

  constructor(audit: Audit, news: ReadonlySet<string> = new Set()) {
    this.audit = audit
    this.news = news
    this.update(audit)
  }

  /** Takes a fuller audit in place of its own. A message that was sent meanwhile stays. */
  update(audit: Audit): void {
    this.audit = audit
    this.#entries = new Map(audit.entries.map((entry) => [entry.id, entry]))
    for (const message of audit.messages) this.add(message)
  }

  add(message: AuditMessage): void {
    const thread = getOrCreate(this.#messages, message.entry, () => [])
    if (!thread.some(({ id }) => id === message.id)) thread.push(message)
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
