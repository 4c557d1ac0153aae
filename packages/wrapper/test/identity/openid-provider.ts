// The real oidc-provider, and a browser that signs in to it.
import { createServer } from 'node:http'
import { exportJWK, generateKeyPair, SignJWT } from 'jose'
import Provider from 'oidc-provider'
import { nowSeconds, serve } from './support.ts'

export const API = 'https://api.hospital.example'
export const OPAQUE_API = 'https://opaque.hospital.example'
export const SECRET = 'a secret: with/odd+characters'

const ACCOUNTS = {
  dee: { name: 'Doctor Dee', role: 'doctor' },
  smart: { name: 'Nurse Noor', fhirUser: 'Practitioner/12' },
}

export async function startOpenIdProvider({
  redirectUri = 'http://127.0.0.1/callback',
  tokenClaims = () => ({}),
} = {}) {
  const server = createServer()
  const issuer = await serve(server)
  const { privateKey } = await generateKeyPair('RS256', { extractable: true })
  const service = { client_secret: SECRET, grant_types: ['client_credentials'], response_types: [] }
  const provider = new Provider(issuer, {
    jwks: { keys: [{ ...(await exportJWK(privateKey)), kid: 'first' }] },
    clients: [
      { client_id: 'portal', client_secret: SECRET, redirect_uris: [redirectUri] },
      { client_id: 'phone', token_endpoint_auth_method: 'none', redirect_uris: [redirectUri] },
      { client_id: 'billing', ...service },
      { client_id: 'api', ...service },
    ],
    claims: { profile: ['name', 'role'], fhirUser: ['fhirUser'] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...ACCOUNTS[sub] }) }),
    extraTokenClaims: (_, token) => tokenClaims(token),
    pkce: { required: () => true },
    ttl: { AccessToken: 600, ClientCredentials: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    features: {
      clientCredentials: { enabled: true },
      introspection: { enabled: true, allowedPolicy: () => true },
      revocation: { enabled: true, allowedPolicy: () => true },
      resourceIndicators: {
        useGrantedResource: () => true,
        getResourceServerInfo: (_, resource) => ({
          scope: 'read',
          audience: resource === 'urn:solid' ? 'solid' : resource,
          accessTokenFormat: resource === OPAQUE_API ? 'opaque' : 'jwt',
        }),
      },
    },
  })
  server.on('request', provider.callback())

  const post = (path, client, form, headers = {}) =>
    fetch(issuer + path, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`${client}:${encodeURIComponent(SECRET)}`)}`, ...headers },
      body: new URLSearchParams(form),
    })
  const token = async (...args) => {
    const answer = await (await post('/token', ...args)).json()
    if (!answer.access_token) throw new Error(JSON.stringify(answer))
    return answer
  }
  return {
    issuer,
    redirectUri,
    revoke: (token) => post('/token/revocation', 'billing', { token }),
    serviceToken: async (resource) =>
      (await token('billing', { grant_type: 'client_credentials', scope: 'read', resource })).access_token,
    async userTokens(login, resource, headers = {}) {
      const code_verifier = 'v'.repeat(43)
      const digest = await crypto.subtle.digest('SHA-256', Buffer.from(code_verifier))
      const query = new URLSearchParams({
        client_id: 'portal',
        response_type: 'code',
        scope: 'openid read',
        resource,
        code_challenge: Buffer.from(digest).toString('base64url'),
        code_challenge_method: 'S256',
      })
      const code = new URL(await browse(`${issuer}/auth?${query}`, login)).searchParams.get('code')
      return token('portal', { grant_type: 'authorization_code', code, code_verifier }, headers)
    },
    /** A token with the provider's signature that the provider itself would not issue. */
    sign: (claims, { key = privateKey, ...header } = {}) =>
      new SignJWT({ iss: issuer, aud: API, sub: 'dee', exp: nowSeconds() + 600, ...claims })
        .setProtectedHeader({ alg: 'RS256', kid: 'first', typ: 'at+jwt', ...header })
        .sign(key),
  }
}

/** Fills in the provider's forms, or cancels if there is no login. Returns the address that it sends the browser to. */
export async function browse(start, login) {
  const cookies = new Map()
  let url = new URL(start)
  let body: URLSearchParams | undefined
  while (url.origin === new URL(start).origin) {
    const headers = { cookie: [...cookies.values()].join('; ') }
    const response = await fetch(url, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' })
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0])
    const page = await response.text()
    if (response.status >= 400) throw new Error(page)
    const prompt = /name="prompt" value="(\w+)"/.exec(page)?.[1]
    body = prompt && login ? new URLSearchParams({ prompt, login, password: 'any' }) : undefined
    if (!body) url = new URL(response.headers.get('location') ?? `${url}/abort`, url)
  }
  return url.href
}
