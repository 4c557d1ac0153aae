import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { dateFilter } from '../../packages/wrapper/src/intake/fhir/dates.ts'
import { readCallers, readKeyPair } from '../../packages/wrapper/src/intake/index.ts'
import { Framer } from '../../packages/wrapper/src/intake/syslog/frames.ts'
import { Tally } from '../../packages/wrapper/src/intake/tally.ts'
import { auditMessage, counted, issue, save } from './support.ts'

function framesOf(chunks, maxBytes = 4096) {
  const framer = new Framer(maxBytes)
  const frames = [...chunks.flatMap((chunk) => framer.push(Buffer.from(chunk))), ...framer.end()]
  return frames.map(({ bytes, isCut }) => `${bytes.toString().trimEnd()}${isCut ? ' (cut)' : ''}`)
}

test('a stream gives the same messages wherever it is split', () => {
  const [a, b, c, d] = ['1', '2', '3', '4'].map((patient) => auditMessage(patient))
  const [noise, broken] = ['<13>1 - host cron - - - 12 jobs', auditMessage('5').slice(0, 200).trimEnd()]
  const stream = Buffer.from(`${counted(a)}${counted(noise)}\n${b}\r\n${noise}\n${broken}\n${c}\0${d}${counted(a)}<13>`)
  const expected = [a, noise, b, noise, broken, c, d, a, '<13>']
  for (let at = 0; at <= stream.length; at++)
    assert.equal(framesOf([stream.subarray(0, at), stream.subarray(at)]), expected, `split at ${at}`)
  assert.equal(framesOf([...stream].map((byte) => [byte])), expected)
})

test('a message over the limit is cut, and the next is whole', () => {
  const [fits, over] = ['x'.repeat(100), 'x'.repeat(100_000)]
  assert.equal(framesOf([counted(fits), counted(`${fits}x`), counted(over), `${over}\n`, counted('next')], 100), [
    fits,
    ...Array(3).fill(`${fits} (cut)`),
    'next',
  ])
  assert.equal(framesOf(['999999999999 short']), ['short'])
})

test('a date stands for a span as long as its precision', () => {
  const spans = [
    ['2024', '2024-01-01T00:00:00Z', '2025-01-01T00:00:00Z'],
    ['2024-02', '2024-02-01T00:00:00Z', '2024-03-01T00:00:00Z'],
    ['2024-02-29', '2024-02-29T00:00:00Z', '2024-03-01T00:00:00Z'],
    ['2024-02-29T10:15Z', '2024-02-29T10:15:00Z', '2024-02-29T10:16:00Z'],
    ['2024-02-29T10:15:07 02:00', '2024-02-29T08:15:07Z', '2024-02-29T08:15:08Z'],
    ['2024-02-29T10:15:07.25-01:00', '2024-02-29T11:15:07.250Z', '2024-02-29T11:15:07.260Z'],
    ['1900', '1900-01-01T00:00:00Z', '1901-01-01T00:00:00Z'],
    ['9999-12-31', '9999-12-31T00:00:00Z', '+010000-01-01T00:00:00Z'],
    ['2024-03-31', '2024-03-30T23:00:00Z', '2024-03-31T22:00:00Z', 'Europe/Zurich'],
    ['2024-09-08', '2024-09-08T04:00:00Z', '2024-09-09T03:00:00Z', 'America/Santiago'],
  ]
  // Just before, first, last, and just after.
  const matches = {
    '': '-xx-',
    eq: '-xx-',
    ne: 'x--x',
    gt: '---x',
    sa: '---x',
    ge: '-xxx',
    lt: 'x---',
    eb: 'x---',
    le: 'xxx-',
  }
  for (const [value, start, end, timeZone] of spans) {
    const times = [Date.parse(start) - 1, Date.parse(start), Date.parse(end) - 1, Date.parse(end)]
    for (const [prefix, expected] of Object.entries(matches)) {
      const filter = dateFilter(prefix + value, { timeZone })
      assert.is(times.map((time) => (filter(time) ? 'x' : '-')).join(''), expected, prefix + value)
    }
  }
  const years = (date) => [1999, 2000, 2001, 2020].filter((year) => dateFilter(date, {})(Date.UTC(year, 6)))
  assert.equal(years('1999,2020'), [1999, 2020])
  assert.equal(years('ap2000'), [1999, 2000, 2001])
  for (const wrong of ['', '24', 'xx2024', '2023-02-29', '2024-13', '2024-01-01T25:00Z', '2024-01-01T10:00+99:00'])
    assert.throws(() => dateFilter(wrong, {}), /A date must be like/, wrong)
})

