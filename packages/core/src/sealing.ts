// A sealed body is `salt ‖ key commitment ‖ ciphertext`. Each has a key of its own, so it can be disclosed alone.
import { allocate, concat, equal, utf8 } from './bytes.ts'
import { parse } from './codec.ts'
import { type Content, contentSchema } from './content.ts'
import { PtnError } from './errors.ts'
import { decrypt, encrypt } from './primitives.ts'
import { derive, taggedHash } from './signed.ts'

export const SALT_BYTES = 16
const CIPHERTEXT_AT = SALT_BYTES + 32
const OVERHEAD_BYTES = CIPHERTEXT_AT + 16
const SPACE = 0x20
const decoder = new TextDecoder('utf-8', { fatal: true })

/** Multiples of 128 bytes up to 1 KiB, then four classes for each doubling. */
export function paddedLength(length: number): number {
  const step = Math.max(128, 2 ** (Math.ceil(Math.log2(length)) - 3))
  return Math.ceil(length / step) * step
}

/** JSON keeps every JavaScript string as it is, and takes spaces as padding. */
export function toPlaintext(content: object): Uint8Array {
  const json = utf8(JSON.stringify(content))
  const plaintext = allocate(paddedLength(json.length)).fill(SPACE, json.length)
  plaintext.set(json)
  return plaintext
}

export function sealedLength(plaintext: Uint8Array): number {
  return plaintext.length + OVERHEAD_BYTES
}

function commitTo(key: Uint8Array): Uint8Array {
  return taggedHash('key-commitment', key)
}

export function sealWithKey(key: Uint8Array, salt: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return concat(salt, commitTo(key), encrypt(key, plaintext))
}

/** Undefined if the body commits to another key. */
export function openWithKey(key: Uint8Array, body: Uint8Array): unknown {
  if (!equal(commitTo(key), body.subarray(SALT_BYTES, CIPHERTEXT_AT))) return undefined
  try {
    return JSON.parse(decoder.decode(decrypt(key, body.subarray(CIPHERTEXT_AT))))
  } catch {
    throw new PtnError('malformed', 'The entry does not decrypt to JSON.')
  }
}

type LocalUse = 'summary' | 'import-ledger'

/** For what a device keeps for itself: `salt ‖ ciphertext`, with no padding and no commitment. */
export function sealLocal(secret: Uint8Array, use: LocalUse, salt: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return concat(salt, encrypt(derive(secret, use, salt), plaintext))
}

export function openLocal(secret: Uint8Array, use: LocalUse, sealed: Uint8Array): Uint8Array {
  return decrypt(derive(secret, use, sealed.subarray(0, SALT_BYTES)), sealed.subarray(SALT_BYTES))
}

/** `body` may be just its salt. */
export function entryKey(channel: Uint8Array, log: Uint8Array, body: Uint8Array): Uint8Array {
  return derive(channel, 'entry-key', log, body.slice(0, SALT_BYTES))
}

/** A salt must never be used with two plaintexts. */
export function sealBody(channel: Uint8Array, log: Uint8Array, salt: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return sealWithKey(entryKey(channel, log, salt), salt, plaintext)
}

/** Undefined if the body commits to another key. */
export function openContent(key: Uint8Array, body: Uint8Array): Content | undefined {
  const value = openWithKey(key, body)
  return value === undefined ? undefined : parse(contentSchema, value, "The entry's content")
}

/** Opens a body with whichever of the channels it was sealed under. The key opens this entry, and no other. */
export function unlockBody(
  channels: Iterable<Uint8Array>,
  log: Uint8Array,
  body: Uint8Array,
): { content: Content; key: Uint8Array } {
  for (const channel of channels) {
    const key = entryKey(channel, log, body)
    const content = openContent(key, body)
    if (content) return { content, key }
  }
  throw new PtnError('not-found', 'No channel of this card opens the entry.')
}

export function openBody(channels: Iterable<Uint8Array>, log: Uint8Array, body: Uint8Array): Content {
  return unlockBody(channels, log, body).content
}
