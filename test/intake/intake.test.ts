import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { connect } from 'node:net'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { newToken, readCallers, startIntake } from '../../packages/wrapper/src/intake/index.ts'
import { INTAKE_LIMITS } from '../../packages/wrapper/src/intake/limits.ts'
import { certify, EC, newKeys } from '../../packages/wrapper/test/identity/certificates.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { interceptWrites } from '../support/faulty-disk.ts'
import { launchPtn, ptn, ptnJson } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { blocks, terminalAt } from './manual.ts'
import { auditEvent, auditMessage, bundle, call, counted, dial, fingerprintOf, issue, save } from './support.ts'

const fhir = new (createRequire(import.meta.url)('fhir').Fhir)()
const XML = { 'content-type': 'application/fhir+xml' }

const own = await certify(await newKeys(EC), [{ type: 'ip', value: '127.0.0.1' }])
const [root, otherRoot, lab] = await Promise.all(['Root', 'Other Root', 'lab'].map((name) => issue(name)))
const [pacs, office] = [await issue('pacs.example.org', root), await issue('Privacy Office', otherRoot)]
const lapsed = await issue('lab', undefined, { notBefore: new Date('2020-01-01'), notAfter: new Date('2021-01-01') })
const ehr = newToken()
save('root.pem', root.cert)
save('other.pem', otherRoot.cert)
const callersFile = save('callers.json', {
  callers: [
    { name: 'ehr', may: ['send', 'search'], credentials: [{ tokenSha256: ehr.tokenSha256 }] },
    { name: 'pacs', may: ['send'], credentials: [{ subject: pacs.name, ca: 'root.pem' }] },
    { name: 'office', may: ['search'], credentials: [{ subject: office.name, ca: 'other.pem' }] },
    {
      name: 'lab',
      may: ['send', 'search'],
      credentials: [lab, lapsed].map((each) => ({ certificateSha256: fingerprintOf(each) })),
      timeZone: 'Europe/Zurich',
      mapSubject: [{ from: 'Patient/', to: 'lab/' }],
    },
  ],
})

const cluster = await startCluster()
const { dir } = cluster.providers[0]
const provider = await quietProvider(dir)
const keptFile = join(dir, 'intake', 'pacs.log')
let intake = null

async function start(limits = {}) {
  await intake?.close()
  const reports = []
  const options = { folder: dir, host: '127.0.0.1', port: 0, tls: { ...own, syslogPort: 0 }, limits }
  const callers = await readCallers(callersFile)
  intake = { ...(await startIntake(provider, { ...options, callers, report: (line) => reports.push(line) })), reports }
}

const ask = (path, init = {}) => call(new URL(path, intake.url).href, { ca: own.cert, as: ehr, ...init })
const post = (body, init = {}) => ask(body.resourceType === 'Bundle' ? '/' : '/AuditEvent', { body, ...init })
const said = (pattern) => intake.reports.some((line) => pattern.test(line))
const timesIn = ({ entry = [] }) => entry.flatMap(({ resource }) => resource.recorded ?? [])
const refusesWith = ({ status, json }, expected, pattern) => {
  assert.equal([status, json.resourceType], [expected, 'OperationOutcome'])
  assert.match(json.issue[0].diagnostics, pattern)
}

async function syslog(as, text) {
  await (await dial(intake.syslogUrl, own.cert, as)).end(text).gone
}

async function entriesOf(subject) {
  await provider.flush({ timeoutMs: 60_000 })
  return (await provider.audit({ subject })).entries
}

const failDisk = () =>
  interceptWrites(
    (location) => location.startsWith(dir),
    () => Promise.reject(new Error('No space left')),
  )

test.before.each(async () => {
  rmSync(join(dir, 'intake'), { recursive: true, force: true })
  await start()
})
test.after(async () => {
  await intake.close()
  await provider.close({ timeoutMs: 0 })
  await cluster.stop()
})

test('an event is one entry, however and however often it is sent', async () => {
  const event = auditEvent('Patient/1')
  const latin1 = Buffer.from(JSON.stringify(event), 'latin1')
  const answers = [
    await post(event),
    await post(event),
    await post(gzipSync(latin1), { headers: { 'content-encoding': 'gzip' } }),
    await post(fhir.objToXml(event), { headers: XML }),
  ]
  assert.equal(
    answers.map(({ status }) => status),
    [201, 201, 201, 201],
  )
  assert.is(fhir.xmlToObj(answers[3].text).issue[0].severity, 'information')
  const shown = ({ time, agent, action, imported }) => [time, agent.name, action, imported.from]
  assert.equal((await entriesOf('Patient/1')).map(shown), [
    ['2024-03-01T09:15:00.000Z', 'Zoë Dee', 'read', 'ehr (chart)'],
  ])
})

