// The library's HPKE, on libsodium's X25519 and noble's HKDF. On WebCrypto, as by default, a new subject takes some
// thirty trips through Node's thread pool.
import { Dhkem, HkdfSha256Native, toUint8Array, XCurveDhkemPrimitives } from '@hpke/common'
import { type CipherSuiteParams, KemId } from '@hpke/core'
import { expand, extract } from '@noble/hashes/hkdf.js'
import { sha256 } from '@noble/hashes/sha2.js'
import type { Sodium } from './native.ts'

type Bytes = ArrayBufferLike | ArrayBufferView
type Curve = ConstructorParameters<typeof XCurveDhkemPrimitives>[2]

const KEY_BYTES = 32

function alone(bytes: Uint8Array): ArrayBuffer {
  return Uint8Array.from(bytes).buffer
}

export function sodiumParts(sodium: Sodium): Pick<CipherSuiteParams, 'kem' | 'kdf'> {
  class Hkdf extends HkdfSha256Native {
    override async extract(salt: Bytes, ikm: Bytes): Promise<ArrayBuffer> {
      return alone(extract(sha256, toUint8Array(ikm), toUint8Array(salt)))
    }

    override async expand(prk: Bytes, info: Bytes, length: number): Promise<ArrayBuffer> {
      return alone(expand(sha256, toUint8Array(prk), toUint8Array(info), length))
    }

    override async extractAndExpand(salt: Bytes, ikm: Bytes, info: Bytes, length: number): Promise<ArrayBuffer> {
      return this.expand(await this.extract(salt, ikm), info, length)
    }
  }

  const curve: Pick<Curve, 'getPublicKey' | 'getSharedSecret'> = {
    getPublicKey(secretKey) {
      const publicKey = new Uint8Array(KEY_BYTES)
      sodium.crypto_scalarmult_base(publicKey, secretKey)
      return publicKey
    },
    // Throws on a key of small order, as RFC 9180 demands.
    getSharedSecret(secretKey, publicKey) {
      const shared = new Uint8Array(KEY_BYTES)
      sodium.crypto_scalarmult(shared, secretKey, publicKey)
      return shared
    },
  }
  const kdf = new Hkdf()
  const primitives = new XCurveDhkemPrimitives('X25519', KEY_BYTES, curve as Curve, kdf)
  const sizes = { secretSize: KEY_BYTES, encSize: KEY_BYTES, publicKeySize: KEY_BYTES, privateKeySize: KEY_BYTES }
  return { kem: Object.assign(new Dhkem(KemId.DhkemX25519HkdfSha256, primitives, kdf), sizes), kdf: new Hkdf() }
}
