import { gzipSync } from 'node:zlib'
import { exportJWK, generateKeyPair, SignJWT } from 'jose'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { cached } from '../../src/identity/cache.ts'
import { guardedFetch } from '../../src/identity/guarded-fetch.ts'
import { IDENTITY_LIMITS } from '../../src/identity/limits.ts'
import { bearerToken } from '../../src/identity/public.ts'
import { assertRefused, json, later, redirect, startMock, stopServers, withBearer } from './support.ts'

const [host, partner, outsider] = [await startMock(), await startMock(), await startMock()]
const get = guardedFetch([host.url, partner.url])
test.after(stopServers)
test.after.each(() => assert.equal(outsider.requests, [], 'an origin that is not allowed gets no request'))

/** An issuer on `host` that publishes this metadata, a verifier for it, and a way to give it a new key. */
function mockIssuer(name, metadata, options = {}) {
  const issuer = `${host.url}/${name}`
  host.routes[`/${name}/.well-known/openid-configuration`] = json({ issuer, ...metadata })
  const introspection = { clientId: 'api', clientSecret: 'secret' }
  return {
    issuer,
    verify: bearerToken({ issuer, audience: 'api', introspection, ...options }),
    async tokenFromNewKey(kid, keyHost = host) {
      const { publicKey, privateKey } = await generateKeyPair('ES256')
      keyHost.routes['/keys'] = json({ keys: [{ ...(await exportJWK(publicKey)), kid }] })
      return new SignJWT({ iss: issuer, aud: 'api', sub: 'dee' })
        .setExpirationTime('1h')
        .setProtectedHeader({ alg: 'ES256', kid })
        .sign(privateKey)
    },
  }
}

test('only exact, secure origins can be allowed', () => {
  for (const origin of ['id.example', 'http://id.example', 'https://id.example/people', 'https://*.example', '*']) {
    assert.throws(() => guardedFetch([origin]), /cannot be an allowed origin/)
  }
})

test('an address outside the list is refused, however it is dressed', async () => {
  await assertRefused(get(outsider.url), /allowed origins/)
  await assertRefused(get(`${host.url}@${new URL(outsider.url).host}/`), /allowed origins/)
  await assertRefused(get(`blob:${host.url}/1`), /not an HTTP URL/)
  await assertRefused(get('data:text/turtle,'), /not an HTTP URL/)
})

test('redirects are followed within the list, and three times at most', async () => {
  host.routes['/moved'] = redirect(`${partner.url}/here`)
  partner.routes['/here'] = json('found')
  const response = await get(`${host.url}/moved`)
  assert.equal([response.url, await response.json()], [`${partner.url}/here`, 'found'])

  host.routes['/away'] = redirect(`${partner.url}/away`)
  partner.routes['/away'] = redirect(outsider.url)
  await assertRefused(get(`${host.url}/away`), /allowed origins/)

  host.routes['/loop'] = redirect('/loop')
  await assertRefused(get(`${host.url}/loop`), /more than 3 times/)
  assert.is(host.requests.filter((path) => path === '/loop').length, 4)
})

test('a document may reach the size limit but not pass it, compressed or never ending', async () => {
  const { documentBytes } = IDENTITY_LIMITS
  host.routes['/full'] = (response) => response.end(Buffer.alloc(documentBytes))
  host.routes['/endless'] = (response) => response.write(Buffer.alloc(documentBytes + 1))
  host.routes['/gzip'] = (response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(documentBytes + 1)))
  assert.is((await (await get(`${host.url}/full`)).arrayBuffer()).byteLength, documentBytes)
  for (const path of ['/endless', '/gzip']) await assertRefused(get(host.url + path), /over 262144 bytes/)
})

test('a host that stalls, before or within the body, or that hangs up, is given up on', async () => {
  host.routes['/silent'] = () => {}
  host.routes['/stalled'] = (response) => response.write('@prefix')
  host.routes['/cut'] = (response) => response.destroy()
  const impatient = guardedFetch([host.url], 100)
  for (const path of ['/silent', '/stalled']) await assertRefused(impatient(host.url + path), /within 100 ms/)
  await assertRefused(get(`${host.url}/cut`), /could not be reached/)
})

