// Ed25519 signing. It is apart from verifying, so that a page that only verifies does not carry it.
import * as noble from '@noble/ed25519'
import { sha512 } from '@noble/hashes/sha2.js'
import { concat, fromHex } from './bytes.ts'
import { nodeCrypto, sodium } from './native.ts'

export interface Signer {
  readonly publicKey: Uint8Array
  sign(message: Uint8Array): Uint8Array
}

const PKCS8_PREFIX = fromHex('302e020100300506032b657004220420')

export function portableSigner(seed: Uint8Array): Signer {
  noble.hashes.sha512 ??= sha512
  return { publicKey: noble.getPublicKey(seed), sign: (message) => noble.sign(message, seed) }
}

export function createSigner(seed: Uint8Array): Signer {
  const library = sodium
  if (!library) return platformSigner(seed)
  const [publicKey, secretKey] = [new Uint8Array(32), new Uint8Array(64)]
  library.crypto_sign_seed_keypair(publicKey, secretKey, seed)
  const sign = (message: Uint8Array): Uint8Array => {
    const signature = new Uint8Array(64)
    library.crypto_sign_detached(signature, message, secretKey)
    return signature
  }
  return { publicKey, sign }
}

export function platformSigner(seed: Uint8Array): Signer {
  const native = nodeCrypto
  if (!native) return portableSigner(seed)
  const key = native.createPrivateKey({ key: Buffer.from(concat(PKCS8_PREFIX, seed)), format: 'der', type: 'pkcs8' })
  const spki = native.createPublicKey(key).export({ format: 'der', type: 'spki' })
  return { publicKey: spki.subarray(-32), sign: (message) => native.sign(null, message, key) }
}
