import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { logAll, quietProvider } from './support/accesses.ts'
import { startDevnet } from './support/devnet.ts'
import { isAlive, launchPtn, ptn, ptnJson, scratch } from './support/processes.ts'
import { until } from './support/wait.ts'

let net = await startDevnet({ nodes: 3 })
const provider = ['--provider', net.providers[0].dir]
test.after(() => net.stop())

async function assertOneLine(args, code, pattern) {
  const result = await ptn(...args)
  assert.equal([result.code, result.stdout], [code, ''], result.stderr)
  assert.match(result.stderr, /^ptn: [^\n]+\n$/)
  assert.match(result.stderr, pattern)
}

test('log and audit agree, oldest first, in the documented shape', async () => {
  const flags = ['--subject', 'Patient/7', '--agent', 'dee']
  const first = await ptnJson(
    'log',
    ...provider,
    ...flags,
    '--resource',
    'https://a.example/r/1',
    '--purpose',
    'TREAT',
    '--note',
    'rounds',
  )
  const second = await ptnJson(
    'log',
    ...provider,
    ...flags,
    '--resource',
    '/r/2',
    '--action',
    'transfer',
    '--recipient',
    'Star',
    '--role',
    'doctor',
  )
  const { json, code } = await ptnJson('audit', ...provider, '--subject', 'Patient/7')
  assert.equal([code, json.complete, json.problems, json.confirmedBy], [0, true, [], 3])
  const [{ time, signedAt, ...entry }, later] = json.entries
  assert.equal(entry, {
    id: first.json.id,
    subject: 'Patient/7',
    resource: 'https://a.example/r/1',
    label: null,
    agent: { id: 'dee', name: null, role: null },
    organization: net.providers[0].name,
    action: 'read',
    purpose: 'TREAT',
    outcome: 'success',
    note: 'rounds',
    source: null,
    recipient: null,
    identity: {
      kind: 'person',
      organization: 'General Hospital',
      verifiedBy: 'app',
      issuer: null,
      onBehalfOf: null,
      sealed: null,
    },
    reason: null,
    breakGlass: false,
    acknowledged: false,
    derivedFrom: null,
    verdict: 'unrestricted',
    breaches: [],
    imported: null,
    consent: null,
  })
  assert.ok(time <= signedAt && signedAt < later.time)
  assert.equal([later.id, later.action, later.recipient, later.purpose], [second.json.id, 'transfer', 'Star', null])

  const one = await ptnJson('audit', ...provider, '--subject', 'Patient/7', '--resource', 'HTTPS://A.example:443/r/%31')
  assert.equal(
    one.json.entries.map(({ id }) => id),
    [first.json.id],
  )
})

test('"no entries" and "no log known" do not look alike', async () => {
  const none = await ptn('audit', ...provider, '--subject', 'Patient/7', '--resource', '/never')
  const unknown = await ptn('audit', ...provider, '--subject', 'nobody')
  assert.equal([none.code, none.stderr], [0, 'No entries. Confirmed by 3 of 3 organizations.\n'])
  assert.equal(
    [unknown.code, unknown.stderr],
    [0, 'No log is known for this subject. Confirmed by 3 of 3 organizations.\n'],
  )
})

test('any text comes back as it was given, and none of it drives the terminal', async () => {
  const texts = [
    ' padded ',
    '\uFEFFmarked',
    'nul\0byte',
    'a\r\nb\tc',
    'e\u0301',
    '\u00e9',
    '👩🏽‍⚕️',
    '\ud800',
    '\udc00',
    '\u202eabc',
    '\x1b[2J',
    '<b>&amp;"\'',
    '=1+1',
    '007',
    '%zz %2F',
    '__proto__',
    '../..',
    'x'.repeat(5000),
  ]
  const app = await quietProvider(net.providers[0].dir)
  await logAll(
    app,
    texts.map((text) => ({ subject: text, resource: text, note: text, agent: { id: text, name: text, role: text } })),
  )
  for (const text of texts) {
    for (const query of [{ subject: text }, { subject: text, resource: text }]) {
      const shown = (await app.audit(query)).entries.map(({ subject, resource, note, agent }) => [
        subject,
        resource,
        note,
        agent.id,
        agent.name,
        agent.role,
      ])
      assert.equal(shown, [Array(6).fill(text)])
    }
  }
  await app.close()

  const text = '-V --json \x1b[2J\n\u202e "é"'
  await ptn('log', ...provider, '--subject', text, '--resource', text, '--agent', text, '--note', text)
  assert.is((await ptnJson('audit', ...provider, '--subject', text)).json.entries[0].note, text)
  const { stdout } = await ptn('audit', ...provider, '--subject', text)
  assert.is(stdout.split('\n').length, 3)
  assert.match(stdout, '--json \\u001b[2J\\n\\u202e "é"')
})

