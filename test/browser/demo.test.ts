import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { startTransparentHealth } from '../../packages/transparent-health/src/index.ts'
import { PtnError } from '../../packages/wrapper/src/public.ts'
import { scratch } from '../support/processes.ts'
import { startStage } from './stage.ts'
import { checkUntil, openAsDoctor, pressAudit, rowOf, settled, signIn } from './steps.ts'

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

test('a doctor opens a record, and the patient sees that access, verified in the browser', async () => {
  await openAsDoctor((await stage.visitor()).page, url, 'Peter Patient', 'Emergency')

  const { page, faults } = await stage.visitor()
  await signIn(page, url, 'Peter Patient')
  const requests = new Set<string>()
  page.on('request', (request) => requests.add(request.url()))
  const dialog = await pressAudit(page, rowOf(page, 'Asthma'))
  const sentence = 'Dr. Dana Dee, doctor at General Hospital, looked at Asthma.'
  const text = await checkUntil(page, sentence, 'Confirmed by 3 of 3 organizations')

  assert.match(await dialog.getByRole('listitem').filter({ hasText: sentence }).innerText(), 'For emergency treatment')
  assert.not.match(text, 'Penicillin')
  assert.equal(
    [...requests].filter((request) => request.startsWith(`${url}/`)),
    [`${url}/audit/access`],
  )
  assert.ok(stage.provider.gateways.some((gateway) => requests.has(`${gateway}/v1/read`)))
  assert.equal(faults, [])
})

test('each item that the doctor is shown gets one entry, and being asked for a purpose gets none', async () => {
  const { page } = await stage.visitor()
  await openAsDoctor(page, url, 'Peter Patient', 'Treatment')
  await page.goto(`${url}/patients/amadou`)
  await page.getByRole('heading', { name: 'Why do you need this record?' }).waitFor()
  await openAsDoctor(page, url, 'Amadou Lindqvist', 'Research')
  const shown = await page.getByRole('listitem').count()

  await signIn(page, url, 'Amadou Lindqvist')
  await pressAudit(page)
  await checkUntil(page, `doctor at General Hospital, looked at ${shown} items.`, 'For health research')
  const { entries } = await stage.provider.audit({ subject: 'Patient/amadou' })
  const labels = entries.filter(({ agent }) => agent.role === 'doctor').map(({ label }) => label)
  assert.equal(labels.sort(), ['Apixaban 5 mg', 'Atrial fibrillation', 'Latex', 'Personal details'])
})

test('markup in a name or a label stays text', async () => {
  const { page, faults } = await stage.visitor()
  await openAsDoctor(page, url, MARKUP_NAME, 'Treatment')
  assert.is(await page.getByRole('heading', { level: 1 }).innerText(), MARKUP_NAME)
  await signIn(page, url, MARKUP_NAME)
  await pressAudit(page, rowOf(page, MARKUP_LABEL))
  await checkUntil(page, `${MARKUP_NAME}, patient at General Hospital, looked at ${MARKUP_LABEL}.`)
  assert.is(await page.locator('main img, main script').count(), 0)
  assert.equal(faults, [])
})

test("a patient reaches neither another's record nor their audit, and the attempt shows", async () => {
  const { page } = await stage.visitor()
  await signIn(page, url, 'María Quintero')
  for (const path of ['/patients/peter', '/patients/peter/purpose', '/patients']) {
    assert.is((await page.goto(url + path))?.status(), 403)
    assert.not.match(await page.content(), /Peter|Asthma/)
  }
  const stated = await page.request.post(`${url}/patients/peter/purpose`, { form: { purpose: 'TREAT' } })
  assert.is(stated.status(), 403)
  const access = await page.request.get(`${url}/audit/access?subject=Patient/peter`)
  assert.equal(await access.json(), stage.provider.auditAccess('Patient/maria'))

  await page.goto(`${url}/patients/maria`)
  const row = rowOf(page, 'Migraine')
  await row.locator('ptn-audit').evaluate((button) => button.setAttribute('resource', '/patients/peter/conditions/1'))
  await pressAudit(page, row)
  await checkUntil(page, 'No entries')

  await signIn(page, url, 'Peter Patient')
  await pressAudit(page)
  await checkUntil(
    page,
    'María Quintero, patient at General Hospital, tried to look at Personal details, and was refused.',
  )
})

test('no card goes to a doctor, or to someone who has signed out', async () => {
  const { page } = await stage.visitor()
  await signIn(page, url, 'Doctor')
  assert.is((await page.request.get(`${url}/audit/access`)).status(), 401)

  await signIn(page, url, 'Peter Patient')
  const cookies = await page.context().cookies()
  await page.getByRole('button', { name: 'Sign out' }).click()
  await page.waitForURL(`${url}/`)
  await page.context().addCookies(cookies)
  for (const path of ['/audit/access', '/patients/peter']) assert.is((await page.request.get(url + path)).status(), 401)
})

test('the dialog works by keyboard, and fits a phone', async () => {
  const { page } = await stage.visitor({ viewport: { width: 375, height: 667 } })
  await signIn(page, url, 'Peter Patient')
  const button = rowOf(page, 'Asthma').getByRole('button', { name: 'Audit' })
  await button.press('Enter')
  const dialog = await settled(page)
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await dialog.getByRole('term').first().waitFor()
  assert.is(await dialog.locator('details[open]').count(), 1)
  for (const box of [dialog, page.locator('html')])
    assert.ok((await box.evaluate((element) => element.scrollWidth)) <= 375)

  await page.keyboard.press('Escape')
  await page.locator('dialog').waitFor({ state: 'detached' })
  assert.ok(await button.evaluate((element) => element.matches(':focus')))
})

test('a form from another origin, or a request for another host name, is refused', async () => {
  const body = new URLSearchParams({ user: 'Patient/peter' })
  const posted = await fetch(`${url}/sign-in`, { method: 'POST', body, headers: { origin: 'http://127.0.0.1:1' } })
  assert.equal([posted.status, posted.headers.get('set-cookie')], [403, null])
  const [response] = await once(get(url, { headers: { host: 'other.test' } }), 'response')
  assert.is(response.resume().statusCode, 421)
})

test('a port in use is reported in one line', async () => {
  const port = Number(new URL(url).port)
  const error = await startTransparentHealth({ providers: stage.devnet.providers, port }).catch((thrown) => thrown)
  assert.instance(error, PtnError)
  assert.match(error.message, /^Port \d+ is in use\. .*--port\.$/)
})

test.run()
