import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { startStage } from './stage.ts'
import { checkUntil, openAsDoctor, openRecord, pressAudit, reloadUntil, rowOf, signIn } from './steps.ts'

const MARKUP_NAME = "<img src=x onerror=alert(1)> O'Neil"
const MARKUP_LABEL = '"><script>alert(2)</script> &amp; gout'

const fhirDir = scratch()
const resources = [
  { resourceType: 'Patient', id: 'm', name: [{ text: MARKUP_NAME }] },
  { resourceType: 'Condition', id: '1', subject: { reference: 'Patient/m' }, code: { text: MARKUP_LABEL } },
]
const bundle = { resourceType: 'Bundle', entry: resources.map((resource) => ({ resource })) }
writeFileSync(join(fhirDir, 'markup.json'), JSON.stringify(bundle))

const stage = await startStage({ fhirDir })
const { url } = stage

test.after(() => stage.close())

/** The hospital's audit of a patient, once it has an entry like this one. */
function entriesOnce(patient: string, isAwaited) {
  return until('the entry has reached the network', async () => {
    const { entries, complete } = await stage.provider.audit({ subject: `Patient/${patient}` })
    return complete && entries.some(isAwaited) && entries
  })
}

test("the record is drawn from five providers, and the browser checks each item with that provider's card", async () => {
  const { page, faults } = await stage.visitor()
  await signIn(page, url, 'Peter Patient')
  const cases = [
    ['Asthma', 'General Hospital', '/general', 'Dr. Dana Dee'],
    ['Lung function test', 'Star Hospital', '/star', 'Ira Ingram'],
    ['Flu vaccine', 'Corner Pharmacy', '/pharmacy', 'Priscilla Park'],
    ['Visit to the lung clinic', 'Mutual Insurance', '/insurance', 'Ira Ingram'],
    ['Blood pressure 138/86', 'MyHealth', '/myhealth', 'Dr. Dana Dee'],
  ]
  const requests = new Set<string>()
  page.on('request', (request) => requests.add(request.url()))
  for (const [item, provider, path, agent] of cases) {
    requests.clear()
    assert.match(await rowOf(page, item).innerText(), provider)
    await pressAudit(page, rowOf(page, item))
    assert.not.match(await checkUntil(page, agent, 'Confirmed by 3 of 3'), 'Penicillin')
    assert.equal(
      [...requests].filter((request) => request.startsWith(`${url}/`) && !request.endsWith('.js')),
      [`${url}${path}/audit/access`],
    )
    assert.ok(stage.provider.gateways.some((gateway) => requests.has(`${gateway}/v1/read`)))
    await page.keyboard.press('Escape')
  }
  assert.equal(faults, [])
})

test('each item that the doctor is shown gets one entry, and being asked for a purpose gets none', async () => {
  const { page } = await stage.visitor()
  await signIn(page, url, 'Dr. Dana Dee')
  await page.goto(`${url}/general/staff/patients/amadou`)
  assert.is((await page.request.get(`${url}/general/patients/amadou`)).status(), 428)
  await openAsDoctor(page, url, 'Amadou Lindqvist', 'Research')
  assert.is(await page.getByRole('listitem').count(), 4)

  const entries = await entriesOnce('amadou', ({ label }) => label === 'Latex')
  assert.equal(
    entries.map(({ label, purpose, acknowledged }) => [label, purpose, acknowledged]).sort(),
    ['Apixaban 5 mg', 'Atrial fibrillation', 'Latex', 'Personal details'].map((label) => [label, 'HRESCH', true]),
  )
})

test('a specialist needs a referral or an emergency, and the patient is told', async () => {
  const { page } = await stage.visitor()
  const main = page.getByRole('main')
  await signIn(page, url, 'Dr. Steven Special')
  await openRecord(page, 'María Quintero', 'Treatment')
  assert.match(await main.innerText(), 'General Hospital refused')
  assert.not.match(await main.innerText(), 'Migraine')

  await page.goto(`${url}/star/staff/patients/maria`)
  await page.getByRole('textbox', { name: 'What is the emergency?' }).fill(MARKUP_LABEL)
  await page.getByRole('button', { name: 'Break the glass' }).click()
  assert.match(await rowOf(page, 'Migraine').innerText(), 'Copy')
  const entries = await entriesOnce('maria', ({ label, derivedFrom }) => label === 'Migraine' && derivedFrom)
  assert.equal(
    [...new Set(entries.map(({ outcome, verdict }) => `${outcome} ${verdict}`))],
    ['refused unrestricted', 'success break-glass'],
  )

  await signIn(page, url, 'María Quintero')
  const messages = await page.getByRole('list', { name: 'Messages' }).innerText()
  assert.match(messages, 'Dr. Steven Special tried to open your record')
  assert.match(messages, 'Dr. Steven Special used your record for emergency treatment')

  await signIn(page, url, 'Privacy officer, General Hospital')
  await reloadUntil(page, page.getByRole('region', { name: 'Break-glass uses' }), `Reason: ${MARKUP_LABEL}`)
  assert.is(await page.locator('main script').count(), 0)
})

test('markup in a name or a label stays text', async () => {
  const { page, faults } = await stage.visitor()
  await openAsDoctor(page, url, MARKUP_NAME, 'Treatment')
  assert.is(await page.getByRole('heading', { level: 1 }).innerText(), MARKUP_NAME)
  await page.getByRole('textbox', { name: 'Recipient' }).fill(MARKUP_NAME)
  await page.getByRole('button', { name: 'Release the item' }).click()
  await page.getByText(`To ${MARKUP_NAME}, for treatment: ${MARKUP_NAME}, ${MARKUP_LABEL}.`).waitFor()
  await signIn(page, url, MARKUP_NAME)
  await pressAudit(page, rowOf(page, MARKUP_LABEL))
  await checkUntil(page, MARKUP_NAME, MARKUP_LABEL)
  assert.is(await page.locator('main img, main script').count(), 0)
  assert.equal(faults, [])
})