test("each sender's patients and times are read in its own way", async () => {
  const r5 = auditEvent(null, { patient: { reference: 'Patient/2' }, recorded: '2024-03-01T09:15:00' })
  assert.is((await post(r5, { as: lab })).status, 201)
  refusesWith(await post(r5), 422, /time-zone/)
  assert.equal(
    (await entriesOf('lab/2')).map(({ time }) => time),
    ['2024-03-01T08:15:00.000Z'],
  )
  assert.equal(await entriesOf('Patient/2'), [])
  assert.is((await ask('/AuditEvent?patient=2', { as: lab })).json.total, 1)
})

test('an event without a patient is accepted and counted', async () => {
  const { status, json } = await post(auditEvent(null))
  assert.equal([status, intake.counters.withoutPatient, intake.counters.logged], [200, 1, 0])
  assert.match(json.issue[0].diagnostics, 'not stored')
})

test('a batch answers for each entry, and a transaction logs all or nothing', async () => {
  const events = [auditEvent('Patient/3'), auditEvent(null), auditEvent('Patient/3', { recorded: undefined })]
  refusesWith(await post(bundle('transaction', events)), 422, /entry 3/)
  assert.equal(await entriesOf('Patient/3'), [])

  const batch = bundle('batch', [
    ...events,
    { resourceType: 'Patient' },
    auditEvent('Patient/4'),
    auditEvent('Patient/5'),
  ])
  batch.entry[4].request.method = 'DELETE'
  const xml = await ask('/', { body: fhir.objToXml(batch), headers: XML })
  for (const { type, entry } of [(await post(batch)).json, fhir.xmlToObj(xml.text)]) {
    assert.is(type, 'batch-response')
    assert.equal(
      entry.map(({ response }) => Number.parseInt(response.status, 10)),
      [201, 200, 422, 422, 422, 201],
    )
  }
  assert.is((await post(bundle('transaction', events.slice(0, 2)))).json.type, 'transaction-response')
  assert.equal(await Promise.all([3, 4, 5].map(async (n) => (await entriesOf(`Patient/${n}`)).length)), [1, 0, 1])
})

test('what is no event, or too much, is refused with the cause', async () => {
  const { bodyBytes, bundleEntries } = INTAKE_LIMITS
  const padded = (length) => gzipSync(JSON.stringify(auditEvent(null, { agent: [] })).padEnd(length))
  const gzip = { headers: { 'content-encoding': 'gzip' } }
  assert.is((await post(padded(bodyBytes), gzip)).status, 200)
  refusesWith(await post(padded(bodyBytes + 1), gzip), 413, /limit/)
  refusesWith(await post('', { headers: { 'content-length': 2 ** 40 } }), 413, /limit/)
  const many = (count) => bundle('batch', Array(count).fill(auditEvent(null)))
  assert.is((await post(many(bundleEntries))).status, 200)
  refusesWith(await post(many(bundleEntries + 1)), 413, /1000 entries/)
  refusesWith(await post('{"resourceType": '), 400, /not valid JSON/)
  const xml = { headers: { ...XML, accept: 'application/json' } }
  refusesWith(await post('<AuditEvent', xml), 400, /well-formed/)
  refusesWith(await post('<!DOCTYPE AuditEvent [<!ENTITY a "b">]><AuditEvent/>', xml), 400, /DOCTYPE/)
  refusesWith(await post('<a>'.repeat(100_000), xml), 400, /nested/)
  refusesWith(await post(`<Bundle>${'<entry/>'.repeat(100_000)}</Bundle>`, xml), 413, /1000 entries/)
  refusesWith(await post('a,b', { headers: { 'content-type': 'text/csv' } }), 415, /fhir\+json/)
  refusesWith(await post({ resourceType: 'Patient' }), 400, /AuditEvent/)
  refusesWith(await post(bundle('collection', [])), 400, /batch or transaction/)
  refusesWith(await ask('/Patient'), 404, /only/)
  refusesWith(await ask('/AuditEvent', { method: 'DELETE' }), 405, /POST and GET/)

  await start({ patients: 2 })
  const about = (...ids) => auditEvent(null, { entity: ids.map((id) => ({ what: { reference: `Patient/${id}` } })) })
  assert.match((await post(about('a', 'b'))).text, 'Logged for 2 patients')
  refusesWith(await post(about('a', 'b', 'c')), 422, /over 2 patients/)
  refusesWith(await post(bundle('batch', [about('a', 'b'), about('c')])), 413, /2 patients/)
})

