import {
  cid,
  derivedSalt,
  type Environment,
  entryKey,
  getOrCreate,
  indexToken,
  type Kind,
  type Link,
  logKeyOf,
  makeEntry,
  type OutgoingEntry,
  resourceToken,
  SALT_BYTES,
  STREAM_BYTES,
  sealForIndex,
  sealListing,
  sealWithKey,
  toHex,
} from '@ptn/core'
import type { OpenChannel } from './cards.ts'
import type { OutboxItem } from './outbox/item.ts'
import { type Heading, toLine } from './outbox/journal.ts'

export interface Draft {
  resource: string
  kind: Kind
  plaintext: Uint8Array
  /** A member that is given a card of its own, which the index then has to list. */
  receiver?: string | undefined
  /** Makes the same entry each time, in no chain, so that the network keeps it once however often it is written. */
  isRepeatable?: boolean | undefined
  /** For a use: what the provider's journal finds it by. */
  filedUnder?: Heading | undefined
}

export interface Sealed {
  id: string
  body: Uint8Array
  items: OutboxItem[]
}

interface Chain {
  token: Uint8Array
  log: Uint8Array
  next: Link
  isListed: boolean
}

/** What has been written on one channel in this stream. Its envelopes are in the outbox. */
interface Posted {
  receivers: Set<string>
  /** By each spelling of the resource. */
  chains: Map<string, Chain>
}

/** Past this many logs the scribe starts a new stream, and so forgets them all. */
const LOGS_PER_STREAM = 50_000

/** Turns what happened into sealed, chained entries, preceded by the index entries that a reader will need. */
export class Scribe {
  readonly #environment: Environment
  /** By log. */
  readonly #chains = new Map<string, Chain>()
  #posted = new WeakMap<OpenChannel, Posted>()
  #spellings = 0
  #stream: Uint8Array

  constructor(environment: Environment) {
    this.#environment = environment
    this.#stream = environment.randomBytes(STREAM_BYTES)
  }

  /** The items must reach the outbox, in order. If they do not, call `restart`. */
  seal(open: OpenChannel, { resource, kind, plaintext, receiver, isRepeatable, filedUnder }: Draft): Sealed {
    if (this.#spellings >= LOGS_PER_STREAM) this.restart()
    const { channel, envelopes } = open
    const loggedAtMs = this.#environment.now()
    const items: OutboxItem[] = []
    const index = ({ headerBytes, body }: OutgoingEntry): void => {
      items.push({ headerBytes, body, token: indexToken(channel.card.salt), loggedAtMs, pointer: null })
    }

    if (!this.#posted.has(open)) for (const envelope of envelopes) index(envelope)
    const { receivers, chains } = getOrCreate(
      this.#posted,
      open,
      (): Posted => ({ receivers: new Set(), chains: new Map() }),
    )
    const chain = getOrCreate(chains, resource, () => this.#chainOf(resourceToken(channel.card.salt, resource)))
    const { token, log } = chain
    const link = isRepeatable ? null : chain.next
    if (!chain.isListed) {
      chain.isListed = true
      const [whole = '', field] = resource.split('#', 2)
      index(sealListing(channel, token, field === undefined ? undefined : resourceToken(channel.card.salt, whole)))
    }
    if (receiver && !receivers.has(receiver)) index(sealForIndex(channel, { type: 'receiver', organization: receiver }))
    if (receiver) receivers.add(receiver)

    const salt = link ? this.#environment.randomBytes(SALT_BYTES) : derivedSalt(channel.secret, plaintext)
    const key = entryKey(channel.secret, log, salt)
    const entry = makeEntry({ kind, log, writer: channel.writer, link }, sealWithKey(key, salt, plaintext))
    const { headerBytes, body } = entry
    const id = cid.encode(entry.id)
    items.push({
      headerBytes,
      body,
      token,
      loggedAtMs,
      pointer: filedUnder ? toLine(filedUnder, { id, token, key }) : null,
    })
    if (link) chain.next = { stream: this.#stream, sequence: link.sequence + 1, previous: entry.id }
    return { id, body, items }
  }

  /** Starts a new stream, so that no later entry names one that was lost, or counts on a lost index entry. */
  restart(): void {
    this.#stream = this.#environment.randomBytes(STREAM_BYTES)
    this.#chains.clear()
    this.#posted = new WeakMap()
    this.#spellings = 0
  }

  #chainOf(token: Uint8Array): Chain {
    const log = logKeyOf(token)
    this.#spellings++
    return getOrCreate(this.#chains, toHex(log), () => ({
      token,
      log,
      isListed: false,
      next: { stream: this.#stream, sequence: 0, previous: null },
    }))
  }
}
