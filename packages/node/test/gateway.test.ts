import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { decode } from '@ipld/dag-cbor'
import { cid, createSigner, LIMITS } from '@ptn/core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { connect, opaqueEntry, post, writeRequest, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'
import { get, put } from '../../client/src/index.ts'

const cluster = await startCluster({ settings: { trustProxy: ['127.0.0.1'] } })
const [node] = cluster.nodes
const writer = await writerOf(cluster.providers[0].dir)
const stranger = createSigner(randomBytes(32))
const otherNetwork = cid.encode(randomBytes(32))
const entry = opaqueEntry(writer)
const stored = () => cluster.nodes.map(({ running }) => running.status().entries)
test.after(() => cluster.stop())

const REFUSED = [
  ['an empty body', new Uint8Array(), 400, 'malformed'],
  ['JSON', '{"entries":[]}', 400, 'malformed'],
  ['a cut-off batch', writeRequest(writer, [entry]).subarray(0, 200), 400, 'malformed'],
  ['nesting without end', new Uint8Array(100_000).fill(0x81), 413, 'too-large'],
  ["a key that is not the organization's", writeRequest({ ...writer, signer: stranger }, [entry]), 403, 'not-a-member'],
  [
    'an organization that is no member',
    writeRequest({ ...writer, organization: 'tabloid' }, [entry]),
    403,
    'not-a-member',
  ],
  [
    'a forged signature',
    writeRequest({ ...writer, signer: { ...stranger, publicKey: writer.signer.publicKey } }, [entry]),
    403,
    'bad-signature',
  ],
  [
    'an entry that the batch does not sign',
    writeRequest(writer, [entry], { sent: [opaqueEntry(writer)] }),
    403,
    'bad-signature',
  ],
  [
    'an altered body',
    writeRequest(writer, [entry], { sent: [{ ...entry, body: randomBytes(100) }] }),
    403,
    'bad-signature',
  ],
  [
    "an entry in another member's name",
    writeRequest(writer, [opaqueEntry({ organization: 'star-hospital' })]),
    403,
    'bad-signature',
  ],
  ['a batch for another network', writeRequest({ ...writer, network: otherNetwork }, [entry]), 421, 'wrong-network'],
  [
    'the same, relabelled',
    writeRequest({ ...writer, network: otherNetwork }, [entry], { network: writer.network }),
    403,
    'bad-signature',
  ],
  [
    'an entry one byte too large',
    writeRequest(writer, [opaqueEntry(writer, { bytes: LIMITS.bodyBytes + 1 })]),
    400,
    'malformed',
    /65536 bytes/,
  ],
  [
    'one entry too many',
    writeRequest(writer, Array(LIMITS.batchEntries + 1).fill(entry)),
    400,
    'malformed',
    /1024 items/,
  ],
  [
    'too many bytes of entries',
    writeRequest(writer, Array(17).fill(opaqueEntry(writer, { bytes: LIMITS.bodyBytes }))),
    413,
    'too-large',
  ],
  ['a request far too large', new Uint8Array(4 * LIMITS.requestBytes), 413, 'too-large'],
]

for (const [name, body, status, code, reason = /^[A-Z].{15,}\.$/] of REFUSED) {
  test(`refuses ${name}, with its reason`, async () => {
    const response = await post(node, 'write', body)
    const refusal = await response.json()
    assert.equal([response.status, refusal.code], [status, code], refusal.message)
    assert.match(refusal.message, reason)
    assert.equal(stored(), [0, 0, 0])
  })
}

test('a replica checks a batch itself, whatever a gateway let through', async () => {
  const { batch } = decode(writeRequest(writer, [entry]))
  const { headerBytes, body } = opaqueEntry(writer)
  const part = { batch, entries: [[headerBytes, body, 0]], siblings: new Uint8Array() }
  const refusal = await node.running.engine.peers.call(cluster.nodes[1].id, 'write', part).catch((error) => error)
  assert.is(refusal.code, 'bad-signature')
  assert.equal(stored(), [0, 0, 0])
})

test('after all that it takes the largest batch and the largest entry, and a repeat changes nothing', async () => {
  const connection = connect(cluster)
  const token = randomBytes(32)
  const full = Array.from({ length: LIMITS.batchEntries }, () => opaqueEntry(writer, { token, bytes: 900 }))
  const large = Array.from({ length: 15 }, () => opaqueEntry(writer, { token, bytes: LIMITS.bodyBytes }))
  for (const entries of [full, large, full]) assert.is((await put(connection, writer, entries)).problem, undefined)
  await until('all three have them', () => stored().every((count) => count === 1039))

  const pages = []
  const reading = await get(connection, token, { pageEntries: 300, onEntries: (entries) => pages.push(entries.length) })
  assert.equal([reading.confirmed, reading.entries.length, reading.problems], [true, 1039, []])
  assert.ok(pages.length >= 4)
  assert.is(
    pages.reduce((a, b) => a + b),
    1039,
  )
})

test('a compressed body is refused as such', async () => {
  const response = await post(node, 'write', writeRequest(writer, [entry]), { 'content-encoding': 'gzip' })
  assert.equal([response.status, (await response.json()).message], [400, 'The request must not be compressed.'])
})

test('a body over the limit is refused before it ends, whether or not its length is stated', async () => {
  for (const [headers, bytes] of [
    [{ 'content-length': 2 ** 32 }, 1],
    [{ 'transfer-encoding': 'chunked' }, LIMITS.requestBytes + 1],
  ]) {
    const upload = request(`${node.gateway}/v1/write`, { method: 'POST', headers }).on('error', () => {})
    upload.write(new Uint8Array(bytes))
    const [{ statusCode }] = await once(upload, 'response')
    upload.destroy()
    assert.is(statusCode, 413)
  }
})

test('only so many large bodies are taken at once, from one caller and from all', async () => {
  const uploads = []
  const from = (caller) => ({ 'x-forwarded-for': `192.0.2.${caller}` })
  function begin(caller) {
    const headers = { ...from(caller), 'content-length': LIMITS.messageBytes, expect: '100-continue' }
    const upload = request(`${node.gateway}/v1/view`, { method: 'POST', headers }).on('error', () => {})
    uploads.push(upload)
    // Node says "continue" as it hands the request to the app.
    return once(upload, 'continue')
  }
  async function statusFor(caller, body = new Uint8Array(100_000)) {
    const response = await post(node, 'view', body, from(caller))
    await response.arrayBuffer()
    return response.status
  }
  try {
    for (let n = 0; n < 4; n++) await begin(1)
    assert.equal([await statusFor(1), await statusFor(2)], [429, 400])
    for (let n = 0; n < 12; n++) await begin(10 + n)
    assert.equal([await statusFor(2), await statusFor(1, '')], [429, 200])
  } finally {
    for (const upload of uploads) upload.destroy()
  }
  await until('there is room again', async () => (await statusFor(1)) === 400)
})

test('a page from any origin may ask, and unknown routes are refused in words', async () => {
  const preflight = await fetch(`${node.gateway}/v1/read`, { method: 'OPTIONS' })
  assert.equal([preflight.status, preflight.headers.get('access-control-allow-origin')], [204, '*'])
  const response = await post(node, 'erase-everything', '')
  assert.equal([response.status, (await response.json()).code], [404, 'not-found'])
})

test.run()
