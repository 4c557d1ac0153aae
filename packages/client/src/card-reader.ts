// Reads and opens the logs of a card, and of the cards that transfers have made from it.
import {
  type Claim,
  CONTROL_RESOURCE,
  type Content,
  checkChains,
  cid,
  compareClaims,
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
  type ProvenEntry,
  PtnError,
  resourceToken,
  toHex,
  transferSalt,
  unlockBody,
  type View,
} from '@ptn/core'
import type { CardKeys, Channels } from './card-keys.ts'
import type { Connection } from './connection.ts'
import type { CardConsents } from './consent/of-card.ts'
import { get, type LogReading } from './get.ts'
import { checkRollback, type Memory } from './memory.ts'
import type { Problem } from './problems.ts'
import { Marks, type RecalledLog, type Recollection } from './recollection.ts'

export interface AuditOptions {
  /** Without one, everything about the subject. */
  resource?: string | undefined
  memory: Memory
  /** The id of the card's provider. */
  home: string
}

export interface ReadingOptions {
  /** Only so many entries of each resource's log. */
  newest?: number | undefined
  /** Only what this lacks. */
  recollection?: Recollection | undefined
  /** Told how many further entries have been verified. */
  onVerified?: ((count: number) => void) | undefined
}

export interface CardLog extends LogReading {
  /** Whether an earlier visit had read it. */
  isResumed: boolean
  /** Those of the entries that it kept whole. */
  recalled: ProvenEntry[]
  /** What it summarised, which is not among the entries. */
  folded: Marks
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
  readings: CardLog[]
  opened: Opened[]
  problems: Problem[]
  /** The provider whose card it is, and the card's own key. Known once its channel has opened. */
  home: { home: string; publicKey: string } | undefined
  /** Oldest first. */
  claims: (Claim & { isOurs: boolean })[]
  /** If anything has been filed for the subject. */
  consent?: CardConsents
}

const PARALLEL_READS = 6
const MAX_CARDS = 1024

export class CardReader {
  readonly #connection: Connection
  readonly #keys: CardKeys
  readonly #options: AuditOptions & ReadingOptions
  readonly #recalled: Map<string, RecalledLog>
  readonly #verifiers = new Map<View, EntryVerifier>()
  readonly #found: Findings = { readings: [], opened: [], problems: [], home: undefined, claims: [] }

  constructor(connection: Connection, keys: CardKeys, options: AuditOptions & ReadingOptions) {
    this.#connection = connection
    this.#keys = keys
    this.#options = options
    this.#recalled = new Map(options.recollection?.logs.map((recalled) => [recalled.log, recalled]))
  }

