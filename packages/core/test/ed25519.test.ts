import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import {
  craft,
  IDENTITY,
  nonce,
  ORDER,
  OTHER_IDENTITIES,
  PRIME,
  secret,
  TORSION,
  times,
  toBytes,
  toNumber,
} from './cases/signatures.ts'
import { assertBytes, bytesOfLength, flipped, forAll, range } from './fixtures.ts'

async function assertVerdict(expected: boolean, { A, message, signature }: Omit<ReturnType<typeof craft>, 'k'>) {
  const paths = [core.verify, core.platformVerify, core.webVerify, core.portableVerify]
  assert.equal(await Promise.all(paths.map((verify) => verify(A, message, signature))), Array(4).fill(expected))
}

test('libsodium is one of the paths here', () => assert.ok(core.sodium))

test('all signers sign alike; every path accepts that, and nothing one bit away', () =>
  forAll(
    fc.tuple(bytesOfLength(32), fc.uint8Array({ minLength: 1 }), fc.nat(511)),
    async ([seed, message, bit]) => {
      const [native, portable] = [core.createSigner(seed), core.portableSigner(seed)]
      const signed = { A: native.publicKey, message, signature: native.sign(message) }
      assertBytes(signed.A, portable.publicKey)
      assertBytes(signed.signature, portable.sign(message))
      assertBytes(signed.signature, core.platformSigner(seed).sign(message))
      await assertVerdict(true, signed)
      await assertVerdict(false, { ...signed, signature: flipped(signed.signature, bit >> 3, 1 << (bit & 7)) })
      await assertVerdict(false, { ...signed, A: flipped(signed.A, bit >> 4, 1 << (bit & 7)) })
      await assertVerdict(false, { ...signed, message: flipped(message) })
    },
    15,
  ))

test('a crafted signature with no oddity is valid', () => assertVerdict(true, craft({})))

test('torsion in R is refused, though the cofactored equation holds', async () => {
  for (const torsion of TORSION) await assertVerdict(false, craft({ R: times(nonce).add(torsion).toBytes() }))
})

test('torsion in the key is refused, even where both equations hold', async () => {
  for (const torsion of TORSION) {
    const A = times(secret).add(torsion).toBytes()
    const crafted = range(64).map((n) => craft({ A, message: Uint8Array.of(n) }))
    await assertVerdict(false, crafted.find(({ k }) => k % 8n === 0n) ?? assert.unreachable())
    await assertVerdict(false, crafted.find(({ k }) => k % 8n === 1n) ?? assert.unreachable())
  }
})

test('a key of small order is refused, in any encoding', async () => {
  for (const A of [IDENTITY, ...OTHER_IDENTITIES, toBytes(PRIME), ...TORSION.map((point) => point.toBytes())]) {
    for (const n of range(16)) await assertVerdict(false, craft({ a: 0n, A, message: Uint8Array.of(n) }))
  }
})

test('an R of small order is refused, in any encoding', async () => {
  for (const R of [IDENTITY, ...OTHER_IDENTITIES, toBytes(PRIME), ...TORSION.map((point) => point.toBytes())]) {
    await assertVerdict(false, craft({ r: 0n, R }))
  }
})

test('an S that is not reduced is refused', async () => {
  const valid = craft({})
  const [R, S] = core.split(valid.signature, 32)
  for (const multiple of [1n, 2n, 8n, 14n]) {
    await assertVerdict(false, { ...valid, signature: core.concat(R, toBytes(toNumber(S) + multiple * ORDER)) })
  }
})

test('wrong lengths and points off the curve are refused, not thrown', async () => {
  const valid = craft({})
  for (const length of [0, 31, 33]) await assertVerdict(false, { ...valid, A: new Uint8Array(length) })
  for (const length of [0, 63, 65]) await assertVerdict(false, { ...valid, signature: new Uint8Array(length) })
  await assertVerdict(false, craft({ A: toBytes(2n) }))
  await assertVerdict(false, craft({ R: toBytes(2n) }))
})

test.run()
