import { spawnSync } from 'node:child_process'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as v from 'valibot'
import * as core from '../src/index.ts'
import {
  amend,
  answerOf,
  batch,
  entryOf,
  forAll,
  forgeryBy,
  itemOf,
  marksOf,
  members,
  NOW_MS,
  network,
  nodeOf,
  nodeSigner,
  omissionBy,
  receiptOf,
  view,
  witnessOf,
} from './fixtures.ts'
import { BOMBS, mutationsOf } from './mutations.ts'

const viaSchema = (schema: core.Schema<unknown>) => (bytes: Uint8Array) => core.decode(schema, bytes, 'It')
const openEntry = (bytes: Uint8Array) => new core.EntryVerifier(members).open(bytes)
const judge = (bytes: Uint8Array) => core.judge(bytes, network, view.charters)

const ids = batch.entries.map(({ id }) => id)
const link = { stream: new Uint8Array(core.STREAM_BYTES), sequence: 1, previous: ids[0] }
const answer = answerOf(0, [itemOf(batch.proven(0))])
const custody = core.custodies.sign(nodeSigner(0), network, { ...witnessOf(0), entries: ids[0] })
const refusals = [{ node: nodeOf(1), code: 'rate-limited', message: 'Wait.', retryAfterMs: 1 }]
const request = { network, token: ids[0], nonce: ids[1], limit: 9, deadlineMs: 9, cursors: [[nodeOf(0), 0]] }
const later = await amend(view, (charter) => charter.retention.floorSeconds++)

/** A write may carry fields that nobody signed. They change nothing. */
async function openWrite(bytes: Uint8Array) {
  const opened = await core.openWrite(bytes, members, NOW_MS)
  assert.ok(core.equal(core.encodeWrite(network, opened.batch.bytes, opened.entries), batch.write))
}

/** `sealed`: every byte is under a signature or a hash, so that no other bytes may pass. */
const DECODERS: [name: string, valid: Uint8Array, open: (bytes: Uint8Array) => unknown, sealed: boolean][] = [
  ['header', entryOf('a', { link }).headerBytes, core.decodeHeader, false],
  ['batch', batch.bytes, (bytes) => core.openBatch(bytes, members), true],
  ['write', batch.write, openWrite, false],
  ['proven entry', batch.proven(1), openEntry, true],
  ['erased entry', batch.proven(1, { body: null, mark: marksOf(ids, [0, 1])[1] }), openEntry, true],
  ['receipt', receiptOf(0), (bytes) => core.receipts.open(bytes, members), true],
  ['answer', answer, (bytes) => core.answers.open(bytes, members), true],
  ['custody', custody, (bytes) => core.custodies.open(bytes, members), true],
  ['forgery', forgeryBy(0), judge, true],
  ['omission', omissionBy(0), judge, true],
  [
    'view document',
    core.encodeViewDocument({ ...later.document, evidence: [forgeryBy(0)] }),
    (bytes) => core.View.open(network, core.decodeViewDocument(bytes)),
    false,
  ],
  ['read request', core.encode(request), viaSchema(core.readRequestSchema), false],
  [
    'read reply',
    core.encode({ view: view.id, answers: [answer], entries: [batch.proven(0)], refusals }),
    viaSchema(core.readReplySchema),
    false,
  ],
  [
    'write reply',
    core.encode({ view: view.id, receipts: [receiptOf(0)], refusals }),
    viaSchema(core.writeReplySchema),
    false,
  ],
  ['refusal', core.encode(refusals[0]), viaSchema(core.refusalSchema), false],
]

/** Whether the work succeeds. Any failure has to be a PtnError of one short line. */
async function passes(work: () => unknown) {
  try {
    await work()
    return true
  } catch (error) {
    assert.match(core.expected(error).message, /^\P{Cc}{1,400}$/u)
    return false
  }
}

for (const [name, valid, open, sealed] of DECODERS) {
  test(`a mutated ${name} gives a value or a PtnError`, async () => {
    await open(valid)
    await forAll(
      mutationsOf(valid),
      async (bytes) => {
        const passed = await passes(() => open(bytes))
        if (sealed) assert.is(passed, core.equal(bytes, valid))
      },
      400,
    )
  })

  test(`a bomb is no ${name}`, async () => {
    for (const [what, bomb] of Object.entries(BOMBS)) assert.not(await passes(() => open(bomb)), what)
  })
}

test('a node that signs a mutated answer gets a verdict, and crashes no judge', () => {
  const entry = batch.proven(0)
  const [payload] = core.decode(v.array(core.bytesOf(1, 1024)), answer, 'It')
  return forAll(
    mutationsOf(payload),
    (mutated) => {
      const signed = core.encode([mutated, nodeSigner(0).sign(core.signingInput('answer', network, mutated))])
      return passes(() => judge(core.encodeEvidence({ type: 'forgery', answer: signed, entry })))
    },
    400,
  )
})

test('bombs and the densest requests decode in a heap of 64 MB', () => {
  const script = `
    import * as core from '${import.meta.resolve('../src/index.ts')}'
    import { BOMBS, repeated } from '${import.meta.resolve('./mutations.ts')}'
    const items = [[0], [0x62, 65, 65], [0x41, 0], [0x81, 0], [0xa1, 0x60, 0], [0x4f, ...Array(15).fill(0)]]
    const dense = items.map((item) => repeated(item, Math.floor(core.LIMITS.requestBytes / item.length) - 1e5))
    for (const bytes of [...Object.values(BOMBS), ...dense]) {
      try { core.decode(core.readRequestSchema, bytes, 'It') } catch (error) { core.expected(error) }
    }`
  const { status, stderr } = spawnSync(process.execPath, [
    '--max-old-space-size=64',
    '--input-type=module',
    '-e',
    script,
  ])
  assert.is(status, 0, String(stderr))
})

test.run()
