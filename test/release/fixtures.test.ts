// What users stored with each release opens, whole, with this code.
import { partialDeepStrictEqual } from 'node:assert'
import { once } from 'node:events'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { basename, join } from 'node:path'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { CharterFile } from '../../packages/cli/src/charter/charter-file.ts'
import { readRequest } from '../../packages/cli/src/charter/request.ts'
import { readAgentFile, readDelegationFile } from '../../packages/cli/src/commands/consent/agent-file.ts'
import { readNoticeFile } from '../../packages/cli/src/commands/consent/notice.ts'
import { readSettings } from '../../packages/cli/src/commands/research/settings.ts'
import { startDevnet } from '../../packages/cli/src/devnet/devnet.ts'
import { freePorts } from '../../packages/cli/src/devnet/ports.ts'
import { readOrganizationFolder } from '../../packages/cli/src/organization-folder.ts'
import { WalletSigner } from '../../packages/client/src/consent/index.ts'
import { CardAuditor, parseWallet } from '../../packages/client/src/index.ts'
import { checkConsentProof } from '../../packages/client/src/public.ts'
import { mandatesOf } from '../../packages/consent/src/index.ts'
import { cid, createSigner, signingDid, toHex } from '../../packages/core/src/index.ts'
import { readKey } from '../../packages/host/src/index.ts'
import { startNode } from '../../packages/node/src/index.ts'
import { ownServer, serveExchange } from '../../packages/wrapper/src/exchange/index.ts'
import { Store } from '../../packages/wrapper/src/exchange/store.ts'
import { fileMemory } from '../../packages/wrapper/src/file-memory.ts'
import { readCallers } from '../../packages/wrapper/src/intake/index.ts'
import { readRoutes } from '../../packages/wrapper/src/proxy/routes/file.ts'
import { openCentre, openPlatform } from '../../packages/wrapper/src/research/public.ts'
import { failureOf } from '../consent/support.ts'
import { idsOf, quietProvider } from '../support/accesses.ts'
import { filesIn, workingCopyOf } from '../support/kept-folders.ts'
import { ptn, ptnJson } from '../support/processes.ts'
import { until } from '../support/wait.ts'

const FIXTURES = join(import.meta.dirname, 'fixtures')
const NODES = ['node-1', 'node-2', 'node-3']
const PORT = /(?<=127\.0\.0\.1(?::|\/tcp\/)|"port": )\d+/g

const contentsOf = (dir) => filesIn(dir).map((path) => [path, readFileSync(path, 'hex')])
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
const openDevnet = (dir) => startDevnet({ dir }, AbortSignal.abort())

