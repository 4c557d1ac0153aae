// The cards that this provider writes on, and its channels to them.
import {
  type Channel,
  type Content,
  compareClaims,
  derive,
  deriveCardSecrets,
  deriveChannel,
  deriveRecipient,
  type Entry,
  eraAt,
  expected,
  fromHex,
  getOrCreate,
  type HeldCard,
  inEra,
  mergeReaders,
  type OutgoingEntry,
  openBody,
  type Reader,
  RecentMap,
  sealChannel,
  secretsOfEras,
  toHex,
  utf8,
} from '@ptn/core'

export interface OpenChannel {
  channel: Channel
  /** What the index needs before any entry on the channel can be opened. */
  envelopes: OutgoingEntry[]
}

/** One of the provider's own subjects, or a card that came with a copy. */
export type Holder = string | HeldCard

interface CardState {
  claims: string[]
  readers: Reader[]
}

const REMEMBERED_CHANNELS = 10_000
/** By the contents of a control log, which stay one array for as long as they do not change. */
const states = new WeakMap<Content[], CardState>()

export class Cards {
  readonly #secret: Uint8Array
  readonly #organization: string
  readonly #contentsOf: (first: Channel) => Promise<Content[]>
  readonly #channels = new RecentMap<string, Promise<OpenChannel>>(REMEMBERED_CHANNELS)

  constructor(derivationSecret: Uint8Array, organization: string, contentsOf: (first: Channel) => Promise<Content[]>) {
    this.#secret = derivationSecret
    this.#organization = organization
    this.#contentsOf = contentsOf
  }

  /** The channel to the card's own key, which its provider can open. The public-key work is done once per card. */
  first(holder: Holder): Promise<OpenChannel> {
    if (typeof holder !== 'string') return this.#toKey(holder, holder.publicKey)
    return getOrCreate(this.#channels, `subject ${holder}`, async () => {
      const { seed, salt } = deriveCardSecrets(this.#secret, holder)
      return open(
        deriveChannel(this.#secret, this.#organization, { publicKey: (await deriveRecipient(seed)).publicKey, salt }),
      )
    })
  }

  /**
   * The channel to write on, for something that happened at this time. A provider stays on its own subject's key: it
   * could derive any other just as well. What a holder writes for a wallet is for no other reader.
   */
  async current(holder: Holder, time: string = new Date().toISOString()): Promise<OpenChannel> {
    const first = await this.first(holder)
    const { claims, readers } = await this.#stateOf(holder, first.channel)
    const claim = claims.at(-1)
    if (claim && typeof holder !== 'string') return this.#toKey(holder, claim)
    return readers.length === 0 ? first : this.#forReaders(first.channel, readers, time)
  }

  /** Opens an entry that this provider wrote on the channel, in any era. */
  openOwn(channel: Channel, { header, body }: Entry): Content | undefined {
    try {
      return body ? openBody(secretsOfEras(this.#secret, channel), header.log, body) : undefined
    } catch (error) {
      expected(error)
      return undefined
    }
  }

  /** The channel to each key that the card has had, oldest first. */
  async all(holder: Holder): Promise<OpenChannel[]> {
    if (typeof holder === 'string') return [await this.first(holder)]
    const { claims } = await this.describe(holder)
    return Promise.all([holder.publicKey, ...claims].map((key) => this.#toKey(holder, key)))
  }

  /** The card, with the newest claims and readers that are known here. */
  async describe(holder: Holder): Promise<HeldCard> {
    const { channel } = await this.first(holder)
    const { claims, readers } = await this.#stateOf(holder, channel)
    return {
      home: typeof holder === 'string' ? this.#organization : holder.home,
      publicKey: toHex(channel.card.publicKey),
      salt: toHex(channel.card.salt),
      claims,
      ...(readers.length > 0 && { readers }),
    }
  }

  async #stateOf(holder: Holder, first: Channel): Promise<CardState> {
    const contents = await this.#contentsOf(first)
    const known = getOrCreate(states, contents, () => ({
      claims:
        contents
          .filter((content) => content.type === 'claim')
          .sort(compareClaims)
          .at(-1)?.keys ?? [],
      readers: mergeReaders(contents.flatMap((content) => (content.type === 'readers' ? content.readers : []))),
    }))
    if (typeof holder === 'string') return known
    return {
      claims: known.claims.length >= holder.claims.length ? known.claims : holder.claims,
      readers: holder.readers ? mergeReaders([...known.readers, ...holder.readers]) : known.readers,
    }
  }

  /** Those who can read now are given every era so far. One who cannot has seen none that began after they left. */
  #forReaders(first: Channel, readers: readonly Reader[], time: string): Promise<OpenChannel> {
    const now = new Date().toISOString()
    const [era, latest] = [eraAt(readers, time), eraAt(readers, time > now ? time : now)]
    const keys = readers.flatMap(({ key, until }) => (until > now && until > time ? [key] : []))
    return getOrCreate(this.#channels, `era ${toHex(first.secret)} ${era} ${latest} ${keys}`, async () => {
      const channel = inEra(this.#secret, first, era)
      const eras = Array.from({ length: latest + 1 }, (_, n) => inEra(this.#secret, first, n))
      // A key that nothing can be sealed to must not keep a use from being logged.
      const sealed = await Promise.allSettled(keys.flatMap((key) => eras.map((each) => envelopeOf(each, fromHex(key)))))
      const toReaders = sealed.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []))
      return { channel, envelopes: [await envelopeOf(channel), ...toReaders] }
    })
  }

  #toKey({ home, publicKey, salt }: HeldCard, key: string): Promise<OpenChannel> {
    return getOrCreate(this.#channels, `copy ${home} ${publicKey} ${salt} ${key}`, () => {
      // A claim by a false home, or one made for another card, then reaches only channels that nobody has written on.
      const secret = derive(this.#secret, 'copies-from', fromHex(publicKey), utf8(home))
      return open(deriveChannel(secret, this.#organization, { publicKey: fromHex(key), salt: fromHex(salt) }))
    })
  }
}

async function envelopeOf(channel: Channel, key?: Uint8Array): Promise<OutgoingEntry> {
  const { headerBytes, body } = await sealChannel(channel, key)
  return { headerBytes: headerBytes.slice(), body: body.slice() }
}

async function open(channel: Channel): Promise<OpenChannel> {
  return { channel, envelopes: [await envelopeOf(channel)] }
}