  async readAll(): Promise<Findings> {
    const cards: Pick<Opened, 'salt' | 'parent'>[] = [{ salt: this.#keys.card.salt }]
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
    const { resource, home, newest } = this.#options
    const atHome = !parent
    // The log before the index, where its token is known: a writer posts its channel first, so that is then there.
    const token = resource === undefined ? undefined : resourceToken(salt, resource)
    const chosen = token ? [await this.#read(token, newest)] : []
    const index = await this.#read(indexToken(salt))
    const channels = await this.#keys.channelsIn(index.entries, atHome ? home : undefined)
    if (atHome && channels.byWriter.has(home))
      this.#found.home = { home, publicKey: (await this.#keys.publicKeys())[0] as string }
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
      ...(await mapLimited([...wanted], PARALLEL_READS, (listed) =>
        this.#read(fromHex(listed), listed === control ? undefined : newest),
      )),
    ]
    for (const reading of [index, ...logs]) this.#found.readings.push(reading)
    for (const entry of logs.flatMap(({ entries }) => entries)) {
      for (const unlocked of this.#open(entry, channels))
        this.#found.opened.push({ entry, ...unlocked, salt, parent, atHome })
    }
    if (atHome) await this.#noteClaims().then(() => this.#noteConsents())
    return [...new Set(contents.flatMap((content) => (content.type === 'receiver' ? [content.organization] : [])))]
  }

  /** An index and a control log are read whole: without all of them, nothing opens and no verdict holds. */
  async #read(token: Uint8Array, newest?: number): Promise<CardLog> {
    const { memory, onVerified } = this.#options
    const log = toHex(logKeyOf(token))
    const seen = await memory.recall(log)
    const before = this.#recalled.get(log)
    const fresh = await get(this.#connection, token, {
      newest,
      bookmarks: before?.bookmarks,
      verifierFor: (view) => this.#verifierFor(view),
      onEntries: (entries) => onVerified?.(entries.length),
    })
    const reading = await this.#join(fresh, before)
    this.#found.problems.push(...reading.problems)
    for (const entry of reading.entries) {
      if (!isValidAt(entry.batch.key, entry.batch.timeMs)) {
        this.#report('key-not-valid', entry, 'was signed with a key that was not valid at the time')
      }
    }
    if (reading.extent === 'newest')
      this.#found.problems.push({ code: 'unfinished', message: 'Older entries are still being read.' })
    if (!reading.confirmed || reading.extent === 'newest' || reading.extent === 'strayed') return reading

    for (const { type, entry } of checkChains(reading.entries, reading.folded.has)) {
      if (type === 'gap') this.#report('missing', entry, 'follows one that is missing, or still on its way')
      else this.#report('fork', entry, 'contradicts another about the order of events')
    }
    const { problems, toRemember } = checkRollback(seen, reading, reading.folded.has)
    for (const problem of problems) this.#found.problems.push(problem)
    if (toRemember.join() !== seen.join()) await memory.remember(log, toRemember)
    return reading
  }

  /** Adds the entries that an earlier visit kept, and leaves out those that it summarised. */
  async #join(reading: LogReading, before: RecalledLog | undefined): Promise<CardLog> {
    const { view } = this.#connection
    const folded = new Marks(before?.folded)
    if (!before || !view) return { ...reading, recalled: [], folded, isResumed: false }
    const results = await Promise.all(before.kept.map((bytes) => this.#verifierFor(view).open(bytes).catch(expected)))
    const recalled = results.filter((result): result is ProvenEntry => !(result instanceof PtnError))
    const fresh = reading.entries.filter(({ id }) => !folded.has(id))
    const entries = [...new Map([...recalled, ...fresh].map((entry) => [entry.name, entry])).values()]
    // An entry that no longer verifies was signed under a charter that this reader has yet to see again.
    const extent = recalled.length < results.length ? 'strayed' : reading.extent
    return { ...reading, entries, extent, recalled, folded, isResumed: true }
  }

  #verifierFor(view: View): EntryVerifier {
    return getOrCreate(this.#verifiers, view, () => new EntryVerifier(view.members))
  }

  async #noteClaims(): Promise<void> {
    const claims = this.#found.opened.flatMap(({ content }) => (content.type === 'claim' ? [content] : []))
    if (claims.length === 0) return
    const ours = (await this.#keys.publicKeys()).slice(1)
    this.#found.claims = claims
      .sort(compareClaims)
      .map((claim) => ({ ...claim, isOurs: ours.includes(claim.keys.at(-1) ?? '') }))
    if (ours.length === 0 || this.#found.claims.at(-1)?.isOurs) return
    this.#found.problems.push({
      code: 'key-replaced',
      message: "The provider has posted a newer key than this wallet's. If that was not you, ask it why.",
    })
  }

  async #noteConsents(): Promise<void> {
    const { view } = this.#connection
    if (!view || !this.#found.opened.some(({ content }) => content.type === 'filing')) return
    // Most cards have none, and a page then never loads this.
    const { consentsOf } = await import('./consent/of-card.ts')
    this.#found.consent = await consentsOf(this.#found, view.members, this.#options.home, (token) => this.#read(token))
  }

  #open(entry: ProvenEntry, { byWriter, locked }: Channels): { content: Content; key: Uint8Array }[] {
    const { header, body } = entry
    try {
      return body ? [unlockBody(byWriter.get(header.writer) ?? [], header.log, body)] : []
    } catch (error) {
      const { code, message } = expected(error)
      const isLocked = code === 'not-found' && locked.has(header.writer)
      const some = `Some entries from ${this.#nameOf(header.writer)}`
      if (isLocked && this.#keys.card.isGuardians)
        this.#found.problems.push({ code: 'closed-to-guardian', message: `${some} are not open to this guardian.` })
      else if (isLocked && this.#found.claims.length > 0)
        this.#found.problems.push({ code: 'needs-wallet', message: `${some} open only with the subject's wallet.` })
      else this.#report('unreadable', entry, `could not be opened. ${message.replace(/\.$/, '')}`)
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
