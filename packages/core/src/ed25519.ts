// Libraries disagree on edge-case signatures, and a disagreement here could eject an honest node. One rule holds on
// every path: the key is canonical and of prime order, R is not the identity, and the cofactorless equation holds.
import * as noble from '@noble/ed25519'
import { concat, equal, fromHex, toHex } from './bytes.ts'
import { getOrCreate, RecentMap } from './collections.ts'
import { LIMITS } from './limits.ts'
import { nodeCrypto, sodium } from './native.ts'

type Check = (message: Uint8Array, signature: Uint8Array) => boolean | Promise<boolean>
type Backend = (publicKey: Uint8Array) => Check | Promise<Check>
export type Verify = (publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array) => Promise<boolean>

const SPKI_PREFIX = fromHex('302a300506032b6570032100')
const IDENTITY = fromHex('01'.padEnd(64, '0'))

function isPrimeOrderPoint(bytes: Uint8Array): boolean {
  try {
    const point = noble.Point.fromBytes(bytes, false)
    return !point.isSmallOrder() && point.isTorsionFree()
  } catch {
    return false
  }
}

// noble multiplies by the cofactor. With both points in the prime-order group, that changes nothing.
const nobleBackend: Backend = async (publicKey) => {
  const { verifyAsync } = await import('./portable-verify.ts')
  return (message, signature) =>
    isPrimeOrderPoint(signature.subarray(0, 32)) && verifyAsync(signature, message, publicKey, { zip215: false })
}

const webBackend: Backend = async (publicKey) => {
  try {
    const key = await crypto.subtle.importKey('raw', new Uint8Array(publicKey), 'Ed25519', false, ['verify'])
    return (message, signature) =>
      crypto.subtle.verify('Ed25519', key, new Uint8Array(signature), new Uint8Array(message))
  } catch {
    return nobleBackend(publicKey)
  }
}

const platformBackend: Backend = (publicKey) => {
  const native = nodeCrypto
  if (!native) return webBackend(publicKey)
  const key = native.createPublicKey({ key: Buffer.from(concat(SPKI_PREFIX, publicKey)), format: 'der', type: 'spki' })
  return (message, signature) => native.verify(null, message, key, signature)
}

const fastestBackend: Backend = (publicKey) => {
  const library = sodium
  if (!library) return platformBackend(publicKey)
  return (message, signature) => library.crypto_sign_verify_detached(signature, message, publicKey)
}

function verifierOn(backend: Backend): Verify {
  const checks = new RecentMap<string, Check | Promise<Check>>(2 * LIMITS.nodes)
  return async (publicKey, message, signature) => {
    if (signature.length !== 64 || equal(signature.slice(0, 32), IDENTITY)) return false
    const check = await getOrCreate(checks, toHex(publicKey), () =>
      isPrimeOrderPoint(publicKey) ? backend(publicKey) : (): boolean => false,
    )
    return check(message, signature)
  }
}

export const verify: Verify = verifierOn(fastestBackend)
export const platformVerify: Verify = verifierOn(platformBackend)
export const webVerify: Verify = verifierOn(webBackend)
export const portableVerify: Verify = verifierOn(nobleBackend)
