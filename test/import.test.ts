// `ptn import` and `ptn imports`, as real processes on real nodes.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { createAuditor } from '../packages/client/src/public.ts'
import { KIND } from '../packages/core/src/index.ts'
import { changeProviderSettings, quietProvider } from './support/accesses.ts'
import { startCluster } from './support/cluster.ts'
import { importEvents } from './support/imports.ts'
import { launchPtn, ptn, ptnJson, scratch } from './support/processes.ts'
import { until } from './support/wait.ts'

const cluster = await startCluster()
const [{ dir }, { dir: veiled }] = cluster.providers
changeProviderSettings(dir, { restrictions: { roles: ['doctor'] } })
changeProviderSettings(veiled, { pseudonyms: true })
const provider = await quietProvider(dir)
const files = scratch()
test.after(() => provider.close().then(cluster.stop))

function csv(name, rows) {
  writeFileSync(join(files, name), ['time,subject,resource,agent,role', ...rows].join('\n'))
  return join(files, name)
}
const row = (subject, minute, agent = 'clerk-9') =>
  `2019-03-04T05:${String(minute).padStart(2, '0')}:00Z,${subject},/chart,${agent},clerk`
const importing = (...args) => ptnJson('import', '--provider', dir, ...args)
const counts = ({ json: { read, imported, duplicates } }) => [read, imported, duplicates]
const stored = () =>
  until('the replicas agree', () => {
    const sizes = cluster.nodes.map(({ running }) => running.status().entries)
    return new Set(sizes).size === 1 && sizes
  })

const first = csv('first.csv', [row('007', 1), row('007', 2), row('007', 2), row('', 3), row('7', 4)])

test('a dry run shows the events, and writes nothing', async () => {
  const result = await importing('--dry-run', first)
  const [{ time, subject, agent }] = result.json.events
  assert.equal([result.code, counts(result), result.json.id], [0, [5, 4, 0], null])
  assert.equal([time, subject, agent.id], ['2019-03-04T05:01:00.000Z', '007', 'clerk-9'])
  assert.equal(await stored(), [0, 0, 0])
})

test("entries keep their time, are marked, and are not held to today's restrictions; equal rows all count", async () => {
  const result = await importing(first)
  const { subjects, skipped } = result.json
  assert.equal([result.code, counts(result), subjects], [0, [5, 4, 0], ['007', '7']])
  assert.equal(
    skipped.map(({ file, at, failure }) => [file, at, failure]),
    [[first, 'line 5', false]],
  )
  const { complete, entries } = await provider.audit({ subject: '007' })
  assert.ok(complete)
  assert.equal(
    entries.map(({ time, imported, verdict }) => [time.slice(11, 16), imported !== null, verdict]),
    ['05:01', '05:02', '05:02'].map((time) => [time, true, 'unrestricted']),
  )
})

test('files that overlap add only what is new, and a file that fails stops no other', async () => {
  const second = csv('second.csv', [row('007', 2), row('007', 2), row('007', 2), row('007', 5)])
  const result = await importing(first, join(files, 'absent.csv'), second, second)
  assert.equal([result.code, counts(result)], [1, [13, 2, 10]])
  assert.match(result.stderr, /absent\.csv/)
  assert.is((await provider.audit({ subject: '007' })).entries.length, 5)
})

test('without its ledger an import doubles nothing, under pseudonyms too', async () => {
  const again = async () => {
    rmSync(join(veiled, 'imports'), { recursive: true, force: true })
    assert.is((await ptn('import', '--provider', veiled, first)).code, 0)
    return stored()
  }
  assert.equal(await again(), await again())
  const { json } = await ptnJson('audit', '--provider', veiled, '--subject', '7')
  assert.match(json.entries[0].agent.id, /^staff-/)
})

test("under pseudonyms, another system's notes, workstations and recipients name no staff", async () => {
  const discreet = await quietProvider(veiled)
  const agent = { id: 'dee', name: 'Doctor Dee' }
  await importEvents(
    discreet,
    'discreet',
    { agent, id: 'e1', from: 'dee-laptop', note: 'Also involved: Nurse Nick' },
    { agent: { id: 'robot', kind: 'process' }, note: 'Also involved: Nurse Nick' },
    { agent, action: 'transfer', recipient: 'Doctor Dee (dee)' },
    { agent, action: 'transfer', recipient: 'Deep Clinic' },
  )
  const { entries } = await discreet.audit({ subject: 'discreet' }).finally(() => discreet.close())
  const [{ agent: shown }] = entries
  assert.equal(
    entries.map(({ note, imported, recipient }) => [note, imported, recipient]),
    [
      [null, { id: 'e1', from: null }, null],
      [null, { id: null, from: null }, null],
      [null, { id: null, from: null }, shown.id],
      [null, { id: null, from: null }, 'Deep Clinic'],
    ],
  )
})

