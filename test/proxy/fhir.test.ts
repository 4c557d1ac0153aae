import { gzipSync } from 'node:zlib'
import { readJson } from '@medplum/definitions'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { isImpersonal } from '../../packages/wrapper/src/proxy/fhir/resource-types.ts'
import { whileDiskFails } from '../middleware/disk.ts'
import { fhirClient, startMedplum } from './medplum.ts'
import { serve, startStage } from './support.ts'

const stage = await startStage()
const { linesOf } = stage
const server = stage.keep(await startMedplum())
const proxy = await stage.proxy(server.base, 'fhir', { fhirBases: ['https://fhir.general.example/r4'] })
const fhir = fhirClient(`${proxy.url}/fhir`)
const MINIMAL = { prefer: 'return=minimal' }
test.after(() => stage.stop())

const condition = (id, reference, more = {}) => ({ resourceType: 'Condition', id, subject: { reference }, ...more })
const patient = (id) => ({ resourceType: 'Patient', id })
const bundle = (type, ...entry) => ({ resourceType: 'Bundle', type, entry })
const entry = (method, url, resource = undefined, fullUrl = undefined) => ({
  fullUrl,
  resource,
  request: { method, url },
})
const seed = (...resources) => Promise.all(resources.map((resource) => server.repository.createResource(resource)))
const times = (count, line) => Array(count).fill(line)

/** The counters that rise while `work` runs. */
async function gapsDuring(work) {
  const before = { ...proxy.counters.unattributedBy }
  await work()
  const rises = Object.entries(proxy.counters.unattributedBy).map(([gap, count]) => [gap, count - before[gap]])
  return Object.fromEntries(rises.filter(([, rise]) => rise > 0))
}

test('every way to read a resource reaches one log', async () => {
  const [{ meta }] = await seed(condition('a1', 'Patient/a/_history/3'))
  const read = await fhir('GET', 'Condition/a1')
  assert.equal([read.json.id, read.headers.get('content-encoding')], ['a1', 'gzip'])
  assert.is(read.headers.get('cache-control'), 'no-cache')
  await fhir('GET', `Condition/a1/_history/${meta.versionId}`)
  await fhir('PUT', 'Condition/a1', condition('a1', 'Patient/a'))
  await fhir('GET', 'Condition/a1/_history')
  const { headers } = await fhir('HEAD', 'Condition/a1')
  assert.is((await fhir('GET', 'Condition/a1', undefined, { 'if-none-match': headers.get('etag') })).status, 304)
  assert.is((await proxy.send('//Condition/%611/')).status, 200)

  assert.equal(await linesOf('Patient/a'), [...times(6, 'read Condition/a1 success'), 'update Condition/a1 success'])
  const [{ agent, label }] = await stage.entriesOf('Patient/a')
  assert.equal([agent.id, label], ['dr-dee', 'Condition'])
})

test('a search gives each patient their own resources, and nothing of the query', async () => {
  const code = { coding: [{ code: 'rare' }] }
  await seed(patient('b'), patient('c'), condition('b1', 'Patient/b', { code }), condition('c1', 'Patient/c', { code }))
  await fhir('GET', 'Condition?code=rare&_include=Condition:subject')
  await fhir('POST', 'Condition/_search', 'code=rare', { 'content-type': 'application/x-www-form-urlencoded' })
  await fhir('GET', 'Patient?_id=b&_revinclude=Condition:subject')
  const narrowed = await fhir('GET', 'Condition?code=rare&_elements=code')
  assert.equal(narrowed.json.entry[0].resource, { resourceType: 'Condition', id: 'b1', code })
  await fhir('GET', 'Patient/c/$everything')
  await fhir('GET', 'Observation?patient=c&code=secret')

  assert.equal(await linesOf('Patient/b'), [
    ...times(4, 'search Condition/b1 success'),
    ...times(2, 'search Patient/b success'),
  ])
  assert.equal(await linesOf('Patient/c'), [
    'read Condition/c1 success',
    'read Patient/c success',
    ...times(3, 'search Condition/c1 success'),
    'search Observation success',
    'search Patient/c success',
  ])
  assert.not.match(JSON.stringify(await stage.entriesOf('Patient/c')), /Patient\/b|b1|rare|secret/)
})

