import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { SPELLINGS } from './cases/spellings.ts'
import { anyText, forAll } from './fixtures.ts'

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
