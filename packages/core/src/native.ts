// The platform's own cryptography, where there is one. It is asked for at run time, so that a bundler for the browser
// sees no import of it.
type NodeCrypto = typeof import('node:crypto')
type Bytes = Uint8Array

/** The part of sodium-native that is used. Each function writes its result into its first arguments. */
export interface Sodium {
  crypto_sign_seed_keypair(publicKey: Bytes, secretKey: Bytes, seed: Bytes): void
  crypto_sign_detached(signature: Bytes, message: Bytes, secretKey: Bytes): void
  crypto_sign_verify_detached(signature: Bytes, message: Bytes, publicKey: Bytes): boolean
  crypto_generichash(mac: Bytes, message: Bytes, key: Bytes): void
  crypto_scalarmult_base(publicKey: Bytes, secretKey: Bytes): void
  crypto_scalarmult(shared: Bytes, secretKey: Bytes, publicKey: Bytes): void
  crypto_aead_chacha20poly1305_ietf_encrypt(
    to: Bytes,
    from: Bytes,
    ad: Bytes | null,
    _: null,
    nonce: Bytes,
    key: Bytes,
  ): void
  crypto_aead_chacha20poly1305_ietf_decrypt(
    to: Bytes,
    _: null,
    from: Bytes,
    ad: Bytes | null,
    nonce: Bytes,
    key: Bytes,
  ): void
}

function loadSodium(): Sodium | undefined {
  try {
    return process.getBuiltinModule('node:module').createRequire(import.meta.url)('sodium-native')
  } catch {
    return undefined
  }
}

export const nodeCrypto: NodeCrypto | undefined = globalThis.process?.getBuiltinModule?.('node:crypto')

/** An optional dependency. It gives the same results as node:crypto, and checks a signature in under half the time. */
export const sodium: Sodium | undefined = nodeCrypto && loadSodium()
