import { createHmac } from 'node:crypto'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  checkDelivery,
  draw,
  endorse,
  hashOf,
  idOfStatement,
  inputOfStatement,
  makeStatement,
  parseData,
  SubjectSecrets,
  subjectSigner,
} from '../../packages/consent/src/research/index.ts'
import { Chance } from '../support/chance.ts'

const NETWORK = 'bafyreigbtj4x7ip5legnfznufuopl4sg4knzc2cof6duas4b3q2fy6swua'
const everyone = async (candidates) => candidates

/** Pearson's statistic over the sets that come up, of which there should be `possible`. */
async function chiSquare(possible, drawOnce) {
  const [counts, rounds] = [new Map(), 200 * possible]
  for (let n = 0; n < rounds; n++) {
    const set = (await drawOnce()).sort().join('')
    counts.set(set, (counts.get(set) ?? 0) + 1)
  }
  assert.is(counts.size, possible)
  return [...counts.values()].reduce((sum, count) => sum + (count - 200) ** 2 / 200, 0)
}

test('every set of subjects is as likely as any other, whoever is passed over', async () => {
  const source = { randomBytes: new Chance(1).bytes }
  // There are 35 ways to take 3 of 7. With 34 degrees of freedom, a fair draw is over 65.2 once in a thousand times.
  assert.ok((await chiSquare(35, () => draw('abcdefg', 3, source, everyone))) < 65.2)
  const lowerCase = async (candidates) => candidates.filter((each) => each >= 'a')
  assert.ok((await chiSquare(35, () => draw('XaYZbcdeUfgV', 3, source, lowerCase))) < 65.2)
})

test('a value that would favour the first subjects is thrown away', async () => {
  const values = [Uint8Array.of(255, 255, 255, 255), Uint8Array.of(0, 0, 0, 2)]
  assert.equal(await draw('abc', 1, { randomBytes: () => values.shift() }, everyone), ['c'])
})

test('a small registry gives each subject once', async () => {
  assert.equal((await draw('abc', 5, { randomBytes: new Chance(2).bytes }, everyone)).sort(), ['a', 'b', 'c'])
})

test('a hash rests on the salt, the field and the value, and not on how a store spells it', () => {
  const [salt, other] = ['01'.repeat(32), '02'.repeat(32)]
  const hash = hashOf(salt, 'lab', { b: [1, 'é'], a: null })
  const input = 'ptn/1 research\0["field","lab",{"a":null,"b":[1,"é"]}]'
  assert.is(hash, createHmac('sha256', Buffer.from(salt, 'hex')).update(input).digest('hex'))
  assert.is(hashOf(salt, 'lab', null), hashOf(salt, 'lab', undefined))
  const values = [null, '', 0, '0', false, [], {}, [null], 'null', 'undefined', Number.NaN, '\ud800', '\ufffd']
  const hashes = [...values.map((value) => hashOf(salt, 'a', value)), hashOf(other, 'a', 0), hashOf(salt, 'b', 0)]
  assert.is(new Set(hashes).size, hashes.length)
})

test('data that JSON would change, or that is too much, is refused with its cause', () => {
  const deep = JSON.parse(`${'['.repeat(17)}${']'.repeat(17)}`)
  for (const age of [new Date(), Number.NaN, 2 ** 60, 1n, deep, [undefined]])
    assert.throws(() => parseData({ age }, ['age']), /age must be plain JSON/)
  assert.throws(() => parseData({ name: 'Ann' }, ['age']), /"name" is not a field. The fields are age/)
  assert.throws(() => parseData([], ['age']), /must be an object/)
  assert.throws(() => parseData({ age: 'x'.repeat(32_000) }, ['age']), /the limit is 32000/)
  assert.equal(parseData({ age: null, toString: 1 }, ['age', 'toString', 'constructor']), { toString: 1 })
})

test("hashes count as the subject's only under the key that every draw has pinned", async () => {
  const audience = { network: NETWORK, platform: 'platform', centre: 'centre' }
  const secrets = new SubjectSecrets(new Uint8Array(32))
  const by = (key) => {
    const statement = makeStatement(secrets, { version: 1, nonce: '' }, 'centre', { fields: ['age'], data: {} })
    const signer = key && subjectSigner(new Uint8Array(32).fill(key), 'centre')
    return { ...statement, signed: signer && endorse(signer, inputOfStatement(audience, statement)) }
  }
  const voucherOf = async (pins, key) => {
    const after = [...pins.map((pin) => ({ statement: by(pin), draw: 'a' })), { statement: by(key) }]
    const served = { statement: idOfStatement(by(key)), fields: [] }
    return (await checkDelivery(audience, { served, approved: ['age'], before: [], after })).vouchedBy
  }
  const none = undefined
  for (const [pins, key, expected] of [
    [[1, 1], 1, 'subject'],
    [[none], none, 'platform'],
    [[none], 1, 'platform'],
    [[none, 1], 1, 'platform'],
    [[1], none, 'platform-over-subject'],
    [[1, none], none, 'platform-over-subject'],
    [[1, 2], 2, 'platform-over-subject'],
  ])
    assert.is(await voucherOf(pins, key), expected, JSON.stringify([pins, key]))
})

test.run()
