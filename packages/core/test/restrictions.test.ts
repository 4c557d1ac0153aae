import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { brokenClauses, intersect, restrictionsOn } from '../src/index.ts'
import { forAll } from './fixtures.ts'

const VALUES = {
  roles: ['doctor', 'Doctor', 'nurse'],
  organizations: ['a', 'b', 'c'],
  purposes: ['TREAT', 'ETREAT', 'BTG', 'COC', 'HMARKT', 'other'],
}
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined })
const restriction = fc.record(
  Object.fromEntries(Object.entries(VALUES).map(([clause, values]) => [clause, maybe(fc.subarray(values))])),
)
const use = fc.record({
  role: maybe(fc.constantFrom(...VALUES.roles)),
  purpose: maybe(fc.constantFrom(...VALUES.purposes)),
  organizations: fc.array(fc.tuple(fc.constantFrom(...VALUES.organizations)), { minLength: 1, maxLength: 2 }),
})

test('the terms in a header allow exactly what all the restrictions behind them do', () =>
  forAll(
    fc.tuple(fc.array(restriction, { maxLength: 4 }), use),
    ([restrictions, used]) => {
      const broken = new Set(restrictions.flatMap((each) => brokenClauses(each, used)))
      assert.equal(brokenClauses(intersect(restrictions), used).sort(), [...broken].sort())
    },
    500,
  ))

test('a purpose covers its narrower ones, and not its broader', () => {
  const breaks = (allowed, purpose) =>
    brokenClauses({ purposes: [allowed] }, { role: undefined, organizations: [], purpose }).length > 0
  assert.equal(
    [breaks('TREAT', 'BTG'), breaks('ETREAT', 'TREAT'), breaks('TREAT', 'treat'), breaks('TREAT', undefined)],
    [false, true, true, true],
  )
})

test('the order in which changes arrive does not matter, and later ones do not reach back', () => {
  const change = fc.record({
    time: fc.constantFrom('1', '2', '3'),
    resource: fc.constantFrom(null, '/a', '/%61', '/b'),
    restriction: fc.option(restriction),
  })
  const inForce = (changes) =>
    restrictionsOn(changes, '/a', '2')
      .map((each) => JSON.stringify(each))
      .sort()
  return forAll(fc.array(change, { maxLength: 6 }), (changes) => {
    assert.equal(inForce(changes.toReversed()), inForce(changes))
    assert.equal(inForce(changes.filter(({ time }) => time <= '2')), inForce(changes))
  })
})

test.run()
