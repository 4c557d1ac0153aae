import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { assertBytes, assertRefused, flipped, LOG, seedOf } from './fixtures.ts'

const secret = seedOf('derivation secret')
const { seed, salt } = core.deriveCardSecrets(secret, 'alice')
const recipient = await core.deriveRecipient(seed)
const card = { publicKey: recipient.publicKey, salt }
const channel = core.deriveChannel(secret, 'org-0', card)
const envelope = await core.sealChannel(channel)

const assertDistinct = (values: Uint8Array[]) => assert.is(new Set(values.map(core.toHex)).size, values.length)

test('subjects that differ at all get different cards, and so do providers', () => {
  const cards = ['alice', 'Alice', 'alice ', '', '\ud800', '\ufffd'].map((name) => core.deriveCardSecrets(secret, name))
  assertDistinct([...cards, core.deriveCardSecrets(seedOf('other'), 'alice')].flatMap((card) => [card.seed, card.salt]))
})

test('a token follows from the salt and the canonical URI', () => {
  assertBytes(core.resourceToken(salt, 'HTTP://h:80/%41'), core.resourceToken(salt, 'http://h/A'))
  const resources = ['', '/a', '/A'].map((uri) => core.resourceToken(salt, uri))
  assertDistinct([...resources, core.indexToken(salt), core.resourceToken(flipped(salt), '/a')])
})

test('a channel is for one writer, one key and one salt', () => {
  const others = [
    core.deriveChannel(secret, 'org-1', card),
    core.deriveChannel(flipped(secret), 'org-0', card),
    core.deriveChannel(secret, 'org-0', { ...card, salt: flipped(salt) }),
    core.deriveChannel(secret, 'org-0', { ...card, publicKey: flipped(card.publicKey) }),
  ]
  assertDistinct([channel, ...others].map(({ secret }) => secret))
})

test('every process posts the same index entries', async () => {
  const again = core.deriveChannel(secret, 'org-0', card)
  assertBytes((await core.sealChannel(again)).id, envelope.id)
  assertBytes(core.sealListing(again, seedOf('token')).id, core.sealListing(channel, seedOf('token')).id)
})

test('no two index entries share an ephemeral key or a salt', async () => {
  const other = await core.sealChannel(core.deriveChannel(secret, 'org-1', card))
  assertDistinct([envelope, other].map(({ body }) => body.subarray(0, 32)))
  assertDistinct(['a', 'b'].map((name) => core.sealListing(channel, seedOf(name)).body.subarray(0, core.SALT_BYTES)))
})

test("the card's holder opens the channel, and with it the listings", async () => {
  const opened = await core.openChannel(recipient, envelope)
  const { header, body } = core.sealListing(channel, seedOf('token'))
  assertBytes(header.log, core.logKeyOf(core.indexToken(salt)))
  assert.equal(core.openBody([opened], header.log, body), { type: 'listing', token: core.toHex(seedOf('token')) })
})

test('a channel does not open for another card, as another writer’s, in another log, or damaged', async () => {
  const stranger = await core.deriveRecipient(seedOf('stranger'))
  await assertRefused(() => core.openChannel(stranger, envelope), 'malformed')
  const { header, body } = envelope
  for (const entry of [
    core.makeEntry({ ...header, writer: 'org-1' }, body),
    core.makeEntry({ ...header, log: LOG }, body),
    ...[null, new Uint8Array(80), ...[0, 32, 79].flatMap((at) => [flipped(body, at), body.subarray(0, at)])].map(
      (damaged) => ({ ...envelope, body: damaged }),
    ),
  ]) {
    await assertRefused(() => core.openChannel(recipient, entry), 'malformed')
  }
})

test.run()
