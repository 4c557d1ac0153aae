// A node whose store was harmed while it was down. Real processes, real LevelDB.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { changeProviderSettings, idsOf, logAll, manyAccesses, quietProvider } from './support/accesses.ts'
import { caughtUp, startDevnet, statusOf } from './support/devnet.ts'
import { scratch } from './support/processes.ts'
import { until } from './support/wait.ts'

const net = await startDevnet({ nodes: 3 })
const [victim, peer, other] = net.nodes
const store = join(victim.dir, 'store')
// Spot checks run all along, and must never eject a node for an honest loss.
changeProviderSettings(net.providers[0].dir, { spotCheckSeconds: 0.3 })
const provider = await quietProvider(net.providers[0].dir)
const ids = []
test.after(async () => {
  await provider.close()
  await net.stop()
})

const logMore = async (count) => ids.push(...(await logAll(provider, manyAccesses(count, 5))))
const allEqual = () =>
  until('all hold every entry', async () =>
    (await Promise.all(net.nodes.map(statusOf))).every(({ entries }) => entries === ids.length + 6),
  )

async function editRows(edit) {
  const database = new Level(store, { keyEncoding: 'buffer', valueEncoding: 'buffer' })
  await edit(database, await database.iterator().all())
  await database.close()
}

async function entryRowsOf(node) {
  const database = new Level(join(node.dir, 'store'), { keyEncoding: 'buffer', valueEncoding: 'buffer' })
  const count = (await database.keys({ gte: 'e', lt: 'f' }).all()).length
  await database.close()
  return count
}

const asSeenByPeer = async () => (await statusOf(peer)).peers.find(({ id }) => id === victim.id)

/** Stops the victim, harms it, and expects it whole again, with the loss on show at home and at its peers. */
async function assertHeals(harm) {
  await logMore(100)
  await allEqual()
  await until('its peer knows how far it has come', async () => (await asSeenByPeer()).entries === ids.length + 6)
  await net.kill(victim, 'SIGTERM')
  await harm()
  const run = await net.restart(victim)
  await caughtUp([victim])
  await allEqual()

  await until('it has told its operator', () => /"level":"error".*entries may be lost/.test(run.output.stderr))
  await caughtUp([victim])
  const { losses, ejected } = await statusOf(victim)
  assert.ok(losses > 0)
  assert.equal(ejected, [])
  await until('its peer sees the loss', async () => (await asSeenByPeer()).losses === losses)
  const audit = await provider.audit({ subject: 'Patient/7' })
  assert.ok(audit.complete, JSON.stringify(audit.problems))
  assert.equal(idsOf(audit), ids.toSorted())

  // The count above is the node's own word. These are its rows.
  await net.kill(victim, 'SIGTERM')
  assert.is(await entryRowsOf(victim), ids.length + 6)
  await net.restart(victim)
  await caughtUp([victim])
}

// This comes first, since a node that has heard only the victim rightly goes back to catching up when that reports a loss.
test('the others find each other without the first node, even if they have never met', async () => {
  await Promise.all(net.nodes.map((node) => net.kill(node, 'SIGTERM')))
  for (const { dir } of [peer, other]) rmSync(join(dir, 'addresses.json'), { force: true })
  await Promise.all([peer, other].map((node) => net.restart(node)))
  await caughtUp([peer, other])
  assert.is((await provider.audit({ subject: 'Patient/7' })).confirmedBy, 2)
  await net.restart(victim)
  await caughtUp([victim])
})

test('a node that was merely down catches up, and reports no loss', async () => {
  await logMore(50)
  await net.kill(victim)
  await logMore(200)
  await net.restart(victim)
  await allEqual()
  assert.is((await statusOf(victim)).losses, 0)
})

test('entries deleted offline, with index and checksums left as they were', () =>
  assertHeals(() =>
    editRows((database, rows) =>
      Promise.all(rows.filter(([key], n) => key[0] === 0x65 && n % 9 === 0).map(([key]) => database.del(key))),
    ),
  ))

test('rows of every kind altered or deleted offline', () =>
  assertHeals(() =>
    editRows(async (database, rows) => {
      for (const [n, [key, value]] of rows.entries()) {
        if (n % 7 === 0) await database.del(key)
        if (n % 7 === 1 || rows.length - n < 6)
          await database.put(
            key,
            value.map((byte, at) => (at === value.length >> 1 ? ~byte : byte)),
          )
      }
      await database.put('e-stray', 'x')
    }),
  ))

test('a store from an old backup', async () => {
  const backup = join(scratch(), 'store')
  await net.kill(victim)
  cpSync(store, backup, { recursive: true })
  await net.restart(victim)
  await assertHeals(() => {
    rmSync(store, { recursive: true })
    cpSync(backup, store, { recursive: true })
  })
})

test('a whole folder from an old backup, which only the peers can tell', async () => {
  const backup = join(scratch(), 'node')
  await net.kill(victim)
  cpSync(victim.dir, backup, { recursive: true })
  await net.restart(victim)
  await assertHeals(() => {
    rmSync(victim.dir, { recursive: true })
    cpSync(backup, victim.dir, { recursive: true })
  })
})

test("garbage in LevelDB's tables", () =>
  assertHeals(async () => {
    await editRows((database) => database.compactRange('a', 'z'))
    for (const name of readdirSync(store).filter((file) => file.endsWith('.ldb'))) {
      const bytes = readFileSync(join(store, name))
      writeFileSync(join(store, name), bytes.fill(0xa5, bytes.length >> 2, bytes.length >> 1))
    }
  }))

test("a lost part of LevelDB's own bookkeeping", () =>
  assertHeals(() => {
    for (const name of readdirSync(store).filter((file) => file.startsWith('MANIFEST'))) rmSync(join(store, name))
  }))

test('a node that lost its store says that it is catching up until it has heard both other replicas', async () => {
  await net.kill(other)
  await net.kill(victim)
  rmSync(store, { recursive: true })
  await net.restart(victim)
  await until('it has reconciled with one peer', async () => (await statusOf(victim)).lastReconciliation)
  const { catchingUp, waitingFor } = await statusOf(victim)
  assert.equal([catchingUp, waitingFor], [true, [other.id]])
  assert.is((await fetch(`${victim.gateway}/readyz`)).status, 503)
  const audit = await provider.audit({ subject: 'Patient/7' })
  assert.equal([audit.complete, audit.confirmedBy, audit.entries.length], [false, 1, ids.length])

  await net.restart(other)
  await caughtUp(net.nodes)
  assert.is((await provider.audit({ subject: 'Patient/7' })).complete, true)
})

test.run()
