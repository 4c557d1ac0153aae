// Real providers whose network is down: care goes on, and no page claims more than it knows.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { interceptWrites } from '../../../test/support/faulty-disk.ts'
import { scratch } from '../../../test/support/processes.ts'
import { foundDevnet } from '../../cli/src/devnet/found.ts'
import { startTransparentHealth } from '../src/index.ts'

const LONG_RECORD = 260
const conditions = Array.from({ length: LONG_RECORD }, (_, n) => ({
  resourceType: 'Condition',
  id: crypto.randomUUID(),
  subject: { reference: 'Patient/long' },
  code: { text: `Finding ${n}` },
}))
const entry = [{ resourceType: 'Patient', id: 'long' }, ...conditions].map((resource) => ({ resource }))
const fhirDir = scratch()
writeFileSync(join(fhirDir, 'long.json'), JSON.stringify({ resourceType: 'Bundle', entry }))

const { providers, nodes } = await foundDevnet(scratch(), { nodes: 3, reconcileEvery: '2s' })
const node = { operator: 'General Hospital', gateway: nodes[0].gateway, isRunning: () => false }
const app = await startTransparentHealth({ providers, node, port: 0, fhirDir })
test.after(() => app.close())

async function visit(user: string, path: string, form?: Record<string, string>) {
  const post = (fields) => ({ method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' })
  const { headers } = await fetch(`${app.url}/sign-in`, post({ user }))
  const cookie = headers.get('set-cookie').split(';')[0]
  const response = await fetch(app.url + path, { ...(form && post(form)), headers: { cookie } })
  return { status: response.status, text: await response.text() }
}

test('a member is sent what its role needs, and a sensitive item only for treatment', async () => {
  const open = async (user, site, purpose) =>
    (await visit(user, `${site}/staff/patients/peter`, { purpose, from: 'General Hospital' })).text
  const insurer = () => open('Agent/ira', '/insurance', 'HPAYMT')
  assert.match(await insurer(), 'Asthma')
  assert.not.match(await insurer(), /Panic attacks|Salbutamol/)
  const pharmacist = await open('Practitioner/priscilla', '/pharmacy', 'TREAT')
  assert.match(pharmacist, 'Sertraline')
  assert.not.match(pharmacist, 'Asthma')

  const item = '/general/patients/peter/conditions/3'
  await visit('Patient/peter', '/general/patients/peter/sensitive', { item, sensitive: 'no' })
  assert.match(await insurer(), 'Panic attacks')
})

test('a record too long for one transfer arrives whole', async () => {
  const { text } = await visit('Practitioner/steven', '/star/staff/patients/long/emergency', { reason: 'Collapsed' })
  assert.is(text.match(/<bdi>Finding \d+/g)?.length, LONG_RECORD)
})

test('forms that are incomplete, or not for that role, are turned down', async () => {
  const cases = [
    [400, 'Practitioner/dee', '/general/staff/patients/peter', {}],
    [400, 'Practitioner/dee', '/general/staff/patients/peter/emergency', { reason: ' ' }],
    [403, 'Agent/ira', '/insurance/staff/patients/peter/emergency', { reason: 'Curious' }],
    [403, 'Practitioner/steven', '/star/staff/patients/maria/referral', {}],
    [400, 'Patient/peter', '/general/patients/peter/items', { kind: 'referrals', name: 'Mine' }],
    [400, 'Patient/peter', '/general/patients/peter/items', { kind: 'conditions', name: 'x'.repeat(101) }],
    [400, 'Patient/maria', '/general/patients/maria/sensitive', { item: '/general/patients/peter/conditions/1' }],
    [404, 'Practitioner/dee', '/general/staff/patients/nobody', { purpose: 'TREAT' }],
  ]
  for (const [status, user, path, form] of cases) assert.is((await visit(user, path, form)).status, status, path)
})

test('an inbox that could not be read does not look empty, and takes no answer', async () => {
  const [answer, ...pages] = await Promise.all([
    visit('Practitioner/dee', '/general/staff/inbox', { thread: 'a', answer: 'Sorry' }),
    visit('Practitioner/dee', '/general/staff/inbox'),
    visit('Officer/olivia', '/general/privacy'),
  ])
  assert.is(answer.status, 503)
  for (const { text } of pages) assert.match(text, /This page may be incomplete.*None could be read/s)
})

test('a port in use is reported in one line', async () => {
  const port = Number(new URL(app.url).port)
  const other = await foundDevnet(scratch(), { nodes: 3, reconcileEvery: '2s' })
  const error = await startTransparentHealth({ providers: other.providers, node, port }).catch((thrown) => thrown)
  assert.match(error.message, /^Port \d+ is in use\. .*--port\.$/)
})

test('a provider that cannot log shows nothing, and the patient is told what is missing', async () => {
  const mend = interceptWrites(
    (folder) => folder.startsWith(providers[0].dir),
    () => Promise.reject(new Error('The disk is full.')),
  )
  try {
    const { text } = await visit('Patient/peter', '/record')
    assert.match(text, /General Hospital did not answer.*Lung function test/s)
    assert.not.match(text, /Asthma|Penicillin/)
  } finally {
    mend()
  }
})

test.run()
