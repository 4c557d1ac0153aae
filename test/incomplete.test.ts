// All the replicas answer, and still the audit must not be called complete.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { put } from '../packages/client/src/index.ts'
import { createAuditor } from '../packages/client/src/public.ts'
import { cid, fromHex, resourceToken } from '../packages/core/src/index.ts'
import { logAll, manyAccesses, quietProvider } from './support/accesses.ts'
import { connect, opaqueEntry, writerOf } from './support/batches.ts'
import { startCluster } from './support/cluster.ts'
import { corrupt } from './support/liar.ts'

const cluster = await startCluster({ reconcileEvery: '1d' })
const [{ dir }] = cluster.providers
const provider = await quietProvider(dir)
await logAll(provider, manyAccesses(3, 1, { subject: 'junk' }))
const [, middle] = await logAll(provider, manyAccesses(3, 1, { subject: 'gap' }))
const accesses = { junk: provider.auditAccess('junk'), gap: provider.auditAccess('gap') }
// Or its spot checks would eject the nodes that hide an entry.
await provider.close()
test.after(() => cluster.stop())

async function auditOf(access) {
  const { complete, problems, entries } = await createAuditor(access).audit()
  return [complete, problems.map(({ code }) => code), entries.length]
}

test('an entry that does not open', async () => {
  assert.equal(await auditOf(accesses.junk), [true, [], 3])
  const writer = await writerOf(dir)
  const token = resourceToken(fromHex(accesses.junk.card.salt), '/records/0')
  await put(connect(cluster), writer, [opaqueEntry(writer, { token })])
  assert.equal(await auditOf(accesses.junk), [false, ['unreadable'], 3])
})

test('an entry that every replica hides, from the middle of a chain', async () => {
  assert.equal(await auditOf(accesses.gap), [true, [], 3])
  for (const { running } of cluster.nodes) corrupt(running.engine, 'hide', (id) => cid.encode(id) === middle)
  assert.equal(await auditOf(accesses.gap), [false, ['missing'], 2])
})

test.run()
