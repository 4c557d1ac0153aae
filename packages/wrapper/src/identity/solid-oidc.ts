import { PtnError, parse } from '@ptn/core'
import { decodeJwt } from 'jose'
import * as v from 'valibot'
import { checkProof, replayGuard } from './dpop.ts'
import { guardedFetch } from './guarded-fetch.ts'
import { issuerDirectory } from './issuer.ts'
import { profileDirectory } from './profile.ts'
import { checking, refusal } from './refusal.ts'
import { headerOf, targetOf, tokenOf } from './request.ts'
import { oncePerRequest, type Verifier } from './verifier.ts'
import { webIdAgent } from './webid-agent.ts'

export interface SolidOidcOptions {
  /** Where profiles, discovery documents and keys may be fetched from. */
  allowedOrigins: readonly string[]
  /** This app's address as its clients see it, which their proofs name. */
  baseUrl: string
  /** Accepts proofs without the access token's hash, as clients older than RFC 9449 make them. */
  allowMissingAth?: boolean | undefined
}

const url = v.pipe(v.string(), v.url())
const claimsSchema = v.object({ webid: url, iss: url, cnf: v.object({ jkt: v.string() }) })

/** Verifies `Authorization: DPoP` access tokens, each from an issuer that its WebID's profile names. */
export function solidOidc({ allowedOrigins, baseUrl, allowMissingAth = false }: SolidOidcOptions): Verifier {
  if (!URL.canParse(baseUrl)) throw new PtnError('invalid-input', "The baseUrl must be this app's public URL.")
  const fetch = guardedFetch(allowedOrigins)
  const profiles = profileDirectory(fetch)
  const issuers = issuerDirectory(fetch)
  const spend = replayGuard()
  return oncePerRequest(async (request) => {
    const accessToken = tokenOf(request, 'DPoP')
    if (accessToken === undefined) return undefined
    const proofJwt = headerOf(request, 'dpop')
    if (!proofJwt) throw refusal('The request has a DPoP access token, but no DPoP proof.')
    const proof = await checkProof(proofJwt, {
      method: request.method,
      url: baseUrl.replace(/\/$/, '') + targetOf(request).pathname,
      accessToken,
      allowMissingAth,
    })

    // These claims say where to look for the key, so they are read before their signature can be checked.
    const unverified = await checking('The access token', () => decodeJwt(accessToken))
    const { webid, iss, cnf } = parse(claimsSchema, unverified, 'The access token', 'unauthenticated')
    if (cnf.jkt !== proof.keyThumbprint) throw refusal("The access token is bound to another key than the proof's.")
    const profile = await profiles(webid)
    if (!profile.issuers.some((listed) => URL.parse(listed)?.href === new URL(iss).href)) {
      throw refusal("The WebID profile does not list the token's issuer under solid:oidcIssuer.")
    }
    const issuer = await issuers(iss)
    await checking('The access token', () => issuer.verify(accessToken, 'solid'))

    // Only now, so that a stranger cannot fill the guard.
    spend(proof)
    return { ...(await webIdAgent(profile, request, profiles)), verifiedBy: 'solid-oidc', issuer: iss }
  })
}
