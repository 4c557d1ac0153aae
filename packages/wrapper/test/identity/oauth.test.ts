import { generateKeyPair, UnsecuredJWT } from 'jose'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { agentOf } from '../../src/identity/claims.ts'
import { bearerToken, oidcSignIn } from '../../src/identity/public.ts'
import { API, browse, OPAQUE_API, SECRET, startOpenIdProvider } from './openid-provider.ts'
import { assertRefused, nowSeconds, stopServers, withBearer } from './support.ts'

const provider = await startOpenIdProvider()
const { issuer, redirectUri, sign } = provider
const verify = bearerToken({ issuer, audience: API })
const introspection = { clientId: 'api', clientSecret: SECRET }
const introspect = bearerToken({ issuer, audience: OPAQUE_API, introspection })
const portal = { issuer, redirectUri, clientId: 'portal', clientSecret: SECRET }
const dee = { id: `${issuer}#dee`, kind: 'person', verifiedBy: 'oauth', issuer }
const billing = { id: `${issuer}#client=billing`, kind: 'process', verifiedBy: 'oauth', issuer }
test.after(stopServers)

async function visit(options, login, parameters = {}) {
  const signIn = oidcSignIn({ ...portal, ...options })
  const { url, pending } = await signIn.start(parameters)
  const callback = await browse(url, login)
  return { pending, finish: (kept = pending) => signIn.finish(new Request(callback), kept) }
}

test('a sign-in gives a global id, a name and a role, for a confidential and a public client', async () => {
  for (const client of [{}, { clientId: 'phone', clientSecret: undefined }]) {
    const { finish } = await visit({ ...client, describe: ({ role }) => ({ role }) }, 'dee')
    assert.equal(await finish(), { ...dee, name: 'Doctor Dee', role: 'doctor', verifiedBy: 'oidc' })
  }
})

test("whoever signs in is a person, even one whose subject is spelled as the client's id", () => {
  const agent = agentOf({ sub: 'portal', azp: 'portal' }, { issuer, verifiedBy: 'oidc' }, {})
  assert.equal(agent, { ...dee, id: `${issuer}#portal`, verifiedBy: 'oidc' })
})

test("a SMART sign-in gives the user's FHIR resource", async () => {
  const { finish } = await visit({ scope: 'openid fhirUser', fhirBase: 'https://fhir.example/r4/' }, 'smart')
  assert.is((await finish()).id, 'https://fhir.example/r4/Practitioner/12')
})

test('a sign-in whose access token is for an API, and no good at the userinfo endpoint, still gives the agent', async () => {
  const { finish } = await visit({ scope: 'openid read' }, 'dee', { resource: API })
  assert.equal(await finish(), { ...dee, verifiedBy: 'oidc' })
})

test("the app's parameters reach the issuer, but cannot weaken the flow", async () => {
  const { url } = await oidcSignIn(portal).start({ launch: 'x1', code_challenge_method: 'plain' })
  const query = new URL(url).searchParams
  assert.equal([query.get('launch'), query.get('code_challenge_method')], ['x1', 'S256'])
})

test('a sign-in needs the state, the nonce and the code verifier of its own session', async () => {
  for (const [at, cause] of [/"state"/, /"nonce"/, /invalid_grant/].entries()) {
    const { pending, finish } = await visit({}, 'dee')
    await assertRefused(finish(pending.split('.').with(at, 'x'.repeat(43)).join('.')), cause)
  }
})

test('a sign-in that is repeated, not started, cancelled or misconfigured is refused', async () => {
  const { finish } = await visit({}, 'dee')
  await assertRefused(finish(null), /No sign-in was started/)
  await finish()
  await assertRefused(finish(), /invalid_grant/)
  await assertRefused((await visit({}, undefined)).finish(), /access_denied/)
  await assertRefused((await visit({ clientSecret: 'wrong' }, 'dee')).finish(), /client id or secret/)
})

test("a user's token is a person and a client's own is a process, whether JWT or opaque", async () => {
  for (const [audience, verifier] of Object.entries({ [API]: verify, [OPAQUE_API]: introspect })) {
    assert.equal(await verifier(withBearer((await provider.userTokens('dee', audience)).access_token)), dee)
    assert.equal(await verifier(withBearer(await provider.serviceToken(audience))), billing)
  }
})

