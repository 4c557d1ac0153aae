// Long logs: the newest page, a preview, and a reader who comes back.
import { cpSync, rmSync } from 'node:fs'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { createAuditor } from '../packages/client/src/public.ts'
import { systemEnvironment } from '../packages/core/src/index.ts'
import { writeControl } from '../packages/wrapper/src/desk/parts.ts'
import { openProvider } from '../packages/wrapper/src/public.ts'
import { startCluster } from './support/cluster.ts'
import { until } from './support/wait.ts'

const cluster = await startCluster()
const [{ dir }] = cluster.providers
const provider = await openProvider(dir, { onProblem: () => {} })
test.after(() => provider.close().then(cluster.stop))

const dee = { id: 'dee', name: 'Doctor Dee', role: 'doctor' }
const inStep = () =>
  until('the replicas agree', () => {
    const statuses = cluster.nodes.map(({ running }) => running.status())
    return statuses.every(({ entries, catchingUp }) => entries === statuses[0].entries && !catchingUp)
  })

async function logMany(subject, count, more = {}) {
  const access = { subject, resource: '/chart', agent: dee, purpose: 'TREAT', ...more }
  const written = await Promise.all(Array.from({ length: count }, () => provider.log(access)))
  await provider.flush()
  await inStep()
  return written.map(({ id }) => id)
}

/** Each visit is a new auditor, which has nothing but the device's storage. */
function deviceOf(subject) {
  const [summaries, seen] = [new Map(), new Map()]
  const memory = { recall: async (log) => seen.get(log) ?? [], remember: async (log, ids) => void seen.set(log, ids) }
  const visit = async (query = {}) => {
    let fetched = 0
    const auditor = createAuditor(provider.auditAccess(subject), { summaries, memory })
    const audit = await auditor.audit({ recent: 10, onProgress: (count) => (fetched = count), ...query })
    return { ...audit, fetched, total: audit.entries.length + (audit.summary?.count ?? 0) }
  }
  return { summaries, visit }
}

/** Runs `work` while this process's clock is a day behind, as if its entries had waited in an outbox since. */
async function yesterday(work) {
  const RealDate = Date
  globalThis.Date = class extends RealDate {
    constructor(...given) {
      super(given[0] ?? RealDate.now())
    }
    toISOString() {
      return new RealDate(this.getTime() - 86_400_000).toISOString()
    }
  }
  try {
    return await work()
  } finally {
    globalThis.Date = RealDate
  }
}

test('the newest page holds the last entries, newest first, and says whether there are more', async () => {
  const auditor = createAuditor(provider.auditAccess('page'))
  assert.equal(await auditor.latest({ resource: '/chart' }), { confirmed: true, more: false, entries: [] })
  const ids = (await logMany('page', 60)).reverse()
  for (const [limit, count, more] of [
    [undefined, 50, true],
    [1, 1, true],
    [59, 59, true],
    [60, 60, false],
    [1024, 60, false],
  ]) {
    const page = await auditor.latest({ resource: '/chart', limit })
    assert.equal([page.confirmed, page.more, page.entries.map(({ id }) => id)], [true, more, ids.slice(0, count)])
  }
  for (const limit of [0, 1025, 1.5])
    assert.is((await auditor.latest({ resource: '/chart', limit }).catch((error) => error)).code, 'invalid-input')
})

test('a long audit opens with the newest entries, which never pass for a complete one; a short one does not', async () => {
  const ids = await logMany('preview', 700)
  const previews = []
  const onPreview = (audit) => previews.push(audit)
  const whole = await createAuditor(provider.auditAccess('preview')).audit({ onPreview })
  assert.equal([whole.complete, whole.summary, whole.entries.map(({ id }) => id)], [true, null, ids])
  assert.equal(
    previews.map(({ complete, problems, entries }) => [complete, problems.map(({ code }) => code), entries]),
    [[false, ['unfinished'], whole.entries.slice(-200)]],
  )
  assert.ok((await createAuditor(provider.auditAccess('page')).audit({ onPreview })).complete)
  assert.is(previews.length, 1)
})

