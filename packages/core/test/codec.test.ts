import * as dagCbor from '@ipld/dag-cbor'
import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as v from 'valibot'
import * as core from '../src/index.ts'
import { NOT_CANONICAL } from './cases/spellings.ts'
import {
  answerOf,
  assertRefused,
  batch,
  forAll,
  itemOf,
  members,
  network,
  nodeOf,
  nodeSigner,
  range,
  receiptOf,
  seedOf,
  view,
  witnessOf,
} from './fixtures.ts'
import { mutationsOf, repeated } from './mutations.ts'

const decode = (bytes: Uint8Array) => core.decode(v.unknown(), bytes, 'It')

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constant(null), fc.boolean(), fc.maxSafeInteger(), fc.string({ unit: 'binary' }), fc.uint8Array()),
    fc.array(tie('value'), { maxLength: 5 }),
    fc.dictionary(fc.stringMatching(/^[a-cé€😀]{0,4}$/u), tie('value'), { maxKeys: 5, noNullPrototype: true }),
  ),
}))

test('a value survives its encoding, and no part of the encoding is one', () =>
  forAll(
    fc.tuple(value, fc.nat()),
    async ([original, cut]) => {
      const bytes = core.encode(original)
      assert.equal(decode(bytes), original)
      assert.is(core.toHex(bytes), core.toHex(dagCbor.encode(original)))
      await assertRefused(() => decode(bytes.subarray(0, cut % bytes.length)), 'malformed')
    },
    300,
  ))

test('whatever decodes is the one encoding of its value, by the reference codec too', () =>
  forAll(
    value.chain((original) => mutationsOf(core.encode(original))),
    async (bytes) => {
      const decoded = await Promise.resolve(bytes).then(decode).catch(core.expected)
      if (!(decoded instanceof core.PtnError)) assert.is(core.toHex(dagCbor.encode(decoded)), core.toHex(bytes))
    },
    2000,
  ))

for (const [what, hex] of NOT_CANONICAL) {
  test(`${what} is refused`, () => assertRefused(() => decode(core.fromHex(hex)), 'malformed'))
}

test('a signed payload has one encoding', async () => {
  const sign = (payload: Uint8Array) =>
    core.encode([payload, nodeSigner(0).sign(core.signingInput('custody', network, payload))])
  const fields = { ...witnessOf(0), entries: seedOf('entries') }
  assert.is((await core.custodies.open(sign(core.encode(fields)), members)).node, nodeOf(0))
  const unsorted = core.concat(Uint8Array.of(0xa5), ...Object.entries(fields).flat().map(core.encode))
  for (const payload of [unsorted, core.encode({ ...fields, constructor: 1 })]) {
    await assertRefused(() => core.custodies.open(sign(payload), members), 'malformed')
  }
})

test('the depth is bounded', async () => {
  const nested = (depth: number) => core.concat(Buffer.alloc(depth, 0x81), Uint8Array.of(0))
  assert.ok(decode(nested(core.LIMITS.cborDepth)))
  await assertRefused(() => decode(nested(core.LIMITS.cborDepth + 1)), 'too-large')
})

test('many tiny items are refused before they are built', async () => {
  await assertRefused(() => decode(repeated([0], core.LIMITS.cborItems)), 'too-large')
  for (const item of [[0x41, 0], [0x80], [0xa0]])
    await assertRefused(() => decode(repeated(item, 100_000)), 'too-large')
})

test('the fullest receipt, answer and charter are within the bounds', async () => {
  const kept = range(core.LIMITS.batchEntries).map((n): [number, number] => [n, Number.MAX_SAFE_INTEGER - n])
  const items = Array(core.LIMITS.pageEntries).fill(itemOf(batch.proven(0)))
  const sized = (bytes: Uint8Array) => core.parse(core.statementBytesSchema, bytes, 'It')
  assert.equal((await core.receipts.open(sized(receiptOf(0, { kept })), members)).kept, kept)
  assert.is(core.itemsOf(await core.answers.open(sized(answerOf(0, items)), members)).length, items.length)
  const { nodes, organizations } = view.charter
  const full = {
    nodes: Array(core.LIMITS.nodes).fill(nodes[0]),
    organizations: Array(core.LIMITS.nodes).fill(organizations[0]),
  }
  const charters = Array(3).fill({ charter: { ...view.charter, ...full }, signatures: [] })
  assert.is(core.decodeViewDocument(core.encodeViewDocument({ charters, evidence: [] })).charters.length, 3)
})

test("a refusal carries a PtnError's reason, and nothing of a bug's", () => {
  const relay = (error: unknown) =>
    core.fromRefusal(core.decode(core.refusalSchema, core.encode(core.toRefusal(error)), 'It'))
  const { code, message, retryAfterMs } = relay(new core.PtnError('rate-limited', 'Wait\u001b\n.', { retryAfterMs: 5 }))
  assert.equal([code, message, retryAfterMs], ['rate-limited', 'Wait  .', 5])
  assert.not.match(relay(new Error('secret')).message, 'secret')
  assert.is(core.parse(core.refusalSchema, { code: 'from-the-future', message: '' }, 'It').code, 'refused')
})

test.run()
