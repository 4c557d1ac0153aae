// Reads and opens the logs of a card, and of the cards that transfers have made from it.
import {
  type CardSecrets,
  type Claim,
  CONTROL_RESOURCE,
  type Content,
  checkChains,
  cid,
  compareClaims,
  deriveRecipient,
  EntryVerifier,
  expected,
  fromHex,
  getOrCreate,
  indexToken,
  isValidAt,
  KIND,
  type Listing,
  logKeyOf,
  mapLimited,
  openChannel,
  type ProvenEntry,
  type Recipient,
  resourceToken,
  toHex,
  transferSalt,
  unlockBody,
  type View,
} from '@ptn/core'
import type { Connection } from './connection.ts'
import { get, type LogReading } from './get.ts'
import { checkRollback, type Memory } from './memory.ts'
import type { Problem } from './problems.ts'

export interface AuditOptions {
  /** Without one, everything about the subject. */
  resource?: string | undefined
  memory: Memory
  /** The id of the card's provider. */
  home: string
}

export interface Opened {
  entry: ProvenEntry
  content: Content
  /** Opens this entry alone. */
  key: Uint8Array
  /** Of the card that it is on. */
  salt: Uint8Array
  /** Of the card that this one was made from. */
  parent?: Uint8Array | undefined
  /** Whether it is on the subject's own card, and not on one that a receiver holds. */
  atHome: boolean
}

export interface Findings {
  /** The subject's own index first. */
  readings: LogReading[]
  opened: Opened[]
  problems: Problem[]
  /** The provider whose card it is, and the card's own key. Known once its channel has opened. */
  home: { home: string; publicKey: string } | undefined
  /** Oldest first. */
  claims: (Claim & { isOurs: boolean })[]
}

interface Channels {
  byWriter: Map<string, Uint8Array[]>
  /** Writers with a channel that is sealed to a key which this reader lacks. */
  locked: Set<string>
}

const PARALLEL_READS = 6
const MAX_CARDS = 1024

export class CardReader {
  readonly #connection: Connection
  readonly #card: CardSecrets
  readonly #options: AuditOptions
  readonly #verifiers = new Map<View, EntryVerifier>()
  readonly #found: Findings = { readings: [], opened: [], problems: [], home: undefined, claims: [] }
  /** The card's own key, and then the wallet's. */
  #recipients: Promise<Recipient[]> | undefined

  constructor(connection: Connection, card: CardSecrets, options: AuditOptions) {
    this.#connection = connection
    this.#card = card
    this.#options = options
  }

  async readAll(): Promise<Findings> {
    const cards: Pick<Opened, 'salt' | 'parent'>[] = [{ salt: this.#card.salt }]
    for (const { salt, parent } of cards) {
      const receivers = await this.#readCard(salt, parent)
      const room = MAX_CARDS - cards.length
      cards.push(...receivers.slice(0, room).map((receiver) => ({ salt: transferSalt(salt, receiver), parent: salt })))
      if (receivers.length <= room) continue
      this.#found.problems.push({
        code: 'unconfirmed',
        message: `The data went along more than ${MAX_CARDS} paths, and the rest were not read.`,
      })
    }
    return this.#found
  }

