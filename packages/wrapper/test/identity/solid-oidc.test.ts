import { createHash, randomUUID } from 'node:crypto'
import { createServer } from 'node:http'
import express from 'express'
import { calculateJwkThumbprint, exportJWK, generateKeyPair, SignJWT } from 'jose'
import * as oauth from 'oauth4webapi'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { replayGuard } from '../../src/identity/dpop.ts'
import { solidOidc } from '../../src/identity/public.ts'
import { startOpenIdProvider } from './openid-provider.ts'
import { assertRefused, later, nowSeconds, serve, startMock, stopServers, turtle, withBearer } from './support.ts'

const [pod, outsider] = [await startMock(), await startMock()]
const webid = `${pod.url}/dee#me`
const provider = await startOpenIdProvider({ tokenClaims: () => ({ webid }) })
const { issuer } = provider
pod.routes['/dee'] = turtle(`<#me> foaf:name "Doctor Dee" ; solid:oidcIssuer <${issuer}/>, <${outsider.url}> .`)

const options = { allowedOrigins: [pod.url, issuer], baseUrl: 'https://portal.example' }
const verify = solidOidc(options)
const [keys, otherKeys] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')]
const dee = { id: webid, name: 'Doctor Dee', verifiedBy: 'solid-oidc', issuer }
test.after(stopServers)

async function prove(claims, { publicKey = keys.publicKey, privateKey = keys.privateKey, typ = 'dpop+jwt' } = {}) {
  return new SignJWT({ jti: randomUUID(), iat: nowSeconds(), ...claims })
    .setProtectedHeader({ alg: 'ES256', typ, jwk: await exportJWK(publicKey) })
    .sign(privateKey)
}

const dpop = await prove({ htm: 'POST', htu: `${issuer}/token` })
const { access_token: issued } = await provider.userTokens('dee', 'urn:solid', { dpop })

async function requestWith({ token = issued, claims = {}, signer = {}, headers = {}, path = '/records?page=2' } = {}) {
  const ath = createHash('sha256').update(token).digest('base64url')
  const dpop = await prove({ htm: 'GET', htu: 'https://portal.example/records', ath, ...claims }, signer)
  return new Request(`http://127.0.0.1${path}`, { headers: { authorization: `DPoP ${token}`, dpop, ...headers } })
}

test("a real issuer's token with a real client's proof gives the WebID, under a mounted router", async () => {
  const app = express()
  const baseUrl = await serve(createServer(app))
  const own = solidOidc({ ...options, baseUrl })
  app.use('/api', async (request, response) => response.json([await own(request), await own(request)]))
  const client = { DPoP: oauth.DPoP({}, keys), [oauth.allowInsecureRequests]: true }
  const url = new URL(`${baseUrl}/api/records?page=2`)
  const response = await oauth.protectedResourceRequest(issued, 'GET', url, undefined, undefined, client)
  assert.equal(await response.json(), [dee, dee])
})

test('asking twice about a request is no replay, but sending it twice is, even at once', async () => {
  const request = await requestWith()
  assert.equal(await Promise.all([verify(request), verify(request)]), [dee, dee])
  await assertRefused(verify(request.clone()), /used before/)
  const raced = await requestWith()
  const results = await Promise.allSettled([verify(raced), verify(raced.clone())])
  assert.equal(results.map(({ status }) => status).sort(), ['fulfilled', 'rejected'])
})

test('a request with no DPoP token has no agent', async () => {
  assert.is(await verify(withBearer(issued)), undefined)
})

test('a proof is refused for each thing that can be wrong with it', async () => {
  for (const [change, cause] of [
    [{ headers: { dpop: '' } }, /no DPoP proof/],
    [{ headers: { dpop: 'nonsense' } }, /proof is not valid/],
    [{ claims: { htm: 'POST' } }, /another method/],
    [{ claims: { htu: 'https://portal.example/other' } }, /another URL/],
    [{ claims: { htu: 'http://127.0.0.1/records' } }, /another URL/],
    [{ claims: { htu: 'https://other.example/records' }, path: '//other.example/records' }, /another URL/],
    [{ claims: { iat: nowSeconds() - 300 } }, /within 60 seconds/],
    [{ claims: { iat: nowSeconds() + 300 } }, /within 60 seconds/],
    [{ claims: { jti: undefined } }, /"jti"/],
    [{ claims: { ath: 'other' } }, /hash/],
    [{ claims: { ath: undefined } }, /hash/],
    [{ signer: { typ: 'JWT' } }, /"typ"/],
    [{ signer: { privateKey: otherKeys.privateKey } }, /signature/],
    [{ signer: otherKeys }, /another key/],
  ]) {
    await assertRefused(verify(await requestWith(change)), cause)
  }
})

test('older clients may leave the hash out if the app allows it, but may not get it wrong', async () => {
  const lenient = solidOidc({ ...options, allowMissingAth: true })
  assert.equal(await lenient(await requestWith({ claims: { ath: undefined } })), dee)
  await assertRefused(lenient(await requestWith({ claims: { ath: 'other' } })), /hash/)
})

test('a token is refused for each thing that can be wrong with it, and no other origin hears of it', async () => {
  pod.routes['/eve'] = turtle(
    `<#me> solid:oidcIssuer <https://other.example> . <#other> solid:oidcIssuer <${issuer}> .`,
  )
  const cnf = { jkt: await calculateJwkThumbprint(await exportJWK(keys.publicKey)) }
  const sign = (claims, header) => provider.sign({ aud: 'solid', webid, cnf, ...claims }, header)
  assert.equal(await verify(await requestWith({ token: await sign({}) })), dee)
  for (const [token, cause] of [
    [sign({ webid: `${pod.url}/eve#me` }), /solid:oidcIssuer/],
    [sign({ webid: `${outsider.url}/dee#me` }), /allowed origins/],
    [sign({ iss: outsider.url }), /allowed origins/],
    [sign({ webid: undefined }), /webid is missing/],
    [sign({ cnf: undefined }), /cnf is missing/],
    [sign({ aud: 'other' }), /"aud"/],
    [sign({ exp: nowSeconds() - 60 }), /"exp"/],
    [sign({}, { key: (await generateKeyPair('RS256')).privateKey }), /signature/],
    ['opaque', /access token is not valid/],
  ]) {
    await assertRefused(verify(await requestWith({ token: await token })), cause)
  }
  assert.equal(outsider.requests, [])
})

test('a delegate is confirmed as it is with a certificate', async () => {
  pod.routes['/chief'] = turtle(`<#me> acl:delegates <${webid}> .`)
  const id = `${pod.url}/chief#me`
  assert.equal(await verify(await requestWith({ headers: { 'on-behalf-of': id } })), { ...dee, onBehalfOf: { id } })
})

test('a full replay guard refuses instead of forgetting, until its proofs are stale', async () => {
  const spend = replayGuard(2)
  spend({ id: 'a' })
  spend({ id: 'b' })
  assert.throws(() => spend({ id: 'c' }), /Too many/)
  await later(120_000, () => assert.throws(() => spend({ id: 'a' }), /used before/))
  await later(180_001, () => assert.not.throws(() => spend({ id: 'c' })))
})

test.run()
