// Each organization has mailboxes, which are logs that anyone can find and only it can open: `letters` from subjects,
// `notices` from members' software, `consents` for those that it has been given, and one for each way of sharing data.
import * as v from 'valibot'
import { utf8 } from './bytes.ts'
import { type Organization, organizationIdSchema } from './charter.ts'
import { decodeJson, hexOf, listOf, type Schema } from './codec.ts'
import { type Message, messageSchema } from './content.ts'
import { PtnError } from './errors.ts'
import { type Recipient, sealTo } from './hpke.ts'
import { encryptionDid } from './names.ts'
import { sha256 } from './primitives.ts'
import { type Reader, readersSchema } from './readers.ts'
import { toPlaintext } from './sealing.ts'
import { tagged } from './signed.ts'

export type Mailbox = 'letters' | 'notices' | 'consents' | 'exchange' | 'research'

export const MAX_CLAIMS = 64

/** A card as one who writes on it knows it. */
export interface HeldCard {
  /** The provider that made the subject's first card, and that alone may replace its key. */
  home: string
  /** That card's own key, in hex like the rest. */
  publicKey: string
  salt: string
  /** The keys of the subject's wallets, oldest first. */
  claims: string[]
  readers?: Reader[] | undefined
}

/** A message, with what its recipient needs to find the entry and to answer where the subject will look. */
export interface Letter {
  message: Message
  card: HeldCard
  subject: string
  /** The resource in whose log the entry is. */
  resource: string
}

export const claimsSchema: Schema<string[]> = listOf(hexOf(32), MAX_CLAIMS)
const cardFields = { home: organizationIdSchema, publicKey: hexOf(32), salt: hexOf(32), claims: claimsSchema }
export const heldCardSchema: Schema<HeldCard> = v.object({ ...cardFields, readers: v.optional(readersSchema) })
export const letterSchema: Schema<Letter> = v.object({
  message: messageSchema,
  // No readers: a letter must not be a way to become one.
  card: v.object(cardFields),
  subject: v.string(),
  resource: v.string(),
})

export function mailboxToken(network: string, organization: string, box: Mailbox): Uint8Array {
  return sha256(tagged('mailbox', utf8(`${network} ${organization} ${box}`)))
}

export function sealMail(
  { encryptionKey }: Organization,
  content: object,
  ephemeralSeed: Uint8Array,
): Promise<Uint8Array> {
  return sealTo(
    { publicKey: encryptionDid.decode(encryptionKey), info: tagged('mail'), ephemeralSeed },
    toPlaintext(content),
  )
}

export async function openMail<T>(recipient: Recipient, schema: Schema<T>, body: Uint8Array): Promise<T> {
  const bytes = await recipient.open(body, tagged('mail')).catch(() => {
    throw new PtnError('malformed', "The mail does not open with this organization's key.")
  })
  return decodeJson(schema, bytes, 'The mail')
}
