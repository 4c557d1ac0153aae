import { PtnError } from '@ptn/core'
import * as oauth from 'oauth4webapi'
import { agentOf, type ClaimOptions } from './claims.ts'
import { type Issuer, type IssuerOptions, trustedIssuer } from './issuer.ts'
import { IDENTITY_LIMITS } from './limits.ts'
import { checking, refusal } from './refusal.ts'
import { tokenOf } from './request.ts'
import { oncePerRequest, type Verifier } from './verifier.ts'

export interface BearerTokenOptions extends IssuerOptions, ClaimOptions {
  /** This API's identifier at the issuer. Never a client's id, which is the audience of ID tokens. */
  audience: string
  /** This API's own credentials, for asking the issuer about opaque tokens. */
  introspection?: { clientId: string; clientSecret: string } | undefined
}

type Claims = Record<string, unknown>

/** Three parts, of which the first is a JSON object. */
const JWT = /^ey[\w-]+\.[\w-]+\.[\w-]*$/
/** RFC 9068 asks for `at+jwt`, but many issuers write `JWT` or nothing. */
const ACCESS_TOKEN_TYPE = /^(application\/)?(at\+)?jwt$/i

/** Verifies `Authorization: Bearer` access tokens from one OAuth 2.0 issuer. */
export function bearerToken(options: BearerTokenOptions): Verifier {
  // Given no audience, jose would check none.
  if (!options.audience) throw new PtnError('invalid-input', 'Give the audience that access tokens must name.')
  const findIssuer = trustedIssuer(options)
  return oncePerRequest(async (request) => {
    const token = tokenOf(request, 'Bearer')
    if (token === undefined) return undefined
    const issuer = await findIssuer()
    const claims = JWT.test(token)
      ? await checking('The access token', () => verifyJwt(token, issuer, options))
      : await checking("The issuer's answer about the access token", () => introspect(token, issuer, options))
    if (claims.cnf) throw refusal('The access token is bound to a key, so it cannot be used as a bearer token.')
    return agentOf(claims, { issuer: issuer.metadata.issuer, verifiedBy: 'oauth' }, options)
  })
}

async function verifyJwt(token: string, issuer: Issuer, { audience }: BearerTokenOptions): Promise<Claims> {
  const { payload, protectedHeader } = await issuer.verify(token, audience)
  // An ID token may list this API as a further audience. Only it holds the hash of an access token or a code.
  const isIdToken = 'at_hash' in payload || 'c_hash' in payload
  if (isIdToken || !ACCESS_TOKEN_TYPE.test(protectedHeader.typ ?? 'jwt'))
    throw refusal('The token is not an access token.')
  return payload
}

/** Never cached, so that a revocation holds from the next request. */
async function introspect(
  token: string,
  { metadata, transport }: Issuer,
  { audience, introspection }: BearerTokenOptions,
): Promise<Claims> {
  if (!introspection) throw refusal('The access token is not a JWT, and introspection is not set up.')
  const client = { client_id: introspection.clientId }
  const credentials = oauth.ClientSecretBasic(introspection.clientSecret)
  const response = await oauth.introspectionRequest(metadata, client, credentials, token, transport)
  if (!response.ok) throw refusal(`The issuer answered introspection with status ${response.status}.`)
  const claims = await oauth.processIntrospectionResponse(metadata, client, response)
  const { active, aud, iss = metadata.issuer, exp = Infinity, token_type = 'bearer' } = claims
  if (!active || exp + IDENTITY_LIMITS.clockToleranceSeconds < Date.now() / 1000) {
    throw refusal('The access token is unknown, expired or revoked.')
  }
  if (iss !== metadata.issuer) throw refusal('The access token is from another issuer.')
  if (![aud].flat().includes(audience)) throw refusal('The access token is not meant for this audience.')
  if (!/^(bearer|access_token)$/i.test(token_type)) throw refusal('The token is not a bearer access token.')
  return claims
}