test('strangers and callers without the right get nothing in, and nothing out', async () => {
  const strangers = [
    {},
    newToken(),
    { token: ehr.tokenSha256 },
    lapsed,
    await issue(pacs.name),
    await issue(pacs.name, otherRoot),
    await issue(pacs.name, await issue(root.name)),
    await issue('printer.example.org', root),
  ]
  for (const as of strangers) {
    refusesWith(await post(auditEvent('Patient/6'), { as }), 401, /listed/)
    for (const path of ['/metadata', '/AuditEvent?patient=1']) assert.is((await ask(path, { as })).status, 401)
    await syslog(as, counted(auditMessage('6')))
  }
  refusesWith(await post(auditEvent('Patient/6'), { as: office }), 403, /may not send/)
  refusesWith(await ask('/AuditEvent?patient=1', { as: pacs }), 403, /may not search/)
  refusesWith(await post(bundle('batch', [auditEvent('Patient/6')]), { as: office }), 403, /may not send/)
  for (const method of ['GET', 'POST'])
    refusesWith(await ask('/AuditEvent/_search?patient=1', { as: pacs, method }), 403, /may not search/)
  await syslog(office, counted(auditMessage('6')))
  assert.equal([intake.counters.strangers, intake.counters.refused], [4 * strangers.length, 6])
  assert.equal([await entriesOf('Patient/6'), await entriesOf('6'), existsSync(keptFile)], [[], [], false])
  assert.ok(said(/has expired/) && said(/not signed by/) && !said(/ptn_/))
  assert.is((await ask('/metadata', { as: { ...pacs, token: 'for-another-server' } })).status, 200)
})

test('a search finds what was just sent, page by page, and is logged', async () => {
  const days = ['01', '02', '03', '04', '05'].map((day) => `2024-03-${day}T09:15:00.000Z`)
  await post(
    bundle(
      'batch',
      days.map((recorded) => auditEvent('Patient/7', { recorded })),
    ),
  )
  const { json } = await ask('/AuditEvent?patient=Patient/7&date=ge2024-03-02&date=le2024-03-04', { as: office })
  assert.equal([json.type, json.total, timesIn(json)], ['searchset', 3, days.slice(1, 4)])
  const { action, agent, identity, time } = (await entriesOf('Patient/7')).at(-1)
  assert.equal([action, agent.id, identity.verifiedBy], ['search', 'office', 'client-certificate'])

  const pages = []
  for (let next = '/AuditEvent?patient=7&_count=2'; next; ) {
    const page = (await ask(next)).json
    pages.push(timesIn(page))
    next = page.link.find(({ relation }) => relation === 'next')?.url
  }
  assert.equal(pages, [days.slice(0, 2), days.slice(2, 4), [days[4], time]])
  const form = { body: 'patient=7&_sort=-date', headers: { 'content-type': 'application/x-www-form-urlencoded' } }
  assert.equal(timesIn((await ask('/AuditEvent/_search?date=2024-03', form)).json), days.toReversed())
})

test('answers are valid FHIR, in JSON and in XML', async () => {
  const agent = [{ who: { reference: 'Practitioner/1', display: '<b a="1">&\nc' }, requestor: true }]
  await post(auditEvent({ type: 'Patient', identifier: { system: 'urn:oid:1.2.3', value: '0,8' } }, { agent }))
  const search = '/AuditEvent?patient.identifier=urn:oid:1.2.3|0%5C,8&date=2024'
  const elementsOf = (xml) => xml.match(/<\/?[a-z]\w*/gi).filter((tag) => !tag.startsWith('</'))
  for (const path of ['/metadata', search]) {
    const [{ json }, { text }] = [await ask(path), await ask(path, { headers: { accept: XML['content-type'] } })]
    assert.equal(
      fhir.validate(json, { errorOnUnexpected: true }).messages.filter(({ severity }) => severity === 'error'),
      [],
    )
    assert.equal(elementsOf(text), elementsOf(fhir.objToXml(json)))
    if (path === search) assert.equal(fhir.xmlToObj(text).entry[0].resource.agent, json.entry[0].resource.agent)
  }
})

test('a search that is not understood is refused, and an unknown patient is not an empty history', async () => {
  for (const query of [
    '',
    'date=2024',
    'patient=',
    'patient=1,2',
    'patient=1&patient.identifier=2',
    'patient=Device/1',
  ])
    refusesWith(await ask(`/AuditEvent?${query}`), 400, /patient/)
  for (const query of ['agent=dee', 'date:missing=true', 'date=today', '_count=-1', '_sort=agent', 'patient=2'])
    assert.is((await ask(`/AuditEvent?patient=1&${query}`)).status, 400, query)
  assert.is((await ask('/AuditEvent?patient=nobody')).json.entry[0].resource.issue[0].code, 'not-found')
  await start({ searchesAtOnce: 0 })
  refusesWith(await ask('/AuditEvent?patient=1'), 429, /Try again/)
})