test('changes are attributed without a body, and to the patient who loses a resource', async () => {
  const gaps = await gapsDuring(async () => {
    assert.is((await fhir('POST', 'Condition', condition('d1', 'Patient/d'), MINIMAL)).json, '')
    await fhir('PATCH', 'Condition/d1', [{ op: 'replace', path: '/subject/reference', value: 'Patient/e' }], MINIMAL)
    await fhir('PUT', 'Condition?subject=Patient/e', condition('d1', 'Patient/e'), MINIMAL)
    await fhir('POST', 'Condition', condition(undefined, 'Patient/d'), { ...MINIMAL, 'if-none-exist': '_id=d1' })
    await fhir('DELETE', 'Condition/d1')
    await seed(condition('d2', 'Patient/d'))
    await fhir('DELETE', 'Condition?_id=d2')
  })
  assert.equal(gaps, {})
  assert.equal(await linesOf('Patient/d'), [
    'create Condition/d1 success',
    'delete Condition/d2 success',
    'update Condition/d1 success',
  ])
  assert.equal(await linesOf('Patient/e'), [
    'delete Condition/d1 success',
    'read Condition/d1 success',
    ...times(2, 'update Condition/d1 success'),
  ])
})

test("a transaction's urn:uuid names resolve, even in a minimal answer", async () => {
  const urn = 'urn:uuid:0f0e8c1a-3b7d-4c59-9a55-0d6a5f1c2e11'
  const parts = [entry('POST', 'Condition', condition(undefined, urn)), entry('POST', 'Patient', patient(), urn)]
  const { json } = await fhir('POST', '', bundle('transaction', ...parts), MINIMAL)
  const [created, subject] = json.entry.map(({ response }) => response.location.split('/_history')[0])
  assert.equal(await linesOf(subject), [`create ${created} success`, `create ${subject} success`])
})

test('each entry of a batch has its own action and outcome', async () => {
  await seed(condition('f1', 'Patient/f'), condition('f2', 'Patient/f'), condition('g1', 'Patient/g'))
  const parts = [
    entry('GET', 'Condition?subject=Patient/g'),
    entry('PUT', 'Condition/f1', condition('other', 'Patient/f')),
    entry('PUT', 'Condition/g1', condition('other', 'Patient/g')),
    entry('PUT', 'Condition/g1', condition('g1', 'Patient/g')),
    entry('DELETE', 'Condition/f2'),
  ]
  await fhir('POST', '', bundle('batch', ...parts))
  assert.equal(await linesOf('Patient/f'), ['delete Condition/f2 success', 'update Condition/f1 failed'])
  assert.equal(await linesOf('Patient/g'), ['search Condition/g1 success', 'update Condition/g1 success'])
})

test('refusals are logged where the patient can be known, and counted where not', async () => {
  await seed(condition('h1', 'Patient/h'))
  const gaps = await gapsDuring(async () => {
    for (const path of ['Patient/h', 'Condition?subject=Patient/h', 'Condition/h1']) {
      assert.is((await fhir('GET', path, undefined, { authorization: 'none' })).status, 403)
    }
    await fhir('DELETE', 'Condition/h1', undefined, { authorization: 'read-only' })
    assert.is((await fhir('GET', 'Condition/none')).status, 404)
  })
  assert.equal(gaps, { 'not-visible': 1 })
  assert.equal(await linesOf('Patient/h'), [
    'delete Condition/h1 refused',
    'read Patient/h refused',
    'search Condition refused',
  ])
})

test("references count wherever they stand, but never another server's", async () => {
  const elsewhere = 'https://elsewhere.example/fhir'
  const member = [`${server.base}/Patient/i`, 'https://fhir.general.example/r4/Patient/j'].map((reference) => ({
    entity: { reference },
  }))
  const resources = await seed(
    { resourceType: 'Group', id: 'both', member },
    { resourceType: 'CarePlan', id: 'inner', contained: [condition('x', 'Patient/i')] },
    { ...bundle('document', { resource: bundle('collection', { resource: condition('y', 'Patient/j') }) }), id: 'doc' },
    { resourceType: 'Practitioner', id: 'dee' },
    { resourceType: 'Binary', id: 'scan' },
    condition('far', `${elsewhere}/Patient/i`),
    condition('held', '#i', { contained: [patient('i')] }),
    condition('logical', undefined, { subject: { identifier: { value: 'i' } } }),
    {
      ...bundle('document', { fullUrl: `${elsewhere}/Condition/z`, resource: condition('z', 'Patient/i') }),
      id: 'far',
    },
  )
  const gaps = await gapsDuring(async () => {
    for (const { resourceType, id } of resources) assert.is((await fhir('GET', `${resourceType}/${id}`)).status, 200)
  })
  assert.equal(gaps, { 'no-patient': 1, 'foreign-patient': 4 })
  assert.equal(await linesOf('Patient/i'), ['read CarePlan/inner success', 'read Group/both success'])
  assert.equal(await linesOf('Patient/j'), ['read Bundle/doc success', 'read Group/both success'])
  assert.match(proxy.reports.join('\n'), '1 unattributed (Binary)')
  assert.not.match(proxy.reports.join('\n'), /Patient\/|scan|elsewhere/)
})

