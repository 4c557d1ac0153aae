// What the audit route takes about consent.
import { CONSENT_LIMITS, choicesSchema, idSchema } from '@ptn/consent'
import { listOf, PtnError, parse, signedSchema } from '@ptn/core'
import * as v from 'valibot'
import { parseSubject } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'

/** Anyone may hand in a bundle, and each costs a few reads. */
const MAX_BUNDLES_AT_ONCE = 16

const bundleSchema = v.object({ subject: v.unknown(), instruments: listOf(signedSchema, CONSENT_LIMITS.bundle, 1) })
const wishSchema = v.variant('action', [
  v.object({ action: v.literal('agree'), notice: idSchema, choices: choicesSchema }),
  v.object({ action: v.literal('revoke'), id: idSchema, forget: v.optional(v.boolean()) }),
])

const underway = new WeakMap<FolderProvider, number>()

export async function takeBundle(provider: FolderProvider, body: unknown): Promise<object> {
  const { subject, instruments } = parse(bundleSchema, body, 'The request', 'invalid-input')
  const count = (step: number): unknown => underway.set(provider, (underway.get(provider) ?? 0) + step)
  if ((underway.get(provider) ?? 0) >= MAX_BUNDLES_AT_ONCE)
    throw new PtnError('rate-limited', 'Too much is being handed in just now. Try again.', { retryAfterMs: 1000 })
  count(1)
  try {
    return await provider.consent.registrar.takeIn(parseSubject(subject), instruments)
  } finally {
    count(-1)
  }
}

/** For a subject who is signed in and has no wallet. The provider signs, and the record says so. */
export async function recordWish({ consent }: FolderProvider, subject: string, body: unknown): Promise<object> {
  const wish = parse(wishSchema, body, 'The request', 'invalid-input')
  if (wish.action === 'agree') return consent.agree({ ...wish, subject, method: 'session' })
  if ((await consent.dossiers.refresh(subject)).dossier.records.find('association', wish.id))
    throw new PtnError('refused', "Only the provider can end a guardian's association. Ask it to.")
  await consent.revoke({ ...wish, subject })
  return {}
}
