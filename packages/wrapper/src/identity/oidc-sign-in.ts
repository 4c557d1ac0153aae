import * as oauth from 'oauth4webapi'
import type { Agent } from '../access.ts'
import { agentOf, type ClaimOptions } from './claims.ts'
import { type Issuer, type IssuerOptions, trustedIssuer } from './issuer.ts'
import { IDENTITY_LIMITS } from './limits.ts'
import { checking, printable, refusal } from './refusal.ts'
import { type AnyRequest, targetOf } from './request.ts'

export interface OidcSignInOptions extends IssuerOptions, ClaimOptions {
  clientId: string
  /** Leave it out for a public client. */
  clientSecret?: string | undefined
  redirectUri: string
  /** `openid profile` by default. SMART adds `fhirUser`. */
  scope?: string | undefined
}

export interface OidcSignIn {
  /** Keep `pending`, a secret, in the browser's session, and send the browser to `url`. */
  start(parameters?: Record<string, string>): Promise<{ url: string; pending: string }>
  /** Takes the browser's request to the redirect URI. Keep the agent in the session. */
  finish(request: AnyRequest, pending: string | null | undefined): Promise<Agent>
}

/** OpenID Connect's authorization code flow, with PKCE, state and nonce. It stores nothing. */
export function oidcSignIn(options: OidcSignInOptions): OidcSignIn {
  const findIssuer = trustedIssuer(options)
  return {
    async start(parameters = {}) {
      const url = URL.parse((await findIssuer()).metadata.authorization_endpoint ?? '')
      if (!url) throw refusal('The issuer has no authorization endpoint.')
      const state = oauth.generateRandomState()
      const nonce = oauth.generateRandomNonce()
      const codeVerifier = oauth.generateRandomCodeVerifier()
      const query = {
        ...parameters,
        response_type: 'code',
        client_id: options.clientId,
        redirect_uri: options.redirectUri,
        scope: options.scope ?? 'openid profile',
        state,
        nonce,
        code_challenge: await oauth.calculatePKCECodeChallenge(codeVerifier),
        code_challenge_method: 'S256',
      }
      for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value)
      return { url: url.href, pending: [state, nonce, codeVerifier].join('.') }
    },

    async finish(request, pending) {
      const [state, nonce, codeVerifier] = pending?.split('.') ?? []
      if (!state || !nonce || !codeVerifier) throw refusal('No sign-in was started in this session. Sign in again.')
      const issuer = await findIssuer()
      const claims = await checking('The sign-in', () =>
        redeem(targetOf(request).searchParams, { state, nonce, codeVerifier }, issuer, options).catch(explain),
      )
      return agentOf(claims, { issuer: issuer.metadata.issuer, verifiedBy: 'oidc' }, options)
    },
  }
}

async function redeem(
  query: URLSearchParams,
  { state, nonce, codeVerifier }: Record<'state' | 'nonce' | 'codeVerifier', string>,
  { metadata, transport, verify }: Issuer,
  { clientId, clientSecret, redirectUri }: OidcSignInOptions,
): Promise<unknown> {
  const client = { client_id: clientId, [oauth.clockTolerance]: IDENTITY_LIMITS.clockToleranceSeconds }
  const response = await oauth.authorizationCodeGrantRequest(
    metadata,
    client,
    clientSecret ? oauth.ClientSecretBasic(clientSecret) : oauth.None(),
    oauth.validateAuthResponse(metadata, client, query, state),
    redirectUri,
    codeVerifier,
    transport,
  )
  if (response.status === 401) throw refusal("The issuer refused this app's client id or secret.")
  const tokens = await oauth.processAuthorizationCodeResponse(metadata, client, response, { expectedNonce: nonce })
  // oauth4webapi has checked the ID token's claims, but not its signature.
  const { payload } = await verify(tokens.id_token ?? '', clientId)
  if (payload.name || !metadata.userinfo_endpoint) return payload
  // In the code flow, an issuer that keeps to the letter gives the name only here.
  const userInfo = await oauth.userInfoRequest(metadata, client, tokens.access_token, transport)
  // A token for an API, as SMART's is, need not be good there. The ID token has said who this is.
  if (userInfo.status === 401 || userInfo.status === 403) return payload
  return { ...(await oauth.processUserInfoResponse(metadata, client, payload.sub ?? '', userInfo)), ...payload }
}

function explain(error: unknown): never {
  const isAnswer = error instanceof oauth.AuthorizationResponseError || error instanceof oauth.ResponseBodyError
  throw isAnswer ? refusal(`The issuer refused the sign-in: ${printable(error.error)}.`) : error
}
