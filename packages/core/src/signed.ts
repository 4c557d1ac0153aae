// Every byte string that is signed, derived from or committed to starts with a tag from this file.
import * as v from 'valibot'
import { concat, equal, utf8 } from './bytes.ts'
import { bytesOf, decode, encode, type Schema } from './codec.ts'
import { getOrCreate } from './collections.ts'
import { verify } from './ed25519.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import { hmac, sha256 } from './primitives.ts'
import type { Signer } from './signer.ts'

export type SignedPurpose =
  | 'charter'
  | 'batch'
  | 'receipt'
  | 'answer'
  | 'custody'
  | 'erasure'
  | 'request'
  | 'parcel'
  | 'card-news'
  | 'instrument'
  | 'exchange'
  | 'research'

type Label =
  | 'card-seed'
  | 'card-salt'
  | 'transfer-salt'
  | 'index-token'
  | 'resource-token'
  | 'log-key'
  | 'channel'
  | 'channel-era'
  | 'channel-envelope'
  | 'channel-ephemeral'
  | 'entry-key'
  | 'entry-salt'
  | 'key-commitment'
  | 'copies-from'
  | 'mailbox'
  | 'mail'
  | 'grant'
  | 'agent-tag'
  | 'pseudonym'
  | 'agent-key'
  | 'parcel-envelope'
  | 'spot-check'
  | 'store-row'
  | 'import-key'
  | 'import-ledger'
  | 'summary'
  | 'summary-name'
  | 'shared-token'
  | 'shared-key'
  | 'person-key'
  | 'instrument-id'
  | 'instrument-mark'
  | 'register'
  | 'exchange'
  | 'research'

const tags = new Map<Label, Uint8Array>()

function tag(label: Label): Uint8Array {
  return getOrCreate(tags, label, () => utf8(`ptn/1 ${label}\0`))
}

export function tagged(label: Label, ...parts: Uint8Array[]): Uint8Array {
  return concat(tag(label), ...parts)
}

export function taggedHash(label: Label, ...parts: Uint8Array[]): Uint8Array {
  return sha256(tag(label), ...parts)
}

/** At most the last part may vary in length. */
export function derive(secret: Uint8Array, label: Label, ...parts: Uint8Array[]): Uint8Array {
  return hmac(secret, tag(label), ...parts)
}

export function signingInput(purpose: SignedPurpose, network: string, payload: Uint8Array): Uint8Array {
  return concat(utf8(`ptn/1 ${purpose} ${network}\0`), payload)
}

/** The pair `[payload, signature]`, as bytes. */
export function signPayload(signer: Signer, purpose: SignedPurpose, network: string, value: unknown): Uint8Array {
  const payload = encode(value)
  return encode([payload, signer.sign(signingInput(purpose, network, payload))])
}

const pairSchema = v.strictTuple([bytesOf(1, LIMITS.payloadBytes), bytesOf(64)])

export interface SignedKind<T> {
  purpose: SignedPurpose
  schema: Schema<T>
}

/** Returns the payload if the key that `keyOf` finds for it has signed it, and throws otherwise. */
export async function openSigned<T>(
  { purpose, schema }: SignedKind<T>,
  network: string,
  bytes: Uint8Array,
  keyOf: (value: T) => Uint8Array,
): Promise<T> {
  const [payload, signature] = decode(pairSchema, bytes, `The signed ${purpose}`)
  const value = decode(schema, payload, `The ${purpose}`)
  // A schema may overlook a key. Were a stricter reader to refuse what we accept, the two would judge evidence apart.
  if (!equal(encode(value), payload)) throw new PtnError('malformed', `The ${purpose} is not in its one encoding.`)
  if (await verify(keyOf(value), signingInput(purpose, network, payload), signature)) return value
  throw new PtnError('bad-signature', `The ${purpose}'s signature is not valid in network ${network}.`)
}
