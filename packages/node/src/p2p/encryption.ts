// Noise, made cheap for a message that travels alone.
import { type ICryptoInterface, noise } from '@chainsafe/libp2p-noise'
import { defaultCrypto } from '@chainsafe/libp2p-noise/crypto'
import type { ConnectionEncrypter, MessageStream } from '@libp2p/interface'
import { type Sodium, sodium } from '@ptn/core'

const TAG_BYTES = 16

/** node:crypto takes longer to set up a cipher than libsodium takes to encrypt several kilobytes. */
function cryptoOn(library: Sodium): ICryptoInterface {
  return {
    ...defaultCrypto,
    chaCha20Poly1305Encrypt(plaintext, nonce, ad, key) {
      const ciphertext = Buffer.allocUnsafe(plaintext.byteLength + TAG_BYTES)
      library.crypto_aead_chacha20poly1305_ietf_encrypt(ciphertext, plaintext.subarray(), ad, null, nonce, key)
      return ciphertext
    },
    chaCha20Poly1305Decrypt(ciphertext, nonce, ad, key) {
      const plaintext = Buffer.allocUnsafe(ciphertext.byteLength - TAG_BYTES)
      library.crypto_aead_chacha20poly1305_ietf_decrypt(plaintext, null, ciphertext.subarray(), ad, nonce, key)
      return plaintext
    },
  }
}

/** Noise hands over a frame's length and its body apart, and each would be a system call and a packet of its own. */
function inOnePiece<Stream extends MessageStream>(stream: Stream): Stream {
  const send = stream.send.bind(stream)
  stream.send = (data) => send(data.subarray())
  return stream
}

export function encryption(components: Parameters<ReturnType<typeof noise>>[0]): ConnectionEncrypter {
  const inner = noise(sodium ? { crypto: cryptoOn(sodium) } : {})(components)
  return {
    protocol: inner.protocol,
    secureInbound: (stream, options) => inner.secureInbound(inOnePiece(stream), options),
    secureOutbound: (stream, options) => inner.secureOutbound(inOnePiece(stream), options),
  }
}