test('syslog lands in the right audits, in either framing, once', async () => {
  const messages = Array.from({ length: 200 }, (_, n) => auditMessage(`s${n % 2}`, { user: `zoë-${n}` }))
  await syslog(pacs, messages.map(counted).join('') + counted(auditMessage(null)))
  await syslog(pacs, `${messages.join('\n')}\n`)
  assert.equal([intake.counters.logged, intake.counters.withoutPatient, intake.reports], [400, 1, []])
  const entries = await entriesOf('s1')
  assert.equal(
    entries.map(({ agent }) => agent.id).sort(),
    Array.from({ length: 100 }, (_, n) => `zoë-${2 * n + 1}`).sort(),
  )
  assert.is(entries[0].imported.from, 'pacs (viewer)')
})

test("what cannot be read is kept in a private file, which the manual's commands import", async () => {
  const sized = (bytes, message = auditMessage('long')) =>
    message.replace('<AuditMessage>', `$&${' '.repeat(bytes - Buffer.byteLength(message))}`)
  const zoneless = auditMessage('secret-9^^^&amp;1.2.3&amp;ISO', { time: '2024-03-01T09:15:00' })
  const { messageBytes } = INTAKE_LIMITS
  const messages = [sized(4 * messageBytes), '<13>1 - - - - - - noise', zoneless, sized(messageBytes)]
  await syslog(pacs, messages.map(counted).join('') + counted(auditMessage('cut')).slice(0, -40))
  assert.equal([intake.counters.kept, intake.counters.logged, statSync(keptFile).mode & 0o777], [4, 1, 0o600])
  assert.ok(said(/over the limit/) && said(/time-zone.*pacs\.log/) && !said(/secret|noise/))
  const { stdout, stderr } = await terminalAt(dir).run(blocks('sh')[1]).done
  assert.equal(
    (await entriesOf('Patient/secret-9')).map(({ agent, time }) => [agent.id, time]),
    [['zoë', '2024-03-01T08:15:00.000Z']],
    stdout + stderr,
  )
})

test('a full file makes the sender wait until it is moved away, and a reset meanwhile costs nothing', async () => {
  await start({ keptBytesPerCaller: 20 })
  const wire = connect(Number(new URL(intake.syslogUrl).port), '127.0.0.1')
  const socket = await dial(intake.syslogUrl, own.cert, pacs, { socket: wire })
  socket.write('<13>first line\n<13>second line\n')
  await until('the operator is told', () => said(/pacs has to wait.*is full/))
  await new Promise((resolve) => socket.write(counted(auditMessage('behind')), resolve))
  await ask('/metadata')
  wire.resetAndDestroy()
  assert.is(intake.counters.logged, 0)
  renameSync(keptFile, `${keptFile}.old`)
  await until('the message behind is logged', () => intake.counters.logged === 1)
  assert.equal(
    [`${keptFile}.old`, keptFile].map((file) => readFileSync(file, 'utf8')),
    ['\ufeff<13>first line\n', '\ufeff<13>second line\n'],
  )
})

test('on a failed disk nothing is acknowledged, served, or dropped in silence', async () => {
  await provider.flush({ timeoutMs: 60_000 })
  const repair = failDisk()
  try {
    refusesWith(await post(auditEvent('Patient/10')), 503, /disk/)
    refusesWith(await ask('/AuditEvent?patient=1'), 503, /disk/)
    await syslog(pacs, counted(auditMessage('10')))
    assert.is(readFileSync(keptFile, 'utf8'), `\ufeff${auditMessage('10')}\n`)
    rmSync(keptFile)
    mkdirSync(keptFile)
    const sending = syslog(pacs, counted(auditMessage('11')))
    await until('the sender waits', () => said(/pacs has to wait/))
    await Promise.all([intake.close(), sending])
    assert.is(intake.counters.lost, 1)
  } finally {
    repair()
  }
  await start()
  await until('the disk is used again', async () => (await post(auditEvent('Patient/10'))).status === 201)
  assert.is((await entriesOf('Patient/10')).length, 1)
})

