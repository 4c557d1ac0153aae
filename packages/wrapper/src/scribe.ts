import {
  type Channel,
  cid,
  deriveCardSecrets,
  deriveChannel,
  deriveRecipient,
  type Environment,
  getOrCreate,
  indexToken,
  type Kind,
  type Link,
  logKeyOf,
  makeEntry,
  RecentMap,
  resourceToken,
  SALT_BYTES,
  STREAM_BYTES,
  sealBody,
  sealChannel,
  sealListing,
  toHex,
  type WholeEntry,
} from '@ptn/core'
import type { OutboxItem } from './outbox/item.ts'

export interface OpenChannel {
  channel: Channel
  envelope: WholeEntry
}

const REMEMBERED_SUBJECTS = 10_000
/** Past this many logs the scribe starts a new stream, and so forgets them all. */
const LOGS_PER_STREAM = 100_000

/** Turns what happened into sealed, chained entries, preceded by the index entries that a reader will need. */
export class Scribe {
  readonly #derivationSecret: Uint8Array
  readonly #organization: string
  readonly #environment: Environment
  readonly #channels = new RecentMap<string, Promise<OpenChannel>>(REMEMBERED_SUBJECTS)
  readonly #nextLinks = new Map<string, Link>()
  readonly #postedIndexes = new Set<string>()
  #stream: Uint8Array

  constructor(derivationSecret: Uint8Array, organization: string, environment: Environment) {
    this.#derivationSecret = derivationSecret
    this.#organization = organization
    this.#environment = environment
    this.#stream = environment.randomBytes(STREAM_BYTES)
  }

  /** The public-key work, which is done once per subject. */
  channelFor(subject: string): Promise<OpenChannel> {
    return getOrCreate(this.#channels, subject, async () => {
      const { seed, salt } = deriveCardSecrets(this.#derivationSecret, subject)
      const { publicKey } = await deriveRecipient(seed)
      const channel = deriveChannel(this.#derivationSecret, this.#organization, { publicKey, salt })
      return { channel, envelope: await sealChannel(channel) }
    })
  }

  /** The items must reach the outbox, in order. If they do not, call `restart`. */
  seal(
    { channel, envelope }: OpenChannel,
    resource: string,
    kind: Kind,
    plaintext: Uint8Array,
  ): { id: string; items: OutboxItem[] } {
    if (this.#nextLinks.size >= LOGS_PER_STREAM) this.restart()
    const loggedAtMs = this.#environment.now()
    const items: OutboxItem[] = []
    const add = ({ headerBytes, body }: WholeEntry, token: Uint8Array): void => {
      items.push({ headerBytes, body, token, loggedAtMs })
    }

    const token = resourceToken(channel.card.salt, resource)
    const log = logKeyOf(token)
    const link = this.#nextLinks.get(toHex(log)) ?? { stream: this.#stream, sequence: 0, previous: null }
    if (link.sequence === 0) {
      const index = indexToken(channel.card.salt)
      if (!this.#postedIndexes.has(toHex(index))) add(envelope, index)
      this.#postedIndexes.add(toHex(index))
      add(sealListing(channel, token), index)
    }
    const body = sealBody(channel.secret, log, this.#environment.randomBytes(SALT_BYTES), plaintext)
    const entry = makeEntry({ kind, log, writer: this.#organization, link }, body)
    add(entry, token)
    this.#nextLinks.set(toHex(log), { stream: this.#stream, sequence: link.sequence + 1, previous: entry.id })
    return { id: cid.encode(entry.id), items }
  }

  /** Starts a new stream, so that no later entry names one that was lost, or counts on a lost index entry. */
  restart(): void {
    this.#stream = this.#environment.randomBytes(STREAM_BYTES)
    this.#nextLinks.clear()
    this.#postedIndexes.clear()
  }
}
