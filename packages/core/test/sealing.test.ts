import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { anyText, assertRefused, flipped, forAll, LOG, NOW_MS, range, seedOf } from './fixtures.ts'

const channel = seedOf('channel')
const salt = seedOf('salt').subarray(0, core.SALT_BYTES)
const seal = (plaintext: Uint8Array) => core.sealBody(channel, LOG, salt, plaintext)

const eventWith = (text: string): core.AccessEvent => ({
  type: 'access',
  time: new Date(NOW_MS).toISOString(),
  subject: text,
  resource: text,
  agent: { id: text, name: text },
  action: 'read',
  outcome: 'success',
  note: text,
})
const body = seal(core.toPlaintext(eventWith('text')))

test('any text comes back as it was given', () =>
  forAll(
    anyText,
    (text) => {
      const plaintext = core.toPlaintext(eventWith(text))
      assert.is(seal(plaintext).length, core.sealedLength(plaintext))
      assert.equal(core.openBody([seedOf('other'), channel], LOG, seal(plaintext)), eventWith(text))
    },
    500,
  ))

test('padding leaves few sizes, and wastes under a quarter or 128 bytes', () => {
  const sizes = new Set<number>()
  for (let length = 1; length <= 4096; length++) {
    const padded = core.paddedLength(length)
    assert.ok(length <= padded && padded - length < Math.max(128, length / 4))
    sizes.add(padded)
  }
  assert.equal([...sizes], [128, 256, 384, 512, 640, 768, 896, 1024, 1280, 1536, 1792, 2048, 2560, 3072, 3584, 4096])
  assert.is(seal(core.toPlaintext(eventWith('other text'))).length, body.length)
})

test('a body opens under its own channel and log only', async () => {
  await assertRefused(() => core.openBody([], LOG, body), 'not-found')
  await assertRefused(() => core.openBody([seedOf('other')], LOG, body), 'not-found')
  await assertRefused(() => core.openBody([channel], flipped(LOG), body), 'not-found')
})

test('a body that is changed or cut anywhere does not open', async () => {
  for (const at of range(body.length)) {
    for (const damaged of [flipped(body, at), body.subarray(0, at)]) {
      await assertRefused(() => core.openBody([channel], LOG, damaged), at < 48 ? 'not-found' : 'malformed')
    }
  }
})

test('content that a writer got wrong is refused without being quoted', async () => {
  const texts = [
    'secret',
    '"secret"',
    'null',
    '['.repeat(60_000),
    '{"type":"secret"}',
    JSON.stringify({ ...eventWith('a'), action: 'secret' }),
  ]
  for (const plaintext of [Uint8Array.of(0x22, 0xff, 0x22), ...texts.map(core.utf8)]) {
    await assertRefused(() => core.openBody([channel], LOG, seal(plaintext)), 'malformed', /^(?!.*secret)/)
  }
})

test.run()
