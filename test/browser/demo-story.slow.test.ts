// The paper's story from start to end, in the real demo. It is played by keyboard, on a phone's screen.
import type { Locator, Page } from 'playwright-core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { isAlive } from '../support/processes.ts'
import { barriersIn, downloadFrom } from './browser.ts'
import { startStage } from './stage.ts'
import { byKeyboard, checkUntil, openAsDoctor, reloadUntil, rowOf, settled } from './steps.ts'

const QUESTION = 'Why did <b>Brightside</b> get this? <img src=x onerror=alert(1)>'
const ANSWER = 'A loyalty scheme. <script>alert(2)</script> I am sorry.'
const COMPLAINT = 'I never agreed </textarea> to that.'
const PHONE = { width: 375, height: 667 }

const stage = await startStage()
const peter = await stage.visitor({ viewport: PHONE })
const staff = await stage.visitor({ viewport: PHONE })

test.after(() => stage.close())
test.after.each(() => assert.equal([...peter.faults, ...staff.faults], []))

const button = (within: Page | Locator, name: string) => within.getByRole('button', { name })
const link = (page: Page, name: string) => page.getByRole('link', { name })
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true })
const marketing = (page: Page) =>
  page
    .getByRole('dialog')
    .getByRole('listitem')
    .filter({ hasText: 'Sent to' })
    .filter({ hasText: 'Brightside Marketing' })

/** For a control that loads a page. */
async function follow(control: Locator): Promise<void> {
  await Promise.all([control.page().waitForEvent('load'), byKeyboard(control)])
}

async function enter(page: Page, who: string): Promise<void> {
  await page.goto(stage.url)
  await follow(button(page, who))
}

async function auditMedication(page: Page): Promise<Locator> {
  await page.goto(`${stage.url}/record`)
  await byKeyboard(button(rowOf(page, 'Sertraline'), 'Audit'))
  return settled(page)
}

/** It also fits the phone, and nobody's markup has become an element. */
async function assertAccessible(page: Page): Promise<void> {
  assert.equal(await barriersIn(page), [], page.url())
  assert.is(await page.locator('html').evaluate(({ scrollWidth }) => scrollWidth), PHONE.width, page.url())
  assert.is(await page.locator('main :is(b, img, script)').count(), 0)
}

test("the start page offers every role, and says that it is a demo's sign-in", async () => {
  const { page } = peter
  await page.goto(stage.url)
  await page.getByText("This is a demo's sign-in").waitFor()
  for (const role of ['Patient', 'Doctor', 'Specialist', 'Pharmacist', 'Insurer', 'Privacy officer'])
    assert.ok(await button(page, role).count(), role)
  await assertAccessible(page)
  await follow(button(page, 'Peter Patient'))
  await assertAccessible(page)
})

test('the audit singles out the marketer, and marks the emergency', async () => {
  const { page } = peter
  await byKeyboard(button(page, 'Audit').first())
  await checkUntil(
    page,
    '1 use broke the rules',
    'Emergency access',
    'Referral to Star Hospital',
    'Confirmed by 3 of 3',
  )
  const entries = page.getByRole('dialog').getByRole('listitem').filter({ hasText: 'When' })
  const first = await entries.first().innerText()
  for (const part of ['Priscilla Park', 'Corner Pharmacy', 'Sertraline 50 mg', 'Brightside Marketing', 'Your rule'])
    assert.match(first, part)
  assert.match(
    await entries.filter({ hasText: 'Emergency access' }).first().innerText(),
    /Steven Special.*by ambulance/s,
  )
  await assertAccessible(page)

  await page.keyboard.press('Escape')
  await page.locator('dialog').waitFor({ state: 'detached' })
  assert.ok(
    await button(page, 'Audit')
      .first()
      .evaluate((element) => element.matches(':focus')),
  )
})

test("a question asked at the hospital reaches the pharmacist's inbox, and she answers it", async () => {
  const dialog = await auditMedication(peter.page)
  await byKeyboard(button(marketing(peter.page), 'Ask a question'))
  await byKeyboard(dialog.getByRole('textbox', { name: 'Your question' }), QUESTION)
  await byKeyboard(button(dialog, 'Send'))
  await dialog.getByRole('blockquote').getByText(QUESTION).waitFor()

  const { page } = staff
  await enter(page, 'Privacy officer, Corner Pharmacy')
  await reloadUntil(page, region(page, 'Open questions'), QUESTION)
  await enter(page, 'Pharmacist')
  await follow(link(page, 'Inbox'))
  assert.match(await region(page, 'Waiting for your answer').innerText(), QUESTION)
  await assertAccessible(page)
  await byKeyboard(page.getByRole('textbox', { name: 'Your answer' }), ANSWER)
  await follow(button(page, 'Send answer'))
  await reloadUntil(page, region(page, 'Answered'), ANSWER)
})

