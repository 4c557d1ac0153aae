import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { decodeProven, encodeProven, systemEnvironment, utf8 } from '../../packages/core/src/index.ts'
import { assertRefused, flipped } from '../../packages/core/test/fixtures.ts'
import { openStore } from '../../packages/node/src/engine.ts'
import { backUp, checkStore, readNodeFolder, restore } from '../../packages/node/src/index.ts'
import { holdStoreFiles } from '../../packages/node/src/store/files.ts'
import { bucketRange, TABLE } from '../../packages/node/src/store/layout.ts'
import { idsOf, logAll, manyAccesses, quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { ptnJson, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { get, refuse, repeatedly, succeed } from './support.ts'

const cluster = await startCluster()
const [other, , node] = cluster.nodes
const app = await quietProvider(cluster.providers[0].dir)
const file = join(cluster.dir, 'backup')
const ids = await logAll(app, manyAccesses(1500, 20))
const hasAll = () => until('it has every entry', () => node.running.status().entries === other.running.status().entries)
let saved = 0

test.after(async () => {
  await app.close()
  await cluster.stop()
})

const contentsOf = (dir) =>
  readdirSync(dir, { recursive: true })
    .sort()
    .map((name) => [name, statSync(join(dir, name)).isFile() && readFileSync(join(dir, name), 'base64')])

function copyOfNode() {
  const dir = scratch()
  cpSync(node.dir, dir, { recursive: true })
  return readNodeFolder(dir)
}

test('a running node gives its backup only to a caller who can read its token', async () => {
  const path = join(node.dir, 'admin.json')
  const url = `http://127.0.0.1:${JSON.parse(readFileSync(path, 'utf8')).port}/backup`
  assert.is(statSync(path).mode & 0o777, 0o600)
  assert.equal(
    [await get(url), await get(url, { authorization: 'Bearer 00' })],
    [
      [401, ''],
      [401, ''],
    ],
  )
})

test('a node is backed up under writes, and neither restored nor checked while it runs', async () => {
  await hasAll()
  const stop = repeatedly(async () => ids.push(...(await logAll(app, manyAccesses(10, 20)))))
  const { json } = await ptnJson('node', 'backup', node.dir, file).finally(stop)
  saved = json.entries
  assert.equal([json.node, saved > 1500, statSync(file).mode & 0o777], [node.id, true, 0o600])
  await Promise.all([
    refuse(/exists already/, 'node', 'backup', node.dir, file),
    refuse(/Stop the node first/, 'node', 'restore', node.dir, file),
    refuse(/Stop the node first/, 'node', 'check', node.dir),
  ])
  ids.push(...(await logAll(app, manyAccesses(10, 20))))
  await hasAll()
  await cluster.halt(node)
  // Opening it turns the journal into a table, which is what a store mostly consists of.
  await (await holdStoreFiles(await readNodeFolder(node.dir))).close()
})

test('checking or backing up a stopped node changes nothing, and nor does a restore that is refused', async () => {
  const before = contentsOf(node.dir)
  const folder = await readNodeFolder(node.dir)
  const { entries } = other.running.status()
  assert.equal((await ptnJson('node', 'check', node.dir)).json, { sound: true, entries, problems: [] })
  assert.is((await backUp(folder, join(scratch(), 'stopped'))).entries, entries)

  const whole = readFileSync(file)
  const foreign = join(scratch(), 'foreign')
  await succeed('node', 'backup', other.dir, foreign)
  for (const [bytes, code, reason] of [
    [whole.subarray(0, whole.length >> 1), 'malformed', /cut off/],
    [whole.subarray(0, -1), 'malformed', /cut off/],
    [flipped(whole, whole.length - 40), 'malformed', /damaged/],
    [Buffer.concat([whole, utf8('\n')]), 'malformed', /damaged/],
    [utf8('ptn backup 2\n'), 'unsupported-version', /newer version/],
    [utf8(''), 'invalid-input', /not a file that/],
    [readFileSync(foreign), 'invalid-input', new RegExp(`of node ${other.id}`)],
  ]) {
    writeFileSync(foreign, bytes)
    await assertRefused(() => restore(folder, foreign), code, reason)
  }
  assert.ok(JSON.stringify(contentsOf(node.dir)) === JSON.stringify(before))
})

test('the check finds an altered entry, a missing one, and a forged one that the node vouches for', async () => {
  for (const [edit, problem] of [
    [({ database }, key, value) => database.put(key, flipped(value, 40)), /altered or missing: 1/],
    [({ database }, key) => database.del(key), /altered or missing: 1/],
    [
      ({ database, seal }, key, value) => {
        const forged = encodeProven({ ...decodeProven(seal.openRow(key, value).bytes), body: utf8('forged') })
        return database.put(key, seal.closeRow(key, 0, forged))
      },
      /no member's signature proves: 1/,
    ],
  ]) {
    const folder = await copyOfNode()
    const { database, close } = await holdStoreFiles(folder)
    const [row] = await database.iterator({ ...bucketRange(TABLE.entry), limit: 1 }).all()
    await edit(await openStore(folder.seed, database, systemEnvironment), ...row).finally(close)
    assert.match((await checkStore(folder)).problems.join(), problem)
  }
})

test("it finds damage to LevelDB's own files, which is no obstacle to a restore", async () => {
  // A single flipped bit may fall on a value that has been overwritten since, and harm nothing.
  const garble = (path) =>
    writeFileSync(path, readFileSync(path).fill(0xa5, statSync(path).size >> 2, statSync(path).size >> 1))
  for (const [pattern, harm] of [
    [/\.ldb$/, garble],
    [/^MANIFEST/, garble],
    [/^CURRENT$/, rmSync],
  ]) {
    const folder = await copyOfNode()
    const store = join(folder.path, 'store')
    for (const name of readdirSync(store).filter((name) => pattern.test(name))) harm(join(store, name))
    const { code, json } = await ptnJson('node', 'check', folder.path)
    assert.equal([code, json.sound], [1, false], String(pattern))
    assert.is((await restore(folder, file)).entries, saved)
  }
})

test('a restored node keeps its former store, counts a loss, and fetches the rest', async () => {
  const { json } = await ptnJson('node', 'restore', node.dir, file)
  assert.equal([json.entries, existsSync(join(json.replaced, 'CURRENT'))], [saved, true])
  // Without this file and before its peers speak, only the restored store itself can tell the node.
  rmSync(join(node.dir, 'head.json'))
  assert.equal(await checkStore(await readNodeFolder(node.dir)), { entries: saved, problems: [] })
  await cluster.start(node)
  const { losses, catchingUp } = node.running.status()
  assert.equal([losses, catchingUp], [1, true])

  await cluster.caughtUp()
  await hasAll()
  const audit = await app.audit({ subject: 'Patient/7' })
  assert.equal([audit.complete, idsOf(audit), node.running.status().ejected], [true, ids.sort(), []])
})

test.run()
