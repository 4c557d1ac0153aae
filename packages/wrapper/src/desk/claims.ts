// A claim moves those who hold copies of a subject's data to a key that the subject's provider does not have.
import {
  type AuditAccess,
  fromHex,
  MAX_CLAIMS,
  PtnError,
  sealChannel,
  sealTo,
  systemEnvironment,
  tagged,
  toHex,
  utf8,
} from '@ptn/core'
import { spreadNews, unconfirmedCard } from './card-news.ts'
import { type DeskParts, writeControl } from './parts.ts'

/** Fails here, and not at every holder of a copy, on a key that nothing can be sealed to. */
export async function checkReaderKey({ cards }: DeskParts, subject: string, key: string): Promise<void> {
  await sealChannel((await cards.first(subject)).channel, fromHex(key)).catch(() =>
    Promise.reject(new PtnError('invalid-input', 'That is no X25519 key.')),
  )
}

/** For the subject's own provider. It needs the network, to know of earlier claims and of every receiver. */
export async function postClaim(parts: DeskParts, subject: string, key: string, signer?: string): Promise<void> {
  const { cards, control } = parts
  await checkReaderKey(parts, subject, key)
  if (!(await control.fetch((await cards.first(subject)).channel))) throw unconfirmedCard()
  const { claims: earlier } = await cards.describe(subject)
  if (earlier.length >= MAX_CLAIMS)
    throw new PtnError('too-large', `A card can be claimed ${MAX_CLAIMS} times at most.`)
  // First, so that a transfer in the meantime carries the new key, and a retry makes a longer list than holders know.
  await writeControl(parts, subject, { type: 'claim', time: new Date().toISOString(), keys: [...earlier, key], signer })
  await spreadNews(parts, subject)
}

/** A card for the device that made this key, in hex. */
export async function sealGrant(access: AuditAccess, key: string): Promise<string> {
  const envelope = { publicKey: fromHex(key), info: tagged('grant'), ephemeralSeed: systemEnvironment.randomBytes(32) }
  return toHex(await sealTo(envelope, utf8(JSON.stringify(access))))
}
