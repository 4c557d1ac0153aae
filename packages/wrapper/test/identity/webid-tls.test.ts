import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { webIdTls } from '../../src/identity/public.ts'
import { certify, EC, listed, newKeys, rsa, serveTls } from './certificates.ts'
import { assertRefused, later, startMock, stopServers, turtle } from './support.ts'

const [host, outsider] = [await startMock(), await startMock()]
const [keys, otherKeys] = await Promise.all([newKeys(rsa()), newKeys(rsa())])
const verify = webIdTls({ allowedOrigins: [host.url] })
const get = await serveTls(async (request, response) => {
  const [{ value, reason }] = await Promise.allSettled([verify(request)])
  response.end(JSON.stringify({ agent: value, error: reason && { code: reason.code, message: reason.message } }))
})
test.after(stopServers)

async function connect(client, headers = {}) {
  const { agent, error } = await get({ ...client, headers })
  if (error) throw error
  return agent
}

function publish(path, statements) {
  host.routes[path] = turtle(statements)
  return `${host.url}${path}#me`
}

const dee = publish('/dee', `<#me> foaf:name "Doctor Dee" ; ${listed(otherKeys)} ; ${listed(keys)} .`)
const deeClient = await certify(keys, [dee])
const deeAgent = { id: dee, name: 'Doctor Dee', verifiedBy: 'webid-tls' }

test('a certificate whose key the profile lists gives the WebID, at each request of a connection', async () => {
  for (let n = 0; n < 3; n++) assert.equal(await connect(deeClient), deeAgent)
  assert.equal(host.requests, ['/dee'])
})

test('no certificate, or one that names no WebID, gives no agent', async () => {
  assert.is(await connect({}), undefined)
  assert.is(await verify(new Request(host.url)), undefined)
  assert.is(await connect(await certify(keys, ['urn:device:1', { type: 'dns', value: `a, URI:${dee}` }])), undefined)
})

test('the first WebID that is confirmed counts, even with a comma in it', async () => {
  const comma = publish('/dee,md', `<#me> ${listed(keys)} .`)
  assert.is((await connect(await certify(keys, [`${host.url}/gone#me`, comma, dee]))).id, comma)
})

test('the profile must list this very key for this very WebID', async () => {
  for (const webId of [
    publish('/other-key', `<#me> ${listed(otherKeys)} .`),
    publish('/other-exponent', `<#me> ${listed(keys, 3)} .`),
    publish('/other-person', `<#me> foaf:knows <#friend> . <#friend> ${listed(keys)} .`),
  ]) {
    await assertRefused(connect(await certify(keys, [webId])), /does not list the client certificate's key/)
  }
})

test('a profile that is missing, broken, not Turtle or not on an allowed origin is refused', async () => {
  host.routes['/page'] = (response) => response.writeHead(200, { 'content-type': 'text/plain' }).end()
  outsider.routes['/dee'] = host.routes['/dee']
  for (const [webId, cause] of [
    [`${host.url}/missing#me`, /status 404/],
    [publish('/broken', '<#me> foaf:name'), /not valid Turtle/],
    [publish('/quoted', `<#other> foaf:knows { <#me> ${listed(keys)} } .`), /not valid Turtle/],
    [publish('/rebased', '@base <a/> . BASE <a/>'.repeat(251)), /base of over 1000/],
    [`${host.url}/page#me`, /not served as text\/turtle/],
    [`${outsider.url}/dee#me`, /not among the allowed origins/],
  ]) {
    await assertRefused(connect(await certify(keys, [webId])), cause)
  }
  assert.equal(outsider.requests, [])
})

test('an expired certificate, a short key and a key that is not RSA are refused', async () => {
  const past = { notBefore: new Date('2020-01-01'), notAfter: new Date('2021-01-01') }
  await assertRefused(connect(await certify(keys, [dee], past)), /expired/)
  for (const algorithm of [EC, rsa(1536)]) {
    const { cert } = await certify(await newKeys(algorithm), [dee])
    const behindProxy = webIdTls({ allowedOrigins: [host.url], certificate: () => cert })
    await assertRefused(behindProxy(new Request(host.url)), /RSA key of 2048 bits/)
  }
})

test("only the principal's own profile confirms a delegate", async () => {
  const chief = publish('/chief', `<#me> foaf:name "Chief Chen" ; acl:delegates <${dee}> .`)
  const onBehalfOf = { id: chief, name: 'Chief Chen' }
  assert.equal(await connect(deeClient, { 'on-behalf-of': chief }), { ...deeAgent, onBehalfOf })
  const boaster = publish('/boaster', `<#me> ${listed(keys)} . <${chief}> acl:delegates <#me> .`)
  await assertRefused(connect(await certify(keys, [boaster]), { 'on-behalf-of': chief }), /acl:delegates/)
  await assertRefused(connect(deeClient, { 'on-behalf-of': 'chief' }), /not an HTTP URL/)
  await assertRefused(connect(deeClient, { 'on-behalf-of': `${outsider.url}/chief#me` }), /allowed origins/)
  assert.equal(outsider.requests, [])
})

test('a key that is taken out of the profile stops working after a minute', async () => {
  const client = await certify(keys, [publish('/leaver', `<#me> ${listed(keys)} .`)])
  assert.ok(await connect(client))
  publish('/leaver', '<#me> foaf:name "Gone" .')
  await later(60_001, () => assertRefused(connect(client), /does not list/))
})

test('behind a proxy the app supplies the certificate', async () => {
  const certificate = (request) => decodeURIComponent(request.headers.get('client-cert'))
  const behindProxy = webIdTls({ allowedOrigins: [host.url], certificate })
  const forwarded = (pem) => new Request(host.url, { headers: { 'client-cert': encodeURIComponent(pem) } })
  assert.equal(await behindProxy(forwarded(deeClient.cert)), deeAgent)
  await assertRefused(behindProxy(forwarded('nonsense')), /certificate is not valid/)
})

test.run()
