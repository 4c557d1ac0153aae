// What is logged, and what the caller sees. These need nothing of the app but its port.

import * as assert from 'uvu/assert'
import { httpaFetch, readTerms } from '../../../packages/client/src/httpa.ts'
import { RECORD } from '../apps/routes.ts'
import { ask } from '../client.ts'
import { newSubject, pathOf } from '../rig.ts'

export const entryCases = {
  async 'a read is logged once, with who, what and why'(app) {
    const id = newSubject()
    const { status, body } = await app.ask(id, 'Record', { headers: { intentions: 'TREAT' } })
    assert.equal([status, JSON.parse(body)], [200, RECORD])
    const [{ agent, resource, label, action, purpose, outcome }, ...more] = await app.entries(id)
    assert.equal(
      [agent.id, agent.role, resource, label, action, purpose, outcome, more],
      ['dee', 'doctor', pathOf(id, 'Record'), 'Record', 'read', 'TREAT', 'success', []],
    )
  },

  async 'a refusal, a handler that throws and a deletion each have their outcome'(app) {
    const id = newSubject()
    assert.is((await app.ask(id, 'refused', { headers: { 'x-user': '' } })).status, 403)
    assert.is((await app.ask(id, 'throws')).status, 500)
    assert.is((await app.ask(id, 'Record', { method: 'DELETE' })).status, 200)
    assert.equal(await app.outcomes(id), ['read refused', 'read failed', 'delete success'])
    assert.is((await app.entries(id))[0].agent.id, 'anonymous')
  },

  async 'of sensitive fields, those that the response holds are logged'(app) {
    const id = newSubject()
    assert.is((await app.ask(id, 'fields', { headers: { 'x-brief': 'yes' } })).status, 200)
    assert.equal(JSON.parse((await app.ask(id, 'fields')).body), { visits: [RECORD] })
    assert.equal(
      (await app.entries(id)).map(({ resource, label }) => [resource, label]),
      [[`${pathOf(id, 'fields')}#diagnosis`, 'Diagnosis']],
    )
  },

  async 'each of several subjects, named or marked, gets one entry that reveals nothing of the others'(app) {
    const [first, second] = [newSubject(), newSubject()]
    for (const route of ['group', 'list'])
      assert.is((await app.ask(`${first},${second}`, `${route}?with=${first},${second}`)).status, 200)
    assert.is((await app.ask(`${first},unknown-${second}`, 'group')).status, 200)
    for (const [own, other, count] of [
      [first, second, 3],
      [second, first, 2],
    ]) {
      const entries = await app.entries(own)
      assert.equal([entries.length, entries[1].resource], [count, `/notes/${own}`])
      assert.not.match(JSON.stringify(entries).toLowerCase(), other.toLowerCase())
    }
  },

  async 'the spellings that reach a record reach one log'(app, { ignoresCase, redirectsSlash }) {
    const id = newSubject()
    const path = pathOf(id, 'Record')
    const spellings = [path, `${path}?a=1`, pathOf(id.replace('I', '%49').replace('-', '%2d'), 'Record')]
    if (!redirectsSlash) spellings.push(`${path}/`, `http://127.0.0.1:${app.port}${path}`)
    if (ignoresCase) spellings.push(`/API/Patients/${id}/rECORD`)
    for (const spelling of spellings) assert.is((await ask(app.port, spelling)).status, 200, spelling)
    assert.is((await app.entries(id, path)).length, spellings.length)
  },

  async 'a route that requires the handshake answers 428 with its terms, and serves once they are acknowledged'(app) {
    const id = newSubject()
    const { status, headers, body } = await app.ask(id, 'terms', { headers: { intentions: 'TREAT' } })
    assert.equal([status, readTerms(headers['usage-restrictions']).terms], [428, { purposes: ['TREAT'] }])
    assert.not.match(body, 'asthma')
    const response = await httpaFetch(`http://127.0.0.1:${app.port}${pathOf(id, 'terms')}`, { purpose: 'TREAT' })
    assert.equal(JSON.parse(await response.text()), RECORD)
    assert.is(response.headers.get('usage-restrictions'), headers['usage-restrictions'])
    assert.equal(
      (await app.entries(id)).map(({ acknowledged, verdict }) => [acknowledged, verdict]),
      [[true, 'permitted']],
    )
  },

  async 'a response whose route names no subject is withheld'(app) {
    const { status, headers, body } = await app.ask(newSubject(), 'nobody')
    assert.equal([status, headers['x-diagnosis']], [500, undefined])
    assert.match(body, 'could not be recorded')
  },

  async 'the audit route serves the wallet and agent pages, and takes instruments, with no session'({ port }) {
    for (const name of ['wallet', 'agent']) {
      const { status, headers, body } = await ask(port, `/audit/${name}?from=letter`)
      assert.equal([status, headers['content-type']], [200, 'text/html; charset=utf-8'])
      assert.match(headers['content-security-policy'], "frame-ancestors 'none'")
      const address = new URL(/<script src="(.+?)"/.exec(body)[1], `http://127.0.0.1:${port}/audit/${name}`)
      const script = await ask(port, address.pathname)
      assert.match(script.headers['content-type'], 'javascript')
      const [module] = /ptn-[\w-]+\.js/.exec(script.body)
      assert.is((await ask(port, `/audit/${module}`)).status, 200)
    }
    const reply = await fetch(`http://127.0.0.1:${port}/audit/instruments`, { method: 'POST', body: '{}' })
    assert.equal([reply.status, reply.headers.get('access-control-allow-origin')], [400, '*'])
    assert.is((await reply.json()).code, 'invalid-input')
  },

  async 'the audit route serves the script, and the access of the signed-in subject alone'({ port, provider }) {
    const script = await ask(port, '/audit/button.js')
    assert.match(script.headers['content-type'], 'javascript')
    assert.match(script.body, 'ptn-audit')
    assert.is((await ask(port, '/audit/access?subject=ada')).status, 401)
    const signedIn = { 'x-patient': 'bob' }
    const { headers, body } = await ask(port, '/audit/access?subject=ada', { headers: signedIn })
    assert.equal([headers['cache-control'], JSON.parse(body)], ['no-store', provider.auditAccess('bob')])
    const crossSite = { ...signedIn, 'sec-fetch-site': 'cross-site' }
    assert.is((await ask(port, '/audit/access', { headers: crossSite })).status, 403)
    const wish = JSON.stringify({ resource: `/on/${port}`, restriction: { roles: ['Ärztin'] } })
    const posting = { method: 'POST', headers: { ...signedIn, 'ptn-audit': '1' }, body: wish }
    assert.is((await fetch(`http://127.0.0.1:${port}/audit/restrictions`, posting)).status, 200)
    const { restrictions } = await provider.audit({ subject: 'bob' })
    assert.equal(restrictions.find(({ resource }) => resource === `/on/${port}`).roles, ['Ärztin'])
    assert.is((await ask(port, '/audit/other')).status, 404)
  },
}
