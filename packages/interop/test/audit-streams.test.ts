import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { fromAtnaMessage, readAtna } from '../src/read/atna/index.ts'
import { fromAuditEvent, fromAuditEventXml, readFhirJson, readFhirXml } from '../src/read/fhir/index.ts'
import { LIMITS } from '../src/read/stream/limits.ts'
import { auditEvent, auditEventXml, auditMessage, gist, readAll } from './audit-events.ts'

const IDS = ['1', '2', '3']
const ALL = 'Patient/1,Patient/2,Patient/3'
const events = IDS.map((id) => auditEvent({ outcomeDesc: '"entry": [{\\' }, id))
const lines = events.map((event) => JSON.stringify(event))
const bundle = (resources) => ({ entry: resources.map((resource) => ({ resource })), resourceType: 'Bundle' })
const xmlBundle = (resources) =>
  `<Bundle xmlns="http://hl7.org/fhir">${resources.map((xml) => `<entry><resource>${xml}</resource></entry>\n`).join('')}</Bundle>`
const header = '<85>1 2024-03-01T10:00:00Z host app 1 IHE+RFC-3881 [a@1 b="c"] \ufeff<?xml version="1.0"?>'
const messages = IDS.map((id) => auditMessage(`Patient/${id}`))
const xmls = IDS.map((id) => auditEventXml(id))

const gists = async (reader, text) => (await readAll(reader, text)).map(gist).join()

const CLEAN = [
  [readFhirJson, 'lines under a title', `[Audit] for March\r\r${lines.join('\r')}`],
  [readFhirJson, 'an array', JSON.stringify(events, null, '\t')],
  [readFhirJson, 'concatenated values', events.map((event) => JSON.stringify(event, null, 2)).join('')],
  [readFhirJson, 'a Bundle that names its type last', JSON.stringify(bundle(events))],
  [readFhirJson, 'nested Bundles', JSON.stringify([bundle([bundle([events[0], bundle([])]), events[1]]), events[2]])],
  [readFhirJson, 'a Bundle on each line', events.map((event) => JSON.stringify(bundle([event]))).join('\r\n')],
  [readFhirXml, 'nested Bundles', `Audit\n<?xml version="1.0"?>${xmlBundle([xmlBundle(xmls.slice(0, 2)), xmls[2]])}`],
  [
    readFhirXml,
    'a prefix',
    xmlBundle(xmls)
      .replace(/<(\/?)/g, '<$1f:')
      .replaceAll('xmlns=', 'xmlns:f='),
  ],
  [readFhirXml, 'comments', `<!-- ${xmls[0]} -->${xmls.join('').replace('<action', '<!-- </AuditEvent> --><action')}`],
  [readAtna, 'a title and a wrapper', `Audit\n<Log a="1"\n b="2"><n>three</n>\n${messages.join('\n')}</Log>`],
  [readAtna, 'CDATA', `<Log>${messages.map((each) => `<m>\n<![CDATA[\n${each}\n]]>\n</m>`).join('')}</Log>`],
  [readAtna, 'RFC 5424', messages.map((each) => `${header}\r\n${each}\r\n`).join('')],
  [readAtna, 'octet counts', messages.map((each) => `${Buffer.byteLength(header + each)} ${header}${each}`).join('')],
  [readAtna, 'RFC 3164', messages.map((each) => `<13>Mar  1 10:00:00 host app: ${each}`).join('\n')],
  [readAtna, 'a syslog file', messages.map((each) => `Mar  1 10:00:00 host app: ${each}#012`).join('\n')],
]
for (const [reader, name, text] of CLEAN)
  test(`${reader.name} reads ${name}`, async () => assert.is(await gists(reader, text), ALL))

test('other resources are listed, and are no failure', async () => {
  const list = { entry: [{ item: { reference: 'Patient/9' } }], resourceType: 'List', contained: [events[1]] }
  const mixed = bundle([list, events[0]])
  mixed.entry.push({ request: { method: 'DELETE' } })
  assert.is(await gists(readFhirJson, JSON.stringify(mixed)), 'skipped,Patient/1')
  const xml = xmlBundle([`<List><contained>${xmls[1]}</contained></List>`, xmls[0]])
  assert.is(await gists(readFhirXml, xml), 'skipped,Patient/1')
  assert.is(await gists(readFhirJson, '{"a": 1}\n[null]'), 'failure,failure')
})

test('wherever a line is cut off, it is listed and the others are read', async () => {
  const cases = [
    [readFhirJson, lines],
    [readAtna, messages.map((each) => header + each)],
    [readFhirXml, xmls.map((each) => each.replaceAll('\n', '')), '<AuditEvent'.length],
  ]
  for (const [reader, [first, second, third], shortest = 5] of cases) {
    for (let length = shortest; length < second.length - 1; length++) {
      const text = [first, second.slice(0, length), third, first].join('\n')
      const readings = (await Array.fromAsync(reader([text], {}))).flat()
      assert.is(readings.map(gist).join(), 'Patient/1,failure,Patient/3,Patient/1', text)
      assert.match(readings[1].at, /^line 2\b/)
    }
  }
})

