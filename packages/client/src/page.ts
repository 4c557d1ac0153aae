// One round of a read: ask replicas for a page each, and believe only what they signed for this nonce.
import {
  type Answer,
  answers,
  decode,
  EntryVerifier,
  encode,
  encodeEvidence,
  equal,
  expected,
  getOrCreate,
  itemsOf,
  logKeyOf,
  type ProvenEntry,
  PtnError,
  type ReadReply,
  type ReadRequest,
  readReplySchema,
  sha256,
  toHex,
  type View,
} from '@ptn/core'
import { type Connection, expectView } from './connection.ts'

export const PAGE_ENTRIES = 512

export interface Page {
  answer: Answer
  answerBytes: Uint8Array
  entries: ProvenEntry[]
}

export interface PageQuery {
  token: Uint8Array
  nonce: Uint8Array
  limit: number
  deadlineMs: number
  cursors: ReadonlyMap<string, number>
  /** Whether no further gateway needs to be asked. */
  enough(pages: ReadonlyMap<string, Page>): boolean
}

export interface Round {
  pages: Map<string, Page>
  /** By node: evidence that it signed for a forged entry. */
  forgeries: Map<string, Uint8Array>
  /** Gateways that passed on something that no replica signed for this read, or held back what one did. */
  unfaithful: Set<string>
  errors: PtnError[]
}

/** Reads in one view, and verifies each entry once, however many replicas serve it. */
export class PageReader {
  readonly view: View
  readonly #connection: Connection
  readonly #verifier: EntryVerifier
  readonly #opened = new Map<string, Promise<ProvenEntry | PtnError>>()

  constructor(connection: Connection, view: View, verifier: EntryVerifier = new EntryVerifier(view.members)) {
    this.view = view
    this.#connection = connection
    this.#verifier = verifier
  }

  async read(query: PageQuery): Promise<Round> {
    const { token, nonce, limit, deadlineMs } = query
    const round: Round = { pages: new Map(), forgeries: new Map(), unfaithful: new Set(), errors: [] }
    const unheard = (): ReadRequest['cursors'] =>
      [...query.cursors].filter(([node]) => !round.pages.has(node) && !round.forgeries.has(node))

    round.errors = await this.#connection.failOver(async (gateway, view) => {
      // The cursors belong to the old view's replicas. The caller sees the change, and starts again.
      if (view !== this.view) return true
      const request: ReadRequest = { network: view.network, token, nonce, limit, deadlineMs, cursors: unheard() }
      const bytes = await this.#connection.call(gateway, 'read', encode(request))
      const reply = decode(readReplySchema, bytes, "The gateway's reply")
      expectView(view, reply.view)
      const faithful = await this.#take(reply, query, round)
      if (!faithful) round.unfaithful.add(gateway.url)
      return unheard().length === 0 || (faithful && query.enough(round.pages))
    })
    return round
  }

  async #take(reply: ReadReply, { token, nonce, cursors }: PageQuery, round: Round): Promise<boolean> {
    const log = logKeyOf(token)
    const served = new Map(reply.entries.map((bytes) => [toHex(sha256(bytes)), bytes]))
    let faithful = true
    for (const answerBytes of reply.answers) {
      const answer = await answers.open(answerBytes, this.view.members).catch(expected)
      const fits =
        !(answer instanceof PtnError) &&
        this.view.isNamedBy(answer) &&
        equal(answer.nonce, nonce) &&
        equal(answer.log, log) &&
        answer.after === cursors.get(answer.node) &&
        itemsOf(answer).every(({ digest }) => served.has(toHex(digest)))
      if (!fits) {
        faithful = false
        continue
      }
      const entries: ProvenEntry[] = []
      const items = itemsOf(answer).map(({ id, digest }) => {
        const bytes = served.get(toHex(digest)) as Uint8Array
        return {
          id,
          bytes,
          opening: getOrCreate(this.#opened, toHex(digest), () => this.#verifier.open(bytes).catch(expected)),
        }
      })
      for (const { id, bytes, opening } of items) {
        const entry = await opening
        if (!(entry instanceof PtnError) && equal(entry.id, id) && equal(entry.header.log, log)) entries.push(entry)
        else round.forgeries.set(answer.node, encodeEvidence({ type: 'forgery', answer: answerBytes, entry: bytes }))
      }
      if (!round.forgeries.has(answer.node)) round.pages.set(answer.node, { answer, answerBytes, entries })
    }
    return faithful
  }
}