test("an issuer's keys and endpoints are held to the list too", async () => {
  const stray = mockIssuer('stray', { jwks_uri: `${outsider.url}/keys`, introspection_endpoint: outsider.url })
  await assertRefused(stray.verify(withBearer(await stray.tokenFromNewKey('a', outsider))), /allowed origins/)
  await assertRefused(stray.verify(withBearer('opaque')), /allowed origins/)
  const split = mockIssuer('split', { jwks_uri: `${partner.url}/keys` }, { allowedOrigins: [partner.url] })
  assert.is((await split.verify(withBearer(await split.tokenFromNewKey('a', partner)))).id, `${split.issuer}#dee`)
})

test('credentials follow no redirect, even to an allowed origin', async () => {
  host.routes['/ask'] = redirect(`${partner.url}/ask`)
  const { verify } = mockIssuer(
    'moving',
    { introspection_endpoint: `${host.url}/ask` },
    { allowedOrigins: [partner.url] },
  )
  await assertRefused(verify(withBearer('opaque')), /holds credentials/)
  assert.not.ok(partner.requests.includes('/ask'))
})

test("a discovery document must be the issuer's own, and may be that of a plain OAuth server", async () => {
  await assertRefused(mockIssuer('posing', { issuer: partner.url }).verify(withBearer('opaque')), /"issuer"/)
  const issuer = partner.url
  partner.routes['/.well-known/oauth-authorization-server'] = json({ issuer, introspection_endpoint: `${issuer}/i` })
  partner.routes['/i'] = json({ active: true, aud: ['api'], username: 'dee', client_id: 'portal' })
  assert.is((await mockIssuer('plain', {}, { issuer }).verify(withBearer('opaque'))).id, `${issuer}#username=dee`)
})

test('an active token is still refused if the rest of the answer speaks against it', async () => {
  const { verify } = mockIssuer('lax', { introspection_endpoint: `${host.url}/lax` })
  for (const [claims, cause] of [
    [{ exp: 1 }, /expired/],
    [{ iss: partner.url }, /another issuer/],
    [{ aud: undefined }, /audience/],
    [{ token_type: 'refresh_token' }, /not a bearer/],
  ]) {
    host.routes['/lax'] = json({ active: true, aud: 'api', sub: 'dee', ...claims })
    await assertRefused(verify(withBearer('opaque')), cause)
  }
})

test('a new key is picked up, but unknown key ids do not flood the issuer', async () => {
  const { verify, tokenFromNewKey } = mockIssuer('rotating', { jwks_uri: `${host.url}/keys` })
  assert.ok(await verify(withBearer(await tokenFromNewKey('old'))))
  const token = await tokenFromNewKey('new')
  const asked = host.requests.length
  await assertRefused(verify(withBearer(token)), /no applicable key/)
  assert.is(host.requests.length, asked)
  assert.ok(await later(30_001, () => verify(withBearer(token))))
})

test('nor do tokens flood an issuer that fails to give its keys', async () => {
  for (const [n, failure] of [(response) => response.writeHead(503).end(), json({})].entries()) {
    const { verify, tokenFromNewKey } = mockIssuer(`failing-${n}`, { jwks_uri: `${host.url}/keys` })
    const token = await tokenFromNewKey('a')
    const keys = host.routes['/keys']
    host.routes['/keys'] = failure
    const asked = host.requests.length
    // The clock stands still, so that a slow machine does not outlast the pause.
    const { now } = Date
    const frozen = now()
    Date.now = () => frozen
    try {
      for (let times = 0; times < 3; times++) await assertRefused(verify(withBearer(token)), /key/i)
    } finally {
      Date.now = now
    }
    assert.is(host.requests.slice(asked).filter((path) => path === '/keys').length, 1)
    host.routes['/keys'] = keys
    assert.ok(await later(2001, () => verify(withBearer(token))))
  }
})

test('the cache shares a load, retries a failure after a moment, and is bounded', async () => {
  const loads = []
  const find = cached(60_000, async (key) => {
    loads.push(key)
    if (key === 'bad') throw new Error('down')
  })
  const findAll = (keys) => Promise.allSettled(keys.map(find))
  await findAll(['good', 'good', 'bad', 'bad'])
  await later(2001, () => findAll(['good', 'bad']))
  assert.equal(loads, ['good', 'bad', 'bad'])
  await findAll([...Array.from({ length: IDENTITY_LIMITS.cachedDocuments }, (_, n) => `${n}`), 'good'])
  assert.is(loads.at(-1), 'good')
})

test.run()
