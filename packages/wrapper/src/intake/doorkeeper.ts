// Which of the listed callers is at the other end.
import { createHash, randomBytes, timingSafeEqual, X509Certificate } from 'node:crypto'
import type { Socket } from 'node:net'
import { TLSSocket } from 'node:tls'
import { getOrCreate } from '@ptn/core'
import type { Caller, Credential } from './callers-file.ts'

export interface Known {
  caller: Caller
  verifiedBy: 'bearer-token' | 'client-certificate'
}

/** Says why, for the operator alone. */
export interface Stranger {
  stranger: string
}

export function newToken(): { token: string; tokenSha256: string } {
  const token = `ptn_${randomBytes(32).toString('base64url')}`
  return { token, tokenSha256: sha256(token).toString('hex') }
}

export class Doorkeeper {
  readonly #credentials: { caller: Caller; credential: Credential }[]
  readonly #bySocket = new WeakMap<TLSSocket, Known | Stranger>()

  constructor(callers: readonly Caller[]) {
    this.#credentials = callers.flatMap((caller) => caller.credentials.map((credential) => ({ caller, credential })))
  }

  /** In PEM, for TLS to check chains against. */
  get authorities(): string[] {
    const all = this.#credentials.flatMap(({ credential }) => ('subject' in credential ? credential.authorities : []))
    return [...new Set(all.map(String))]
  }

  /** A listed token counts first. A system with a certificate may also send a token that is meant for others. */
  identify(socket: Socket, authorization: string = ''): Known | Stranger {
    const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1]
    const bearer = token && this.#bearerOf(token)
    if (bearer) return { caller: bearer, verifiedBy: 'bearer-token' }
    const holder = socket instanceof TLSSocket ? this.#holderAt(socket) : { stranger: 'it showed no token' }
    return token && 'stranger' in holder ? { stranger: 'its token is not listed' } : holder
  }

  #bearerOf(token: string): Caller | undefined {
    const hash = sha256(token)
    return this.#credentials.find(
      ({ credential }) =>
        'tokenSha256' in credential && timingSafeEqual(Buffer.from(credential.tokenSha256, 'hex'), hash),
    )?.caller
  }

  #holderAt(socket: TLSSocket): Known | Stranger {
    return getOrCreate(this.#bySocket, socket, (): Known | Stranger => {
      const raw = socket.getPeerCertificate()?.raw
      if (!raw) return { stranger: 'it showed no certificate' }
      const certificate = new X509Certificate(raw)
      const fingerprint = sha256(raw).toString('hex')
      const refused = (cause: string): Stranger => ({ stranger: `its certificate (SHA-256 ${fingerprint}) ${cause}` })
      if (!(Date.parse(certificate.validFrom) <= Date.now() && Date.now() <= Date.parse(certificate.validTo)))
        return refused('has expired, or is not valid yet')

      const pinned = this.#credentials.find(
        ({ credential }) => 'certificateSha256' in credential && credential.certificateSha256 === fingerprint,
      )
      if (pinned) return { caller: pinned.caller, verifiedBy: 'client-certificate' }
      const named = this.#credentials.filter(
        ({ credential }) =>
          'subject' in credential && certificate.checkHost(credential.subject, { subject: 'always', wildcards: false }),
      )
      if (named.length === 0) return refused('is not listed')
      if (!socket.authorized) return refused(`does not lead to the root of a listed ca (${socket.authorizationError})`)
      // TLS has accepted a chain to any caller's authority, and one must not vouch for another's names.
      const vouched = named.find(({ credential }) => 'subject' in credential && isSignedBy(certificate, credential))
      if (!vouched) return refused("is not signed by a certificate in that caller's ca")
      return { caller: vouched.caller, verifiedBy: 'client-certificate' }
    })
  }
}

function isSignedBy(certificate: X509Certificate, { authorities }: { authorities: X509Certificate[] }): boolean {
  return authorities.some((authority) => certificate.checkIssued(authority) && certificate.verify(authority.publicKey))
}

function sha256(data: string | Buffer): Buffer {
  return createHash('sha256').update(data).digest()
}

export function addressOf({ remoteAddress }: Socket): string {
  return remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '') ?? 'unknown'
}
