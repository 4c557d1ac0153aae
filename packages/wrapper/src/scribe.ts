import {
  type Card,
  type Channel,
  cid,
  deriveCardSecrets,
  deriveChannel,
  deriveRecipient,
  type Environment,
  fromHex,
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
  sealForIndex,
  sealListing,
  toHex,
  type WholeEntry,
} from '@ptn/core'
import type { OutboxItem } from './outbox/item.ts'
import type { Origin } from './transfer/origin.ts'

export interface OpenChannel {
  channel: Channel
  envelope: WholeEntry
}

/** Whose card an entry goes on: one of the provider's own subjects', or one that came with a copy. */
export type Holder = string | Pick<Origin, 'publicKey' | 'salt'>

export interface Draft {
  resource: string
  kind: Kind
  plaintext: Uint8Array
  /** A member that is given a card of its own, which the index then has to list. */
  receiver?: string | undefined
}

export interface Sealed {
  id: string
  body: Uint8Array
  items: OutboxItem[]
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
  readonly #posted = new Set<string>()
  #stream: Uint8Array

  constructor(derivationSecret: Uint8Array, organization: string, environment: Environment) {
    this.#derivationSecret = derivationSecret
    this.#organization = organization
    this.#environment = environment
    this.#stream = environment.randomBytes(STREAM_BYTES)
  }

  /** The public-key work, which is done once per card. */
  channelFor(holder: Holder): Promise<OpenChannel> {
    const name = typeof holder === 'string' ? `subject ${holder}` : `copy ${holder.publicKey} ${holder.salt}`
    return getOrCreate(this.#channels, name, async () => {
      const channel = deriveChannel(this.#derivationSecret, this.#organization, await this.#cardOf(holder))
      return { channel, envelope: await sealChannel(channel) }
    })
  }

  async #cardOf(holder: Holder): Promise<Card> {
    if (typeof holder !== 'string') return { publicKey: fromHex(holder.publicKey), salt: fromHex(holder.salt) }
    const { seed, salt } = deriveCardSecrets(this.#derivationSecret, holder)
    return { publicKey: (await deriveRecipient(seed)).publicKey, salt }
  }

  /** The items must reach the outbox, in order. If they do not, call `restart`. */
  seal({ channel, envelope }: OpenChannel, { resource, kind, plaintext, receiver }: Draft): Sealed {
    if (this.#nextLinks.size >= LOGS_PER_STREAM) this.restart()
    const loggedAtMs = this.#environment.now()
    const items: OutboxItem[] = []
    const add = ({ headerBytes, body }: WholeEntry, token: Uint8Array): void => {
      items.push({ headerBytes, body, token, loggedAtMs })
    }

    const token = resourceToken(channel.card.salt, resource)
    const log = logKeyOf(token)
    const link = this.#nextLinks.get(toHex(log)) ?? { stream: this.#stream, sequence: 0, previous: null }
    const post = (name: string, make: () => WholeEntry): void => {
      const key = `${toHex(channel.indexLog)} ${name}`
      if (!this.#posted.has(key)) add(make(), indexToken(channel.card.salt))
      this.#posted.add(key)
    }
    if (link.sequence === 0) {
      post('', () => envelope)
      add(sealListing(channel, token), indexToken(channel.card.salt))
    }
    if (receiver) post(receiver, () => sealForIndex(channel, { type: 'receiver', organization: receiver }))
    const body = sealBody(channel.secret, log, this.#environment.randomBytes(SALT_BYTES), plaintext)
    const entry = makeEntry({ kind, log, writer: this.#organization, link }, body)
    add(entry, token)
    this.#nextLinks.set(toHex(log), { stream: this.#stream, sequence: link.sequence + 1, previous: entry.id })
    return { id: cid.encode(entry.id), body, items }
  }

  /** Starts a new stream, so that no later entry names one that was lost, or counts on a lost index entry. */
  restart(): void {
    this.#stream = this.#environment.randomBytes(STREAM_BYTES)
    this.#nextLinks.clear()
    this.#posted.clear()
  }
}
