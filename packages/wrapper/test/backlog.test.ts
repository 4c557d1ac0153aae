// What one process says of another's outbox.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, quietProvider } from '../../../test/support/accesses.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { until } from '../../../test/support/wait.ts'

const cluster = await startCluster({ nodes: 1 })
const [[node], [{ dir }]] = [cluster.nodes, cluster.providers]
const [writer, onlooker] = [await quietProvider(dir), await quietProvider(dir)]
test.after(() => Promise.all([writer.close(), onlooker.close()]).then(cluster.stop))

test('once a flush has returned, no other process counts its entries as pending', async () => {
  const pending = async () => (await onlooker.status()).pending
  await cluster.halt(node)
  await writer.log(access())
  await until('the other sees them wait', async () => (await pending()) > 0)
  await cluster.start(node)
  await writer.flush({ timeoutMs: 60_000 })
  assert.is(await pending(), 0)
})

test.run()