/** A copy whose nodes are at ports that are free today. */
async function unpack(release) {
  const dir = workingCopyOf(join(FIXTURES, release))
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

  test("a request holds the keys of its organization's folder and of its steward", async () => {
    const { organization, stewards } = await readRequest(at('request.json'))
    assert.equal(await readOrganizationFolder(at('general-hospital')), organization)
    const { publicKey } = createSigner(await readKey(at('steward.key'), 'steward'))
    assert.equal(stewards, [{ name: 'Stella', key: signingDid.encode(publicKey) }])
  })

  test('a delegation is the one that its agent holds', async () => {
    const { delegations } = await readAgentFile(at('agent.json'))
    assert.equal(await readDelegationFile(at('delegation.json'), expected.network), delegations)
  })

  test('the files that people write mean what they meant', async () => {
    const callers = await readCallers(at('callers.json'))
    partialDeepStrictEqual(callers, [{ name: 'ehr', may: ['send'], reading: { timeZone: 'UTC' } }])
    partialDeepStrictEqual(await readRoutes(at('routes.json')), { routes: [{ label: 'Chart' }] })
    const terms = { to: ['Star Hospital'], purposes: ['HRESCH'], fields: ['age'] }
    partialDeepStrictEqual(await readNoticeFile(at('notice.json')), { title: 'A study', offers: [{ terms }] })
  })

  test('a provider remembers what its audits have seen', async () => {
    const memory = fileMemory(at('general-hospital'), (problem) => assert.unreachable(problem.message))
    const logs = filesIn(at('general-hospital', 'seen')).map((path) => basename(path, '.json'))
    const seen = (await Promise.all(logs.map((log) => memory.recall(log)))).flat()
    assert.ok(idsOf(expected.audits['wallet.json']).some((id) => seen.includes(toHex(cid.decode(id)))))
  })

  test('a backup restores every entry', async () => {
    const dir = (await unpack(release))('node-1')
    rmSync(join(dir, 'store'), { recursive: true })
    assert.is((await ptnJson('node', 'restore', dir, at('node-1.backup'))).json.entries, expected.entries)
  })

  test('each store has every entry, without the help of a peer', async () => {
    for (const name of NODES) nodes.push(await startNode(at(name), { logLevel: 'silent' }))
    await until('the nodes have caught up', () => nodes.every((node) => !node.status().catchingUp))
    for (const { entries, losses, repaired, charter } of nodes.map((node) => node.status()))
      assert.equal([entries, losses, repaired, charter], [expected.entries, 0, 0, 2])
  })

  test('a devnet knows its nodes', async () =>
    assert.match(await failureOf(openDevnet(at())), /^in-use: .* node-1 answers/))

  test("a subject's wallet and a guardian's show what they showed then, and perhaps more about it", async () => {
    for (const [wallet, then] of Object.entries(expected.audits)) {
      const { json: now } = await ptnJson('audit', '--wallet', at(wallet))
      assert.equal([now.complete, idsOf(now)], [true, idsOf(then)])
      for (const part of ['entries', 'restrictions', 'consents', 'notices', 'guardians'])
        partialDeepStrictEqual(now[part], then[part])
    }
  })

  test('the provider sends what it had not or had set aside, and remembers its imports, its staff and its agents', async () => {
    const provider = await quietProvider(at('general-hospital'))
    try {
      await until('nothing is set aside', async () => (await provider.status()).refused === 0)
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

  // The stored approval lapses, so the data is read under a new one.
  test('a research platform knows whom it has drawn, and serves their data under the hashes that they signed', async () => {
    const [hospital, star] = await Promise.all(['general', 'star'].map((name) => quietProvider(at(`${name}-hospital`))))
    const server = createServer(openPlatform(hospital, await readSettings(at('platform.json'))).handler)
    try {
      await once(server.listen(0, '127.0.0.1'), 'listening')
      const url = `http://127.0.0.1:${server.address().port}/`
      const centre = openCentre(star, { platform: 'general-hospital', url })
      const { pseudonym } = expected
      partialDeepStrictEqual(await centre.requests(), [{ pseudonym, study: 'Ages' }])
      const study = { fields: ['age', 'asthma'], days: 1, count: 1, agent: { id: 'ray' } }
      assert.equal(await centre.ask({ ...study, title: 'Ages' }), [])
      await centre.ask({ ...study, title: 'Asthma' })

      const [card] = parseWallet(readJson(at('participant-wallet.json'))).cards
      const notice = (await new CardAuditor(card).audit()).notices.find(({ title }) => title === 'Asthma')
      await new WalletSigner({ ...card, route: url }).agree(notice, [{ offer: 0 }], [])
      await hospital.flush()
      partialDeepStrictEqual(await centre.read({ agent: study.agent }), [
        { pseudonym, status: 'verified', vouchedBy: 'subject', data: { age: 34, asthma: 'sévère' } },
      ])
    } finally {
      server.close().closeAllConnections()
      await Promise.all([hospital.close(), star.close()])
    }
  })

  // The stores inside a provider's folder are in packages/wrapper/test/versions.test.ts, and backups in test/operating.
  const record = join('registry', readdirSync(at('registry'))[0])
  const loadRecord = async (dir) => (await readSettings(join(dir, 'platform.json'))).load(basename(record, '.json'))
  const NEWER = [
    [
      'node-1',
      ['node.json', 'node.key', 'view.cbor', 'head.json', 'addresses.json', 'store/ptn-store.json'],
      startNode,
    ],
    ['general-hospital', ['provider.json', 'derivation-secret.key', 'signing-1.key', 'view.cbor'], quietProvider],
    ['general-hospital', ['organization.json', 'encryption.key'], readOrganizationFolder],
    ['star-hospital', ['exchange/copy/ptn-copy.json'], Store.open],
    ['.', ['devnet.json'], openDevnet],
    ['.', ['platform.json', record], loadRecord],
    ...Object.entries({
      'charter.json': CharterFile.read,
      'request.json': readRequest,
      'steward.key': (path) => readKey(path, 'steward'),
      'agent.json': readAgentFile,
      'delegation.json': (path) => readDelegationFile(path, expected.network),
      'wallet.json': async (path) => parseWallet(readJson(path)),
      'proof.json': async (path) => checkConsentProof(readJson(path)),
      'callers.json': readCallers,
      'routes.json': readRoutes,
      'notice.json': readNoticeFile,
    }).map(([file, read]) => ['.', [file], (dir) => read(join(dir, file))]),
  ]
  const spare = await unpack(release)
  for (const [folder, files, open] of NEWER)
    for (const file of files)
      test(`${join(folder, file)} is refused in a newer format, and its folder is left as it is`, async () => {
        const [dir, path] = [spare(folder), spare(folder, file)]
        const stored = readFileSync(path, 'latin1')
        const raised = file.endsWith('.cbor') ? ['format\x01', 'format\x11'] : [/"format": ?\d+/, '"format": 17']
        writeFileSync(path, stored.replace(...raised), 'latin1')
        const before = contentsOf(dir)
        assert.match(await failureOf(open(dir)), /^unsupported-version: .*newer version/)
        assert.equal(contentsOf(dir), before)
        writeFileSync(path, stored, 'latin1')
      })

  test.run()
}
