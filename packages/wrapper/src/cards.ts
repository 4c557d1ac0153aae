// The cards that this provider writes on, and its channels to them.
import {
  type Channel,
  derive,
  deriveCardSecrets,
  deriveChannel,
  deriveRecipient,
  fromHex,
  getOrCreate,
  type HeldCard,
  type OutgoingEntry,
  RecentMap,
  sealChannel,
  toHex,
  utf8,
} from '@ptn/core'

export interface OpenChannel {
  channel: Channel
  envelope: OutgoingEntry
}

/** One of the provider's own subjects, or a card that came with a copy. */
export type Holder = string | HeldCard

const REMEMBERED_CHANNELS = 10_000

export class Cards {
  readonly #secret: Uint8Array
  readonly #organization: string
  readonly #claimsOn: (first: Channel) => Promise<string[]>
  readonly #channels = new RecentMap<string, Promise<OpenChannel>>(REMEMBERED_CHANNELS)

  constructor(derivationSecret: Uint8Array, organization: string, claimsOn: (first: Channel) => Promise<string[]>) {
    this.#secret = derivationSecret
    this.#organization = organization
    this.#claimsOn = claimsOn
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

  /** The channel to write on. A provider stays on its own subject's first: it could derive any other just as well. */
  async current(holder: Holder): Promise<OpenChannel> {
    if (typeof holder === 'string') return this.first(holder)
    return this.#toKey(holder, (await this.describe(holder)).claims.at(-1) ?? holder.publicKey)
  }

  /** Every channel that this provider may have written on, oldest first. */
  async all(holder: Holder): Promise<OpenChannel[]> {
    if (typeof holder === 'string') return [await this.first(holder)]
    const { claims } = await this.describe(holder)
    return Promise.all([holder.publicKey, ...claims].map((key) => this.#toKey(holder, key)))
  }

  /** The card, with the newest claims that are known here. */
  async describe(holder: Holder): Promise<HeldCard> {
    const { channel } = await this.first(holder)
    const claims = await this.#claimsOn(channel)
    const { publicKey, salt } = channel.card
    if (typeof holder === 'string')
      return { home: this.#organization, publicKey: toHex(publicKey), salt: toHex(salt), claims }
    return {
      home: holder.home,
      publicKey: holder.publicKey,
      salt: holder.salt,
      claims: claims.length >= holder.claims.length ? claims : holder.claims,
    }
  }

  #toKey({ home, publicKey, salt }: HeldCard, key: string): Promise<OpenChannel> {
    return getOrCreate(this.#channels, `copy ${home} ${publicKey} ${salt} ${key}`, () => {
      // A claim by a false home, or one made for another card, then reaches only channels that nobody has written on.
      const secret = derive(this.#secret, 'copies-from', fromHex(publicKey), utf8(home))
      return open(deriveChannel(secret, this.#organization, { publicKey: fromHex(key), salt: fromHex(salt) }))
    })
  }
}

async function open(channel: Channel): Promise<OpenChannel> {
  const { headerBytes, body } = await sealChannel(channel)
  return { channel, envelope: { headerBytes: headerBytes.slice(), body: body.slice() } }
}
