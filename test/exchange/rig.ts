// Three nodes and four exchange servers, all in the test's own process, where a test can make one of them cheat.
import { join } from 'node:path'
import { Follower, invitationsTo } from '../../packages/wrapper/src/exchange/follower.ts'
import { constrain, define, ownServer, serveExchange } from '../../packages/wrapper/src/exchange/index.ts'
import { Wire } from '../../packages/wrapper/src/exchange/wire.ts'
import { FolderProvider } from '../../packages/wrapper/src/index.ts'
import { startCluster } from '../support/cluster.ts'
import { ORG1, ORG2, ORG3, OWNERS } from './support.ts'

export const OUTSIDER = 'myhealth'
export const AGENT = { id: 'admin' }

export async function startExchange() {
  const cluster = await startCluster({ reconcileEvery: '5s' })
  const [providers, servers, problems] = [{}, {}, []]
  for (const id of [OWNERS, ORG1, ORG2, ORG3, OUTSIDER])
    providers[id] = await FolderProvider.open(join(cluster.dir, id), { onProblem: (problem) => problems.push(problem) })
  const rig = {
    providers,
    problems,
    folderOf: (id) => join(cluster.dir, id),
    async start(id) {
      servers[id] = await serveExchange(providers[id], { host: '127.0.0.1', port: 0, everyMs: 1000 })
    },
    async halt(id) {
      await servers[id]?.close()
      delete servers[id]
    },
    urlOf: (id) => servers[id].url,
    async constrain(subject, dataset, wish, terms = {}) {
      await constrain(providers[OWNERS], { subject, dataset, to: [ORG1, ORG2, ORG3], ...terms }, wish)
      await providers[OWNERS].flush()
    },
    own: async (id, name, request) => (await ownServer(providers[id], AGENT))(name, request),
    /** `rows` are objects, whose keys are in the order of preference. */
    publish(id, table, collection, rows, more = {}) {
      const columns = Object.keys(rows[0]).filter((name) => name !== 'subject')
      const given = rows.map((row) => ({ subject: row.subject, values: columns.map((name) => row[name]) }))
      return rig.own(id, 'publish', { table, collection, columns, rows: given, waitMs: 60_000, ...more })
    },
    async rowOf(id, table, collection, subject, more = {}) {
      return (await rig.own(id, 'query', { table, collection, ...more })).rows
        .find(([each]) => each === subject)
        ?.slice(1)
    },
    async call(from, to, name, request) {
      return (await Wire.open(providers[from])).call(
        { organization: to, url: servers[to].url, timeoutMs: 60_000 },
        name,
        request,
        AGENT,
      )
    },
    /** The exchange's logs, to read and write as this organization. */
    async logsOf(id) {
      const { desk, consent } = providers[id]
      const follower = new Follower(desk, OWNERS, (await invitationsTo(desk)).get(OWNERS), await consent.members())
      await follower.refresh()
      return follower
    },
    async stop() {
      await Promise.all(Object.keys(servers).map(rig.halt))
      await Promise.all(Object.values(providers).map((provider) => provider.close({ timeoutMs: 0 })))
      await cluster.stop()
    },
  }
  const definitions = {
    policy: { endorsers: [OWNERS, ORG1, ORG2, ORG3], threshold: 2 },
    tables: [
      { name: 'P', columns: ['age', 'hospital', 'allergy'] },
      { name: 'D', columns: ['medicine', 'factor'] },
    ],
    collections: [
      { name: 'A', members: [ORG1, ORG3] },
      { name: 'C', members: [ORG2, ORG3] },
    ],
  }
  await define(providers[OWNERS], definitions, 60_000)
  await Promise.all([OWNERS, ORG1, ORG2, ORG3].map(rig.start))
  return rig
}
