// The limits that everyday use never reaches: at each, and over it.
import { createSigner, toHex } from '@ptn/core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as v from 'valibot'
import { cuts, dismissal } from '../src/delegation.ts'
import { definitionSchema } from '../src/exchange/index.ts'
import { admit } from '../src/index.ts'
import { at, History, home } from './fixtures.ts'

/** Files guardians who begin at these hours and stay for one. Returns a function that hands in the last one. */
function lastOfGuardians(hours) {
  const history = new History()
  history.person = () => ({ network: home.network, signer: createSigner(history.chance.bytes(32)) })
  for (const hour of hours) history.guardian(home, hour, { expires: at(hour + 1) })
  const { instrument, filedAt } = history.filed.pop()
  return () => admit(history.sources, { subject: 'ada', instruments: [instrument], now: filedAt })
}

test('a subject has 8 guardians at a time, and 255 in all', () => {
  const oneAfterAnother = (length) => Array.from({ length }, (_, hour) => hour)
  for (const hours of [Array(8).fill(0), oneAfterAnother(255)]) assert.is(lastOfGuardians(hours)().length, 1)
  for (const hours of [Array(9).fill(0), oneAfterAnother(256)])
    assert.throws(lastOfGuardians(hours), /8 guardians at a time, and 255 in all/)
})

test('a dismissal that keeps over 1,000 acts is split, and still cuts only the others', () => {
  const history = new History()
  const ids = (length) => Array.from({ length }, () => toHex(history.chance.bytes(32)))
  for (const [count, parts] of [
    [1000, 1],
    [1001, 16],
    [20_000, 256],
  ]) {
    const kept = ids(count)
    const revocations = dismissal(kept[0], kept).map((body) => history.sign(home, body, 0))
    const isCut = (act) => revocations.some((revocation) => cuts(revocation, act))
    assert.equal([revocations.length, kept.slice(0, 1001).filter(isCut), ids(200).every(isCut)], [parts, [], true])
  }
})

test('a collection has up to 32 members, and a policy as many endorsers', () => {
  const areValid = (length) => {
    const members = Array.from({ length }, (_, n) => `member-${n}`)
    return [
      { type: 'collection', name: 'C', members },
      { type: 'policy', endorsers: members, threshold: 1 },
    ].map((definition) => v.is(definitionSchema, { format: 1, ...definition }))
  }
  assert.equal(areValid(32), [true, true])
  for (const length of [33, 100_000]) assert.equal(areValid(length), [false, false])
})

test.run()