  /** Returns the members that received a card made from this one. */
  async #readCard(salt: Uint8Array, parent: Uint8Array | undefined): Promise<string[]> {
    const { resource } = this.#options
    const atHome = !parent
    // The log before the index, where its token is known: a writer posts its channel first, so that is then there.
    const token = resource === undefined ? undefined : resourceToken(salt, resource)
    const chosen = token ? [await this.#read(token)] : []
    const index = await this.#read(indexToken(salt))
    const channels = await this.#openChannels(index, atHome)
    const contents = index.entries.flatMap((entry) =>
      entry.header.kind === KIND.channel ? [] : this.#open(entry, channels).map(({ content }) => content),
    )

    const control = toHex(resourceToken(salt, CONTROL_RESOURCE))
    const isWanted = (listing: Listing): boolean =>
      !token || listing.token === control || listing.partOf === toHex(token)
    const wanted = new Set(
      contents.flatMap((content) => (content.type === 'listing' && isWanted(content) ? [content.token] : [])),
    )
    const logs = [
      ...chosen,
      ...(await mapLimited([...wanted], PARALLEL_READS, (listed) => this.#read(fromHex(listed)))),
    ]
    for (const reading of [index, ...logs]) this.#found.readings.push(reading)
    for (const entry of logs.flatMap(({ entries }) => entries)) {
      for (const unlocked of this.#open(entry, channels))
        this.#found.opened.push({ entry, ...unlocked, salt, parent, atHome })
    }
    if (atHome) await this.#noteClaims()
    return [...new Set(contents.flatMap((content) => (content.type === 'receiver' ? [content.organization] : [])))]
  }

  async #read(token: Uint8Array): Promise<LogReading> {
    const { memory } = this.#options
    const log = toHex(logKeyOf(token))
    const recalled = await memory.recall(log)
    const verifierFor = (view: View): EntryVerifier =>
      getOrCreate(this.#verifiers, view, () => new EntryVerifier(view.members))
    const reading = await get(this.#connection, token, { verifierFor })
    this.#found.problems.push(...reading.problems)
    for (const entry of reading.entries) {
      if (!isValidAt(entry.batch.key, entry.batch.timeMs)) {
        this.#report('key-not-valid', entry, 'was signed with a key that was not valid at the time')
      }
    }
    if (!reading.confirmed) return reading

    for (const { type, entry } of checkChains(reading.entries)) {
      if (type === 'gap') this.#report('missing', entry, 'follows one that is missing, or still on its way')
      else this.#report('fork', entry, 'contradicts another about the order of events')
    }
    const { problems, toRemember } = checkRollback(recalled, reading)
    for (const problem of problems) this.#found.problems.push(problem)
    if (toRemember.join() !== recalled.join()) await memory.remember(log, toRemember)
    return reading
  }

  #keys(): Promise<Recipient[]> {
    this.#recipients ??= Promise.all([this.#card.seed, ...(this.#card.keys ?? [])].map(deriveRecipient))
    return this.#recipients
  }

  async #openChannels(index: LogReading, atHome: boolean): Promise<Channels> {
    const channels: Channels = { byWriter: new Map(), locked: new Set() }
    for (const entry of index.entries.filter(({ header }) => header.kind === KIND.channel)) {
      const { writer } = entry.header
      // A receiver knows the card's key, and its node the index: enough to post a channel, and then lift a restriction.
      if (atHome && writer !== this.#options.home) continue
      const recipients = await this.#keys()
      const results = await Promise.all(recipients.map((recipient) => openChannel(recipient, entry).catch(expected)))
      const secret = results.find((result) => result instanceof Uint8Array)
      // No problem in itself: after a lost key, the envelopes that were sealed to it stay behind.
      if (!secret) channels.locked.add(writer)
      else getOrCreate(channels.byWriter, writer, () => []).push(secret)
      if (secret && atHome)
        this.#found.home = { home: writer, publicKey: toHex((recipients[0] as Recipient).publicKey) }
    }
    return channels
  }

  async #noteClaims(): Promise<void> {
    const claims = this.#found.opened.flatMap(({ content }) => (content.type === 'claim' ? [content] : []))
    if (claims.length === 0) return
    const ours = (await this.#keys()).slice(1).map(({ publicKey }) => toHex(publicKey))
    this.#found.claims = claims
      .sort(compareClaims)
      .map((claim) => ({ ...claim, isOurs: ours.includes(claim.keys.at(-1) ?? '') }))
    if (ours.length === 0 || this.#found.claims.at(-1)?.isOurs) return
    this.#found.problems.push({
      code: 'key-replaced',
      message: "The provider has posted a newer key than this wallet's. If that was not you, ask it why.",
    })
  }

  #open(entry: ProvenEntry, { byWriter, locked }: Channels): { content: Content; key: Uint8Array }[] {
    const { header, body } = entry
    try {
      return body ? [unlockBody(byWriter.get(header.writer) ?? [], header.log, body)] : []
    } catch (error) {
      const { code, message } = expected(error)
      if (code === 'not-found' && locked.has(header.writer) && this.#found.claims.length > 0) {
        this.#found.problems.push({
          code: 'needs-wallet',
          message: `Some entries from ${this.#nameOf(header.writer)} open only with the subject's wallet.`,
        })
      } else this.#report('unreadable', entry, `could not be opened. ${message.replace(/\.$/, '')}`)
      return []
    }
  }

  #nameOf(writer: string): string | undefined {
    return this.#connection.view?.members.organization(writer).name
  }

  #report(code: Problem['code'], { id, header }: ProvenEntry, predicate: string): void {
    const writer = this.#nameOf(header.writer)
    this.#found.problems.push({ code, entry: cid.encode(id), message: `An entry from ${writer} ${predicate}.` })
  }
}
