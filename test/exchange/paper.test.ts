// Section 5.1 of the paper, by the command alone: four organizations, each with a node and an exchange server.
// Those are processes of their own. The commands that call them run in this one.
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { startDevnet } from '../support/devnet.ts'
import { ptnHere } from '../support/in-process.ts'
import { launchPtn } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { csv, file, ORG1, ORG2, ORG3, OWNERS } from './support.ts'

const devnet = await startDevnet({ nodes: 4, reconcileEvery: '3s' })
const servers = new Map()

const ptn = (organization, ...args) => ptnHere([...args, '--provider', join(devnet.dir, organization)])
const as = (organization, ...args) => ptn(organization, 'exchange', ...args)
const at = (table, collection) => ['--table', table, '--collection', collection, '--agent', 'admin']

async function done(running) {
  const { code, stdout, stderr } = await running
  assert.is(code, 0, stderr)
  return stdout
}

async function serve(organization) {
  const server = launchPtn(['exchange', 'serve', '--provider', join(devnet.dir, organization), '--every', '3s'])
  servers.set(organization, server)
  assert.match(await server.firstLine(), /^http:\/\/127\.0\.0\.1:\d+$/)
}

test.after(async () => {
  await Promise.all([...servers.values()].map((server) => server.stop('SIGKILL')))
  await devnet.stop()
})

test('table 1: three tables and their constraints', async () => {
  const tables = ['PATIENT(age,hospital,allergy)', 'DEMAND(medicine,hospital,factor)', 'ORDERS(product,price)']
  const collections = [`A(${ORG1},${ORG3})`, `B(${ORG1},${ORG2},${ORG3})`, `C(${ORG2},${ORG3})`]
  const flags = [
    ...tables.flatMap((each) => ['--table', each]),
    ...collections.flatMap((each) => ['--collection', each]),
  ]
  await done(as(OWNERS, 'define', ...flags, '--endorsers', [OWNERS, ORG1, ORG2, ORG3].join(), '--threshold', '2'))
  const constraints = file(
    'subject,constraint',
    'user1,"PATIENT(age,allergy)"',
    'user2,"PATIENT(age,hospital)"',
    'user1,DEMAND(hospital)',
    'user2,"DEMAND(medicine,hospital)"',
    'admin@org1.co,ORDERS: no restriction',
  )
  const [stdout] = await Promise.all([
    done(as(OWNERS, 'constrain', constraints, '--json')),
    ...[OWNERS, ORG1, ORG2, ORG3].map(serve),
  ])
  assert.equal(JSON.parse(stdout), { recorded: 5, withdrawn: 0, unchanged: 0 })
})

test('a slip in defining or constraining is named', async () => {
  const wish = file('subject,constraint', 'user9,PATIENT(age)')
  const slips = [
    [[OWNERS, 'define', '--endorsers', OWNERS, '--threshold', '2'], 2, 'more than there are'],
    [[ORG1, 'constrain', wish], 1, 'has no exchange'],
    [[OWNERS, 'constrain', wish, '--to', 'nobody'], 1, 'The members are'],
    [[OWNERS, 'constrain', wish, '--expires', '30/06/2040'], 2, 'must be a date'],
    [[OWNERS, 'constrain', wish, '--expires', '2020-01-01'], 1, 'ended already'],
    [
      [OWNERS, 'constrain', wish, '--expires', '1y', '--to', `${ORG1},${ORG3}`],
      0,
      /^.*collection B.*\n.*collection C.*\n$/,
    ],
  ]
  for (const [words, expected, text] of slips) {
    const { code, stderr } = await as(...words)
    assert.is(code, expected, stderr)
    assert.match(stderr, text)
  }
})

