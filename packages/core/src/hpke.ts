// RFC 9180, base mode: DHKEM(X25519, HKDF-SHA256), HKDF-SHA256, AES-128-GCM. A sealed message is `enc ‖ ciphertext`.
import { Aes128Gcm, CipherSuite, DhkemX25519HkdfSha256, HkdfSha256 } from '@hpke/core'
import { concat } from './bytes.ts'
import { sodiumParts } from './hpke-sodium.ts'
import { sodium } from './native.ts'

const parts = sodium ? sodiumParts(sodium) : { kem: new DhkemX25519HkdfSha256(), kdf: new HkdfSha256() }
const suite = new CipherSuite({ ...parts, aead: new Aes128Gcm() })
const ENC_BYTES = 32

export interface Recipient {
  readonly publicKey: Uint8Array
  /** Rejects unless the message was sealed to this key with this `info`. */
  open(sealed: Uint8Array, info: Uint8Array, aad?: Uint8Array): Promise<Uint8Array>
}

export interface Envelope {
  publicKey: Uint8Array
  info: Uint8Array
  aad?: Uint8Array
  /** Input for the ephemeral key: secret, and never the same for two different messages. */
  ephemeralSeed: Uint8Array
}

export async function deriveRecipient(seed: Uint8Array): Promise<Recipient> {
  const recipientKey = await suite.kem.deriveKeyPair(seed)
  return {
    publicKey: new Uint8Array(await suite.kem.serializePublicKey(recipientKey.publicKey)),
    async open(sealed, info, aad) {
      const enc = sealed.subarray(0, ENC_BYTES)
      return new Uint8Array(await suite.open({ recipientKey, enc, info }, sealed.subarray(ENC_BYTES), aad))
    },
  }
}

export async function sealTo(
  { publicKey, info, aad, ephemeralSeed }: Envelope,
  message: Uint8Array,
): Promise<Uint8Array> {
  const recipientPublicKey = await suite.kem.deserializePublicKey(publicKey)
  // The library warns against `ekm` because a repeated one repeats the AEAD key; see `ephemeralSeed`.
  const { enc, ct } = await suite.seal({ recipientPublicKey, info, ekm: ephemeralSeed }, message, aad)
  return concat(new Uint8Array(enc), new Uint8Array(ct))
}