test("the patient reads the answer and flags the entry, which only the pharmacy's officer sees", async () => {
  const dialog = await auditMedication(peter.page)
  await checkUntil(peter.page, ANSWER)
  await byKeyboard(button(marketing(peter.page), 'Flag as a violation'))
  await byKeyboard(marketing(peter.page).getByRole('textbox'), COMPLAINT)
  await byKeyboard(button(dialog, 'Send'))
  await dialog.getByRole('blockquote').getByText(COMPLAINT).waitFor()
  await assertAccessible(peter.page)

  const { page } = staff
  await enter(page, 'Privacy officer, Corner Pharmacy')
  assert.match(await reloadUntil(page, region(page, 'Flags'), COMPLAINT), /Priscilla Park.*Brightside Marketing/)
  assert.not.match(await region(page, 'Open questions').innerText(), 'Brightside')
  assert.not.match(await page.getByRole('main').innerText(), 'Steven Special')
  await assertAccessible(page)
  await follow(link(page, 'Everything that Priscilla Park did'))
  assert.match(await page.getByRole('main').innerText(), /Brightside Marketing, for marketing.*for treatment/s)
  await assertAccessible(page)

  await enter(page, 'Privacy officer, General Hospital')
  assert.match(await region(page, 'Break-glass uses').innerText(), /Steven Special of Star Hospital.*by ambulance/s)
  assert.not.match(await page.getByRole('main').innerText(), /Brightside|never agreed|may be incomplete/)
})

test("a doctor's referral opens a record to the specialist", async () => {
  const { page } = staff
  await enter(page, 'Doctor')
  await assertAccessible(page)
  await follow(link(page, 'María Quintero'))
  await assertAccessible(page)
  await follow(button(page, 'Open record'))
  await assertAccessible(page)
  await follow(button(page, 'Refer to Star Hospital'))
  await assertAccessible(page)

  await enter(page, 'Specialist')
  await follow(link(page, 'María Quintero'))
  await follow(button(page, 'Open record'))
  assert.match(await rowOf(page, 'Migraine').innerText(), 'Copy')
  assert.is((await page.goto(`${stage.url}/general/patients/maria`))?.status(), 403)
  await assertAccessible(page)
})

test('once the patient marks an item as sensitive, a use for research breaks the rules', async () => {
  await peter.page.goto(`${stage.url}/record`)
  const asthma = rowOf(peter.page, 'Asthma')
  await follow(button(asthma, 'Sensitive'))
  await asthma.getByRole('button', { name: 'Sensitive', pressed: true }).waitFor()
  await openAsDoctor(staff.page, stage.url, 'Peter Patient', 'Research')
  await byKeyboard(button(asthma, 'Audit'))
  assert.match(await checkUntil(peter.page, '1 use broke the rules'), /Against the rules.*Dana Dee.*health research/s)
})

test("the hospital's node is stopped, the audit still verifies, and the node comes back", async () => {
  const { page } = staff
  const nodeIsAlive = () => isAlive(stage.devnet.nodes[0].pid)
  await follow(link(page, 'Network'))
  await follow(button(page, 'Stop the node'))
  assert.not.ok(nodeIsAlive())
  await assertAccessible(page)

  await auditMedication(peter.page)
  await checkUntil(peter.page, 'Confirmed by', 'Brightside Marketing', ANSWER, COMPLAINT)

  await follow(button(page, 'Start the node'))
  await page.getByText('The node of General Hospital is running').waitFor()
  assert.ok(nodeIsAlive())
})

test("with a wallet, the patient reads it all on a node's own page", async () => {
  const { page } = peter
  const dialog = await auditMedication(page)
  await byKeyboard(dialog.getByRole('button', { name: 'Wallet', exact: true }))
  const { path } = await downloadFrom(button(dialog, 'Create a wallet'))

  await page.goto(`${stage.url}/network`)
  await follow(link(page, 'wallet page'))
  assert.ok(stage.provider.gateways.includes(new URL(page.url()).origin))
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    byKeyboard(button(page, 'Use a recovery file')),
  ])
  await chooser.setFiles(path)
  await page.getByText(ANSWER).waitFor()
})

test.run()
