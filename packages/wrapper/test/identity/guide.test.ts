// Runs the code of docs/identity.md, against a real issuer and real nodes.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import express from 'express'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { quietProvider } from '../../../../test/support/accesses.ts'
import { startCluster } from '../../../../test/support/cluster.ts'
import * as expressAdapter from '../../src/adapters/express.ts'
import * as identity from '../../src/identity/public.ts'
import { certify, listed, newKeys, rsa, serveTls } from './certificates.ts'
import { API, browse, SECRET, startOpenIdProvider } from './openid-provider.ts'
import { serve, startMock, stopServers, turtle } from './support.ts'

const session = {}
const app = express().use((request, _, next) => {
  request.session = session
  next()
})
const portal = await serve(createServer(app))
const profiles = await startMock()
const act = { sub: 'scribe-sam', name: 'Sam Scribe', role: 'scribe' }
const login = await startOpenIdProvider({
  redirectUri: `${portal}/callback`,
  tokenClaims: () => ({ name: 'Doctor Dee', act }),
})
const { issuer } = login
const cluster = await startCluster()
const provider = await quietProvider(cluster.providers[0].dir)
test.after(async () => {
  await provider.close()
  await Promise.all([stopServers(), cluster.stop()])
})

const guide = readFileSync(new URL('../../../../docs/identity.md', import.meta.url), 'utf8')
const code = [...guide.matchAll(/```js\n(.*?)```/gs)]
  .map(([, block]) => block)
  .join('\n')
  .replace(/^import (.*) from 'provenance-network\/(\w+)'/gm, 'const $1 = modules.$2')
  .replaceAll('https://login.hospital.example', issuer)
  .replaceAll('https://portal.hospital.example', portal)
  .replaceAll('https://id.hospital.example', profiles.url)
const given = {
  modules: { identity, express: expressAdapter },
  app,
  provider,
  process: { env: { CLIENT_SECRET: SECRET } },
}
new Function(...Object.keys(given), code)(...Object.values(given))

test('the audit shows how a bearer token was verified, and for whom its holder acted', async () => {
  const read = async (token) =>
    (await fetch(`${portal}/patients/7`, { headers: { authorization: `Bearer ${token}` } })).status
  assert.is(await read((await login.userTokens('dee', API)).access_token), 200)
  assert.is(await read('made-up'), 401)
  await provider.flush()
  const { complete, entries } = await provider.audit({ subject: '7' })
  assert.ok(complete)
  assert.is(entries.length, 2)
  const [served, refused] = ['success', 'refused'].map((wanted) => entries.find(({ outcome }) => outcome === wanted))
  assert.equal(served.agent, { id: `${issuer}#scribe-sam`, name: 'Sam Scribe', role: 'scribe' })
  assert.is(served.identity.verifiedBy, 'oauth')
  assert.is(served.identity.issuer, issuer)
  assert.equal(served.identity.onBehalfOf, { id: `${issuer}#dee`, name: 'Doctor Dee' })
  assert.is(refused.agent.id, 'anonymous')
})

test('the sign-in routes leave the agent in the session', async () => {
  const started = await fetch(`${portal}/sign-in`, { redirect: 'manual' })
  await fetch(await browse(started.headers.get('location'), 'dee'))
  assert.equal(session, {
    agent: { id: `${issuer}#dee`, name: 'Doctor Dee', kind: 'person', verifiedBy: 'oidc', issuer },
  })
})

test('the WebID route knows a certificate', async () => {
  const keys = await newKeys(rsa())
  const id = `${profiles.url}/dee#me`
  profiles.routes['/dee'] = turtle(`<#me> ${listed(keys)} .`)
  const get = await serveTls(app)
  assert.equal(await get({ path: '/whoami', ...(await certify(keys, [id])) }), { id, verifiedBy: 'webid-tls' })
  assert.is(await get({ path: '/whoami' }), null)
})

test('an app that verifies no identities loads none of this', async () => {
  const entryPoints = ['public.ts', 'adapters/express.ts'].map((file) =>
    fileURLToPath(new URL(`../../src/${file}`, import.meta.url)),
  )
  const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', outdir: 'unused' }
  const { metafile } = await build({ ...options, entryPoints, write: false, metafile: true })
  const loaded = Object.keys(metafile.inputs)
  assert.ok(loaded.some((file) => file.endsWith('access.ts')))
  assert.not.ok(loaded.some((file) => file.includes('src/identity/')))
})

test.run()
