import { createCipheriv, createHmac } from 'node:crypto'
import { blake2b } from '@noble/hashes/blake2.js'
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js'
import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { assertBytes, assertRefused, bytesOfLength, flipped, forAll, range, seedOf } from './fixtures.ts'

const data = fc.uint8Array({ maxLength: 3000, size: 'max' })

test('noble, libsodium and node:crypto hash alike', () =>
  forAll(fc.tuple(fc.uint8Array({ maxLength: 100, size: 'max' }), data), ([key, bytes]) => {
    assertBytes(core.sha256(bytes), nobleSha256(bytes))
    assertBytes(core.hmac(key, bytes), createHmac('sha256', key).update(bytes).digest())
    const secret = core.sha256(key)
    assertBytes(core.macWith(secret)(key, bytes), blake2b(core.concat(key, bytes), { key: secret, dkLen: 16 }))
    assertBytes(core.sha256(bytes, key, bytes), nobleSha256(Buffer.concat([bytes, key, bytes])))
  }))

test("a ciphertext is node:crypto's, and decrypts", () =>
  forAll(fc.tuple(bytesOfLength(32), data), ([key, plaintext]) => {
    const cipher = createCipheriv('chacha20-poly1305', key, new Uint8Array(12), { authTagLength: 16 })
    const ciphertext = core.encrypt(key, plaintext)
    assertBytes(ciphertext, core.concat(cipher.update(plaintext), cipher.final(), cipher.getAuthTag()))
    assertBytes(core.decrypt(key, ciphertext), plaintext)
  }))

test('a ciphertext that is changed or cut anywhere is refused', () => {
  const key = seedOf('key')
  for (const ciphertext of [core.encrypt(key, core.utf8('a secret')), core.encrypt(key, new Uint8Array())]) {
    for (const at of range(ciphertext.length)) {
      assert.throws(() => core.decrypt(key, flipped(ciphertext, at)))
      assert.throws(() => core.decrypt(key, ciphertext.subarray(0, at)))
    }
  }
})

test('HPKE opens only with the same key, info and associated data', async () => {
  const [recipient, stranger] = await Promise.all([seedOf('a'), seedOf('b')].map(core.deriveRecipient))
  const [info, aad, message] = ['info', 'aad', 'message'].map(core.utf8)
  const sealed = await core.sealTo({ publicKey: recipient.publicKey, info, aad, ephemeralSeed: seedOf('e') }, message)
  assertBytes(await recipient.open(sealed, info, aad), message)
  const attempts = await Promise.allSettled([
    stranger.open(sealed, info, aad),
    recipient.open(sealed, aad, aad),
    recipient.open(sealed, info),
    recipient.open(flipped(sealed, 40), info, aad),
  ])
  assert.equal(
    attempts.map(({ status }) => status),
    Array(4).fill('rejected'),
  )
})

const SPELLINGS = [core.signingDid, core.encryptionDid, core.nodeId, core.cid]

test('a name reads back as its own kind and no other', () =>
  forAll(fc.tuple(fc.constantFrom(...SPELLINGS), bytesOfLength(32)), ([spelling, bytes]) => {
    const text = spelling.encode(bytes)
    assertBytes(spelling.decode(text), bytes)
    assert.equal(
      SPELLINGS.map(({ matches }) => matches(text)),
      SPELLINGS.map((other) => other === spelling),
    )
  }))

test('a name has one spelling', async () => {
  for (const { encode, decode } of SPELLINGS) {
    const text = encode(seedOf('name'))
    const others = [
      '',
      ` ${text}`,
      `${text}=`,
      `x${text.slice(1)}`,
      text.toUpperCase(),
      text.slice(0, -1),
      text.repeat(1000),
    ]
    for (const other of [...others, encode(new Uint8Array(31))]) await assertRefused(() => decode(other), 'malformed')
  }
})

test.run()
