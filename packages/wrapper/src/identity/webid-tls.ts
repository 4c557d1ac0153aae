import { X509Certificate } from 'node:crypto'
import { TLSSocket } from 'node:tls'
import { guardedFetch } from './guarded-fetch.ts'
import { IDENTITY_LIMITS } from './limits.ts'
import { type Profile, profileDirectory } from './profile.ts'
import { checking, refusal } from './refusal.ts'
import type { AnyRequest } from './request.ts'
import { oncePerRequest, type Verifier } from './verifier.ts'
import { webIdAgent } from './webid-agent.ts'

export interface WebIdTlsOptions {
  /** Where profiles may be fetched from. */
  allowedOrigins: readonly string[]
  /**
   * The client's certificate, in PEM or DER, if TLS ends at a proxy. By default it is taken from the connection.
   * Certificates are public: return only one whose key the client proved to hold in a handshake.
   */
  certificate?(request: AnyRequest): string | Uint8Array | null | undefined
}

/** Verifies a TLS client certificate against the profile of the WebID that it names. */
export function webIdTls({ allowedOrigins, certificate = peerCertificate }: WebIdTlsOptions): Verifier {
  const profiles = profileDirectory(guardedFetch(allowedOrigins))
  return oncePerRequest(async (request) => {
    const encoded = certificate(request)
    if (!encoded) return undefined
    const presented = await checking('The client certificate', () => new X509Certificate(encoded))
    const webIds = webIdsOf(presented)
    if (webIds.length === 0) return undefined
    const isItsKey = await checking('The client certificate', () => keyMatcher(presented))
    const confirm = async (webId: string): Promise<Profile> => {
      const profile = await profiles(webId)
      if (!profile.keys.some(isItsKey)) throw refusal("The WebID profile does not list the client certificate's key.")
      return profile
    }
    // In the certificate's order, and not the fastest first, so that one certificate is always one agent.
    const profile = await firstToSucceed(webIds, confirm)
    return { ...(await webIdAgent(profile, request, profiles)), verifiedBy: 'webid-tls' }
  })
}

function peerCertificate(request: AnyRequest): Uint8Array | undefined {
  const socket = 'socket' in request ? request.socket : undefined
  return socket instanceof TLSSocket ? socket.getPeerCertificate()?.raw : undefined
}

/** Node writes a name that holds a comma or a quote as a JSON string, with the comma escaped. */
function webIdsOf({ subjectAltName = '' }: X509Certificate): string[] {
  return subjectAltName
    .split(', ')
    .flatMap((name) => /^URI:("?https?:.*)/.exec(name)?.[1] ?? [])
    .slice(0, IDENTITY_LIMITS.webIdsPerCertificate)
    .map((uri) => (uri.startsWith('"') ? JSON.parse(uri) : uri))
}

function keyMatcher({ publicKey, validFrom, validTo }: X509Certificate): (key: Profile['keys'][number]) => boolean {
  const isCurrent = Date.parse(validFrom) <= Date.now() && Date.now() <= Date.parse(validTo)
  if (!isCurrent) throw refusal('The client certificate has expired, or is not valid yet.')
  const { modulusLength = 0, publicExponent } = publicKey.asymmetricKeyDetails ?? {}
  if (publicKey.asymmetricKeyType !== 'rsa' || modulusLength < IDENTITY_LIMITS.smallestRsaKeyBits) {
    throw refusal(`The client certificate must have an RSA key of ${IDENTITY_LIMITS.smallestRsaKeyBits} bits or more.`)
  }
  const modulus = digits(Buffer.from(publicKey.export({ format: 'jwk' }).n ?? '', 'base64url').toString('hex'))
  return (key) => digits(key.modulus) === modulus && digits(key.exponent) === String(publicExponent)
}

function digits(number: string): string {
  return number.replace(/\s/g, '').replace(/^0+/, '').toLowerCase()
}

async function firstToSucceed<T>(items: string[], attempt: (item: string) => Promise<T>): Promise<T> {
  const failures: unknown[] = []
  for (const item of items) {
    try {
      return await attempt(item)
    } catch (error) {
      failures.push(error)
    }
  }
  throw failures[0]
}
