// How keys and hashes are spelled as text: did:key, libp2p peer ids and CIDs.
import { base32 } from 'multiformats/bases/base32'
import { base58btc } from 'multiformats/bases/base58'
import { concat, equal } from './bytes.ts'
import { RecentMap } from './collections.ts'
import { PtnError } from './errors.ts'

export interface Spelling {
  encode(bytes: Uint8Array): string
  /** Throws unless the text is the one spelling of some 32 bytes. */
  decode(text: string): Uint8Array
  matches(text: string): boolean
}

interface Base {
  baseEncode(bytes: Uint8Array): string
  baseDecode(text: string): Uint8Array
}

function spelling(what: string, textPrefix: string, base: Base, bytePrefix: number[]): Spelling {
  const prefix = Uint8Array.from(bytePrefix)
  const known = new RecentMap<string, Uint8Array>(8192)
  const encode = (bytes: Uint8Array): string => textPrefix + base.baseEncode(concat(prefix, bytes))
  const parse = (text: string): Uint8Array | undefined => {
    // Decoding base58 takes quadratic time.
    if (text.length > 64) return undefined
    try {
      const bytes = base.baseDecode(text.slice(textPrefix.length))
      const value = bytes.subarray(prefix.length)
      if (value.length !== 32 || !equal(bytes.subarray(0, prefix.length), prefix) || encode(value) !== text)
        return undefined
      known.set(text, value)
      return value
    } catch {
      return undefined
    }
  }
  return {
    encode,
    decode(text) {
      const bytes = known.get(text) ?? parse(text)
      if (!bytes) throw new PtnError('malformed', `Expected ${what}.`)
      return bytes
    },
    matches: (text) => (known.get(text) ?? parse(text)) !== undefined,
  }
}

export const signingDid: Spelling = spelling('an Ed25519 did:key', 'did:key:z', base58btc, [0xed, 0x01])
export const encryptionDid: Spelling = spelling('an X25519 did:key', 'did:key:z', base58btc, [0xec, 0x01])

/** The identity multihash of libp2p's protobuf for an Ed25519 key, up to the key itself. */
export const PEER_ID_PREFIX: number[] = [0x00, 0x24, 0x08, 0x01, 0x12, 0x20]
export const nodeId: Spelling = spelling('an Ed25519 peer id', '', base58btc, PEER_ID_PREFIX)

/** CIDv1 of DAG-CBOR, given its SHA-256. */
export const cid: Spelling = spelling('a DAG-CBOR CID', 'b', base32, [0x01, 0x71, 0x12, 0x20])