test('a returning reader fetches only what is new, late arrivals included, and through restarts', async () => {
  await logMany('back', 300)
  await logMany('back', 1, { breakGlass: true, reason: 'Unconscious' })
  const ids = await logMany('back', 300, { agent: { id: 'nick' } })
  const { visit, summaries } = deviceOf('back')
  const first = await visit()
  assert.equal([first.complete, first.total, first.summary.count], [true, 601, 590])
  assert.equal(
    first.summary.groups.map(({ agent, count }) => [agent.id, count]),
    [
      ['nick', 290],
      ['dee', 300],
    ],
  )
  assert.equal([first.entries[0].verdict, first.entries.slice(1).map(({ id }) => id)], ['break-glass', ids.slice(-10)])
  assert.not.match(Buffer.concat([...summaries.values()]).toString('latin1'), /Doctor Dee|chart/)

  // The last entry of the index and of the log come again, to show that the replicas go on from there.
  const again = await visit()
  assert.equal(again, { ...first, fetched: again.fetched })
  assert.ok(again.fetched <= 4, `${again.fetched} entries`)

  await Promise.all(cluster.nodes.map(cluster.halt))
  const offline = await visit()
  assert.equal([offline.complete, offline.total], [false, 0])
  for (const node of cluster.nodes) await cluster.start(node)
  await yesterday(() => provider.log({ subject: 'back', resource: '/chart', agent: { id: 'late' } }))
  await logMany('back', 2)
  const later = await visit()
  const late = later.summary.groups.at(-1)
  assert.equal([later.complete, later.total, late.agent.id, late.last < first.summary.first], [true, 604, 'late', true])
  assert.ok(later.fetched <= 7, `${later.fetched} entries`)
})

test('where data went is never summarised, and a damaged memory fails no audit', async () => {
  const [sent] = await logMany('sent', 1, { action: 'transfer', recipient: 'Ads Inc.' })
  await logMany('sent', 20)
  const memory = { recall: async () => ['not an id'], remember: async () => {} }
  const { complete, entries } = await createAuditor(provider.auditAccess('sent'), { memory }).audit({ recent: 0 })
  assert.equal([complete, entries.map(({ id }) => id)], [true, [sent]])
})

test('what a replica that was away serves later is not counted twice', async () => {
  const { visit } = deviceOf('away')
  await logMany('away', 50)
  await cluster.halt(cluster.nodes[2])
  const first = await visit()
  await cluster.start(cluster.nodes[2])
  await inStep()
  const second = await visit()
  assert.equal([first.confirmedBy, first.total, second.confirmedBy, second.total], [2, 50, 3, 50])
})

test('a restriction that arrives late has the summarised uses judged again, and a new one does not', async () => {
  const { visit } = deviceOf('judged')
  await logMany('judged', 40)
  await visit()
  const restriction = { roles: ['nurse'] }
  const loggedAtMs = Date.now()
  await until('the clock has moved on', () => systemEnvironment.now() > loggedAtMs)
  await provider.restrict({ subject: 'judged', restriction })
  await logMany('judged', 0)
  const after = await visit()
  assert.equal([after.summary.count, after.restrictions.length, after.fetched < 10], [30, 1, true])

  const time = new Date(Date.now() - 86_400_000).toISOString()
  await writeControl(provider.desk, 'judged', { type: 'restriction', time, resource: '/chart', restriction })
  await logMany('judged', 0)
  const { summary, entries } = await visit()
  assert.equal([summary, entries.map(({ verdict }) => verdict)], [null, Array(40).fill('violation')])
})

test('a summary that is damaged, or is of another card, costs a full read and nothing else', async () => {
  const [mine, other] = [deviceOf('away'), deviceOf('page')]
  const first = await mine.visit()
  await other.visit()
  const [[name, sealed]] = mine.summaries
  for (const bytes of [sealed.with(40, sealed[40] ^ 1), new Uint8Array(), ...other.summaries.values()]) {
    mine.summaries.set(name, bytes)
    assert.equal(await mine.visit(), first)
  }
})

test('a summary comes in a buffer of its own, since IndexedDB stores all of the buffer', async () => {
  const { visit, summaries } = deviceOf('small')
  await logMany('small', 1)
  await visit({ recent: 0 })
  const [sealed] = summaries.values()
  assert.not.match(Buffer.from(structuredClone(sealed).buffer).toString('latin1'), /Doctor Dee/)
  assert.is(sealed.buffer.byteLength, sealed.length)
})

test('a summary does not hide that the whole network was rolled back', async () => {
  const { visit } = deviceOf('rolled')
  await logMany('rolled', 30)
  const withNodesStopped = async (change) => {
    await Promise.all(cluster.nodes.map(cluster.halt))
    for (const node of cluster.nodes) change(node.dir, `${node.dir}-copy`)
    for (const node of cluster.nodes) await cluster.start(node)
    await inStep()
  }
  await withNodesStopped((folder, copy) => cpSync(folder, copy, { recursive: true }))
  await logMany('rolled', 30)
  assert.is((await visit()).total, 60)
  await withNodesStopped((folder, copy) => {
    rmSync(folder, { recursive: true })
    cpSync(copy, folder, { recursive: true })
  })
  const { complete, problems, total } = await visit()
  assert.equal([complete, problems.map(({ code }) => code), total], [false, ['rollback'], 30])
})

test.run()
