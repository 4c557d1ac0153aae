import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { forAll } from '../../core/test/fixtures.ts'
import { readAcknowledgement, readIntentions, readTerms, termsId, writeIntentions, writeTerms } from '../src/httpa.ts'

// The parser drops a byte-order mark at the very start.
const text = fc
  .oneof(fc.string({ unit: 'binary', minLength: 1 }), fc.string({ unit: 'binary-ascii', minLength: 1 }))
  .filter((each) => each.trim() !== '' && !each.startsWith('\uFEFF'))
const list = fc.option(fc.array(text, { maxLength: 4 }), { nil: undefined })

test('any purpose and reason survive the header, as printable ASCII', () =>
  forAll(fc.record({ purpose: text, reason: text, breakGlass: fc.boolean() }), (intentions) => {
    const field = writeIntentions(intentions)
    assert.match(field, /^[\x20-\x7e]+$/)
    assert.equal(readIntentions(field), { ...intentions })
  }))

test('so do any terms', () =>
  forAll(fc.record({ roles: list, organizations: list, purposes: list }), (terms) => {
    assert.equal(readTerms(writeTerms(terms)), { id: termsId(terms), terms: JSON.parse(JSON.stringify(terms)) })
  }))

test('a field of any other text is read as something or as nothing, and never throws', () =>
  forAll(fc.string({ unit: fc.constantFrom(...'a1;=,()"%:?@*. \\BTG') }), (field) => {
    assert.type(readIntentions(field).breakGlass, 'boolean')
    assert.ok(['string', 'undefined'].includes(typeof (readTerms(field)?.id ?? readAcknowledgement(field))))
  }))

test.run()
