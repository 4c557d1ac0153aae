import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { foundDevnet } from '../../packages/cli/src/devnet/found.ts'
import { idsOf, logAll, manyAccesses, quietProvider } from '../support/accesses.ts'
import { caughtUp, statusOf } from '../support/devnet.ts'
import { launch, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { get, killNodes, runNode, succeed } from './support.ts'

/** A network of one node, so that whatever is read or refused is that node's doing. */
async function loneNode() {
  const { nodes, providers } = await foundDevnet(scratch(), { nodes: 1, reconcileEvery: '300ms' })
  const app = await quietProvider(providers[0].dir)
  const [node] = nodes
  return {
    node,
    app,
    async assertServes(ids) {
      await caughtUp(nodes)
      const audit = await app.audit({ subject: 'Patient/7' })
      assert.equal([audit.complete, idsOf(audit)], [true, ids.toSorted()])
    },
    async assertRefuses() {
      const logged = await Promise.all(manyAccesses(200, 1).map((access) => app.log(access)))
      await until('the write is refused', async () => /disk is full|cannot write/.test((await app.status()).problem))
      return logged.map(({ id }) => id)
    },
  }
}

test('below minFreeMb a node refuses writes and serves reads, and the outbox loses nothing', async () => {
  const { node, app, assertServes, assertRefuses } = await loneNode()
  const start = (minFreeMb) => runNode(node.dir, ['--min-free-mb', String(minFreeMb)])
  let running = await start(1)
  const kept = await logAll(app, manyAccesses(20, 4))
  await running.stop()

  running = await start(2 ** 40)
  const waiting = await assertRefuses()
  await assertServes(kept)
  assert.equal(await get(`${node.gateway}/readyz`), [503, 'disk full or failed\n'])
  await running.stop()

  running = await start(1)
  await app.flush()
  await assertServes([...kept, ...waiting])
  await app.close()
  await running.stop()
})

/** A small disk that only its holder has mounted, and that ends with it. Undefined where the system allows none. */
async function smallDisk() {
  const mount = scratch()
  const script = 'mount -t tmpfs -o size=8m tmpfs "$0" && echo mounted && exec cat'
  const holder = launch('sh', ['-c', 'exec unshare -rm sh -c "$0" "$1"', script, mount], { stdio: 'pipe' })
  const mounted = await holder.firstLine().catch(() => false)
  return mounted ? { path: `/proc/${holder.child.pid}/root${mount}`, unmount: holder.stop } : undefined
}

const disk = await smallDisk()
if (!disk) console.warn('This system allows no private mount, so a disk that is really full was not tested.')
else
  test('a disk that something else has filled does the same, across a restart, and recovers by itself', async () => {
    const { node, app, assertServes, assertRefuses } = await loneNode()
    const [dir, filler] = ['node', 'filler'].map((name) => join(disk.path, name))
    const fill = () => assert.throws(() => writeFileSync(filler, Buffer.alloc(2 ** 23), { flag: 'a' }), /ENOSPC/)
    cpSync(node.dir, dir, { recursive: true })
    let run = await runNode(dir, ['--min-free-mb', '0'])
    const kept = await logAll(app, manyAccesses(100, 4))
    await until('the reserve is there', () => existsSync(join(dir, 'reserve')))

    fill()
    const waiting = await assertRefuses()
    await assertServes(kept)
    assert.is((await run.stop()).code, 0)
    fill()
    await succeed('node', 'backup', dir, join(scratch(), 'backup'))
    run = await runNode(dir, ['--min-free-mb', '4'])
    await assertServes(kept)
    assert.equal([existsSync(join(dir, 'reserve')), (await statusOf(node)).acceptsWrites], [false, false])

    rmSync(filler)
    await app.flush()
    await assertServes([...kept, ...waiting])
    await app.close()
    await run.stop()
    await succeed('node', 'check', dir)
  })
test.after.each(killNodes)
test.after(() => disk?.unmount())

test.run()
