// `ptn audit --format` and `--follow`, as real processes on real nodes.
import { IncomingMessage } from 'node:http'
import { mock } from 'node:test'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { AuditFeed } from '../packages/client/src/index.ts'
import { CONTROL_RESOURCE, KIND } from '../packages/core/src/index.ts'
import { access, logAll, manyAccesses, quietProvider } from './support/accesses.ts'
import { startCluster } from './support/cluster.ts'
import { importEvents, retractImport } from './support/imports.ts'
import { launchPtn, ptn } from './support/processes.ts'
import { until } from './support/wait.ts'

const cluster = await startCluster()
const [{ dir }] = cluster.providers
const provider = await quietProvider(dir)
test.after(() => provider.close().then(cluster.stop))

const audit = (subject, ...flags) => ['audit', '--provider', dir, '--subject', subject, ...flags]
const FOLLOW = ['--format', 'ndjson', '--follow', '--every', '100ms']

test('the table marks imports and lists retractions apart, and a page takes its options', async () => {
  await importEvents(provider, 'table', { from: 'Old EHR' })
  await retractImport(provider, await importEvents(provider, 'table', { agent: { id: 'wrong' } }), 'Another patient')
  const [table, page, misuse] = await Promise.all([
    ptn(...audit('table')),
    ptn(...audit('table', '--format', 'html', '--language', 'de', '--time-zone', 'Europe/Berlin')),
    ptn(...audit('table', '--format', 'csv', '--follow')),
  ])
  assert.match(
    table.stdout,
    /imported from Old EHR\n\nImported by mistake.*\nTIME.*\n2019.* wrong .*Z +Another patient\n$/,
  )
  assert.equal([page.code, page.stderr], [0, ''])
  assert.match(page.stdout, /Vollständig.*2019-03-04<\/span> 06:00/s)
  assert.equal([misuse.code, misuse.stdout], [2, ''])
})

test('a feed fetches only what is new, and corrects a verdict when a restriction comes late', async () => {
  const [first] = await logAll(provider, manyAccesses(300, 1, { subject: 'feed', purpose: 'HMARKT' }))
  await until('all replicas have all', () => new Set(cluster.nodes.map((it) => it.running.status().entries)).size === 1)
  const feed = new AuditFeed(provider.auditAccess('feed'))
  const weighed = async () => {
    const { mock: pieces } = mock.method(IncomingMessage.prototype, 'push')
    const { entries } = await feed.next().finally(() => pieces.restore())
    return [entries.length, pieces.calls.reduce((sum, { arguments: [piece] }) => sum + (piece?.length ?? 0), 0)]
  }
  const [[all, allBytes], [none, fewBytes]] = [await weighed(), await weighed()]
  assert.equal([all, none], [300, 0])
  assert.ok(fewBytes < allBytes / 10, `${fewBytes} bytes after ${allBytes}`)

  const content = {
    type: 'restriction',
    time: '2020-01-01T00:00:00.000Z',
    resource: null,
    restriction: { purposes: [] },
  }
  const channel = () => provider.cards.first('feed')
  await provider.logbook.write({ channel, resource: CONTROL_RESOURCE, kind: KIND.control, content })
  await provider.flush()
  const { entries, rejudged } = await feed.next()
  assert.equal([entries, rejudged.length, rejudged.find(({ id }) => id === first).verdict], [[], 300, 'violation'])
  assert.equal((await feed.next()).rejudged, [])
})

test('following prints each record once, through late arrivals, a retraction and an outage', async () => {
  const log = async (note) => logAll(provider, [access({ subject: 'live', resource: '/chart', note })])
  await log('history')
  const [follower, piped] = [launchPtn(audit('live', ...FOLLOW)), launchPtn(audit('live', ...FOLLOW))]
  const { output } = follower
  const printed = (text) => until(`"${text}" is printed`, () => output.stdout.includes(text))
  await Promise.all([follower.firstLine(), piped.firstLine()])
  piped.child.stdout.destroy()

  const id = await importEvents(provider, 'live', { note: 'late' })
  await printed('"note":"late"')
  assert.equal([(await piped.done).code, piped.output.stderr], [0, 'Up to date.\n'])
  await retractImport(provider, id, 'mistake')
  await printed('mistake')

  await Promise.all(cluster.nodes.map(cluster.halt))
  const dark = await ptn(...audit('live', '--format', 'csv'))
  assert.equal([dark.code, /INCOMPLETE/.test(dark.stdout)], [3, true])
  await until('the outage is told', () => output.stderr.includes('could not be confirmed'))
  for (const node of cluster.nodes) await cluster.start(node)
  await log('after')
  await printed('"note":"after"')
  await until('the recovery is told', () => output.stderr.endsWith('Up to date.\n'))

  const { code, stdout } = await follower.stop('SIGINT')
  const records = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
  assert.equal([code, records.map(({ type, note }) => type ?? note)], [0, ['history', 'late', 'retraction', 'after']])
  assert.is(records[2].entry, records[1].id)
})

test.run()
