// What users stored with each release opens, whole, with this code.
import { partialDeepStrictEqual } from 'node:assert'
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { freePorts } from '../../packages/cli/src/devnet/ports.ts'
import { checkConsentProof } from '../../packages/client/src/public.ts'
import { mandatesOf } from '../../packages/consent/src/index.ts'
import { startNode } from '../../packages/node/src/index.ts'
import { ownServer, serveExchange } from '../../packages/wrapper/src/exchange/index.ts'
import { Store } from '../../packages/wrapper/src/exchange/store.ts'
import { failureOf } from '../consent/support.ts'
import { idsOf, quietProvider } from '../support/accesses.ts'
import { ptn, ptnJson, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'

const FIXTURES = join(import.meta.dirname, 'fixtures')
const NODES = ['node-1', 'node-2', 'node-3']
const PORT = /(?<=127\.0\.0\.1(?::|\/tcp\/)|"port": )\d+/g

const filesIn = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((name) => join(dir, name))
    .filter((path) => statSync(path).isFile())
const contentsOf = (dir) => filesIn(dir).map((path) => [path, readFileSync(path, 'hex')])
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

/** A copy whose nodes are at ports that are free today. */
async function unpack(release) {
  const dir = scratch()
  cpSync(join(FIXTURES, release), dir, { recursive: true })
  // Git keeps no such modes, and a key that others can read is refused.
  for (const path of filesIn(dir)) chmodSync(path, 0o600)
  const texts = filesIn(dir).flatMap((path) => (path.endsWith('.json') ? [[path, readFileSync(path, 'utf8')]] : []))
  const old = [...new Set(texts.flatMap(([, text]) => text.match(PORT) ?? []))]
  const free = await freePorts(old.length)
  for (const [path, text] of texts)
    writeFileSync(
      path,
      text.replace(PORT, (port) => free[old.indexOf(port)]),
    )
  return (...path) => join(dir, ...path)
}

for (const release of readdirSync(FIXTURES)) {
  const test = suite(`stored by ${release}`)
  const at = await unpack(release)
  const expected = readJson(at('expected.json'))
  const HOSPITAL = ['--provider', at('general-hospital')]
  const nodes = []
  test.after(() => Promise.all(nodes.map((node) => node.stop())))

  test('evidence and the charter verify offline', async () => {
    const verdicts = await Promise.all(['entry', 'node'].map((kind) => ptnJson('verify', at(`${kind}-evidence.json`))))
    assert.equal(
      verdicts.map(({ json }) => `${json.valid} ${json.proofs.length}`),
      ['true 1', 'true 2'],
    )
    const { code, stdout } = await ptn('charter', 'show', at('charter.json'), '--network', expected.network)
    assert.equal([code, stdout.includes('Renamed')], [0, true])
  })

  test('a backup restores every entry', async () => {
    const spare = (await unpack(release))('node-1')
    rmSync(join(spare, 'store'), { recursive: true })
    assert.is((await ptnJson('node', 'restore', spare, at('node-1.backup'))).json.entries, expected.entries)
  })

  test('each store has every entry, without the help of a peer', async () => {
    for (const name of NODES) nodes.push(await startNode(at(name), { logLevel: 'silent' }))
    await until('the nodes have caught up', () => nodes.every((node) => !node.status().catchingUp))
    for (const { entries, losses, repaired, charter } of nodes.map((node) => node.status()))
      assert.equal([entries, losses, repaired, charter], [expected.entries, 0, 0, 2])
  })

  test("a subject's wallet and a guardian's show what they showed then, and perhaps more about it", async () => {
    for (const [wallet, then] of Object.entries(expected.audits)) {
      const { json: now } = await ptnJson('audit', '--wallet', at(wallet))
      assert.equal([now.complete, idsOf(now)], [true, idsOf(then)])
      for (const part of ['entries', 'restrictions', 'consents', 'notices', 'guardians'])
        partialDeepStrictEqual(now[part], then[part])
    }
  })

  test('the provider sends what it had not, and remembers its imports, its staff and its agents', async () => {
    const provider = await quietProvider(at('general-hospital'))
    try {
      await provider.flush()
      assert.equal(idsOf(await provider.audit({ subject: 'unsent' })), expected.unsent.toSorted())
      assert.equal(idsOf(await provider.activity()), [...expected.activity, ...expected.unsent].sort())
      const [{ chain }] = mandatesOf(readJson(at('agent.json')))
      partialDeepStrictEqual(await provider.consent.delegations(), [{ id: chain[0].id, status: 'active' }])
      assert.equal(provider.problems, [])
    } finally {
      await provider.close()
    }
    partialDeepStrictEqual((await ptnJson('import', ...HOSPITAL, at('old-log.csv'))).json, {
      imported: 0,
      duplicates: 1,
    })
  })

  test('a proof of consent holds', async () =>
    assert.is((await checkConsentProof(readJson(at('proof.json')))).status, 'active'))

  test("a member's copy of an exchange opens, and matches the hashes on the network", async () => {
    const provider = await quietProvider(at('star-hospital'))
    const server = await serveExchange(provider, { host: '127.0.0.1', port: 0, everyMs: 60_000 })
    try {
      const call = await ownServer(provider, { id: 'reader' })
      const { rows, altered, missing } = await call('query', { table: 'PATIENT', collection: 'C' })
      assert.equal(rows.sort(), [
        ['ada', '25', null],
        ['bo', '46', 'crème'],
      ])
      assert.equal([altered, missing, provider.problems], [0, 0, []])
    } finally {
      await server.close()
      await provider.close()
    }
  })

  const NEWER = [
    ['node-1', ['node.json', 'node.key', 'view.cbor', 'store/ptn-store.json'], startNode],
    ['general-hospital', ['provider.json', 'derivation-secret.key', 'signing-1.key', 'view.cbor'], quietProvider],
    ['star-hospital', ['exchange/copy/ptn-copy.json'], Store.open],
  ]
  for (const [folder, files, open] of NEWER)
    for (const file of files)
      test(`${folder} is refused, and left as it is, if ${file} is of a newer format`, async () => {
        const dir = (await unpack(release))(folder)
        const stored = readFileSync(join(dir, file), 'latin1')
        const raised = file.endsWith('.cbor') ? ['format\x01', 'format\x11'] : [/"format": ?\d+/, '"format": 17']
        writeFileSync(join(dir, file), stored.replace(...raised), 'latin1')
        const before = contentsOf(dir)
        assert.match(await failureOf(open(dir)), /^unsupported-version: .*newer version/)
        assert.equal(contentsOf(dir), before)
      })

  test.run()
}
