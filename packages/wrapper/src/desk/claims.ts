// A claim moves those who hold copies of a subject's data to a key that the subject's provider does not have. The news
// travels as the data did: each holder tells those that it transferred to.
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
  MAX_CLAIMS,
  openBody,
  openSigned,
  organizationIdSchema,
  PtnError,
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
import { type DeskParts, viewOf, writeControl } from './parts.ts'

const FLUSH_TIMEOUT_MS = 5000

const claimKind = {
  purpose: 'claim',
  schema: v.strictObject({
    home: organizationIdSchema,
    key: signingDidSchema,
    publicKey: hexOf(32),
    claims: claimsSchema,
    timeMs,
  }),
} as const
const noticeSchema = v.object({
  type: v.literal('claim'),
  salt: hexOf(32),
  statement: v.pipe(v.string(), v.regex(/^([0-9a-f]{2})+$/)),
})

/** For the subject's own provider. It needs the network, to know of earlier claims and of every receiver. */
export async function postClaim(parts: DeskParts, subject: string, key: string): Promise<void> {
  const { cards, control, keyring, connection } = parts
  const first = await cards.first(subject)
  // Fails here, and not at every holder of a copy, on a key that nothing can be sealed to.
  await sealChannel(first.channel, fromHex(key)).catch(() =>
    Promise.reject(new PtnError('invalid-input', 'That is no X25519 key.')),
  )
  if (!(await control.fetch(first.channel))) throw unconfirmed()
  const { home, publicKey, claims: earlier } = await cards.describe(subject)
  if (earlier.length >= MAX_CLAIMS)
    throw new PtnError('too-large', `A card can be claimed ${MAX_CLAIMS} times at most.`)
  const claims = [...earlier, key]
  const nowMs = connection.environment.now()
  const { signer, network } = await keyring.writerIn(connection.view, nowMs)
  const statement = signPayload(signer, 'claim', network, {
    home,
    key: signingDid.encode(signer.publicKey),
    publicKey,
    claims,
    timeMs: nowMs,
  })
  // First, so that a transfer in the meantime carries the new key, and a retry makes a longer list than holders know.
  await writeControl(parts, first, { type: 'claim', time: new Date(nowMs).toISOString(), keys: claims })
  await passOn(parts, subject, toHex(statement))
}

/** For a holder of copies. Any number of its processes may do this at once: they write the same envelopes. */
export async function followClaims(parts: DeskParts, settled: Set<string>): Promise<void> {
  let failure: PtnError | undefined
  for (const { content } of (await parts.post.read('notices', noticeSchema)).mail) {
    const name = content.salt + content.statement.slice(-128)
    if (settled.has(name)) continue
    const { members, network } = await viewOf(parts)
    const signed = await openSigned(
      claimKind,
      network,
      fromHex(content.statement),
      ({ home, key, timeMs: signedAtMs }) => {
        if (isValidAt(members.signingKey(home, key), signedAtMs)) return signingDid.decode(key)
        throw new PtnError('not-a-member', 'The key was not valid at the time.')
      },
    ).catch(expected)
    // One bad notice must not keep us from the rest. Its signer may also be newer than our charter.
    if (signed instanceof PtnError) continue
    const outcome = await follow(parts, { ...signed, salt: content.salt }, content.statement).catch(
      (error: unknown) => error,
    )
    if (outcome instanceof PtnError) failure ??= outcome
    else settled.add(name)
  }
  if (failure) throw failure
}

async function follow(parts: DeskParts, card: HeldCard, statement: string): Promise<void> {
  const { cards, control, logbook, connection } = parts
  const newest = card.claims.at(-1)
  if (!newest || (await cards.describe({ ...card, claims: [] })).claims.length >= card.claims.length) return
  const [first, ...claimed] = await cards.all(card)
  // The subject may have lost the earlier keys. The first channel opens with the card's own, which the provider gave them.
  for (const { channel } of claimed.slice(0, -1))
    await logbook.post(await sealChannel(channel, fromHex(newest)), indexToken(channel.card.salt))
  await passOn(parts, card, statement)
  // Last, since it also says that all this is done. Not on the card, where a false notice's entry would never open.
  const time = new Date(connection.environment.now()).toISOString()
  if (first) await control.note(first.channel, { type: 'claim', time, keys: card.claims })
}

async function passOn(parts: DeskParts, holder: Holder, statement: string): Promise<void> {
  const { cards, connection, logbook, post } = parts
  await logbook.flush(FLUSH_TIMEOUT_MS)
  const channels = (await cards.all(holder)).map(({ channel }) => channel)
  const { card, writer, indexLog } = channels[0] as (typeof channels)[number]
  const index = await get(connection, indexToken(card.salt))
  if (!index.confirmed) throw unconfirmed()
  const receivers = new Set<string>()
  for (const { header, body } of index.entries) {
    if (!body || header.writer !== writer || header.kind !== KIND.control) continue
    const content = await Promise.resolve()
      .then(() =>
        openBody(
          channels.map(({ secret }) => secret),
          indexLog,
          body,
        ),
      )
      .catch(expected)
    if (!(content instanceof PtnError) && content.type === 'receiver') receivers.add(content.organization)
  }
  for (const to of receivers)
    await post.send(to, 'notices', { type: 'claim', salt: toHex(transferSalt(card.salt, to)), statement })
}

function unconfirmed(): PtnError {
  return new PtnError('unconfirmed', "The network could not confirm this card's logs. Try again later.")
}
