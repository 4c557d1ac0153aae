// The committed vectors, run as a second implementation would run them: from the files alone.
import { readdirSync, readFileSync } from 'node:fs'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as v from 'valibot'
import * as core from '../../packages/core/src/index.ts'

const { fromHex, toHex, signingDid, encryptionDid, nodeId, cid, receipts, answers } = core
const FOLDER = new URL('vectors/', import.meta.url)

/** Each returns what the case states of a valid input, and throws or returns false for an invalid one. */
const RUNNERS = {
  encoding: ({ bytes }) => ({ value: core.decode(v.unknown(), fromHex(bytes), 'It') }),
  uris: ({ text }) => ({ canonical: core.canonicalUri(text) }),
  names: ({ kind, text }) => ({ bytes: toHex({ signingDid, encryptionDid, nodeId, cid }[kind].decode(text)) }),
  signatures: ({ key, message, signature }) => core.verify(fromHex(key), fromHex(message), fromHex(signature)),
  async charters({ bytes }, { view }) {
    const [signed] = core.parse(core.historySchema, [core.decode(v.unknown(), fromHex(bytes), 'It')], 'It')
    return Boolean(await view.merge({ charters: [...view.charters, signed], evidence: [] }))
  },
  views: async ({ bytes }, { network }) => ({
    id: (await core.View.open(network, core.decodeViewDocument(fromHex(bytes)))).id,
  }),
  placement: ({ log }, { view }) => ({ bucket: core.bucketOf(fromHex(log)), replicas: view.replicasOf(fromHex(log)) }),
  async sealing({ subject, resource, envelopeHeader, envelope, body }, { secret }) {
    const { seed, salt } = core.deriveCardSecrets(fromHex(secret), subject)
    const log = core.logKeyOf(core.resourceToken(salt, resource))
    const entry = { header: core.decodeHeader(fromHex(envelopeHeader)), body: fromHex(envelope) }
    const channel = await core.openChannel(await core.deriveRecipient(seed), entry)
    return { log: toHex(log), content: core.openBody([channel], log, fromHex(body)) }
  },
  entries: async ({ bytes }, { view }) => ({
    id: toHex((await new core.EntryVerifier(view.members).open(fromHex(bytes))).id),
  }),
  statements: async ({ purpose, bytes }, { view }) =>
    Boolean(await { receipt: receipts, answer: answers }[purpose].open(fromHex(bytes), view.members)),
  async evidence({ bytes }, { view }) {
    const { fault, node } = await core.judge(fromHex(bytes), view.network, view.charters)
    return { finding: fault, node }
  },
}

test('each file has its runner', () =>
  assert.equal(
    readdirSync(FOLDER).sort(),
    Object.keys(RUNNERS)
      .map((name) => `${name}.json`)
      .sort(),
  ))

for (const [name, run] of Object.entries(RUNNERS)) {
  test(`the vectors for ${name} hold`, async () => {
    const file = JSON.parse(readFileSync(new URL(`${name}.json`, FOLDER), 'utf8'))
    const view = file.view && (await core.View.open(file.network, core.decodeViewDocument(fromHex(file.view))))
    assert.ok(file.cases.length > 0)
    for (const each of file.cases) {
      const result = await (async () => run(each, { ...file, view }))().catch(core.expected)
      const isAccepted = result !== false && !(result instanceof core.PtnError)
      assert.is(isAccepted, each.valid ?? true, `${each.what}: ${result.message ?? isAccepted}`)
      if (isAccepted) for (const [key, value] of Object.entries(result)) assert.equal(value, each[key], each.what)
    }
  })
}

test.run()
