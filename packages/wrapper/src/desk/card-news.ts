// A card's claims and readers, as its provider signs them for those who hold copies. The news travels as the data did:
// each holder tells those that it transferred to.

import { get } from '@ptn/client'
import {
  claimsSchema,
  expected,
  fromHex,
  type HeldCard,
  hexOf,
  indexToken,
  isValidAt,
  KIND,
  mergeReaders,
  openSigned,
  organizationIdSchema,
  PtnError,
  readersSchema,
  sealChannel,
  signingDid,
  signingDidSchema,
  signPayload,
  timeMs,
  toHex,
  transferSalt,
} from '@ptn/core'
import * as v from 'valibot'
import type { Holder } from '../cards.ts'
import { type DeskParts, FLUSH_TIMEOUT_MS, viewOf } from './parts.ts'

export interface CardNews {
  type: 'card'
  /** Of the card that the addressee holds. */
  salt: string
  statement: string
}

const newsKind = {
  purpose: 'card-news',
  schema: v.strictObject({
    home: organizationIdSchema,
    key: signingDidSchema,
    publicKey: hexOf(32),
    claims: claimsSchema,
    readers: readersSchema,
    timeMs,
  }),
} as const

export function unconfirmedCard(): PtnError {
  return new PtnError('unconfirmed', "The network could not confirm this card's logs. Try again later.")
}

/** For the subject's own provider. */
export async function spreadNews(parts: DeskParts, subject: string): Promise<void> {
  const { cards, keyring, connection } = parts
  const { home, publicKey, claims, readers = [] } = await cards.describe(subject)
  const nowMs = connection.environment.now()
  const { signer, network } = await keyring.writerIn(connection.view, nowMs)
  const news = { home, key: signingDid.encode(signer.publicKey), publicKey, claims, readers, timeMs: nowMs }
  await passOn(parts, subject, toHex(signPayload(signer, 'card-news', network, news)))
}

/**
 * For a holder of copies. Any number of its processes may do this at once: they write the same envelopes. Resolves to
 * false for news that is not signed as it should be, which may only be that its signer is newer than our charter.
 */
export async function followNews(parts: DeskParts, { salt, statement }: CardNews): Promise<boolean> {
  const { members, network } = await viewOf(parts)
  const signed = await openSigned(newsKind, network, fromHex(statement), ({ home, key, timeMs: signedAtMs }) => {
    if (isValidAt(members.signingKey(home, key), signedAtMs)) return signingDid.decode(key)
    throw new PtnError('not-a-member', 'The key was not valid at the time.')
  }).catch(expected)
  if (signed instanceof PtnError) return false
  await follow(parts, { ...signed, salt }, statement)
  return true
}

async function follow(parts: DeskParts, card: HeldCard, statement: string): Promise<void> {
  const { cards, control, logbook, connection } = parts
  const known = await cards.describe({ ...card, claims: [], readers: [] })
  const readers = mergeReaders([...(known.readers ?? []), ...(card.readers ?? [])])
  const newKey = card.claims.length > known.claims.length ? card.claims.at(-1) : undefined
  const hasNewReaders = JSON.stringify(readers) !== JSON.stringify(known.readers ?? [])
  if (!newKey && !hasNewReaders) return
  const [first, ...claimed] = await cards.all(card)
  // The subject may have lost the earlier keys. The first channel opens with the card's own, which the provider gave them.
  for (const { channel } of newKey ? claimed.slice(0, -1) : [])
    await logbook.post(await sealChannel(channel, fromHex(newKey as string)), indexToken(channel.card.salt))
  if (hasNewReaders) await postEnvelopes(parts, card)
  await passOn(parts, card, statement)
  // Last, since they also say that all this is done. Not on the card, where a false notice's entry would never open.
  const time = new Date(connection.environment.now()).toISOString()
  if (first && newKey) await control.note(first.channel, { type: 'claim', time, keys: card.claims })
  if (first && hasNewReaders) await control.note(first.channel, { type: 'readers', time, readers })
}

/** So that a new reader need not wait for this provider's next entry on the card. */
export async function postEnvelopes({ cards, logbook }: DeskParts, holder: Holder): Promise<void> {
  const { channel, envelopes } = await cards.current(holder)
  await Promise.all(envelopes.map((envelope) => logbook.post(envelope, indexToken(channel.card.salt))))
}

async function passOn(parts: DeskParts, holder: Holder, statement: string): Promise<void> {
  const { cards, connection, logbook, post } = parts
  await logbook.flush(FLUSH_TIMEOUT_MS)
  const channels = (await cards.all(holder)).map(({ channel }) => channel)
  const { card, writer } = channels[0] as (typeof channels)[number]
  const index = await get(connection, indexToken(card.salt))
  if (!index.confirmed) throw unconfirmedCard()
  const receivers = index.entries
    .filter(({ header }) => header.writer === writer && header.kind === KIND.control)
    .flatMap((entry) => channels.map((channel) => cards.openOwn(channel, entry)))
    .flatMap((content) => (content?.type === 'receiver' ? [content.organization] : []))
  for (const to of new Set(receivers)) {
    const news: CardNews = { type: 'card', salt: toHex(transferSalt(card.salt, to)), statement }
    await post.send(to, 'notices', news)
  }
}