const HASH = 'ab'.repeat(32)
const caller = (overrides = {}) => ({ name: 'ehr', may: ['send'], credentials: [{ tokenSha256: HASH }], ...overrides })

test('the callers file is read as editors save it, and its options come before the flags', async () => {
  const credentials = [{ certificateSha256: `sha256 Fingerprint=${Array(32).fill('AB').join(':')}` }]
  const text = JSON.stringify({ format: 1, callers: [caller({ credentials, mapSubject: [{ from: 'a', to: 'b' }] })] })
  const file = save('wide.json', Buffer.from(`\ufeff${text}`, 'utf16le'))
  const [read] = await readCallers(file, { timeZone: 'UTC', mapSubject: [['c', 'd']] })
  assert.equal(read.credentials, [{ certificateSha256: HASH }])
  assert.equal(read.reading, { timeZone: 'UTC', mapSubject: [['a', 'b']] })
})

test('a mistake in the callers file is named', async () => {
  const withCredential = (credential) => [caller({ credentials: [credential] })]
  const mistakes = [
    [[], /callers must be a list of 1 to/],
    [[caller({ mapSubjects: [] })], /callers\.0\.mapSubjects is not a known field/],
    [[caller({ name: '../ehr' })], /callers\.0\.name must be/],
    [[caller({ may: ['read'] })], /callers\.0\.may\.0 must be/],
    [[caller({ timeZone: 'Mars/Olympus' })], /options for ehr.*time-zone/],
    [[caller({ patientPath: ['a..b'] })], /options for ehr.*patient-path/],
    [[caller(), caller({ name: 'lab' })], /callers\.0 and callers\.1 have the same credential/],
    [[caller(), caller({ name: 'EHR' })], /the same name/],
    [withCredential({ tokenSha256: 'ptn_secret' }), /must be a SHA-256 hash: 64 hex digits\.$/],
    [withCredential({}), /exactly one of/],
    [withCredential({ subject: 'pacs' }), /both subject and ca/],
    [withCredential({ subject: '.example.org', ca: 'ca.pem' }), /must be one name/],
    [withCredential({ subject: 'pacs', ca: 'absent.pem' }), /absent\.pem: it does not exist/],
    [withCredential({ subject: 'pacs', ca: 'wrong.json' }), /does not hold certificates/],
  ]
  for (const [callers, message] of mistakes)
    assert.match((await readCallers(save('wrong.json', { callers })).catch((error) => error)).message ?? '', message)
})

test("a key that is not the certificate's is refused at the start", async () => {
  const [one, other] = [await issue('one'), await issue('other')]
  for (const key of [other.key, one.cert, '']) {
    const error = await readKeyPair(save('cert.pem', one.cert), save('key.pem', key)).catch((error) => error)
    assert.match(error.message ?? '', 'must be a certificate and its key')
  }
})

test("strangers flood neither the log nor the callers' lines out of it", () => {
  const lines = []
  const tally = new Tally((line) => lines.push(line))
  for (let n = 0; n < 1000; n++) tally.count('strangers', `address ${n}`, 'why.')
  for (let n = 0; n < 3; n++) tally.count('kept', 'pacs', 'Why.')
  tally.close()
  assert.equal(lines.slice(50), [
    'More trouble with strangers than is shown.',
    'Kept (pacs): Why.',
    'Kept (pacs): Why. (2 more like it)',
    'More trouble with strangers than is shown. (949 more like it)',
  ])
})

test.run()
