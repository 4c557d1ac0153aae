// Proofs that the sender of an access token holds the key that it is bound to (RFC 9449, section 4.3).
import { createHash } from 'node:crypto'
import { calculateJwkThumbprint, EmbeddedJWK, jwtVerify } from 'jose'
import { IDENTITY_LIMITS, SIGNATURE_ALGORITHMS } from './limits.ts'
import { checking, refusal } from './refusal.ts'

export interface Proof {
  keyThumbprint: string
  /** Of a fixed size, and apart from the ids that other keys chose. */
  id: string
}

interface Expected {
  method: string | undefined
  url: string
  accessToken: string
  allowMissingAth: boolean
}

const sha256 = (text: string): string => createHash('sha256').update(text).digest('base64url')

export function checkProof(jwt: string, { method, url, accessToken, allowMissingAth }: Expected): Promise<Proof> {
  return checking('The DPoP proof', async () => {
    const { payload, protectedHeader } = await jwtVerify(jwt, EmbeddedJWK, {
      typ: 'dpop+jwt',
      algorithms: SIGNATURE_ALGORITHMS,
      requiredClaims: ['jti', 'htm', 'htu', 'iat'],
    })
    const { jti, htm, htu, iat = 0, ath } = payload
    if (htm !== method) throw refusal('The DPoP proof is for another method.')
    if (withoutQuery(String(htu)) !== withoutQuery(url)) throw refusal('The DPoP proof is for another URL.')
    if (Math.abs(Date.now() / 1000 - iat) > IDENTITY_LIMITS.proofWindowSeconds) {
      throw refusal(`The DPoP proof was not made within ${IDENTITY_LIMITS.proofWindowSeconds} seconds of now.`)
    }
    if (ath === undefined ? !allowMissingAth : ath !== sha256(accessToken)) {
      throw refusal("The DPoP proof does not hold this access token's hash.")
    }
    const keyThumbprint = await calculateJwkThumbprint(protectedHeader.jwk ?? {})
    return { keyThumbprint, id: sha256(`${keyThumbprint} ${jti}`) }
  })
}

function withoutQuery(url: string): string {
  const { origin, pathname } = new URL(url)
  return origin + pathname
}

/**
 * A proof can pass from one window before its time to one window after. The third window covers the fetches between
 * checking a proof and spending it.
 */
const REMEMBER_MS = 3 * IDENTITY_LIMITS.proofWindowSeconds * 1000

/** Returns a function that accepts each proof once. When full it refuses: to forget would be to allow a replay. */
export function replayGuard(capacity: number = IDENTITY_LIMITS.rememberedProofs): (proof: Proof) => void {
  const spentAtMs = new Map<string, number>()
  return ({ id }) => {
    for (const [oldest, atMs] of spentAtMs) {
      if (Date.now() - atMs <= REMEMBER_MS) break
      spentAtMs.delete(oldest)
    }
    if (spentAtMs.has(id)) throw refusal('The DPoP proof has been used before.')
    if (spentAtMs.size >= capacity) throw refusal('Too many DPoP proofs have arrived lately. Try again in a minute.')
    spentAtMs.set(id, Date.now())
  }
}
