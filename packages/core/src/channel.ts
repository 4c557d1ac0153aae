// A channel is one writer's secret for one card. Its index entries are derived, not random, so that any number of
// processes post the same ones and need no record of having done so.
import { toHex, utf8 } from './bytes.ts'
import { type Card, indexToken, logKeyOf } from './card.ts'
import type { Listing, Receiver } from './content.ts'
import { type Entry, KIND, makeEntry, type WholeEntry } from './entry.ts'
import { PtnError } from './errors.ts'
import { type Recipient, sealTo } from './hpke.ts'
import { MAX_READERS } from './readers.ts'
import { SALT_BYTES, sealBody, toPlaintext } from './sealing.ts'
import { derive, tagged } from './signed.ts'

export interface Channel {
  writer: string
  card: Card
  secret: Uint8Array
  indexLog: Uint8Array
}

export function deriveChannel(derivationSecret: Uint8Array, writer: string, card: Card): Channel {
  const secret = derive(derivationSecret, 'channel', card.publicKey, card.salt, utf8(writer))
  return { writer, card, secret, indexLog: logKeyOf(indexToken(card.salt)) }
}

/** A writer starts a new era each time that a reader loses access. No era's secret tells anything of another's. */
export function inEra(derivationSecret: Uint8Array, first: Channel, era: number): Channel {
  if (era === 0) return first
  return { ...first, secret: derive(derivationSecret, 'channel-era', first.secret, Uint8Array.of(era)) }
}

/** For a writer that opens one of its own entries. */
export function* secretsOfEras(derivationSecret: Uint8Array, first: Channel): Generator<Uint8Array> {
  for (let era = 0; era <= MAX_READERS; era++) yield inEra(derivationSecret, first, era).secret
}

// Names the writer, so that another member cannot post this channel as its own.
function envelopeInfo(indexLog: Uint8Array, writer: string): Uint8Array {
  return tagged('channel-envelope', indexLog, utf8(writer))
}

/** To the card's key, or once more to another: a guardian's, or the one that replaced a lost key. */
export async function sealChannel(
  { writer, card, secret, indexLog }: Channel,
  other?: Uint8Array,
): Promise<WholeEntry> {
  // These determine everything else that is sealed here, so this seed never meets a second message.
  const ephemeralSeed = derive(secret, 'channel-ephemeral', other ?? new Uint8Array())
  const body = await sealTo(
    { publicKey: other ?? card.publicKey, info: envelopeInfo(indexLog, writer), ephemeralSeed },
    secret,
  )
  return makeEntry({ kind: KIND.channel, log: indexLog, writer, link: null }, body)
}

/** Returns the channel's secret. */
export async function openChannel(recipient: Recipient, { header, body }: Entry): Promise<Uint8Array> {
  const secret = body && (await recipient.open(body, envelopeInfo(header.log, header.writer)).catch(() => null))
  if (secret?.length === 32) return secret
  throw new PtnError('malformed', "The channel does not open with this card's key.")
}

export function sealListing(channel: Channel, token: Uint8Array, partOf?: Uint8Array): WholeEntry {
  return sealForIndex(channel, { type: 'listing', token: toHex(token), partOf: partOf && toHex(partOf) })
}

/** For an entry that comes out the same each time. No two plaintexts get one salt. */
export function derivedSalt(channel: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return derive(channel, 'entry-salt', plaintext).slice(0, SALT_BYTES)
}

export function sealForIndex({ writer, secret, indexLog }: Channel, content: Listing | Receiver): WholeEntry {
  const plaintext = toPlaintext(content)
  const salt = derivedSalt(secret, plaintext)
  return makeEntry(
    { kind: KIND.control, log: indexLog, writer, link: null },
    sealBody(secret, indexLog, salt, plaintext),
  )
}