test('node status says how a node is doing', async () => {
  const { json } = await ptnJson('node', 'status', net.nodes[1].gateway)
  assert.equal([json.id, json.catchingUp, json.peers.length, json.ejected], [net.nodes[1].id, false, 2, []])
  assert.ok(json.entries > 0)
  assert.match((await ptn('node', 'status', net.nodes[1].gateway)).stdout, 'Star Hospital: Caught up.')
})

test('wrong usage exits with 2, and help with 0', async () => {
  const log = ['log', ...provider, '--subject', 's', '--resource', 'r']
  for (const args of [
    [],
    ['nonsense'],
    log,
    [...log, '--agent', ''],
    [...log, '--agent', 'a', '--action', 'peek'],
    ['devnet', '--dir', 'x', '--nodes', '0'],
    ['demo', '--port', '70000'],
  ]) {
    const { code, stdout } = await ptn(...args)
    assert.equal([code, stdout], [2, ''], args.join(' '))
  }
  assert.match((await ptn('--version')).stdout, /^\d+\.\d+\.\d+\n$/)
  const help = await ptn('log', '--help')
  assert.is(help.code, 0)
  assert.match(help.stdout, 'Example:')
})

test('a missing folder, an exposed key or an oversized note gets one line that says what to do', async () => {
  await assertOneLine(
    ['audit', '--provider', '/no/such/folder', '--subject', 's'],
    1,
    /does not exist\. Check the path/,
  )
  await assertOneLine(['audit', '--provider', net.nodes[0].dir, '--subject', 's'], 1, /has no provider\.json/)
  await assertOneLine(['node', 'run', '/no/such/folder'], 1, /does not exist\. Check the path/)
  await assertOneLine(
    ['log', ...provider, '--subject', 's', '--resource', 'r', '--agent', 'a', '--note', 'x'.repeat(70_000)],
    1,
    /limit is 65536/,
  )

  const copy = join(scratch(), 'provider')
  cpSync(net.providers[2].dir, copy, { recursive: true })
  chmodSync(join(copy, 'derivation-secret.key'), 0o644)
  await assertOneLine(['audit', '--provider', copy, '--subject', 's'], 1, /chmod 600/)
  writeFileSync(join(copy, 'provider.json'), '{"format": 2}')
  await assertOneLine(['audit', '--provider', copy, '--subject', 's'], 1, /needs a newer version/)
})

test('so do a locked store, a port in use and an unreachable node', async () => {
  const [node, other] = net.nodes
  await assertOneLine(['node', 'run', node.dir], 1, /store is locked by another process/)
  await assertOneLine(['devnet', '--dir', net.dir], 1, /is running already: node-1 answers/)
  await assertOneLine(['node', 'check', join(node.dir, 'node.json')], 1, /node.json is a file/)
  await net.kill(node)
  await assertOneLine(['node', 'status', node.gateway], 1, /Cannot reach .*ECONNREFUSED/)

  const { port } = new URL(other.gateway)
  await assertOneLine(['node', 'run', node.dir, '--port', port], 1, /in use\. .*--port/)
  await assertOneLine(['node', 'run', node.dir, '--listen', `/ip4/127.0.0.1/tcp/${port}`], 1, /in use\. .*--listen/)
  await assertOneLine(['demo', '--port', port], 1, /in use.*--port/)
  assert.ok(isAlive(other.pid), 'the devnet outlives one of its nodes')
})

test('a devnet starts again with the same ports and entries, and takes its nodes with it when it is killed', async () => {
  await net.stop()
  await assertOneLine(['devnet', '--dir', net.dir, '--nodes', '4'], 1, /holds a network of 3 nodes/)
  const before = net
  net = await startDevnet({ nodes: 3, dir: before.dir })
  assert.equal(
    net.nodes.map(({ id, gateway }) => [id, gateway]),
    before.nodes.map(({ id, gateway }) => [id, gateway]),
  )
  assert.is((await ptnJson('audit', ...provider, '--subject', 'Patient/7')).json.entries.length, 2)
  await net.stop()

  const run = launchPtn(['devnet', '--dir', net.dir, '--json'])
  const { nodes } = JSON.parse(await run.firstLine())
  await run.stop('SIGKILL')
  await until('the nodes are gone', () => !nodes.some(({ pid }) => isAlive(pid)))
})

test('Ctrl-C ends the demo and all of its nodes', async () => {
  const dir = scratch()
  const demo = launchPtn(['demo', '--port', '0', '--dir', dir], { detached: true })
  assert.is((await fetch(await demo.firstLine())).status, 200)
  const { nodes } = JSON.parse(readFileSync(join(dir, 'devnet.json'), 'utf8'))
  assert.ok(nodes.every(({ pid }) => isAlive(pid)))
  process.kill(-demo.child.pid, 'SIGINT')
  assert.is((await demo.done).code, 0)
  assert.equal(
    nodes.filter(({ pid }) => isAlive(pid)),
    [],
  )
})

test.run()
