// The worked example in docs/protocol.md, line for line.
import { readFileSync } from 'node:fs'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'

const manual = readFileSync(new URL('../../../docs/protocol.md', import.meta.url), 'utf8')
const filled = (byte: number, length = 32) => new Uint8Array(length).fill(byte)
const time = '2026-01-31T09:30:00.000Z'

async function workExample(): Promise<Record<string, string | Uint8Array>> {
  const [steward, signer, nodeSigner] = [1, 2, 3].map((byte) => core.createSigner(filled(byte)))
  const node = core.nodeId.encode(nodeSigner.publicKey)
  const charter: core.Charter = JSON.parse(/```json\n(.*?)```/s.exec(manual)?.[1] ?? '')
  const network = core.charterId(charter)
  const signed = core.signCharter({ charter, signatures: [] }, network, steward)
  const view = await core.View.open(network, { charters: [signed], evidence: [] })

  const { seed, salt } = core.deriveCardSecrets(filled(4), 'alice')
  const { publicKey } = await core.deriveRecipient(seed)
  const channel = core.deriveChannel(filled(4), 'general', { publicKey, salt })
  const token = core.resourceToken(salt, '/c/1')
  const log = core.logKeyOf(token)
  const [envelope, listing] = [await core.sealChannel(channel), core.sealListing(channel, token)]

  const plaintext = core.toPlaintext({
    type: 'access',
    time,
    subject: 'alice',
    resource: '/c/1',
    agent: { id: 'bob' },
    action: 'read',
    outcome: 'success',
  })
  const link = { stream: filled(6, 12), sequence: 0, previous: null }
  const body = core.sealBody(channel.secret, log, filled(5, 16), plaintext)
  const event = core.makeEntry({ kind: core.KIND.event, log, writer: 'general', link }, body)

  const tree = new core.MerkleTree([envelope, listing, event].map(({ headerBytes }) => headerBytes))
  const batchBytes = core.signBatch({ network, organization: 'general', signer }, tree, 3, Date.parse(time))
  const proof = tree.prove(2)
  const proven = core.encodeProven({ ...event, batchBytes, index: 2, proof, mark: null })
  await new core.EntryVerifier(view.members).open(proven)

  const witness = { node, epoch: '07'.repeat(16), charter: 1, view: view.id }
  const receipt = core.receipts.sign(nodeSigner, network, {
    ...witness,
    batch: core.sha256(batchBytes),
    kept: [
      [0, 1],
      [1, 2],
      [2, 3],
    ],
  })
  await core.receipts.open(receipt, view.members)

  return {
    network,
    'charter signature': signed.signatures[0].signature,
    view: view.id,
    'card seed': seed,
    'card salt': salt,
    'card key': publicKey,
    'index log': channel.indexLog,
    'resource token': token,
    'resource log': log,
    bucket: core.bucketOf(log).toString(16),
    "node's point": core.pointOf(node).toString(16),
    channel: channel.secret,
    'envelope body': envelope.body,
    'envelope id': envelope.id,
    'listing id': listing.id,
    'event content': Buffer.from(plaintext).toString(),
    'event body': body,
    'event header': event.headerBytes,
    'event CID': core.cid.encode(event.id),
    root: tree.root,
    batch: batchBytes,
    'event proof': core.concat(...proof),
    'proven digest': core.sha256(proven),
    receipt,
  }
}

test('the worked example is what the code makes', async () => {
  const lines = Object.entries(await workExample()).flatMap(([name, value]) => {
    const text = typeof value === 'string' ? value.trimEnd() : core.toHex(value)
    return core.chunks([...text], 96).map((part, n) => (n === 0 ? name : '').padEnd(19) + part.join(''))
  })
  assert.snapshot(/```text\n(.*?)\n```/s.exec(manual)?.[1] ?? '', lines.join('\n'))
})

test('the manual names every route', () => {
  for (const route of core.GATEWAY_ROUTES) assert.match(manual, `POST /v1/${route}`)
})

test.run()