test('a request with no bearer token has no agent', async () => {
  for (const headers of [{}, { authorization: 'Basic YTpi' }, { authorization: 'DPoP a.b.c' }]) {
    assert.is(await verify(new Request(issuer, { headers })), undefined)
  }
})

test('a JWT is refused for each thing that can be wrong with it', async () => {
  const { privateKey: stranger } = await generateKeyPair('RS256')
  for (const [token, cause] of [
    [sign({ aud: 'https://other.example' }), /"aud"/],
    [sign({ iss: 'https://other.example' }), /"iss"/],
    [sign({ exp: nowSeconds() - 60 }), /"exp"/],
    [sign({ exp: undefined }), /"exp"/],
    [sign({ nbf: nowSeconds() + 300 }), /"nbf"/],
    [sign({}, { key: stranger }), /signature/],
    [sign({}, { kid: 'unknown' }), /no applicable key/],
    [sign({}, { alg: 'HS256', key: new Uint8Array(32) }), /"alg"/],
    [new UnsecuredJWT({ iss: issuer, aud: API, sub: 'dee' }).encode(), /"alg"/],
    [sign({}, { typ: 'logout+jwt' }), /not an access token/],
    [(await provider.userTokens('dee', API)).id_token, /"aud"/],
    [sign({ aud: ['portal', API], at_hash: 'x' }, { typ: 'JWT' }), /not an access token/],
    [sign({ cnf: { jkt: 'key' } }), /bound to a key/],
    [sign({ sub: undefined }), /whose it is/],
    [sign({ client_id: 'portal', act: {} }), /whose it is/],
    [sign({ act: 'billing' }), /act must be/],
    ['opaque', /introspection is not set up/],
    ['two tokens', /one token/],
    ['', /one token/],
  ]) {
    await assertRefused(verify(withBearer(await token)), cause)
  }
})

test('no verifier is made that would skip the audience', () => {
  assert.throws(() => bearerToken({ issuer }), /Give the audience/)
})

test('an opaque token must be meant for this API, and stops working once revoked', async () => {
  const token = await provider.serviceToken(OPAQUE_API)
  await assertRefused(bearerToken({ issuer, audience: API, introspection })(withBearer(token)), /audience/)
  const misconfigured = { issuer, audience: OPAQUE_API, introspection: { clientId: 'api', clientSecret: 'wrong' } }
  await assertRefused(bearerToken(misconfigured)(withBearer(token)), /status 401/)
  assert.equal(await introspect(withBearer(token)), billing)
  await provider.revoke(token)
  await assertRefused(introspect(withBearer(token)), /revoked/)
})

test('a token that is revoked while its request is served still names its agent', async () => {
  const token = await provider.serviceToken(OPAQUE_API)
  const request = withBearer(token)
  assert.equal(await introspect(request), billing)
  await provider.revoke(token)
  assert.equal(await introspect(request), billing)
})

test('an id is always global, and a subject cannot spell that of a client', async () => {
  const idOf = async (claims) => (await verify(withBearer(await sign(claims)))).id
  assert.is(await idOf({ fhirUser: 'https://fhir.example/Patient/7' }), 'https://fhir.example/Patient/7')
  assert.is(await idOf({ fhirUser: 'Patient/7' }), dee.id)
  assert.is(await idOf({ fhirUser: 'https://id.example/card#me' }), dee.id)
  assert.is(await idOf({ sub: 'client=billing' }), `${issuer}#client%3Dbilling`)
  assert.is(await idOf({ sub: undefined, username: 'dee', client_id: 'portal' }), `${issuer}#username=dee`)
})

test("the current actor is the agent, with none of the subject's name or role", async () => {
  const described = bearerToken({ issuer, audience: API, describe: ({ role }) => (role ? { role } : {}) })
  const acting = async (act) =>
    described(withBearer(await sign({ name: 'Doctor Dee', role: 'doctor', client_id: 'billing', act })))
  const onBehalfOf = { id: dee.id, name: 'Doctor Dee' }
  assert.equal(await acting({ sub: 'billing', act: { sub: 'earlier' } }), { ...billing, onBehalfOf })
  assert.equal(await acting({ sub: 'sam', iss: 'https://agency.example', role: 'scribe' }), {
    ...dee,
    id: 'https://agency.example#sam',
    role: 'scribe',
    onBehalfOf,
  })
})

test.run()
