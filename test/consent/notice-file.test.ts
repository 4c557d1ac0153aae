import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readNoticeFile } from '../../packages/cli/src/commands/consent/notice.ts'
import { readEnd, readNotice, readTime } from '../../packages/consent/src/notice-file/index.ts'
import { noticeFileSchema, RECORDED } from '../../packages/consent/src/notice-file/schema.ts'
import { scratch } from '../support/processes.ts'

const DAY = 86_400
const least = { title: 'P', hasRecipient: 'acme', hasPurpose: 'HRESCH', hasPersonalData: ['a', 'b'], hasDuration: '1d' }
const fileWith = (process, rest = {}) => ({ format: 1, title: 'T', hasProcess: [{ ...least, ...process }], ...rest })
const offerWith = (...given) => readNotice(fileWith(...given)).offers[0]

test('enforced attributes become terms, and the others are declared', () => {
  const declares = {
    hasSector: 'Health care',
    hasPolicy: 'https://acme.example/p',
    Pseudonymisation: 'keyed hash',
    Anonymisation: false,
    multiAttributeAnonymisation: 'k = 5',
    CodeOfConduct: true,
    correlation: 'inform',
    dictatedBy: 'Acme',
  }
  assert.equal(Object.keys(declares), Object.keys(RECORDED))
  const enforced = {
    hasNecessity: ' required ',
    dataset: 'visits',
    apart: [['a', 'b']],
    hasDuration: '2040-06-30',
    StorageDuration: '30d',
    StorageLocation: 'de',
    noShare: true,
    hasFrequency: '1h',
    validityTTL: '5m',
    hasAuthority: 'dpa',
  }
  assert.equal(offerWith({ ...declares, ...enforced }), {
    label: 'P',
    required: true,
    declares,
    terms: {
      to: ['acme'],
      purposes: ['HRESCH'],
      fields: ['a', 'b'],
      dataset: 'visits',
      apart: [['a', 'b']],
      expires: '2040-07-01T00:00:00.000Z',
      keepSeconds: 30 * DAY,
      countries: ['DE'],
      noShare: true,
      everySeconds: 3600,
      ttlSeconds: 300,
      authority: 'dpa',
    },
  })
})

test("a process's own attribute wins over the default, also where it lifts a limit", () => {
  const overlays = { defaults: { hasFrequency: 'SingularFrequency', StorageDuration: '2d', noShare: true } }
  const { lastsSeconds, terms } = offerWith({}, { overlays })
  assert.equal([lastsSeconds, terms.singleUse, terms.keepSeconds, terms.noShare], [DAY, true, 2 * DAY, true])
  const own = { hasFrequency: 'ContinuousFrequency', hasDuration: 'EndlessDuration', StorageDuration: '0d' }
  assert.equal(offerWith({ ...own, noShare: false }, { overlays }), {
    label: 'P',
    terms: { to: ['acme'], purposes: ['HRESCH'], fields: ['a', 'b'], keepSeconds: 0, ttlSeconds: 60 },
  })
})

test('a field is sensitive if any part of it is', () => {
  const overlays = { sensitive: ['a.code'], fields: [{ name: 'b', label: 'Age', category: 'pd:Age' }] }
  assert.equal(readNotice(fileWith({}, { overlays })).fields, [
    { name: 'a', sensitive: true },
    { name: 'b', label: 'Age', category: 'pd:Age', sensitive: false },
    { name: 'a.code', sensitive: true },
  ])
})

test('what could be dropped or misread is refused by name', () => {
  for (const [file, message] of [
    [fileWith({ noshare: true }), 'hasProcess.0.noshare is not a known field'],
    [fileWith({}, { noShare: true }), 'noShare is not a known field'],
    [fileWith({}, { overlays: { defaults: { ttl: '1s' } } }), 'overlays.defaults.ttl is not a known field'],
    [fileWith({ hasDuration: undefined }), 'hasProcess.0.hasDuration is missing'],
    [fileWith({ hasPersonalData: undefined }), 'hasProcess.0.hasPersonalData is missing'],
    [fileWith({ hasDuration: '6m' }), 'hasDuration must be'],
    [fileWith({ hasPersonalData: 'a, b' }), 'hasPersonalData must be a list'],
    [fileWith({ apart: [['a', 'c']] }), 'apart names "c"'],
    [fileWith({}, { overlays: { sensitive: ['c'] } }), 'the field "c"'],
  ])
    assert.throws(
      () => readNotice(file),
      (error) => error.message.includes(message),
      message,
    )
})

test('a file may be UTF-16, and may not give an attribute twice', async () => {
  const path = join(scratch(), 'notice.json')
  const text = JSON.stringify(fileWith({ noShare: true }, { description: '{ "title": }' }), null, 1)
  writeFileSync(path, `\ufeff${text}`, 'utf16le')
  assert.is((await readNoticeFile(path)).offers[0].terms.noShare, true)
  writeFileSync(path, text.replace('"noShare": true', '"noShare": true, "noShare": false'))
  assert.match(await readNoticeFile(path).catch(({ message }) => message), 'noShare is given again at line 14')
})

test('a date ends with its day, and a time needs its offset', () => {
  assert.equal(['2040-02-29', '2040-02-29T01:00+01:00', '2041-02-29', '2040-02-29T01:00', '01/02/2040'].map(readEnd), [
    '2040-03-01T00:00:00.000Z',
    '2040-02-29T00:00:00.000Z',
    undefined,
    undefined,
    undefined,
  ])
  assert.is(readTime('2040-02-29'), '2040-02-29T00:00:00.000Z')
})

test("the manual's tables have every attribute, each under the right head", () => {
  const manual = readFileSync(new URL('../../docs/consent.md', import.meta.url), 'utf8')
  const namesUnder = (head) =>
    [
      ...manual
        .split(`| ${head} |`)[1]
        .split('\n\n')[0]
        .matchAll(/^\| `(\w+)`/gm),
    ]
      .map(([, name]) => name)
      .sort()
  const all = Object.keys(noticeFileSchema.entries.overlays.wrapped.entries.defaults.wrapped.entries)
  assert.equal(namesUnder('Only recorded'), Object.keys(RECORDED).sort())
  assert.equal(namesUnder('Enforced'), all.filter((name) => !(name in RECORDED)).sort())
})

test.run()