test("a patient reaches neither another's record nor their audit, and the attempt shows", async () => {
  const { page } = await stage.visitor()
  await signIn(page, url, 'María Quintero')
  for (const site of ['/general', '/star', '/pharmacy', '/insurance', '/myhealth']) {
    for (const path of ['/patients/peter', '/patients/peter/messages', '/staff', '/staff/inbox', '/privacy']) {
      const response = await page.request.get(url + site + path, { headers: { intentions: 'BTG;reason="now"' } })
      assert.equal([response.status(), response.headers()['usage-restrictions']], [403, undefined], site + path)
      assert.not.match(await response.text(), /Peter|Asthma/)
    }
  }
  const form = { purpose: 'TREAT', kind: 'conditions', name: 'Gout', item: '/general/patients/peter/conditions/3' }
  for (const path of ['/staff/patients/peter', '/patients/peter/items', '/patients/peter/sensitive'])
    assert.is((await page.request.post(`${url}/general${path}`, { form })).status(), 403, path)
  const access = await page.request.get(`${url}/general/audit/access?subject=Patient/peter`)
  assert.equal(await access.json(), stage.provider.auditAccess('Patient/maria'))

  const row = rowOf(page, 'Migraine')
  await row
    .locator('ptn-audit')
    .evaluate((button) => button.setAttribute('resource', '/general/patients/peter/conditions/1'))
  await pressAudit(page, row)
  assert.not.match(await checkUntil(page, 'No entries'), 'Asthma')
  await entriesOnce('peter', ({ agent, outcome }) => agent.name === 'María Quintero' && outcome === 'refused')
})

test("staff reach no other organization's pages, and no card goes to them or to someone who has signed out", async () => {
  const { page } = await stage.visitor()
  const statusOf = async (path: string) => (await page.request.get(url + path)).status()
  await signIn(page, url, 'Dr. Dana Dee')
  assert.is(await statusOf('/general/audit/access'), 401)
  for (const path of ['/record', '/general/privacy', '/pharmacy/staff/inbox', '/star/patients/peter'])
    assert.is(await statusOf(path), 403, path)
  await signIn(page, url, 'Privacy officer, Star Hospital')
  for (const path of ['/general/privacy', '/general/privacy/activity', '/star/staff', '/star/patients/peter'])
    assert.is(await statusOf(path), 403, path)

  await signIn(page, url, 'Peter Patient')
  const cookies = await page.context().cookies()
  await page.getByRole('button', { name: 'Sign out' }).click()
  await page.waitForURL(`${url}/`)
  await page.context().addCookies(cookies)
  for (const path of ['/general/audit/access', '/general/patients/peter', '/record'])
    assert.is(await statusOf(path), 401, path)
})

test('a form from another origin, or a request for another host name, is refused', async () => {
  const body = new URLSearchParams({ user: 'Patient/peter' })
  const posted = await fetch(`${url}/sign-in`, { method: 'POST', body, headers: { origin: 'http://127.0.0.1:1' } })
  assert.equal([posted.status, posted.headers.get('set-cookie')], [403, null])
  const [response] = await once(get(url, { headers: { host: 'other.test' } }), 'response')
  assert.is(response.resume().statusCode, 421)
})

test("a restart keeps what was added and the copies' origins, and makes no second history", async () => {
  const { page } = await stage.visitor()
  await signIn(page, url, 'Peter Patient')
  await page.getByRole('textbox', { name: 'Name' }).fill('Zolpidem')
  await page.getByRole('combobox', { name: 'Kind' }).selectOption('Medications')
  await page.getByRole('checkbox', { name: 'Sensitive' }).check()
  await page.getByRole('button', { name: 'Add to my record' }).click()
  await rowOf(page, 'Zolpidem').waitFor()
  await signIn(page, url, 'Priscilla Park')
  await openRecord(page, 'Peter Patient', 'Treatment')

  await stage.restart()
  await signIn(page, url, 'Peter Patient')
  await rowOf(page, 'Zolpidem').getByRole('button', { name: 'Sensitive', pressed: true }).waitFor()
  await signIn(page, url, 'Priscilla Park')
  await page.getByRole('link', { name: 'Peter Patient' }).click()
  await page.getByRole('checkbox', { name: 'General Hospital' }).uncheck()
  await page.getByRole('button', { name: 'Open record' }).click()
  await page.getByRole('combobox', { name: 'Item' }).selectOption('Zolpidem')
  await page.getByRole('textbox', { name: 'Recipient' }).fill('Sleep Lab')
  await page.getByRole('combobox', { name: 'Purpose' }).selectOption('Research')
  await page.getByRole('button', { name: 'Release the item' }).click()

  const entries = await entriesOnce('peter', ({ recipient }) => recipient === 'Sleep Lab')
  const violations = entries.filter(({ verdict }) => verdict === 'violation')
  assert.equal(
    violations.map(({ label, recipient, derivedFrom }) => [
      label,
      recipient,
      entries.find(({ id }) => id === derivedFrom)?.recipient,
    ]),
    [
      ['Sertraline 50 mg', 'Brightside Marketing', 'Corner Pharmacy'],
      ['Zolpidem', 'Sleep Lab', 'Corner Pharmacy'],
    ],
  )
})

test.run()
