// A charter may allow entries far smaller than an instrument's own limit.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { invite } from '../../packages/consent/src/index.ts'
import { mapLimited } from '../../packages/core/src/index.ts'
import { startCluster } from '../support/cluster.ts'
import { inDays, openOrganizations } from './support.ts'

const cluster = await startCluster({ nodes: 1, terms: { limits: { bodyBytes: 4096, entriesPerSecond: 50_000 } } })
const world = await openOrganizations(cluster)
const [hospital] = world.providers
test.after(() => world.close().then(() => cluster.stop()))

test('an agent with more acts than one entry can list is dismissed, and the acts stand', async () => {
  const agent = world.agent('Vera')
  const id = await agent.authorisedBy(hospital, { powers: ['associate'] })
  const subjects = Array.from({ length: 110 }, (_, n) => `child-${n}`)
  const invitationFor = (subject) =>
    invite(agent.mandate(), { subject, guardian: 'Gail', expires: inDays(9) }, hospital)
  await mapLimited(subjects, 8, (subject) => world.guardianAt(hospital, invitationFor(subject)))
  await world.flush()
  assert.equal(await hospital.consent.dismiss({ id }), { kept: 110, undone: 0 })
  assert.is((await hospital.consent.delegations())[0].status, 'revoked')
  for (const subject of subjects) assert.is((await hospital.consent.of(subject)).guardians[0].status, 'active')
})

test.run()
