// A card comes from its provider sealed to a key that was made on this device.
import { keyOf, personOf } from '@ptn/consent'
import {
  type AuditAccess,
  auditAccessSchema,
  deriveRecipient,
  fromHex,
  PtnError,
  parse,
  systemEnvironment,
  tagged,
  toHex,
} from '@ptn/core'

export async function openGrant(grant: string, seed: Uint8Array): Promise<AuditAccess> {
  let value: unknown
  try {
    const recipient = await deriveRecipient(seed)
    value = JSON.parse(new TextDecoder().decode(await recipient.open(fromHex(grant), tagged('grant'))))
  } catch {
    throw new PtnError('malformed', "The provider's answer is not sealed to this key.")
  }
  return parse(auditAccessSchema, value, 'The card')
}

/**
 * Makes the subject's keys on this device, and claims a card with them. `post` takes the public halves to the provider,
 * and returns the card sealed. Whoever has lost their wallet does the same again.
 */
export async function claimCard(
  network: string,
  post: (request: { publicKey: string; signer: string }) => Promise<{ grant: string }>,
): Promise<AuditAccess> {
  const seed = systemEnvironment.randomBytes(32)
  const publicKey = toHex((await deriveRecipient(seed)).publicKey)
  const access = await openGrant((await post({ publicKey, signer: keyOf(personOf(network, seed)) })).grant, seed)
  return { ...access, card: { ...access.card, keys: [toHex(seed)] } }
}
