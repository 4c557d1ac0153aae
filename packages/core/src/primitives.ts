// Hashing and encryption. noble does what takes a fresh key each time, since setting one up in node:crypto costs more
// than the work itself. node:crypto, where it exists, does the rest.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { hmac as nobleHmac } from '@noble/hashes/hmac.js'
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js'

type NodeCrypto = typeof import('node:crypto')
type Digest = (data: Uint8Array) => Uint8Array

// Asked for at run time, so that a bundler for the browser sees no import of it.
export const nodeCrypto: NodeCrypto | undefined = globalThis.process?.getBuiltinModule?.('node:crypto')

const ZERO_NONCE = new Uint8Array(12)

export function sha256(data: Uint8Array): Uint8Array {
  return nodeCrypto ? nodeCrypto.hash('sha256', data, 'buffer') : nobleSha256(data)
}

export function hmac(key: Uint8Array, data: Uint8Array): Uint8Array {
  return nobleHmac(nobleSha256, key, data)
}

/** `hmac`, for a key that is used many times. */
export function hmacWith(key: Uint8Array): Digest {
  if (!nodeCrypto) return (data) => hmac(key, data)
  const prepared = nodeCrypto.createSecretKey(key)
  return (data) => nodeCrypto.createHmac('sha256', prepared).update(data).digest()
}

/** ChaCha20-Poly1305 with a zero nonce: a key must encrypt one plaintext only. */
export function encrypt(key: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return chacha20poly1305(key, ZERO_NONCE).encrypt(plaintext)
}

/** Throws unless the ciphertext is authentic. */
export function decrypt(key: Uint8Array, ciphertext: Uint8Array): Uint8Array {
  return chacha20poly1305(key, ZERO_NONCE).decrypt(ciphertext)
}
