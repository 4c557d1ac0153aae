import { Point } from '@noble/ed25519'
import { sha512 } from '@noble/hashes/sha2.js'
import * as core from '../../src/index.ts'
import { flipped, range, seedOf } from '../fixtures.ts'

export const { n: ORDER, p: PRIME } = Point.CURVE()
export const MESSAGE = core.utf8('message')

export const toNumber = (bytes: Uint8Array) => BigInt(`0x${core.toHex(Uint8Array.from(bytes).reverse())}`)
export const toBytes = (number: bigint) => core.fromHex(number.toString(16).padStart(64, '0')).reverse()
export const times = (scalar: bigint) => Point.BASE.multiply(scalar)

const ORDER_EIGHT = Point.fromHex('c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a')
export const TORSION = range(7).map((n) => ORDER_EIGHT.multiply(BigInt(n + 1)))
export const IDENTITY = Point.ZERO.toBytes()
// y + p, and the sign bit set although x is 0.
export const OTHER_IDENTITIES = [
  toBytes(PRIME + 1n),
  flipped(IDENTITY, 31, 0x80),
  flipped(toBytes(PRIME + 1n), 31, 0x80),
]

export const secret = toNumber(seedOf('secret')) % ORDER
export const nonce = toNumber(seedOf('nonce')) % ORDER

/** Signs as RFC 8032 does, but with whichever bytes are given for the two points. */
export function craft({ a = secret, r = nonce, A = times(a).toBytes(), R = times(r).toBytes(), message = MESSAGE }) {
  const k = toNumber(sha512(core.concat(R, A, message))) % ORDER
  return { A, k, message, signature: core.concat(R, toBytes((r + k * a) % ORDER)) }
}