test('a damaged entry is listed, and the rest of its Bundle is read', async () => {
  const layouts = [
    JSON.stringify(bundle(events)),
    JSON.stringify(bundle(events), null, 2),
    JSON.stringify(bundle(events), null, 2).replace(/\},\s+\{/g, '}, {'),
    `{"resourceType":"Bundle","entry":[\n${lines.map((line) => `{"resource":${line}}`).join(',\n')}\n]}`,
    JSON.stringify(events),
  ]
  for (const text of layouts) {
    for (const damage of ['Patient/2"', '"Patient/2"]', '{"Patient/2"', 'x']) {
      const readings = await readAll(readFhirJson, text.replace('"Patient/2"', damage))
      assert.is(readings.map(gist).join(), 'Patient/1,failure,Patient/3', `${damage} in ${text}`)
      assert.match(readings[1].at, /entry 2$/)
      assert.not.match(readings[1].skipped.reason, 'Patient')
    }
  }
  assert.is(await gists(readFhirXml, xmlBundle(xmls).replace('Patient/2', '&')), 'Patient/1,failure,Patient/3')
})

test('a file that ends early, or starts late, says so', async () => {
  assert.is(await gists(readFhirJson, `[${lines[0]},`), 'Patient/1,failure')
  assert.is(await gists(readFhirJson, `${lines[0].slice(30)}\n${lines[1]}\nnoise`), 'failure,Patient/2,failure')
  assert.is(await gists(readFhirXml, xmlBundle([xmls[0]]).replace('</Bundle>', '')), 'Patient/1,failure')
  assert.is(await gists(readAtna, `${messages[0].slice(30)}\nnoise\n${messages[1]}`), 'failure,failure,Patient/2')
})

test('what came before a fault of the stream is handed on first', async () => {
  async function* failing() {
    yield `${lines[0]}\n`
    throw new Error('disk')
  }
  const groups = readFhirJson(failing(), {})[Symbol.asyncIterator]()
  assert.equal((await groups.next()).value.map(gist), ['Patient/1'])
  assert.is(await groups.next().catch(({ message }) => message), 'disk')
})

test('a document with a DTD is refused, and the next is read', async () => {
  const doctype = '<!DOCTYPE x [<!ENTITY e SYSTEM "other.txt">]>'
  const message = doctype + messages[0].replace('viewer', '&e;')
  assert.is(await gists(readAtna, `${message}\n${messages[1]}`), 'failure,Patient/2')
  assert.is(await gists(readFhirXml, doctype + xmlBundle(xmls)), 'failure')
  assert.match(fromAtnaMessage(header + message, {}).skipped.reason, 'DOCTYPE')
  assert.match(fromAuditEventXml(doctype + xmls[0], {}).skipped.reason, 'DOCTYPE')
})

test('an event beyond a limit is listed, and the next is read', async () => {
  const long = 'x'.repeat(LIMITS.eventCharacters)
  const cases = [
    [readFhirJson, `{"id":"${long}"}\n${lines[0]}`, /longer than/],
    [readFhirJson, `{"id":${'['.repeat(99)}${']'.repeat(99)}}\n${lines[0]}`, /64 deep/],
    [readFhirJson, `${'['.repeat(99)}\n${lines[0]}`, /16 deep/],
    [readAtna, auditMessage(long) + messages[0], /longer than/],
    [readAtna, auditMessage('7', { more: '<a>'.repeat(99) + '</a>'.repeat(99) }) + messages[0], /64 deep/],
  ]
  for (const [reader, text, reason] of cases) {
    const readings = await readAll(reader, text)
    assert.is(readings.map(gist).join(), 'failure,Patient/1')
    assert.match(readings[0].skipped.reason, reason)
  }
})

test('events come out of an endless Bundle or log, in bounded groups', async () => {
  const cases = [
    [readFhirJson, '{"entry":[{"resource":{"entry":[', `{"resource":${lines[0]}},`],
    [readFhirXml, '<Bundle>', `<entry><resource>${xmls[0]}</resource></entry>`],
    [readAtna, '', header + messages[0]],
  ]
  for (const [reader, start, item] of cases) {
    let chunks = 0
    async function* endless() {
      yield start
      while (++chunks < 9) yield item.repeat(1100)
    }
    for await (const group of reader(endless(), {})) {
      assert.equal([group.length, gist(group[1023]), chunks], [1024, 'Patient/1', 1])
      break
    }
  }
})

test('one message is one event', () => {
  assert.is(gist(fromAtnaMessage(header + messages[0], {})), 'Patient/1')
  assert.is(gist(fromAtnaMessage(messages.join(''), {})), 'failure')
  assert.is(gist(fromAtnaMessage(header, {})), 'failure')
})

test('no value in any element makes the reader throw', () => {
  const names =
    'what who role type coding code identifier value reference agent entity contained patient outcome source'
  const key = fc.constantFrom(...names.split(' '))
  const anything = fc.dictionary(key, fc.anything({ key, maxDepth: 4 }))
  const isRead = (more) => typeof gist(fromAuditEvent(auditEvent(more), { patientPath: ['agent.who'] })) === 'string'
  fc.assert(fc.property(anything, isRead), { numRuns: 300 })
})

test.run()
