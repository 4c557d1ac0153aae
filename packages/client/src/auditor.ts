import {
  type AuditAccess,
  auditAccessSchema,
  cid,
  fromHex,
  getOrCreate,
  type Letter,
  type Message,
  messageSchema,
  PtnError,
  parse,
  sealMail,
  toHex,
  type View,
} from '@ptn/core'
import { conclude, mergeAudits } from './audit.ts'
import type { Audit } from './audit-result.ts'
import { CardReader, type Findings, type Opened } from './card-reader.ts'
import { Connection } from './connection.ts'
import { httpGateway } from './gateway.ts'
import { type Memory, volatileMemory } from './memory.ts'
import { parseWallet, type Wallet } from './wallet.ts'

export interface AuditorOptions {
  /** Where to keep what was seen. By default it lasts as long as the auditor. */
  memory?: Memory | undefined
  /** How long a gateway waits for replicas. 5,000 by default. */
  deadlineMs?: number | undefined
}

export interface Auditor {
  /** The verified history of one resource, or of everything about the subject. */
  audit(query?: { resource?: string | undefined }): Promise<Audit>
  /** The text of a file that proves these entries of the last audit to `ptn verify`, and opens no other. */
  evidence(ids: readonly string[]): string
}

/** A message as a provider's audit route takes it: for the subject's own record, and sealed for its recipient. */
export interface Posting {
  message: Message
  /** The organization's id. */
  to: string
  letter: string
}

interface Reading {
  connection: Connection
  found: Findings
}

/** For a subject's own device: from their wallet, or from what their provider's audit route gives them. */
export function createAuditor(cards: AuditAccess | Wallet, options: AuditorOptions = {}): Auditor {
  return new CardAuditor(cards, options)
}

export class CardAuditor implements Auditor {
  readonly #cards: AuditAccess[]
  readonly #connections = new Map<string, Connection>()
  readonly #memory: Memory
  #last: Reading[] = []

  constructor(given: AuditAccess | Wallet, { memory = volatileMemory(), deadlineMs }: AuditorOptions = {}) {
    this.#cards =
      'cards' in given
        ? parseWallet(given).cards
        : [parse(auditAccessSchema, given, 'The audit access', 'invalid-input')]
    this.#memory = memory
    for (const { network } of this.#cards) {
      const urls = new Set(this.#cards.flatMap((card) => (card.network === network ? card.gateways : [])))
      getOrCreate(
        this.#connections,
        network,
        () => new Connection({ network, gateways: [...urls].map(httpGateway), deadlineMs }),
      )
    }
  }

  async audit({ resource }: { resource?: string | undefined } = {}): Promise<Audit> {
    const read = async ({ network, card, home }: AuditAccess): Promise<Reading> => {
      const connection = this.#connections.get(network) as Connection
      const secrets = { seed: fromHex(card.seed), salt: fromHex(card.salt), keys: card.keys?.map(fromHex) }
      return {
        connection,
        found: await new CardReader(connection, secrets, { resource, home, memory: this.#memory }).readAll(),
      }
    }
    this.#last = await Promise.all(this.#cards.map(read))
    return mergeAudits(this.#last.map(({ connection, found }) => conclude(found, connection.view)))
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
    return JSON.stringify({ format: 1, type: 'evidence', charters: view.charters, exhibits }, null, 2)
  }

  /** Seals a question or a flag to the organization that wrote the entry. Any provider of the subject's can pass it on. */
  async write(draft: { entry: string; kind: 'question' | 'flag'; text: string }): Promise<Posting> {
    const [{ connection, found, opened }] = this.#find([draft.entry]) as [Reading & { opened: Opened }]
    const { environment, view } = connection
    const { content, entry, salt } = opened
    if (content.type !== 'access' || !found.home || !view)
      throw new PtnError('not-found', 'Only a use can be questioned.')
    const stamp = { type: 'message', id: toHex(environment.randomBytes(16)), time: new Date().toISOString() }
    const message = parse<Message>(messageSchema, { ...draft, ...stamp }, 'The message', 'invalid-input')
    const card = { ...found.home, salt: toHex(salt), claims: found.claims.at(-1)?.keys ?? [] }
    const letter: Letter = {
      message,
      card,
      subject: content.subject,
      resource: content.origin?.resource ?? content.resource,
    }
    const to = view.members.organization(entry.header.writer)
    return { message, to: to.id, letter: toHex(await sealMail(to, letter, environment.randomBytes(32))) }
  }

  #find(ids: readonly string[]): (Reading & { opened: Opened })[] {
    const wanted = new Set(ids.map((id) => toHex(cid.decode(id))))
    const chosen = this.#last.flatMap((reading) =>
      reading.found.opened
        .filter(({ entry }) => wanted.delete(toHex(entry.id)))
        .map((opened) => ({ ...reading, opened })),
    )
    if (wanted.size > 0) throw new PtnError('not-found', 'An entry is not one that the last audit showed.')
    return chosen
  }
}