test('an import that is killed, and one that finds no network, go on where they were', async () => {
  const rows = Array.from({ length: 6000 }, (_, n) => row('many', n % 60, `agent-${n}`))
  const file = csv('many.csv', rows)
  const [before] = await stored()
  const killed = launchPtn(['import', '--provider', dir, file])
  await until('some have arrived', () => cluster.nodes[0].running.status().entries > before)
  await killed.stop('SIGKILL')

  await Promise.all(cluster.nodes.map(cluster.halt))
  const offline = await importing('--timeout', '200ms', file)
  assert.equal([offline.code, offline.json.finished], [3, false])
  for (const node of cluster.nodes) await cluster.start(node)

  const { code, json } = await importing(file)
  assert.equal([code, json.finished, json.imported + json.duplicates, json.duplicates > 0], [0, true, 6000, true])
  await provider.flush()
  // They take writes before they confirm reads.
  await cluster.caughtUp()
  await until('all are there, once', async () => (await provider.audit({ subject: 'many' })).entries.length === 6000)
})

test('a retraction shows, reaches a summary, spares other imports, and can be undone by importing again', async () => {
  const [right, wrong] = [csv('right.csv', [row('mixed', 1)]), csv('wrong.csv', [row('mixed', 1), row('mixed', 2)])]
  await importing(right)
  const { id } = (await importing(wrong)).json
  const auditor = createAuditor(provider.auditAccess('mixed'))
  const before = await auditor.audit({ recent: 0 })
  assert.equal([before.problems, before.summary?.count], [[], 2])

  const retract = () => ptnJson('imports', 'retract', id, '--provider', dir, '--reason', 'Another patient')
  assert.equal((await retract()).json, { retracted: 1 })
  const { complete, summary, retracted } = await auditor.audit({ recent: 0 })
  assert.equal([complete, summary.count], [true, 1])
  assert.equal(
    retracted.map(({ time, retraction }) => [time.slice(11, 16), retraction.reason]),
    [['05:02', 'Another patient']],
  )
  assert.is((await auditor.latest({ resource: '/chart' })).entries.length, 1)

  assert.equal(counts(await importing(wrong)), [2, 1, 1])
  assert.equal((await retract()).json, { retracted: 0 })
  const last = await provider.audit({ subject: 'mixed' })
  assert.equal([last.entries.length, last.retracted.length], [2, 1])
  const listed = (await ptnJson('imports', 'list', '--provider', dir)).json.filter(({ retractedAt }) => retractedAt)
  assert.equal(
    listed.map(({ id, files, entries }) => [id, files, entries]),
    [[id, ['wrong.csv'], 1]],
  )
})

test('a retraction counts only in its own log', async () => {
  const importer = await provider.importer()
  const event = { time: '2019-03-04T05:00:00.000Z', agent: { id: 'a' }, action: 'read', outcome: 'success' }
  const about = [{ subject: 'own', resource: '/chart' }]
  const novelties = await importer.sift(0, importer.check({ ...event, about }))
  await importer.write(importer.begin([]), novelties).finally(() => importer.close())
  const content = { type: 'retraction', time: event.time, keys: [novelties[0].event.imported.key], reason: 'No' }
  const retractIn = async (resource) => {
    await provider.logbook.write({ channel: () => provider.cards.first('own'), resource, kind: KIND.control, content })
    await provider.flush()
    return (await provider.audit({ subject: 'own' })).retracted.length
  }
  assert.equal([await retractIn('/other'), await retractIn('/chart')], [0, 1])
})

test('the folder keeps no subject or file name of an import in the clear', () => {
  const root = join(dir, 'imports')
  const paths = readdirSync(root, { recursive: true }).map((name) => join(root, name))
  const kept = paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'latin1'))
  assert.ok(kept.join().length > 10_000)
  assert.not.match(kept.join(), /mixed|wrong\.csv/)
})

test.run()
