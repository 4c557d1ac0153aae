// Hashing and encryption: node:crypto where it exists, because it is faster, and noble everywhere else.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { hmac as nobleHmac } from '@noble/hashes/hmac.js'
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js'
import { concat } from './bytes.ts'

type NodeCrypto = typeof import('node:crypto')

// Asked for at run time, so that a bundler for the browser sees no import of it.
export const nodeCrypto: NodeCrypto | undefined = globalThis.process?.getBuiltinModule?.('node:crypto')

export interface Primitives {
  sha256(data: Uint8Array): Uint8Array
  hmac(key: Uint8Array, data: Uint8Array): Uint8Array
  /** ChaCha20-Poly1305 with a zero nonce: a key must encrypt one plaintext only. */
  encrypt(key: Uint8Array, plaintext: Uint8Array): Uint8Array
  /** Throws unless the ciphertext is authentic. */
  decrypt(key: Uint8Array, ciphertext: Uint8Array): Uint8Array
}

const ZERO_NONCE = new Uint8Array(12)
const TAG_BYTES = 16

export const portablePrimitives: Primitives = {
  sha256: (data) => nobleSha256(data),
  hmac: (key, data) => nobleHmac(nobleSha256, key, data),
  encrypt: (key, plaintext) => chacha20poly1305(key, ZERO_NONCE).encrypt(plaintext),
  decrypt: (key, ciphertext) => chacha20poly1305(key, ZERO_NONCE).decrypt(ciphertext),
}

function nativePrimitives(crypto: NodeCrypto): Primitives {
  return {
    sha256: (data) => crypto.hash('sha256', data, 'buffer'),
    hmac: (key, data) => crypto.createHmac('sha256', key).update(data).digest(),
    encrypt(key, plaintext) {
      const cipher = crypto.createCipheriv('chacha20-poly1305', key, ZERO_NONCE, { authTagLength: TAG_BYTES })
      return concat(cipher.update(plaintext), cipher.final(), cipher.getAuthTag())
    },
    decrypt(key, ciphertext) {
      const decipher = crypto.createDecipheriv('chacha20-poly1305', key, ZERO_NONCE, { authTagLength: TAG_BYTES })
      decipher.setAuthTag(ciphertext.subarray(-TAG_BYTES))
      const plaintext = decipher.update(ciphertext.subarray(0, -TAG_BYTES))
      decipher.final()
      return plaintext
    },
  }
}

export const { sha256, hmac, encrypt, decrypt }: Primitives = nodeCrypto
  ? nativePrimitives(nodeCrypto)
  : portablePrimitives