test("in a result, another server's resources are told from those of this one under any name", async () => {
  const at = (base, resource) => ({ fullUrl: `${base}/${resource.resourceType}/${resource.id}`, resource })
  const [own, other] = ['https://alias.example/r4', 'https://elsewhere.example/r4']
  const deletion = { request: { method: 'DELETE', url: 'Condition/m1' } }
  const entries = [
    at(other, patient('l')),
    at(other, condition('l1', 'Patient/l')),
    at(own, condition('m1', 'Patient/m')),
  ]
  const result = { ...bundle('history', ...entries, deletion), link: [{ relation: 'self', url: `${own}/_history` }] }
  const federating = stage.keep(
    await serve((_, response) => response.setHeader('content-type', 'application/json').end(JSON.stringify(result))),
  )
  const { send, counters } = await stage.proxy(federating.url, 'fhir')
  await send('/r4/_history')
  assert.equal([await linesOf('Patient/l'), await linesOf('Patient/m')], [[], ['search Condition/m1 success']])
  assert.equal([counters.unattributed, counters.unattributedBy['foreign-patient']], [2, 2])
})

/** A proxy before a server that answers every request with what `answer` makes of it. */
async function proxyFor(answer) {
  const { url } = stage.keep(
    await serve((request, response) =>
      response.setHeader('content-type', 'application/json').end(JSON.stringify(answer(request))),
    ),
  )
  return stage.proxy(url, 'fhir')
}

const posting = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/fhir+json' },
  body: JSON.stringify(body),
})

test("a caller's Host does not make the server's own patients look foreign", async () => {
  const { send } = await proxyFor(({ headers }) => condition('n1', `https://${headers['x-forwarded-host']}/Patient/n`))
  for (const name of ['host', 'x-forwarded-host']) await send('/Condition/n1', { headers: { [name]: 'any.example' } })
  assert.equal(await linesOf('Patient/n'), times(2, 'read Condition/n1 success'))
})

test('a change whose answer is narrowed is attributed in full', async () => {
  const { send } = await proxyFor(({ method }) => condition('o1', method === 'GET' ? 'Patient/o' : undefined))
  const { headers, ...create } = posting(condition())
  await send('/Condition?_elements=code', { ...create, headers: { ...headers, 'if-none-exist': '_id=o1' } })
  assert.equal(await linesOf('Patient/o'), ['read Condition/o1 success'])
})

test('a question about a patient is logged even if it goes to an impersonal type', async () => {
  const { send } = await proxyFor(() => ({ resourceType: 'Parameters', parameter: [{ valueBoolean: true }] }))
  const parameter = [{ name: 'subject', valueString: 'Patient/p' }]
  await send('/Library/diabetic/$evaluate?subject=Patient/p')
  await send('/Library/diabetic/$evaluate', posting({ resourceType: 'Parameters', parameter }))
  await send('/Practitioner?_has:Encounter:participant:patient=p')
  assert.equal(await linesOf('Patient/p'), [
    'read Library/diabetic success',
    'search Practitioner success',
    'use Library/diabetic success',
  ])
})

test("a resource gets out neither as SMART's configuration nor in answer to an empty batch, without its entry", async () => {
  const { send } = await proxyFor(({ url }) => (url.includes('?') ? condition('q1', 'Patient/q') : { issuer: 'x' }))
  assert.is((await send('/.well-known/smart-configuration')).text, '{"issuer":"x"}')
  assert.is((await send('/.well-known/smart-configuration?_getpages=1')).status, 502)
  await send('/?_getpages=1', posting(bundle('batch')))
  assert.equal(await linesOf('Patient/q'), ['read Condition/q1 success'])
})

test('http and https name the same server', async () => {
  await seed(condition('s1', 'http://fhir.general.example/r4/Patient/s'))
  await fhir('GET', 'Condition/s1')
  assert.equal(await linesOf('Patient/s'), ['read Condition/s1 success'])
})

