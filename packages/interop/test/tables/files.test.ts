import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { decodeMessage } from '../../src/read/index.ts'
import { folder, read, readPath, zip } from './support.ts'

const T = '2024-03-01T09:15:00Z'
const HEADER = 'time,subject,agent\n'
const LONG = HEADER + `${T},1,${'a'.repeat(1000)}\n`.repeat(300)
const AGENT = 'Zoë €'
const SAMPLES = {
  csv: `${HEADER}${T},Patient/7,${AGENT}\n`,
  'fhir-json': JSON.stringify({
    resourceType: 'AuditEvent',
    recorded: T,
    agent: [{ who: { identifier: { value: AGENT } }, requestor: true }],
    entity: [{ what: { reference: 'Patient/7' } }],
  }),
  'fhir-xml': `<?xml version="1.0" encoding="UTF-8"?><AuditEvent xmlns="http://hl7.org/fhir"><recorded value="${T}"/>
    <agent><who><identifier><value value="${AGENT}"/></identifier></who><requestor value="true"/></agent>
    <entity><what><reference value="Patient/7"/></what></entity></AuditEvent>`,
  atna: `<AuditMessage><EventIdentification EventActionCode="R" EventDateTime="${T}" EventOutcomeIndicator="0"/>
    <ActiveParticipant UserID="${AGENT}" UserIsRequestor="true"/><ParticipantObjectIdentification
    ParticipantObjectID="Patient/7" ParticipantObjectTypeCode="1" ParticipantObjectTypeCodeRole="1"/></AuditMessage>`,
}
SAMPLES['atna after a syslog header'] = `<85>1 ${T} host app 1 IHE+RFC-3881 - ${SAMPLES.atna}`
SAMPLES['atna as a syslog server files it'] = `Mar  1 09:15:00 host app: ${SAMPLES.atna}`

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer)
const WIDE = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
}
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')
const ENCODINGS = [
  ...Object.entries(WIDE),
  ...Object.entries(WIDE).map(([name, encode]) => [`${name} with a mark`, (text) => encode(`\ufeff${text}`)]),
  ['Windows-1252', windows1252],
]

for (const [format, text] of Object.entries(SAMPLES))
  test(`${format} is recognised in every encoding, and gzipped`, async () => {
    const clean = await read(text)
    assert.equal([clean.subjects, clean.events[0].agent.id], [['Patient/7'], AGENT])
    for (const [name, encode] of ENCODINGS) {
      assert.is(decodeMessage(encode(text)), text, name)
      for (const bytes of [encode(text), gzipSync(encode(text))]) {
        const { events, notices } = await read(bytes)
        assert.equal(events, clean.events, name)
        assert.is(/--encoding/.test(notices.join()), name === 'Windows-1252', name)
      }
    }
  })

test('a code page is taken from the option or from the XML, and a mark outweighs both', async () => {
  const polish = (text) => Buffer.from(text.replace(AGENT, '\xa3ucja'), 'latin1')
  const agentOf = async (bytes, options) => (await read(bytes, options)).events[0].agent.id
  assert.is(await agentOf(polish(SAMPLES.csv), { encoding: 'cp1250' }), 'Łucja')
  assert.is(await agentOf(polish(SAMPLES['fhir-xml'].replace('UTF-8', 'ISO-8859-2'))), 'Łucja')
  assert.is(await agentOf(SAMPLES['fhir-xml'].replace('UTF-8', 'utf-16')), AGENT)
  assert.is(await agentOf(`\ufeff${SAMPLES.csv}`, { encoding: 'cp1250' }), AGENT)
  assert.match(decodeMessage(polish(`<85>1 - - - <?xml version='1.0' encoding='latin2'?>${AGENT}`)), 'Łucja')
  assert.match((await read(SAMPLES.csv, { encoding: 'klingon' })).refusal, '--encoding takes')
})

test('the whole file settles its encoding, wherever a piece of it ends', async () => {
  const late = await read(windows1252(`${LONG}${T},1,é`))
  assert.is(late.events.at(-1).agent.id, 'é')
  const agent = '€😀é'.repeat(40_000)
  const { events, notices } = await read(`${HEADER}${T},1,${agent}\n`)
  assert.ok(events[0].agent.id === agent && notices.length === 0)
})

test('UTF-8 with a stray byte is pointed out', async () => {
  const { notices } = await read(Buffer.concat([Buffer.from(SAMPLES.csv), windows1252(`${T},1,é\n`)]))
  assert.match(notices.join(), 'try --encoding utf-8')
})

test('a subject with a lost character is not imported', async () => {
  const { events, skipped } = await read(windows1252(`${HEADER}${T},Mü1,kim\n`), { encoding: 'utf-8' })
  assert.equal(events, [])
  assert.match(skipped[0], /^line 2, failure.*--encoding/)
})

test('a gzip file that is cut off gives its whole rows, and then says so', async () => {
  const rows = Array.from({ length: 5000 }, (_, n) => `${T},${n},kim\n`)
  const packed = Buffer.concat([gzipSync(HEADER), gzipSync(rows.join(''))])
  const whole = await read(packed)
  assert.equal([whole.events.length, whole.refusal, whole.progress.at(-1)], [5000, '', 1])
  const trailerless = await read(packed.subarray(0, -8))
  assert.equal(trailerless.subjects, whole.subjects)
  assert.match(trailerless.refusal, 'damaged or cut off')
  const { events, skipped } = await read(packed.subarray(0, packed.length / 2))
  assert.ok(events.length > 2000)
  assert.equal([events, skipped], [whole.events.slice(0, events.length), []])
})

test('a gzip bomb is refused', async () => {
  const mebibyte = gzipSync(Buffer.alloc(2 ** 20, ' '))
  const bomb = Buffer.concat([gzipSync('['), ...Array(1000).fill(mebibyte)])
  assert.match((await read(bomb, { format: 'fhir-json', encoding: 'utf-8' })).refusal, 'over 500 times its size')
})

test('progress rises to the end, once', async () => {
  const { progress } = await read(LONG)
  assert.ok(progress.length > 5 && progress[0] < 0.2 && progress.at(-1) === 1)
  assert.equal(progress, progress.toSorted())
})

test('what cannot be read is named, with what to do', async () => {
  for (const [content, refusal, options] of [
    ['', /empty/],
    ['\ufeff \r\n', /empty/],
    [gzipSync(''), /empty/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls.*Save it as/],
    ['%PDF-1.7', /PDF.*Export/],
    [zip({ 'log.csv': SAMPLES.csv }), /zip archive.*Unpack/],
    [zip({ mimetype: '', 'content.xml': '' }), /\.ods.*Save it as/],
    [zip({ 'log.csv': SAMPLES.csv }).subarray(0, 50), /damaged or cut off/],
    [gzipSync(zip({})), /Unpack it first/],
    ['<html><table><tr><td>time', /web page/],
    ['<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">', /spreadsheet in XML/],
    ['<?xml version="1.0"?><invoice/>', /no FHIR AuditEvent and no ATNA/],
    [Buffer.from(Array.from({ length: 999 }, (_, n) => n * 7)), /not text/],
    [SAMPLES.csv, /not xlsx/, { format: 'xlsx' }],
    [SAMPLES.csv, /--time-zone takes/, { timeZone: 'Mars/Olympus' }],
  ])
    assert.match((await read(content, options)).refusal, refusal)
  assert.match((await readPath(folder)).refusal, 'folder')
  assert.match((await readPath(join(folder, 'absent'))).refusal, 'no such file')
})

test.run()