test('table 2: updates and queries', async () => {
  const patients = file(
    'subject,hospital,age,allergy',
    'user1,general,25,pollen',
    'user2,royal,46,nut',
    'user3,royal,70,none',
  )
  assert.equal(JSON.parse(await done(as(ORG3, 'publish', patients, ...at('PATIENT', 'C'), '--json'))), {
    published: 2,
    withheld: 2,
    leftOut: 1,
    behind: [],
  })
  const demand = file('subject,medicine,hospital,factor', 'user1,,general,1.2', 'user2,claritin,royal,0.8')
  await done(as(ORG2, 'publish', demand, ...at('DEMAND', 'B')))
  await done(as(ORG1, 'publish', file('subject,product,price', 'admin@org1.co,claritin,9.6'), ...at('ORDERS', 'A')))
  const answers = [
    await done(as(ORG2, 'query', ...at('PATIENT', 'C'))),
    await done(as(ORG2, 'query', ...at('DEMAND', 'B'))),
    await done(as(ORG3, 'query', ...at('ORDERS', 'A'))),
  ]
  assert.equal(answers, [
    csv('subject,age,hospital,allergy', 'user1,25,general,***', 'user2,***,royal,nut'),
    csv('subject,medicine,hospital,factor', 'user1,,***,1.2', 'user2,claritin,***,0.8'),
    csv('subject,product,price', 'admin@org1.co,claritin,9.6'),
  ])
  const outsider = await as(ORG1, 'query', ...at('PATIENT', 'C'))
  assert.equal(
    [outsider.code, outsider.stdout, outsider.stderr],
    [1, '', 'ptn: Star Hospital is no member of collection C.\n'],
  )
})

test("each publication and read is in the subject's audit, with its consent and fields", async () => {
  const { complete, entries } = await until('the reads are in the audit', async () => {
    const audit = JSON.parse(await done(ptn(OWNERS, 'audit', '--subject', 'user1', '--json')))
    return audit.entries.length >= 5 && audit
  })
  assert.ok(complete)
  assert.ok(entries.every(({ verdict, consent }) => verdict === 'permitted' && consent.ids.length === 1))
  assert.equal(
    entries
      .map(
        ({ action, identity, recipient, consent }) =>
          `${action} by ${identity.organization} to ${recipient}: ${consent.fields}`,
      )
      .sort(),
    [
      'read by Corner Pharmacy to null: age,hospital',
      'read by Corner Pharmacy to null: medicine,factor',
      'transfer by Corner Pharmacy to Mutual Insurance: medicine,factor',
      'transfer by Corner Pharmacy to Star Hospital: medicine,factor',
      'transfer by Mutual Insurance to Corner Pharmacy: age,hospital',
    ],
  )
})

test('it goes on with one organization stopped, which catches up later', async () => {
  const node = devnet.nodes[3]
  await Promise.all([devnet.kill(node), servers.get(ORG3).stop('SIGKILL')])
  await done(as(OWNERS, 'constrain', file('subject,constraint', 'user2,DEMAND: share nothing')))
  const update = await done(
    as(ORG2, 'publish', file('subject,factor', 'user1,-1.5', 'user2,2'), ...at('DEMAND', 'B'), '--json'),
  )
  assert.equal(JSON.parse(update), { published: 1, withheld: 0, leftOut: 1, behind: ['Mutual Insurance'] })
  const expected = csv('subject,medicine,hospital,factor', 'user1,,***,-1.5')
  assert.is(await done(as(ORG1, 'query', ...at('DEMAND', 'B'))), expected)

  // With the publisher gone, too: any member can supply a row.
  assert.is((await servers.get(ORG2).stop()).code, 0)
  await Promise.all([devnet.restart(node), serve(ORG3)])
  assert.is(await done(as(ORG3, 'query', ...at('DEMAND', 'B'))), expected)
})

test('publishing fails clearly while the serialiser is down, and a purge does not need it', async () => {
  await servers.get(OWNERS).stop('SIGKILL')
  const { code, stderr } = await as(ORG1, 'publish', file('subject,price', 'admin@org1.co,1'), ...at('ORDERS', 'A'))
  assert.is(code, 1)
  assert.match(stderr, 'The exchange server of General Hospital cannot be reached')
  await done(as(ORG1, 'purge', '--table', 'ORDERS', '--collection', 'A'))
  assert.is(await done(as(ORG3, 'query', ...at('ORDERS', 'A'))), csv('subject,product,price'))
})

test.run()