test("no type in R4's patient compartment is taken to be about nobody", () => {
  const members = readJson('fhir/r4/compartmentdefinition-patient.json').resource.filter(({ param }) => param)
  assert.ok(members.length > 60)
  assert.equal(members.map(({ code }) => code).filter(isImpersonal), [])
})

test('a Binary is about the patient of its security context, and is never fetched raw', async () => {
  const binary = { resourceType: 'Binary', id: 't1', securityContext: { reference: 'DocumentReference/t2' } }
  const { send } = await proxyFor(({ url, headers }) => {
    if (url === '/DocumentReference/t2') return { ...condition('t2', 'Patient/t'), resourceType: 'DocumentReference' }
    return headers.accept.includes('fhir') ? binary : patient('content')
  })
  for (const accept of ['application/fhir+json', 'application/json']) await send('/Binary/t1', { headers: { accept } })
  await send('/Binary/t1', { method: 'DELETE' })
  assert.equal(await linesOf('Patient/t'), ['delete Binary/t1 success', ...times(2, 'read Binary/t1 success')])
})

test('a later page that is narrowed without saying so, and a contained match, are attributed in full', async () => {
  const page = bundle(
    'searchset',
    { resource: condition('u1') },
    { fullUrl: 'http://fhir.example/Condition/u2#v', resource: { resourceType: 'Practitioner', id: 'v' } },
  )
  const { send } = await proxyFor(({ url }) => (url.includes('?') ? page : condition(url.slice(-2), 'Patient/u')))
  await send('/?page=opaque')
  assert.equal(await linesOf('Patient/u'), ['search Condition/u1 success', 'search Condition/u2 success'])
})

test('a search is logged for each patient that it names, in any spelling and whatever it finds', async () => {
  const found = bundle('searchset', { resource: condition('other', 'Patient/other') })
  const { send } = await proxyFor(({ url }) => (url.includes('count') ? { ...bundle('searchset'), total: 1 } : found))
  const counts = ['Condition?subject', 'Condition?patient._id', 'Condition?subject:Patient._id', 'Coverage?beneficiary']
  for (const search of [...counts, 'MedicinalProductPackaged?subject']) await send(`/${search}=w&_summary=count`)
  await send('/Condition?patient=other,w')
  assert.equal(await linesOf('Patient/w'), [...times(4, 'search Condition success'), 'search Coverage success'])
})

test('an operation is logged for the patient of its resource, and of the resources that it is sent', async () => {
  const { send, counters } = await proxyFor(({ url }) =>
    url === '/Condition/x1' ? condition('x1', 'Patient/x') : { resourceType: 'Parameters' },
  )
  const submitting = (resource) => posting({ resourceType: 'Parameters', parameter: [{ name: 'resource', resource }] })
  await send('/Condition/x1/$meta?patient=other')
  await send('/Measure/m/$submit-data', submitting(condition('x2', 'Patient/x')))
  await send('/Measure/m/$submit-data', submitting(patient('new')))
  assert.equal(await linesOf('Patient/x'), ['read Condition/x1 success', 'use Measure/m success'])
  assert.equal([counters.unattributed, counters.unattributedBy['foreign-patient']], [1, 1])
})

test("a patient that a transaction renames is not taken for the one who has the sender's id here", async () => {
  const created = (location) => ({ response: { status: '201 Created', location } })
  const { send } = await proxyFor(({ method }) =>
    method === 'GET'
      ? condition('y1', 'Patient/y')
      : bundle('transaction-response', created('Patient/y'), created('Condition/y1')),
  )
  const parts = [
    entry('POST', 'Patient', patient(), 'https://sender.example/Patient/z'),
    entry('POST', 'Condition', condition(undefined, 'Patient/z'), 'https://sender.example/Condition/1'),
  ]
  await send('/', posting(bundle('transaction', ...parts)))
  assert.equal(await linesOf('Patient/y'), ['create Condition/y1 success', 'create Patient/y success'])
  assert.equal(await linesOf('Patient/z'), [])
})

test('a patient that a conditional update creates at no stated address is counted', async () => {
  const terse = await serve(({ method }, response) =>
    response
      .writeHead(method === 'GET' ? 200 : 201, { 'content-type': 'application/fhir+json' })
      .end(method === 'GET' ? JSON.stringify(bundle('searchset')) : ''),
  )
  const { send, counters } = await stage.proxy(stage.keep(terse).url, 'fhir')
  await send('/Patient?identifier=1', { ...posting(patient()), method: 'PUT' })
  assert.is(counters.unattributedBy['not-visible'], 1)
})

