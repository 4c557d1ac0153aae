// A subject's history as it grows, for a reader that passes each entry on once.
import type { AuditAccess } from '@ptn/core'
import { conclude, mergeAudits } from './audit.ts'
import type { Audit, AuditEntry } from './audit-result.ts'
import { CardAuditor } from './auditor.ts'
import { volatileMemory } from './memory.ts'
import { visit } from './visit.ts'
import type { Wallet } from './wallet.ts'

export interface News extends Pick<Audit, 'complete' | 'known' | 'problems' | 'entries' | 'retracted' | 'erased'> {
  /** Earlier entries whose verdict has changed, since a restriction has come to light after them. */
  rejudged: AuditEntry[]
}

export class AuditFeed {
  readonly #cards: CardAuditor['cards']
  readonly #resource: string | undefined
  readonly #memory = volatileMemory()
  readonly #summaries = new Map<string, Uint8Array>()
  /** What was last said of each entry. Bookmarks would not do: some news, such as a retraction, causes a full read. */
  readonly #told = new Map<string, AuditEntry['verdict'] | 'retracted' | 'erased'>()

  constructor(cards: AuditAccess | Wallet, resource?: string) {
    this.#cards = new CardAuditor(cards).cards
    this.#resource = resource
  }

  /** The whole history at first, and from then on what has reached the replicas since, whatever its time. */
  async next(): Promise<News> {
    const { complete, known, problems, entries, retracted, erased } = await this.#read()
    const told = this.#told
    const news: News = {
      complete,
      known,
      problems,
      entries: entries.filter(({ id }) => !told.has(id)),
      // With a log out of reach, a restriction or a retraction may only seem to be gone.
      rejudged: complete ? entries.filter(({ id, verdict }) => (told.get(id) ?? verdict) !== verdict) : [],
      retracted: retracted.filter(({ id }) => told.get(id) !== 'retracted'),
      erased: erased.filter(({ id }) => told.get(id) !== 'erased'),
    }
    for (const { id, verdict } of [...news.entries, ...news.rejudged]) told.set(id, verdict)
    for (const { id } of news.retracted) told.set(id, 'retracted')
    for (const { id } of news.erased) told.set(id, 'erased')
    return news
  }

  async #read(): Promise<Audit> {
    const options = { resource: this.#resource, memory: this.#memory, summaries: this.#summaries, recent: 0 }
    const visits = this.#cards.map(({ connection, keys, home }) =>
      visit(connection, keys, { ...options, home, onPreview: undefined }),
    )
    // Not a visit's own audit, in which the new entries are summarised already.
    return mergeAudits((await Promise.all(visits)).map(({ found, connection }) => conclude(found, connection.view)))
  }
}
