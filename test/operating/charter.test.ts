import { copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { nextVersion } from '../../packages/cli/src/charter/amend.ts'
import { changesIn } from '../../packages/cli/src/charter/changes.ts'
import { CharterFile } from '../../packages/cli/src/charter/charter-file.ts'
import { draftSuccessor } from '../../packages/core/src/index.ts'
import {
  assertRefused,
  didOf,
  forgeryBy,
  NOW_MS,
  network,
  nodeOf,
  organizationOf,
  seedOf,
  view,
} from '../../packages/core/test/fixtures.ts'
import { writeKey } from '../../packages/host/src/index.ts'
import { ptnJson, scratch } from '../support/processes.ts'
import { refuse, succeed } from './support.ts'

const dir = scratch()
const at = (name) => join(dir, name)
const show = async (name) => (await ptnJson('charter', 'show', at(name))).json
const sign = (name, steward) => ['charter', 'sign', at(name), '--key', at(`${steward}.key`)]
const draft = (name, from, ...changes) => [
  'charter',
  'draft',
  at(name),
  '--network',
  network,
  '--charter',
  at(from),
  ...changes,
]
for (const n of [0, 1, 2, 3]) await writeKey(at(`${n}.key`), 'steward', seedOf(`steward ${n}`))
writeFileSync(at('first'), JSON.stringify({ format: 1, type: 'charter', ...view.document }))

test('a version needs two of three stewards, and one who signs twice is not enough', async () => {
  await succeed(...draft('second', 'first', '--remove-steward', 'Steward 0', '--expiry', '10y'))
  copyFileSync(at('second'), at('copy'))
  await Promise.all([succeed(...sign('second', 0)), succeed(...sign('copy', 0))])
  assert.match(await succeed('charter', 'merge', at('second'), at('copy')), 'It needs 1 more signature.')
  await refuse(/has 1 of the 2 signatures/, ...draft('third', 'second', '--threshold', '1'))
  await refuse(/These can: Steward 0, Steward 1, Steward 2/, ...sign('copy', 3))

  await succeed(...sign('copy', 2))
  await succeed('charter', 'merge', at('second'), at('copy'))
  const { signedBy, signaturesMissing, changes } = await show('second')
  assert.equal([signedBy, signaturesMissing], [['Steward 0', 'Steward 2'], 0])
  assert.equal(changes, [
    'Threshold: 2 of 2 stewards (was 2 of 3 stewards)',
    'Expiry: 3,653 days (was never)',
    `No longer a steward: Steward 0, ${didOf('steward 0')}`,
  ])
  await succeed(...draft('third', 'second', '--threshold', '1'))
  await refuse(/These can: Steward 1, Steward 2/, ...sign('third', 0))
})

test('a draft that is edited after signing loses its signatures, and shows the edit', async () => {
  const file = JSON.parse(readFileSync(at('second'), 'utf8'))
  file.charters[1].charter.organizations[0].contact = 'mallory@example.org'
  // As Windows PowerShell saves it.
  writeFileSync(at('edited'), `\uFEFF${JSON.stringify(file)}\r\n`, 'utf16le')
  const { signedBy, changes } = await show('edited')
  assert.equal([signedBy, changes.at(-1)], [[], '  contact "mallory@example.org" (was "")'])
  await refuse(/not the same draft/, 'charter', 'merge', at('second'), at('edited'))
})

test('no field of a version can change without a line that says so', () => {
  const leaves = (value, path = []) =>
    value && typeof value === 'object'
      ? Object.keys(value).flatMap((key) => leaves(value[key], [...path, key]))
      : [path]
  // The rules of succession fix these, so they never reach a steward.
  const fixed = ['format', 'version', 'previous', 'organization']
  const extensions = () => [{ name: 'motto', value: 'Care' }]
  const charter = { ...structuredClone(view.charter), extensions: extensions() }
  Object.assign(charter.organizations[0], { country: 'DE', extensions: extensions() })
  for (const path of leaves(charter).filter((path) => !fixed.includes(path.at(-1)))) {
    const next = draftSuccessor(charter)
    const parent = path.slice(0, -1).reduce((value, key) => value[key], next)
    parent[path.at(-1)] += 1
    assert.ok(changesIn(next, charter).length > 0, path.join('.'))
  }
})

const amended = (amendments, from = view, requests = []) =>
  CharterFile.draft(from, nextVersion(from, requests, amendments, NOW_MS)).charter

test('retiring an organization ends its keys, and does not let its ejected node back in', async () => {
  const { nodes, organizations } = amended({ retire: ['Organization 1'], overlap: 60 })
  assert.equal([nodes[1].state, organizations[1].signingKeys[0].until], ['retiring', '2026-01-31T09:31:00.000Z'])

  const ejected = await view.merge({ charters: view.charters, evidence: [forgeryBy(1)] })
  assert.is(amended({ retire: ['org-1'] }, ejected).nodes[1].state, 'active')
  assert.is(amended({ finishRetiring: ['org-1'] }, ejected).nodes[1].state, 'retired')
  assert.is(amended({ readmit: [nodeOf(1)] }, ejected).nodes[1].admitted, 2)
  assert.is(amended({ eject: [`…${nodeOf(2).slice(-8)}`] }).nodes[2].state, 'ejected')
})

test('a draft that cannot stand is refused before anyone signs it', async () => {
  const { signingKeys: _, ...namesake } = { ...organizationOf(9), id: 'org-0' }
  const request = { organization: namesake, nodes: [], signingKeys: [], stewards: [] }
  await assertRefused(() => amended({}, view, [request]), 'invalid-input', /org-0 is taken/)
  await assertRefused(() => amended({ retentionFloor: 60 }), 'bad-charter', /cannot be lowered/)
  await assertRefused(() => amended({ retire: ['org-0', 'org-1', 'org-2'] }), 'bad-charter', /3 organizations/)
  await assertRefused(() => amended({ threshold: 4 }), 'bad-charter', /above the number/)
  await assertRefused(() => amended({ readmit: [nodeOf(0)] }), 'invalid-input', /active already/)
  await assertRefused(() => amended({ revoke: [didOf('stranger')] }), 'invalid-input', /no signing key/)
  await refuse(/changes nothing/, ...draft('idle', 'first', '--retention-floor', '6y'))
})

test("keys are their owner's alone, are never overwritten, and stay out of a request", async () => {
  const inits = [
    ['organization', 'init', at('org'), '--name', 'Clinic'],
    ['node', 'init', at('node')],
    ['provider', 'init', at('app'), '--organization', 'clinic'],
    ['steward', 'init', at('steward.key')],
  ]
  const [, node, key, steward] = await Promise.all(inits.map((args) => succeed(...args)))
  await Promise.all(inits.map((args) => refuse(/already/, ...args)))
  const flags = ['--node', at('node'), '--provider', at('app'), '--steward', `Ada=${at('steward.key')}`]
  const printed = await succeed('organization', 'request', at('org'), at('request'), ...flags)
  const request = await show('request')
  assert.equal([request.nodes, request.signingKeys, request.stewards], [[node], [key], [{ name: 'Ada', key: steward }]])
  assert.match(printed, request.fingerprint)
  for (const name of ['org/encryption', 'node/node', 'app/signing-1', 'app/derivation-secret', 'steward']) {
    assert.is(statSync(at(`${name}.key`)).mode & 0o777, 0o600)
    assert.not.match(readFileSync(at('request'), 'utf8'), JSON.parse(readFileSync(at(`${name}.key`), 'utf8')).seed)
  }
})

test('a file or a key of the wrong kind is called what it is', async () => {
  writeFileSync(at('a request'), JSON.stringify({ format: 1, type: 'request' }))
  await writeKey(at('of a node.key'), 'node', seedOf('a node'))
  await Promise.all([
    refuse(/is a request\. Give a charter/, ...sign('a request', 0)),
    refuse(/is a charter\. Give a request/, ...draft('never', 'first', '--admit', at('first'))),
    refuse(/is a node's key, not a steward's key/, ...sign('first', 'of a node')),
  ])
})

test('init on a folder that has its key and no settings keeps the key, and says what to do', async () => {
  const halves = [
    ['organization', 'encryption.key', '--name', 'Clinic'],
    ['node', 'node.key'],
    ['provider', 'derivation-secret.key', '--organization', 'clinic'],
  ]
  await Promise.all(
    halves.map(async ([kind, key, ...flags]) => {
      const folder = scratch()
      writeFileSync(join(folder, key), 'kept')
      await refuse(new RegExp(`but no ${kind}.json. Put that back`), kind, 'init', folder, ...flags)
      assert.is(readFileSync(join(folder, key), 'utf8'), 'kept')
    }),
  )
})

test('connecting needs the right network, and a charter that lists the key', async () => {
  const another = (await show('second')).charter.previous.replace(/^bafyrei../, 'bafyreiaa')
  const from = (pinned) => ['--network', pinned, '--charter', at('second')]
  await refuse(/is of network/, 'node', 'connect', at('node'), ...from(another))
  await refuse(/Node \w+ is not in the charter/, 'node', 'connect', at('node'), ...from(network))
  await succeed('provider', 'init', at('impostor'), '--organization', 'org-0')
  await refuse(
    /Key \S+ of Organization 0 is not in/,
    'provider',
    'connect',
    at('impostor'),
    ...from(network),
    '--gateway',
    'http://127.0.0.1:7400',
  )
})

test.run()
