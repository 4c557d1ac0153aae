// What a newer version has written in a provider's folder is refused, and stays as it is.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { CONTROL_RESOURCE, encode, logKeyOf, resourceToken, sealBody, toHex, toPlaintext, utf8 } from '@ptn/core'
import { encodeNumber, holdDatabase, readView } from '@ptn/host'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, quietProvider } from '../../../test/support/accesses.ts'
import { scratch } from '../../../test/support/processes.ts'
import { foundDevnet } from '../../cli/src/devnet/found.ts'
import { fileMemory } from '../src/file-memory.ts'
import { connectProviderFolder, readProviderSettings } from '../src/folder.ts'

const [{ dir: original }] = (await foundDevnet(scratch(), { nodes: 3, reconcileEvery: '1h' })).providers
const NEWER = /needs a newer version/

function folderWith(files = {}) {
  const dir = join(scratch(), 'provider')
  cpSync(original, dir, { recursive: true })
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true })
    writeFileSync(join(dir, name), content)
  }
  return dir
}

async function withProvider(dir, use = async (_provider) => {}) {
  const provider = await quietProvider(dir)
  return use(provider).finally(() => provider.close({ timeoutMs: 0 }))
}

async function withDatabase(path, use) {
  const { database, close } = await holdDatabase(path)
  return use(database).finally(close)
}

async function assertRefused(attempt) {
  const { code, message } = await attempt.then(
    () => ({}),
    (error) => error,
  )
  assert.equal([code, NEWER.test(message)], ['unsupported-version', true])
}

test('a view, when the provider is opened or connected', async () => {
  const bytes = Buffer.from(encode({ format: 2 }))
  const dir = folderWith({ 'view.cbor': bytes })
  const { network, gateways } = await readProviderSettings(dir)
  await assertRefused(withProvider(dir))
  await assertRefused(connectProviderFolder(dir, await readView(original, network), gateways))
  assert.equal(readFileSync(join(dir, 'view.cbor')), bytes)
})

test('an outbox, and the ledger of imports', async () => {
  for (const name of ['outbox/0', 'imports/ledger']) {
    const dir = folderWith()
    await withDatabase(join(dir, name), (database) => database.put(utf8('format'), encodeNumber(2)))
    await assertRefused(withProvider(dir, (provider) => provider.importer()))
    const values = await withDatabase(join(dir, name), (database) => database.values().all())
    assert.equal(
      values.map((value) => Buffer.from(value)),
      [Buffer.from(encodeNumber(2))],
    )
  }
})

test('an entry in the outbox, which is kept for that version to send', async () => {
  const dir = folderWith()
  const item = Buffer.from(encode([2, 'anything']))
  await withDatabase(join(dir, 'outbox/0'), async (database) => {
    await database.put(Buffer.concat([utf8('row/'), encodeNumber(1)]), item)
    await database.put(utf8('appended'), encodeNumber(1))
  })
  assert.match(await withProvider(dir, (provider) => provider.flush().catch(String)), NEWER)
  const kept = readdirSync(join(dir, 'refused')).map((name) => readFileSync(join(dir, 'refused', name)))
  assert.equal(kept, [item])
})

test("a line of the journal, which would otherwise be missing from the staff's view", async () => {
  const dir = folderWith({ 'journal/2026-01-31.0': '\n2 anything' })
  await assertRefused(withProvider(dir, (provider) => provider.activity()))
})

const WISH = { subject: 'Patient/7', restriction: null }

async function keepControl(provider, content) {
  const { channel } = await provider.cards.first(WISH.subject)
  const log = logKeyOf(resourceToken(channel.card.salt, CONTROL_RESOURCE))
  await provider.desk.control.keep(channel, sealBody(channel.secret, log, new Uint8Array(16), toPlaintext(content)))
  return toHex(log)
}

test("an entry of a subject's control log, which may be a refusal: care goes on, and the app is told", async () => {
  const dir = folderWith()
  const log = await withProvider(dir, (provider) => keepControl(provider, { type: 'embargo' }))
  await withProvider(dir, async (provider) => {
    await provider.log(access())
    assert.ok(provider.problems.some(({ code }) => code === 'unsupported-version'))
  })
  assert.is(readdirSync(join(dir, 'control', log)).length, 1)
})

test('the folder of control logs, whose files would otherwise be cleared away as damaged', async () => {
  const dir = folderWith()
  const wish = { type: 'restriction', time: new Date().toISOString(), resource: null, restriction: null }
  const folder = join(dir, 'control', await withProvider(dir, (provider) => keepControl(provider, wish)))
  const paths = [join(dir, 'control/stamp'), join(folder, readdirSync(folder)[0])]
  for (const path of paths) writeFileSync(path, '2 anything')
  await withProvider(dir, async (provider) => {
    await assertRefused(provider.log(access()))
    await assertRefused(provider.restrict(WISH))
    await assertRefused(keepControl(provider, wish))
  })
  for (const path of paths) assert.is(readFileSync(path, 'utf8'), '2 anything')
})

test('a damaged control entry is not taken for a newer one, and the app is told of it', async () => {
  const dir = folderWith()
  const folder = join(dir, 'control', await withProvider(dir, (provider) => keepControl(provider, {})))
  writeFileSync(join(folder, readdirSync(folder)[0]), 'damaged')
  await withProvider(dir, async (provider) => {
    await provider.log(access())
    assert.ok(provider.problems.some(({ message }) => /control.*damaged/.test(message)))
  })
})

test('what an audit has seen', async () => {
  const dir = folderWith({ 'seen/ab/abcd.json': '{"format":2}' })
  const problems = []
  const memory = fileMemory(dir, (problem) => problems.push(problem.code))
  await memory.remember('abcd', await memory.recall('abcd'))
  assert.equal(
    [problems, readFileSync(join(dir, 'seen/ab/abcd.json'), 'utf8')],
    [['unsupported-version'], '{"format":2}'],
  )
})

test("a copy's origin", async () => {
  const origin = Buffer.from('{"format":2}').toString('base64url')
  await assertRefused(withProvider(folderWith(), (provider) => provider.log(access({ origin }))))
})

test.run()
