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
  LIMITS,
  logKeyOf,
  type ProvenEntry,
  PtnError,
  type ReadRequest,
  readReplySchema,
  sha256,
  sleep,
  toHex,
  type View,
} from '@ptn/core'
import { type Connection, expectView } from './connection.ts'
import type { Gateway } from './gateway.ts'

export const PAGE_ENTRIES = 512

export interface Page {
  answer: Answer
  answerBytes: Uint8Array
  entries: ProvenEntry[]
}

type Cursors = ReadRequest['cursors']

export interface PageQuery {
  token: Uint8Array
  /** By default a random one. */
  nonce?: Uint8Array
  limit: number
  deadlineMs: number
  cursors: ReadonlyMap<string, number | null>
  /** Whether the next page will be wanted, so that the replicas can read it while this one is being verified. */
  readsOn?: boolean
  /** Whether no further gateway needs to be asked. */
  enough(pages: ReadonlyMap<string, Page>): boolean
}

interface Signed extends Omit<Page, 'entries'> {
  items: { id: Uint8Array; digest: string; bytes: Uint8Array }[]
}

interface Asked {
  url: string
  request: ReadRequest
  reply: Promise<Uint8Array>
}

export interface Round {
  pages: Map<string, Page>
  /** By node: evidence that it signed for a forged entry. */
  forgeries: Map<string, Uint8Array>
  /** Gateways that passed on something that no replica signed for this read, or held back what one did. */
  unfaithful: Set<string>
  errors: PtnError[]
}

/** No replica signs what it was asked for. A gateway could ask in other terms, and pass that off as the last page. */
function isShortLastPage({ answer, items }: Signed, { cursors, limit }: PageQuery): boolean {
  if (cursors.get(answer.node) !== null) return false
  const isFull =
    items.length >= limit || items.reduce((sum, { bytes }) => sum + bytes.length, 0) >= LIMITS.payloadBytes / 2
  return answer.through !== null || (answer.after > 0 && !isFull)
}

/** Reads one log in one view, and verifies each entry once, however many replicas serve it. */
export class PageReader {
  readonly view: View
  readonly #connection: Connection
  readonly #verifier: EntryVerifier
  readonly #opened = new Map<string, Promise<ProvenEntry | PtnError>>()
  #ahead: Asked | undefined

  constructor(connection: Connection, view: View, verifier: EntryVerifier = new EntryVerifier(view.members)) {
    this.view = view
    this.#connection = connection
    this.#verifier = verifier
  }

  async read(query: PageQuery): Promise<Round> {
    const round: Round = { pages: new Map(), forgeries: new Map(), unfaithful: new Set(), errors: [] }
    const unheard = (): Cursors =>
      [...query.cursors].filter(([node]) => !round.pages.has(node) && !round.forgeries.has(node))

    round.errors = await this.#connection.failOver(async (gateway, view) => {
      // The cursors belong to the old view's replicas. The caller sees the change, and starts again.
      if (view !== this.view) return true
      const { request, reply: bytes } = this.#ask(gateway, query, unheard())
      const reply = decode(readReplySchema, await bytes, "The gateway's reply")
      expectView(view, reply.view)
      const served = new Map(reply.entries.map((entry) => [toHex(sha256(entry)), entry]))
      const signed = await Promise.all(reply.answers.map((answer) => this.#fitting(answer, request, served)))
      const fitting = signed.filter((each) => each !== undefined)
      if (query.readsOn) await this.#askAhead(gateway, query, fitting)
      for (const each of fitting) if (!isShortLastPage(each, query)) await this.#take(each, round)
      const faithful = fitting.length === signed.length
      if (!faithful) round.unfaithful.add(gateway.url)
      return unheard().length === 0 || (faithful && query.enough(round.pages))
    })
    return round
  }

  #ask(gateway: Gateway, { token, nonce, limit, deadlineMs }: PageQuery, cursors: Cursors): Asked {
    const { environment, network } = this.#connection
    const ahead = this.#ahead
    this.#ahead = undefined
    if (ahead?.url === gateway.url && ahead.request.cursors.join() === cursors.join()) return ahead
    const request = { network, token, nonce: nonce ?? environment.randomBytes(32), limit, deadlineMs, cursors }
    return { url: gateway.url, request, reply: this.#connection.call(gateway, 'read', encode(request)) }
  }

  async #askAhead(gateway: Gateway, query: PageQuery, fitting: readonly Signed[]): Promise<void> {
    const throughs = new Map(fitting.map(({ answer }) => [answer.node, answer.through]))
    // Stragglers get a shorter deadline, which is for the caller to set.
    if (throughs.size === 0 || [...throughs.values()].includes(null)) return
    const nodes = [...query.cursors.keys()].filter((node) => throughs.has(node))
    const ahead = this.#ask(
      gateway,
      query,
      nodes.map((node) => [node, throughs.get(node) ?? 0]),
    )
    ahead.reply.catch(() => {})
    this.#ahead = ahead
    // Verifying does not pause, and the request has to leave first.
    await sleep(this.#connection.environment, 0)
  }

  /** The answer, if a replica signed it for this very request and the gateway passed on all that it names. */
  async #fitting(
    answerBytes: Uint8Array,
    { token, nonce, cursors }: ReadRequest,
    served: ReadonlyMap<string, Uint8Array>,
  ): Promise<Signed | undefined> {
    const answer = await answers.open(answerBytes, this.view.members).catch(expected)
    if (answer instanceof PtnError || !this.view.isNamedBy(answer)) return undefined
    const isAsked = cursors.some(([node, after]) => node === answer.node && answer.after === (after ?? answer.after))
    if (!isAsked || !equal(answer.nonce, nonce) || !equal(answer.log, logKeyOf(token))) return undefined
    const items: Signed['items'] = []
    for (const item of itemsOf(answer)) {
      const digest = toHex(item.digest)
      const bytes = served.get(digest)
      if (!bytes) return undefined
      items.push({ id: item.id, digest, bytes })
    }
    return { answer, answerBytes, items }
  }

  async #take({ answer, answerBytes, items }: Signed, round: Round): Promise<void> {
    const opened = await Promise.all(
      items.map(({ digest, bytes }) =>
        getOrCreate(this.#opened, digest, () => this.#verifier.open(bytes).catch(expected)),
      ),
    )
    const entries: ProvenEntry[] = []
    for (const [n, { id, bytes }] of items.entries()) {
      const entry = opened[n] as ProvenEntry | PtnError
      if (!(entry instanceof PtnError) && equal(entry.id, id) && equal(entry.header.log, answer.log))
        entries.push(entry)
      else round.forgeries.set(answer.node, encodeEvidence({ type: 'forgery', answer: answerBytes, entry: bytes }))
    }
    if (!round.forgeries.has(answer.node)) round.pages.set(answer.node, { answer, answerBytes, entries })
  }
}
