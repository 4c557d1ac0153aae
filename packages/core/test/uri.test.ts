import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { anyText, forAll } from './fixtures.ts'

const SPELLINGS: [given: string, canonical: string][] = [
  ['HTTPS://EHR.Example:443/Patient/A', 'https://ehr.example/Patient/A'],
  ['http://h:80', 'http://h/'],
  ['http://h:443?q', 'http://h:443/?q'],
  ['http://h:8080/', 'http://h:8080/'],
  ['http://User@H/', 'http://User@h/'],
  ['http://[::ABCD]:80/', 'http://[::abcd]/'],
  ['http://%45hr.example/', 'http://ehr.example/'],
  ['http://É.example/', 'http://%C3%89.example/'],
  ['URN:Example:A', 'urn:Example:A'],
  ['/%7euser/%41%2f', '/~user/A%2F'],
  ['/a b/é/😀', '/a%20b/%C3%A9/%F0%9F%98%80'],
  // Unicode folds these two to s and k.
  ['/\u017f\u212a', '/%C5%BF%E2%84%AA'],
  ['100%', '100%25'],
  ['\ud800', '%EF%BF%BD'],
  ['/a/../b/', '/a/../b/'],
  ['', ''],
]

for (const [given, canonical] of SPELLINGS) {
  test(`${JSON.stringify(given)} is spelled ${canonical}`, () => assert.is(core.canonicalUri(given), canonical))
}

test('any text gives printable ASCII that is its own spelling', () =>
  forAll(
    fc.oneof(
      anyText,
      fc.webUrl({ withQueryParameters: true }),
      anyText.map((text) => `HTTP://${text}`),
    ),
    (text) => {
      const canonical = core.canonicalUri(text)
      assert.ok(/^[!-~]*$/.test(canonical))
      assert.is(core.canonicalUri(canonical), canonical)
    },
    1000,
  ))

test('a path segment keeps its meaning', () =>
  forAll(fc.string({ unit: 'binary' }), (segment) => {
    assert.is(decodeURIComponent(core.canonicalUri(`/p/${encodeURIComponent(segment)}`)), `/p/${segment}`)
  }))

test.run()
