// Usage: node test/release/write-fixtures.ts NAME. Writes fixtures/NAME: what users would have stored with this version,
// and what it showed them. Its keys protect nothing. Once released, a fixture never changes.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { writeDelegationFile } from '../../packages/cli/src/commands/consent/agent-file.ts'
import { readSettings } from '../../packages/cli/src/commands/research/settings.ts'
import { writeEvidenceFile } from '../../packages/cli/src/evidence-file.ts'
import { createAuditor } from '../../packages/client/src/public.ts'
import { invite } from '../../packages/consent/src/index.ts'
import * as made from '../../packages/core/test/fixtures.ts'
import { tracker } from '../../packages/wrapper/src/adapters/express.ts'
import { constrain, define, ownServer, serveExchange } from '../../packages/wrapper/src/exchange/index.ts'
import { RefusedEntries } from '../../packages/wrapper/src/outbox/refused.ts'
import { abandonedSlots } from '../../packages/wrapper/src/outbox/slots.ts'
import { openCentre, openPlatform } from '../../packages/wrapper/src/research/public.ts'
import { openOrganizations } from '../consent/support.ts'
import { volunteer } from '../research/support.ts'
import { access, quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { keepFolder } from '../support/kept-folders.ts'
import { ptn } from '../support/processes.ts'
import { until } from '../support/wait.ts'

const target = join(import.meta.dirname, 'fixtures', process.argv[2])
if (existsSync(target)) throw new Error(`${target} exists.`)

const FAR = '2100-01-01T00:00:00.000Z'
const SUBJECT = access().subject
const cluster = await startCluster()
const [{ gateway }] = cluster.nodes
const at = (...path) => join(cluster.dir, ...path)
const save = (name, value) => writeFileSync(at(name), `${JSON.stringify(value, null, 2)}\n`)
const HOSPITAL = ['--provider', at('general-hospital')]

async function run(...args) {
  const { code, stdout, stderr } = await ptn(...args)
  if (code !== 0) throw new Error(`ptn ${args.join(' ')}: ${stderr}`)
  return stdout
}

const request = ['--node', at('node-1'), '--steward', `Stella=${at('steward.key')}`]
await run('organization', 'request', at('general-hospital'), at('request.json'), ...HOSPITAL, ...request)
const pin = ['--network', cluster.network]
await run('charter', 'draft', at('charter.json'), '--gateway', gateway, '--name', 'Renamed', ...pin)
await run('charter', 'sign', at('charter.json'), '--key', at('steward.key'), ...pin)
await run('charter', 'publish', at('charter.json'), '--gateway', gateway)
await until('all have the second charter', () => cluster.nodes.every(({ running }) => running.status().charter === 2))
await cluster.caughtUp()

const world = await openOrganizations({ network: cluster.network, providers: cluster.providers.slice(0, 2) })
const [hospital, star] = world.providers
const track = tracker(hospital, { agent: () => undefined })
world.app.get('/records/7', track({ subject: () => SUBJECT }), (_, response) => response.json({}))

await hospital.restrict({ subject: SUBJECT, restriction: { purposes: ['TREAT', 'HRESCH'] } })
const { id: first } = await hospital.log(access({ note: 'Zoë’s note' }))
await hospital.log(access({ purpose: 'HMARKT' }))
const specialist = { from: 'general-hospital', agent: { id: 'steven' }, purpose: 'TREAT' }
const { copies } = await star.fetch(`${world.url}/records/7`, specialist)
await star.log({ ...access({ subject: undefined, resource: '/copy' }), origin: copies[0].origin })
writeFileSync(at('old-log.csv'), `time,subject,agent\n2019-03-04T05:06:00Z,${SUBJECT},clerk\n`)
await run('import', ...HOSPITAL, at('old-log.csv'))

const subject = await world.subjectAt(hospital, SUBJECT)
const terms = { to: 'star-hospital', purposes: ['HRESCH'], fields: ['age'], expires: FAR }
await hospital.consent.ask({ subject: SUBJECT, notice: { title: 'A study', offers: [{ label: 'Take part', terms }] } })
const [consent] = (await subject.signer.agree((await subject.audit()).notices[0], [{ offer: 0 }], [])).ids
const withdrawn = await hospital.consent.grant({ subject: SUBJECT, ...terms, fields: ['weight'] })
await hospital.consent.revoke({ subject: SUBJECT, id: withdrawn.id })
const agent = world.agent('Vera')
await agent.authorisedBy(hospital, { powers: ['associate'], expires: FAR })
await writeDelegationFile(at('delegation.json'), cluster.network, agent.file.delegations)
await hospital.log(access({ subject: 'child' }))
const invitation = invite(agent.mandate('associate'), { subject: 'child', guardian: 'Gail', expires: FAR }, hospital)
const guardian = await world.guardianAt(hospital, invitation)
await hospital.log(access({ subject: 'child', resource: '/later' }))

const exchange = {
  policy: { endorsers: ['general-hospital'], threshold: 1 },
  tables: [{ name: 'PATIENT', columns: ['age', 'allergy'] }],
  // With one member, nobody else could supply what its copy lacks.
  collections: [{ name: 'C', members: ['star-hospital'] }],
}
await define(hospital, exchange, 60_000)
await constrain(hospital, { subject: 'ada', dataset: 'PATIENT', to: ['star-hospital'] }, [['age', 'allergy']])
await constrain(hospital, { subject: 'bo', dataset: 'PATIENT', to: ['star-hospital'] }, [])
await world.flush()
const serve = (provider) => serveExchange(provider, { host: '127.0.0.1', port: 0, everyMs: 1000 })
const servers = [await serve(hospital), await serve(star)]
const [call, place] = [await ownServer(star, { id: 'dee' }), { table: 'PATIENT', collection: 'C' }]
const rows = [
  { subject: 'ada', values: ['25', 'pollen'] },
  { subject: 'bo', values: ['46', 'crème'] },
]
await call('publish', { ...place, columns: ['age', 'allergy'], rows, waitMs: 60_000 })
await Promise.all(servers.map((server) => server.close()))

save('platform.json', { format: 1, store: 'registry', fields: ['age', 'asthma'], centres: ['star-hospital'] })
world.app.use('/research', openPlatform(hospital, await readSettings(at('platform.json'))).handler)
const platform = { platform: 'general-hospital', url: `${world.url}/research` }
const participant = await volunteer(platform.url, { age: 34, asthma: 'sévère' })
const centre = openCentre(star, platform)
await centre.ask({ title: 'Ages', fields: ['age'], days: 30, count: 1, agent: { id: 'ray' } })
const pseudonym = await participant.approve('Ages')
await until('the centre has read', async () => (await centre.read({ agent: { id: 'ray' } }))[0]?.status === 'verified')

// What people write themselves.
const callers = [{ name: 'ehr', may: ['send'], credentials: [{ tokenSha256: 'ab'.repeat(32) }], timeZone: 'UTC' }]
save('callers.json', { format: 1, callers })
save('routes.json', { format: 1, routes: [{ path: '/patients/:id', subject: { param: 'id' }, label: 'Chart' }] })
const defaults = { hasRecipient: 'Star Hospital', hasPurpose: 'HRESCH', hasDuration: '3y' }
const hasProcess = [{ title: 'The study', hasPersonalData: ['age'] }]
save('notice.json', { format: 1, title: 'A study', hasProcess, overlays: { defaults } })

const walletOf = ({ card: { route: _, ...card } }) => ({ format: 1, type: 'wallet', cards: [card] })
save('wallet.json', walletOf(subject))
save('guardian-wallet.json', walletOf(guardian))
save('participant-wallet.json', walletOf(participant))
save('agent.json', agent.file)
save('proof.json', await hospital.consent.proof({ id: consent }))
const auditor = createAuditor(subject.card)
const audits = { 'guardian-wallet.json': await guardian.audit(), 'wallet.json': await auditor.audit() }
writeFileSync(at('entry-evidence.json'), auditor.evidence([first]))
const ejecting = await made.view.merge({
  charters: made.view.charters,
  evidence: [made.forgeryBy(1), made.omissionBy(2)],
})
await writeEvidenceFile(at('node-evidence.json'), ejecting, ejecting.ejections)
await hospital.audit({ subject: SUBJECT })
const activity = (await hospital.activity()).entries.map(({ id }) => id)
await world.flush()
await world.close()

const sizes = () => new Set(cluster.nodes.map(({ running }) => running.status().entries))
await until('each node has every entry', () => sizes().size === 1)
const [entries] = sizes()
await cluster.stop()
await run('node', 'backup', at('node-1'), at('node-1.backup'))

const offline = await quietProvider(at('general-hospital'))
const unsent = []
while (unsent.length < 3) unsent.push((await offline.log(access({ subject: 'unsent' }))).id)
await offline.close({ timeoutMs: 0 })
// The last is set aside, as under a charter that had no room for it.
for await (const slot of abandonedSlots(at('general-hospital', 'outbox'), { skipIdle: true })) {
  if (slot instanceof Error) throw slot
  for (const { number, bytes } of await slot.outbox.read(slot.outbox.newest - 1, slot.outbox.newest)) {
    await new RefusedEntries(at('general-hospital')).keep(bytes)
    await slot.outbox.remove([number])
  }
}

const { network } = cluster
save('expected.json', { network, entries, unsent, activity, audits, pseudonym })
const nodes = cluster.nodes.map(({ id, dir, gateway }) => ({ id, dir: basename(dir), gateway }))
const providers = cluster.providers.slice(0, 2).map(({ name, dir }) => ({ name, dir: basename(dir) }))
save('devnet.json', { format: 1, network, nodes, providers })
for (const { dir } of cluster.providers.slice(2)) rmSync(dir, { recursive: true })
keepFolder(cluster.dir, target)
console.log(readdirSync(target).join('\n'))
