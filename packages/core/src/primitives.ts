// Hashing and encryption. Setting up a key in node:crypto costs more than using it, so what takes a fresh key each time
// goes to libsodium or to noble.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { blake2b } from '@noble/hashes/blake2.js'
import { hmac as nobleHmac } from '@noble/hashes/hmac.js'
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js'
import { allocate, concat } from './bytes.ts'
import { nodeCrypto, sodium } from './native.ts'

type Digest = (...parts: Uint8Array[]) => Uint8Array

const ZERO_NONCE = new Uint8Array(12)
const TAG_BYTES = 16
export const MAC_BYTES = 16
const scratch = new Uint8Array(4096)
/** By length. */
const scratchViews = new Array<Uint8Array | undefined>(scratch.length + 1).fill(undefined)

/** Valid until the next call. Allocating for a short input takes longer than hashing it. */
function joined(parts: readonly Uint8Array[]): Uint8Array {
  let length = 0
  for (const part of parts) {
    if (length + part.length > scratch.length) return concat(...parts)
    scratch.set(part, length)
    length += part.length
  }
  const view = scratchViews[length] ?? scratch.subarray(0, length)
  scratchViews[length] = view
  return view
}

/** A digest as a Buffer has memory of its own outside the heap, which doubles the cost of a hash. */
function fromLatin1(digest: string): Uint8Array {
  const bytes = new Uint8Array(32)
  for (let n = 0; n < 32; n++) bytes[n] = digest.charCodeAt(n)
  return bytes
}

/** Of the parts, one after the other. */
export function sha256(...parts: Uint8Array[]): Uint8Array {
  const data = parts.length === 1 ? (parts[0] as Uint8Array) : joined(parts)
  return nodeCrypto ? fromLatin1(nodeCrypto.hash('sha256', data, 'binary')) : nobleSha256(data)
}

export function hmac(key: Uint8Array, ...parts: Uint8Array[]): Uint8Array {
  return nobleHmac(nobleSha256, key, joined(parts))
}

/** Keyed BLAKE2b, 16 bytes long, for a key that is used many times. It takes a third of an HMAC's time. */
export function macWith(secret: Uint8Array): Digest {
  const [key, library] = [concat(secret), sodium]
  if (!library) return (...parts) => blake2b(joined(parts), { key, dkLen: MAC_BYTES })
  return (...parts) => {
    const mac = allocate(MAC_BYTES)
    library.crypto_generichash(mac, joined(parts), key)
    return mac
  }
}

// Keys are copied for libsodium, because V8 would have to move a small array off its heap to point into it.

/** ChaCha20-Poly1305 with a zero nonce: a key must encrypt one plaintext only. */
export function encrypt(key: Uint8Array, plaintext: Uint8Array): Uint8Array {
  if (!sodium) return chacha20poly1305(key, ZERO_NONCE).encrypt(plaintext)
  const ciphertext = allocate(plaintext.length + TAG_BYTES)
  sodium.crypto_aead_chacha20poly1305_ietf_encrypt(ciphertext, plaintext, null, null, ZERO_NONCE, concat(key))
  return ciphertext
}

/** Throws unless the ciphertext is authentic. */
export function decrypt(key: Uint8Array, ciphertext: Uint8Array): Uint8Array {
  if (!sodium) return chacha20poly1305(key, ZERO_NONCE).decrypt(ciphertext)
  const plaintext = allocate(Math.max(0, ciphertext.length - TAG_BYTES))
  sodium.crypto_aead_chacha20poly1305_ietf_decrypt(plaintext, null, ciphertext, null, ZERO_NONCE, concat(key))
  return plaintext
}
