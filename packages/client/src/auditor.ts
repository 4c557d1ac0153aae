import {
  type AuditAccess,
  auditAccessSchema,
  cid,
  fromHex,
  getOrCreate,
  integer,
  LIMITS,
  PtnError,
  packHistory,
  parse,
  RecentMap,
  toHex,
  type View,
} from '@ptn/core'
import * as v from 'valibot'
import { mergeAudits } from './audit.ts'
import type { Audit } from './audit-result.ts'
import { CardKeys } from './card-keys.ts'
import type { Opened } from './card-reader.ts'
import { Connection } from './connection.ts'
import { httpGateway } from './gateway.ts'
import { type Latest, LatestReader, mergeLatest } from './latest.ts'
import { type Memory, volatileMemory } from './memory.ts'
import type { Draft, Posting } from './posting.ts'
import type { SummaryStore } from './recollection.ts'
import { type Visit, visit } from './visit.ts'
import { parseWallet, type Wallet } from './wallet.ts'

export type { Posting }

export interface AuditorOptions {
  /** Where to keep what was seen. By default it lasts as long as the auditor. */
  memory?: Memory | undefined
  /** Where to keep summaries, which are sealed. By default they last as long as the auditor. */
  summaries?: SummaryStore | undefined
  /** How long a gateway waits for replicas. 5,000 by default. */
  deadlineMs?: number | undefined
}

export interface AuditQuery {
  /** Without one, everything about the subject. */
  resource?: string | undefined
  /**
   * List so many of the newest uses on each card, and summarise the older ordinary ones. The next such audit then
   * fetches only what is new.
   */
  recent?: number | undefined
  /** For a long history: called with its newest entries, as an audit that is not complete, while the rest is read. */
  onPreview?: ((audit: Audit) => void) | undefined
  /** Called with the number of entries verified so far. */
  onProgress?: ((verified: number) => void) | undefined
}

export interface Auditor {
  /** The verified history of one resource, or of everything about the subject. */
  audit(query?: AuditQuery): Promise<Audit>
  /** The last uses of one resource, verified and opened, but not judged. 50 by default, and at most 1,024. */
  latest(query: { resource: string; limit?: number | undefined }): Promise<Latest>
  /** The text of a file that proves these entries of the last audit to `ptn verify`, and opens no other. */
  evidence(ids: readonly string[]): string
}

interface HeldCard {
  connection: Connection
  keys: CardKeys
  home: string
}

const LATEST_ENTRIES = 50

/** For a subject's own device: from their wallet, or from what their provider's audit route gives them. */
export function createAuditor(cards: AuditAccess | Wallet, options: AuditorOptions = {}): Auditor {
  const auditor = new CardAuditor(cards, options)
  const readers = auditor.cards.map(({ connection, keys, home }) => new LatestReader(connection, keys, home))
  return {
    audit: (query) => auditor.audit(query),
    evidence: (ids) => auditor.evidence(ids),
    async latest({ resource, limit = LATEST_ENTRIES }) {
      parse(v.string(), resource, 'The resource', 'invalid-input')
      parse(integer(1, LIMITS.pageEntries), limit, 'The limit', 'invalid-input')
      return mergeLatest(await Promise.all(readers.map((reader) => reader.read(resource, limit))), limit)
    },
  }
}

export class CardAuditor {
  readonly cards: HeldCard[]
  readonly #memory: Memory
  readonly #summaries: SummaryStore
  #last: Visit[] = []

  constructor(given: AuditAccess | Wallet, options: AuditorOptions = {}) {
    const { memory = volatileMemory(), summaries = new RecentMap<string, Uint8Array>(64), deadlineMs } = options
    const cards =
      'cards' in given
        ? parseWallet(given).cards
        : [parse(auditAccessSchema, given, 'The audit access', 'invalid-input')]
    const connections = new Map<string, Connection>()
    const connect = (network: string): Connection => {
      const urls = new Set(cards.flatMap((card) => (card.network === network ? card.gateways : [])))
      return new Connection({ network, gateways: [...urls].map(httpGateway), deadlineMs })
    }
    this.cards = cards.map(({ network, card, home, ward }) => ({
      connection: getOrCreate(connections, network, () => connect(network)),
      keys: new CardKeys({
        seed: fromHex(card.seed),
        salt: fromHex(card.salt),
        keys: card.keys?.map(fromHex),
        isGuardians: ward !== undefined,
      }),
      home,
    }))
    this.#memory = memory
    this.#summaries = summaries
  }

  async audit({ resource, recent, onPreview, onProgress }: AuditQuery = {}): Promise<Audit> {
    if (recent !== undefined) parse(integer(), recent, 'The number of recent entries', 'invalid-input')
    const visits: Visit[] = []
    let [verified, previewed] = [0, false]
    const result = (): Audit => {
      this.#last = [...visits]
      return mergeAudits(visits.map(({ audit }) => audit))
    }
    // A preview waits until every card has something to show, and there is one at most.
    const note = (n: number, latest: Visit): void => {
      visits[n] = latest
      if (previewed || Object.keys(visits).length < this.cards.length) return
      previewed = visits.some(({ audit }) => audit.problems.some(({ code }) => code === 'unfinished'))
      if (previewed) onPreview?.(result())
    }
    const common = { resource, recent, memory: this.#memory, summaries: this.#summaries }
    const onVerified = (count: number): void => {
      verified += count
      onProgress?.(verified)
    }
    await Promise.all(
      this.cards.map(async ({ connection, keys, home }, n) => {
        const show = (latest: Visit): void => note(n, latest)
        show(await visit(connection, keys, { ...common, home, onVerified, onPreview: onPreview && show }))
      }),
    )
    return result()
  }

  /** One card's share of the last audit, by its place in the wallet. */
  auditOfCard(index: number): Audit {
    return (this.#last[index] as Visit).audit
  }

  evidence(ids: readonly string[]): string {
    const chosen = this.#find(ids)
    const views = new Set(chosen.map(({ connection }) => connection.view as View))
    const [view] = views
    if (!view || views.size > 1)
      throw new PtnError('invalid-input', 'Evidence needs at least one entry, and all from one network.')
    const exhibits = chosen.map(({ opened: { entry, key } }) => ({
      kind: 'entry',
      entry: toHex(entry.bytes),
      key: toHex(key),
    }))
    return JSON.stringify({ format: 1, type: 'evidence', charters: packHistory(view.charters), exhibits }, null, 2)
  }

  /** Seals a question or a flag to the organization that wrote the entry. Any provider of the subject's can pass it on. */
  async write(draft: Draft): Promise<Posting> {
    const [about] = this.#find([draft.entry]) as [Visit & { opened: Opened }]
    // Most audits write nothing, and a page then never loads this.
    return (await import('./posting.ts')).postingFor(about, draft)
  }

  #find(ids: readonly string[]): (Visit & { opened: Opened })[] {
    const wanted = new Set(ids.map((id) => toHex(cid.decode(id))))
    const chosen = this.#last.flatMap((reading) =>
      reading.found.opened.filter(({ entry }) => wanted.delete(entry.name)).map((opened) => ({ ...reading, opened })),
    )
    if (wanted.size > 0) throw new PtnError('not-found', 'An entry is not one that the last audit showed.')
    return chosen
  }
}
