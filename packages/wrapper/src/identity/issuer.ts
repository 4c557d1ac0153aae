import { PtnError } from '@ptn/core'
import * as jose from 'jose'
import * as oauth from 'oauth4webapi'
import { cached } from './cache.ts'
import { type GuardedFetch, guardedFetch } from './guarded-fetch.ts'
import { IDENTITY_LIMITS, SIGNATURE_ALGORITHMS } from './limits.ts'
import { checking, refusal } from './refusal.ts'

/** An OpenID provider or an OAuth authorization server, as its discovery document describes it. */
export interface Issuer {
  metadata: oauth.AuthorizationServer
  /** For every request that oauth4webapi makes. */
  transport: Transport
  /** Checks a JWT's algorithm, signature, issuer, audience and times. */
  verify(jwt: string, audience: string): Promise<jose.JWTVerifyResult>
}

interface Transport {
  [oauth.customFetch]: GuardedFetch
  [oauth.allowInsecureRequests]: boolean
}

export interface IssuerOptions {
  /** The issuer's identifier, such as `https://login.hospital.example`. Its origin is allowed. */
  issuer: string
  /** Further origins, if the issuer keeps its keys or endpoints elsewhere. */
  allowedOrigins?: readonly string[] | undefined
}

/** The one issuer that the app trusts. It is discovered at first use, so the app starts while the issuer is down. */
export function trustedIssuer({ issuer, allowedOrigins = [] }: IssuerOptions): () => Promise<Issuer> {
  const origin = URL.parse(issuer)?.origin
  if (!origin) throw new PtnError('invalid-input', 'The issuer must be a URL.')
  const find = issuerDirectory(guardedFetch([origin, ...allowedOrigins]))
  return () => find(issuer)
}

export function issuerDirectory(fetch: GuardedFetch): (identifier: string) => Promise<Issuer> {
  return cached(IDENTITY_LIMITS.issuerLifetimeMs, (identifier) =>
    checking("The issuer's discovery document", () => discover(new URL(identifier), fetch)),
  )
}

async function discover(identifier: URL, fetch: GuardedFetch): Promise<Issuer> {
  // The guard has the stricter rule: plain HTTP on loopback alone.
  const transport = { [oauth.customFetch]: fetch, [oauth.allowInsecureRequests]: true }
  let response = await oauth.discoveryRequest(identifier, transport)
  if (response.status === 404) {
    response = await oauth.discoveryRequest(identifier, { ...transport, algorithm: 'oauth2' })
  }
  const metadata = await oauth.processDiscoveryResponse(identifier, response)
  const keys = metadata.jwks_uri === undefined ? undefined : remoteKeys(new URL(metadata.jwks_uri), fetch)
  return {
    metadata,
    transport,
    async verify(jwt, audience) {
      if (!keys) throw refusal('The issuer publishes no keys.')
      return jose.jwtVerify(jwt, keys, {
        issuer: metadata.issuer,
        audience,
        algorithms: SIGNATURE_ALGORITHMS,
        requiredClaims: ['exp'],
        clockTolerance: IDENTITY_LIMITS.clockToleranceSeconds,
      })
    },
  }
}

function remoteKeys(url: URL, fetch: GuardedFetch): jose.JWTVerifyGetKey {
  // jose pauses only after a fetch that worked. This keeps nothing but the failures.
  const load = cached(0, async (address) => {
    const response = await fetch(address, { headers: { accept: 'application/json, application/jwk-set+json' } })
    if (!response.ok) throw refusal(`The request for the issuer's keys was answered with status ${response.status}.`)
    await checking("The issuer's key set", async () => jose.createLocalJWKSet(await response.clone().json()))
    return response
  })
  return jose.createRemoteJWKSet(url, {
    [jose.customFetch]: load,
    cacheMaxAge: IDENTITY_LIMITS.issuerLifetimeMs,
    cooldownDuration: IDENTITY_LIMITS.keyRefetchIntervalMs,
  })
}
