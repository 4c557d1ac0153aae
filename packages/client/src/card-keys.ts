// What opens a card's entries: its key pairs, and the channels that they open. The public-key work is done once.
import {
  type CardSecrets,
  deriveRecipient,
  expected,
  getOrCreate,
  KIND,
  openChannel,
  type ProvenEntry,
  RecentMap,
  type Recipient,
  toHex,
} from '@ptn/core'

export interface Channels {
  byWriter: Map<string, Uint8Array[]>
  /** Writers with a channel that is sealed to a key which this reader lacks. */
  locked: Set<string>
}

export class CardKeys {
  readonly card: CardSecrets
  readonly #secrets = new RecentMap<string, Promise<Uint8Array | undefined>>(1024)
  #recipients: Promise<Recipient[]> | undefined

  constructor(card: CardSecrets) {
    this.card = card
  }

  /** In hex: the card's own, and then the wallet's. */
  async publicKeys(): Promise<string[]> {
    return (await this.#keyPairs()).map(({ publicKey }) => toHex(publicKey))
  }

  /**
   * On the subject's own card, name its provider as the `only` writer. A receiver knows the card's key, and its node
   * the index: enough to post a channel, and then lift a restriction.
   */
  async channelsIn(index: readonly ProvenEntry[], only?: string): Promise<Channels> {
    const channels: Channels = { byWriter: new Map(), locked: new Set() }
    for (const entry of index) {
      const { kind, writer } = entry.header
      if (kind !== KIND.channel || writer !== (only ?? writer)) continue
      const secret = await getOrCreate(this.#secrets, entry.name, () => this.#open(entry))
      // No problem in itself: after a lost key, the envelopes that were sealed to it stay behind.
      if (!secret) channels.locked.add(writer)
      else getOrCreate(channels.byWriter, writer, () => []).push(secret)
    }
    return channels
  }

  async #open(envelope: ProvenEntry): Promise<Uint8Array | undefined> {
    const attempts = (await this.#keyPairs()).map((recipient) => openChannel(recipient, envelope).catch(expected))
    return (await Promise.all(attempts)).find((result) => result instanceof Uint8Array)
  }

  #keyPairs(): Promise<Recipient[]> {
    this.#recipients ??= Promise.all([this.card.seed, ...(this.card.keys ?? [])].map(deriveRecipient))
    return this.#recipients
  }
}
