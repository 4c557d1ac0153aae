// More entries than the dialog lists: a preview, then the recent ones and a summary of the rest.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, logAll } from '../support/accesses.ts'
import { barriersIn, downloadFrom } from './browser.ts'
import { startTown } from './host.ts'
import { checkUntil, pressAudit, settled } from './steps.ts'

const town = await startTown()
const { general } = town
const CONFIRMED = 'Confirmed by 3 of 3'
const UNFINISHED = 'Not finished'
const OLGA = { id: 'olga', name: 'Olga Old', role: 'midwife' }

test.after.each(async () => assert.equal(await town.dismissVisitors(), []))
test.after(() => town.close())

const control = (within, name) => within.getByRole('button', { name, exact: true })
const log = (count, more = {}) =>
  logAll(general.provider, Array(count).fill(access({ subject: 'lee', label: 'Asthma', ...more })))
const summaryIn = (within) => within.getByRole('region', { name: 'Older uses, summarized' })
const storedSummaries = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
    const database = await done(indexedDB.open('ptn-audit'))
    return done(database.transaction('summaries').objectStore('summaries').getAllKeys())
  })

async function visit(attributes) {
  const { page } = await town.visitor({ viewport: { width: 375, height: 740 } })
  await page.goto(general.pageOf('lee', attributes))
  return page
}

/** Lets the gateways answer until a preview is on screen, and then only once the returned function is called. */
async function holdAfterPreview(page) {
  await page.evaluate(() => {
    const { fetch } = window
    const { promise, resolve } = Promise.withResolvers()
    window.release = resolve
    window.fetch = async (...request) => {
      if (document.querySelector('ptn-audit').shadowRoot.querySelector('.progress > *')) await promise
      return fetch(...request)
    }
    // Or a slow test would look like a slow gateway.
    const { setTimeout } = window
    window.setTimeout = (work, ms) => setTimeout(work, ms * 100)
  })
  return () => page.evaluate(() => window.release())
}

async function bytesFromGateways(page, work) {
  const sizes = []
  const note = (response) =>
    response.url().includes('/v1/') && sizes.push(Number(response.headers()['content-length'] ?? 0))
  page.on('response', note)
  await work()
  page.off('response', note)
  return sizes.reduce((sum, size) => sum + size, 0)
}

test.before(async () => {
  await log(1, { agent: { id: 'e', name: 'Erin Early' }, purpose: 'BTG', breakGlass: true, reason: 'Unconscious' })
  await log(103, { agent: OLGA, note: 'Home visit' })
  await log(990)
  await log(10, { agent: { id: 'r', name: 'Rae Search' }, purpose: 'HRESCH' })
})

test('a preview says that it is not finished, and the result takes its place without moving the reader', async () => {
  const page = await visit()
  const release = await holdAfterPreview(page)
  await control(page, 'Audit').click()
  const dialog = page.getByRole('dialog')
  await dialog.getByText(UNFINISHED).waitFor()
  const preview = await dialog.innerText()
  assert.match(preview, /200 entries verified[\s\S]*Rae Search[\s\S]*190 uses of a routine kind/)
  assert.not.match(preview, /Confirmed|Could not|Erin Early/)
  assert.equal(await barriersIn(page), [])

  await dialog.getByText('Show them all').press('Enter')
  const row = dialog.getByRole('listitem').getByRole('listitem').nth(3)
  await control(row, 'Ask a question').press('Enter')
  const draft = row.getByRole('textbox')
  await draft.waitFor()
  await page.keyboard.type('Who')
  const { y } = await draft.boundingBox()
  await release()
  await checkUntil(page, CONFIRMED, '990 uses of a routine kind', 'Erin Early')
  await page.keyboard.type(' is this?')
  assert.is(await draft.inputValue(), 'Who is this?')
  assert.ok(Math.abs((await draft.boundingBox()).y - y) < 2)
  assert.not.match(await dialog.innerText(), UNFINISHED)
  await control(row, 'Send').press('Enter')
  await row.getByText('No answer seen yet').waitFor()
})

test('older uses are summarized, searched and owned up to, until every entry is asked for', async () => {
  const page = await visit()
  const dialog = await pressAudit(page)
  assert.match(await summaryIn(dialog).innerText(), /103 older uses[\s\S]*Olga Old[\s\S]*103 times[\s\S]*For treatment/)
  await dialog.getByRole('searchbox').fill('olga')
  await dialog.getByText('0 entries · 103 older uses in the summary').waitFor()
  assert.equal(await barriersIn(page), [])
  await control(dialog, 'Overview').click()
  await dialog.getByText('show only the 1,001 listed entries. They leave out 103 older uses').waitFor()
  assert.equal(await barriersIn(page), [])

  await control(dialog, 'History').click()
  await dialog.getByRole('searchbox').fill('home visit')
  assert.not.match(await dialog.innerText(), 'Nothing matches')
  await control(dialog, 'Show every entry').press('Enter')
  await dialog.getByText('103 entries', { exact: true }).waitFor()
  assert.is(await summaryIn(dialog).count(), 0)
  await control(dialog, 'Clear filters').click()
  assert.not.match(await dialog.innerText(), 'new since')
})

test('a report holds the summarized entries too, even where storage is blocked', async () => {
  const page = await visit({ lang: 'de' })
  await page.evaluate(() => Object.defineProperty(window, 'indexedDB', { value: undefined }))
  await control(page, 'Audit').click()
  await page.getByText('Ältere Nutzungen, zusammengefasst').waitFor()
  const { text } = await downloadFrom(control(page, 'Bericht herunterladen'))
  assert.is(text.match(/<tr><td/g).length, 1104)
})

test('a second visit fetches only what is new, and removing a wallet removes the summaries', async () => {
  const page = await visit()
  const first = await bytesFromGateways(page, () => pressAudit(page))
  await control(page, 'Wallet').click()
  await downloadFrom(control(page, 'Create a wallet'))
  await page.getByRole('checkbox', { name: 'Keep it' }).check()
  await settled(page)
  await log(1, { agent: { id: 'n', name: 'Nina New' } })
  await page.reload()
  const second = await bytesFromGateways(page, () => pressAudit(page))
  await checkUntil(page, CONFIRMED, 'Nina New', '1 new since', '104 older uses')
  assert.ok(second > 0 && second < first / 20, `${second} bytes after ${first}`)

  // The audit that follows would make one anew, under the provider's key.
  await page.route('**/access', (route) => route.fulfill({ status: 401 }))
  assert.is((await storedSummaries(page)).length, 2)
  await control(page, 'Wallet').click()
  await control(page, 'Remove from this browser').click()
  await page.getByText('Your wallet was removed').waitFor()
  assert.equal(await storedSummaries(page), [])
})

test.run()