test('connections are bounded in number and in idle time', async () => {
  await start({ syslogConnectionsPerCaller: 1, connections: 2 })
  const first = await dial(intake.syslogUrl, own.cert, pacs)
  await (await dial(intake.syslogUrl, own.cert, pacs)).gone
  assert.ok(said(/may have 1 syslog connections/))
  await until('another sender has the second place', () => dial(intake.syslogUrl, own.cert, lab))
  await dial(intake.syslogUrl, own.cert, lab).catch(() => {})
  assert.ok(said(/takes 2 at a time/) && !first.destroyed)

  await start({ syslogIdleMs: 50 })
  const idle = await dial(intake.syslogUrl, own.cert, pacs, { allowHalfOpen: true })
  // It writes just as it is told to stop.
  await idle.on('end', () => idle.end(counted(auditMessage('late')))).gone
  await until('that is logged', () => intake.counters.logged === 1)
})

test('the command finishes on SIGTERM what has arrived', async () => {
  const tls = ['--tls-cert', save('cert.pem', own.cert), '--tls-key', save('key.pem', own.key)]
  const flags = ['--provider', dir, '--callers', callersFile, '--port', '0', '--syslog-port', '0', '--json']
  const command = launchPtn(['intake', ...flags, ...tls, '--map-subject', 'mrn-=Patient/'])
  const { url, syslogUrl } = JSON.parse(await command.firstLine())
  assert.is((await call(`${url}/AuditEvent`, { ca: own.cert, as: ehr, body: auditEvent('Patient/12') })).status, 201)
  const socket = await dial(syslogUrl, own.cert, pacs)
  const messages = Array.from({ length: 300 }, (_, n) => counted(auditMessage('mrn-12', { user: `user-${n}` })))
  socket.write(messages[0])
  await until('the connection is in use', async () => (await entriesOf('Patient/12')).length === 2)
  socket.write(messages.slice(1).join(''))
  const { code, stderr } = await command.stop()
  assert.match(stderr, 'Stopped after 301 events logged')
  assert.equal([code, (await entriesOf('Patient/12')).length], [0, 301])
})

test("the manual's commands make a token, serve the manual's callers, and send an event", async () => {
  const { run, write } = terminalAt(dir)
  const [makeToken, serve, send, ...others] = blocks('sh')[0]
    .trim()
    .split(/(?<!\\)\n/)
  assert.equal(others, [])
  const [, TOKEN, hash] = /Bearer (\S+).*"(\w{64})"/s.exec((await run(makeToken).done).stdout)
  write('callers.json', blocks('json')[0].replace('9f86d081…', hash).replace('5E:88:48:98:…', fingerprintOf(lab)))
  write('ca.pem', root.cert)
  write('intake.pem', own.cert)
  write('intake.key', own.key)
  write('event.json', JSON.stringify(auditEvent('Patient/14')))

  const server = run(`exec ${serve.replace(/8443|6514/g, '0').replace('0.0.0.0', '127.0.0.1')}`)
  const sent = await run(send.replace('https://intake.example:8443', await server.firstLine()), { TOKEN }).done
  const { code, stderr } = await server.stop()
  assert.equal([sent.code, code], [0, 0], sent.stderr + stderr)
  assert.equal(
    (await entriesOf('Patient/14')).map(({ imported }) => imported.from),
    ['ehr (chart)'],
  )
})

test('the command makes tokens, and refuses to go without TLS where that is needed', async () => {
  const flags = ['intake', '--provider', dir, '--callers', callersFile]
  const [token, open, syslog] = await Promise.all([
    ptnJson('intake', 'token'),
    ptn(...flags, '--port', '0', '--host', '0.0.0.0'),
    ptn(...flags, '--syslog-port', '0'),
  ])
  assert.equal([open.code, syslog.code], [2, 2])
  assert.match(open.stderr, '--public-url')
  assert.match(syslog.stderr, 'syslog needs TLS')

  const callers = [{ name: 'new', may: ['search'], credentials: [{ tokenSha256: token.json.tokenSha256 }] }]
  const options = { folder: dir, host: '127.0.0.1', port: 0, publicUrl: 'https://audit.example/fhir/', report() {} }
  const plain = await startIntake(provider, { ...options, callers: await readCallers(save('new.json', { callers })) })
  const { json } = await call(`${plain.url}/AuditEvent?patient=1`, { as: token.json }).finally(plain.close)
  assert.is(json.link[0].url, 'https://audit.example/fhir/AuditEvent?patient=1')
})

test('with the network down, events are taken and no search is answered', async () => {
  await cluster.stop()
  refusesWith(await ask('/AuditEvent?patient=1'), 503, /not confirmed/)
  assert.is((await post(auditEvent('Patient/13'))).status, 201)
})

test.run()
