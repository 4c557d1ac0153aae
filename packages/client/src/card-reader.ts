// Reads and opens the logs of a card, and of the cards that transfers have made from it.
import {
  type CardSecrets,
  type Content,
  checkChains,
  cid,
  deriveRecipient,
  EntryVerifier,
  expected,
  fromHex,
  getOrCreate,
  indexToken,
  isValidAt,
  KIND,
  logKeyOf,
  mapLimited,
  openBody,
  openChannel,
  type ProvenEntry,
  PtnError,
  RESTRICTIONS_RESOURCE,
  type Recipient,
  resourceToken,
  toHex,
  transferSalt,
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
}

export interface Opened {
  entry: ProvenEntry
  content: Content
  /** Whether it is on the subject's own card, and not on one that a receiver holds. */
  atHome: boolean
}

export interface Findings {
  /** The subject's own index first. */
  readings: LogReading[]
  opened: Opened[]
  problems: Problem[]
}

type ChannelsByWriter = Map<string, Uint8Array[]>

const PARALLEL_READS = 6
const MAX_CARDS = 1024

export class CardReader {
  readonly #connection: Connection
  readonly #card: CardSecrets
  readonly #options: AuditOptions
  readonly #verifiers = new Map<View, EntryVerifier>()
  readonly #found: Findings = { readings: [], opened: [], problems: [] }
  #recipient: Promise<Recipient> | undefined

  constructor(connection: Connection, card: CardSecrets, options: AuditOptions) {
    this.#connection = connection
    this.#card = card
    this.#options = options
  }

  async readAll(): Promise<Findings> {
    const salts = [this.#card.salt]
    for (const salt of salts) {
      const receivers = await this.#readCard(salt)
      const room = MAX_CARDS - salts.length
      salts.push(...receivers.slice(0, room).map((receiver) => transferSalt(salt, receiver)))
      if (receivers.length <= room) continue
      this.#found.problems.push({
        code: 'unconfirmed',
        message: `The data went along more than ${MAX_CARDS} paths, and the rest were not read.`,
      })
    }
    return this.#found
  }

  /** Returns the members that received a card made from this one. */
  async #readCard(salt: Uint8Array): Promise<string[]> {
    const { resource } = this.#options
    const atHome = salt === this.#card.salt
    // The log before the index, where its token is known: a writer posts its channel first, so that is then there.
    const chosen = resource === undefined ? [] : [await this.#read(resourceToken(salt, resource))]
    const index = await this.#read(indexToken(salt))
    const channels = await this.#openChannels(index)
    const contents = index.entries.flatMap((entry) =>
      entry.header.kind === KIND.channel ? [] : this.#open(entry, channels),
    )

    const restrictions = toHex(resourceToken(salt, RESTRICTIONS_RESOURCE))
    const listed = new Set(contents.flatMap((content) => (content.type === 'listing' ? [content.token] : [])))
    const wanted = [...listed].filter((token) => resource === undefined || token === restrictions)
    const logs = [...chosen, ...(await mapLimited(wanted, PARALLEL_READS, (token) => this.#read(fromHex(token))))]
    for (const reading of [index, ...logs]) this.#found.readings.push(reading)
    for (const entry of logs.flatMap(({ entries }) => entries)) {
      for (const content of this.#open(entry, channels)) this.#found.opened.push({ entry, content, atHome })
    }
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

  async #openChannels(index: LogReading): Promise<ChannelsByWriter> {
    const channels: ChannelsByWriter = new Map()
    for (const entry of index.entries.filter(({ header }) => header.kind === KIND.channel)) {
      this.#recipient ??= deriveRecipient(this.#card.seed)
      const secret = await openChannel(await this.#recipient, entry).catch(expected)
      if (secret instanceof PtnError) this.#report('unreadable', entry, 'holds a key that this card cannot open')
      else getOrCreate(channels, entry.header.writer, () => []).push(secret)
    }
    return channels
  }

  #open(entry: ProvenEntry, channels: ChannelsByWriter): Content[] {
    const { header, body } = entry
    try {
      return body ? [openBody(channels.get(header.writer) ?? [], header.log, body)] : []
    } catch (error) {
      this.#report('unreadable', entry, `could not be opened. ${expected(error).message.replace(/\.$/, '')}`)
      return []
    }
  }

  #report(code: Problem['code'], { id, header }: ProvenEntry, predicate: string): void {
    const writer = this.#connection.view?.members.organization(header.writer).name
    this.#found.problems.push({ code, entry: cid.encode(id), message: `An entry from ${writer} ${predicate}.` })
  }
}