test('with a failed disk no resource leaves, alone, included or in a batch', async () => {
  await seed(patient('r'), condition('r1', 'Patient/r'))
  const answers = await whileDiskFails(async () => [
    await proxy.send('/Condition/r1'),
    await proxy.send('/Patient?_id=r&_revinclude=Condition:subject'),
    await proxy.send('/', posting(bundle('batch', entry('GET', 'Condition/r1')))),
  ])
  for (const { status, text, headers } of answers)
    assert.equal([status, /r1/.test(text), headers.etag], [503, false, undefined])
})

test('requests for what it cannot inspect are refused', async () => {
  const json = { 'content-type': 'application/fhir+json' }
  const form = { 'content-type': 'application/x-www-form-urlencoded' }
  const bomb = gzipSync(Buffer.alloc(33 * 2 ** 20, ' '))
  const cases = [
    [406, '/Patient/b', { headers: { accept: 'application/fhir+xml, */*;q=0' } }],
    [406, '/Patient/b?_format=json&_format=xml'],
    [406, '/Patient', { headers: { accept: 'application/fhir+ndjson' } }],
    [501, '/Patient/%24export'],
    [501, '/Patient', { headers: { prefer: 'respond-async' } }],
    [501, '/', { method: 'POST', headers: json, body: JSON.stringify(bundle('batch', entry('GET', '$export'))) }],
    [415, '/Patient', { method: 'POST', headers: { 'content-type': 'application/fhir+xml' }, body: '<Patient/>' }],
    [413, '/Patient', { method: 'POST', headers: { ...json, 'content-encoding': 'gzip' }, body: bomb }],
    [413, '/Patient', { method: 'POST', headers: json, body: `[${'0,'.repeat(2_000_000)}0]` }],
    [413, '/', posting({ ...bundle('batch'), entry: times(50_001, {}) })],
    [413, '/Patient/_search', { method: 'POST', headers: form, body: 'a&'.repeat(140_000) }],
    [413, '/', posting(times(9).reduce((inner) => bundle('batch', entry('POST', '', inner)), bundle('batch')))],
    [400, '/Patient', { method: 'POST', headers: json, body: '{' }],
    [400, '/', posting(bundle('collection', { resource: patient('b') }))],
    [400, '/Practitioner/x/../../Patient/b'],
    [400, '/Patient/b', { method: 'POST', headers: { 'x-http-method-override': 'DELETE' } }],
  ]
  const refused = proxy.counters.refused
  for (const [status, path, init] of cases) {
    const answer = await proxy.send(path, init)
    assert.equal([path, answer.status, JSON.parse(answer.text).resourceType], [path, status, 'OperationOutcome'])
  }
  assert.is(proxy.counters.refused - refused, cases.length, 'by the proxy, and not by the server')
})

test('answers that it cannot inspect are withheld, and a change behind one is still logged', async () => {
  const secret = JSON.stringify({ ...patient('k'), gender: 'secret' })
  const answers = {
    xml: [{ 'content-type': 'application/fhir+xml' }, '<secret/>'],
    ndjson: [{}, `${secret}\n${secret}`],
    plain: [{}, '{"secret":1}'],
    zstd: [{ 'content-encoding': 'zstd' }, secret],
    huge: [{}, secret.padEnd(33 * 2 ** 20)],
    bomb: [{ 'content-encoding': 'gzip' }, gzipSync(secret.padEnd(33 * 2 ** 20))],
  }
  const odd = stage.keep(
    await serve((request, response) => {
      const [headers, body] = answers[request.url.split('?')[1]] ?? []
      if (!body) return request.socket.destroy()
      response.writeHead(200, { 'content-type': 'application/fhir+json', etag: 'secret', ...headers }).end(body)
    }),
  )
  const { send } = await stage.proxy(odd.url, 'fhir')
  for (const name of Object.keys(answers)) {
    const { status, headers, text } = await send(`/Patient/k?${name}`)
    assert.equal([name, status, JSON.parse(text).resourceType], [name, 502, 'OperationOutcome'])
    assert.not.match(text + JSON.stringify(headers), 'secret')
  }
  assert.is((await send('/Patient/k?xml', { method: 'DELETE' })).status, 502)
  assert.is((await send('/Patient/k', { method: 'DELETE' })).status, 502)
  assert.equal(await linesOf('Patient/k'), [
    'delete Patient/k success',
    'delete Patient/k unknown',
    ...times(6, 'read Patient/k failed'),
  ])
})

test.run()
