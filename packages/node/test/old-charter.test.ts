import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { createSigner, draftSuccessor, signCharter, signingDid } from '@ptn/core'
import { readKey, writeView } from '@ptn/host'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { connect, opaqueEntry, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'
import { get, put } from '../../client/src/index.ts'

const cluster = await startCluster()
const [node, ...others] = cluster.nodes
test.after(() => cluster.stop())

test('a node that is put back with an older charter than its entries need is not taken for a forger', async () => {
  const connection = connect(cluster)
  const first = await connection.syncView()
  const writer = { ...(await writerOf(cluster.providers[0].dir)), signer: createSigner(randomBytes(32)) }
  const charter = draftSuccessor(first.charter)
  charter.organizations
    .find(({ id }) => id === writer.organization)
    .signingKeys.push({ key: signingDid.encode(writer.signer.publicKey), from: new Date(0).toISOString(), until: null })
  const steward = createSigner(await readKey(join(cluster.dir, 'steward.key'), 'steward'))
  const second = signCharter({ charter, signatures: [] }, cluster.network, steward)
  await connection.learn({ charters: [...first.charters, second], evidence: [] })
  const token = randomBytes(32)
  const entries = [opaqueEntry(writer, { token })]
  await until('it is acknowledged', async () => !(await put(connection, writer, entries)).problem)
  await until('the node has it', () => node.running.status().entries === 1)

  await cluster.stop()
  await writeView(node.dir, first)
  await cluster.start(node)
  const reading = await get(connect({ ...cluster, nodes: [node] }), token)
  assert.equal([reading.problems.map(({ code }) => code), node.running.status().ejected], [['unconfirmed'], []])

  for (const other of others) await cluster.start(other)
  await until('all three serve it', async () =>
    (await get(connection, token)).replicas.every(({ status }) => status === 'confirmed'),
  )
})

test.run()
