// One subject's wallet through its life, so each test goes on from the one before.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, logAll } from '../support/accesses.ts'
import { until } from '../support/wait.ts'
import { barriersIn, downloadFrom } from './browser.ts'
import { startTown } from './host.ts'
import { checkUntil, pressAudit, settled } from './steps.ts'

const town = await startTown()
const { general, star } = town
const steven = { id: 'steven', name: 'Steven Special' }
/** The texts of the recovery files that were downloaded. */
const files = {}
let origin = ''

test.after.each(async () => assert.equal(await town.dismissVisitors(), []))
test.after(() => town.close())

const control = (page, name) => page.getByRole('button', { name, exact: true })
const press = (page, name) => control(page, name).press('Enter')
const storage = (page) => page.evaluate(() => JSON.stringify(localStorage))

async function openWallet(address) {
  const { page } = await town.visitor({ viewport: { width: 375, height: 740 } })
  await page.goto(address)
  await pressAudit(page)
  await press(page, 'Wallet')
  return page
}

async function useFiles(page, ...texts) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Use a recovery file')])
  await chooser.setFiles(
    texts.map((text) => ({ name: 'wallet.json', mimeType: 'application/json', buffer: Buffer.from(text) })),
  )
}

async function history(page, ...expected) {
  await settled(page)
  await press(page, 'History')
  return checkUntil(page, ...expected)
}

test.before(async () => {
  await logAll(general.provider, [access({ subject: 'peter', label: 'Asthma' })])
  await logAll(star.provider, [access({ subject: 'p-2', label: 'Knee scan' })])
  await star.provider.restrict({ subject: 'p-2', restriction: { purposes: ['TREAT'] } })
  const { copies } = await star.provider.fetch(general.labsOf('peter'), { from: 'General Hospital', agent: steven })
  origin = copies[0].origin
  await Promise.all([general.provider.flush(), star.provider.flush()])
})

test('creating a wallet gives a recovery file, and the browser keeps it only when told to', async () => {
  const page = await openWallet(general.pageOf('peter'))
  assert.equal(await barriersIn(page), [])
  files.first = (await downloadFrom(control(page, 'Create a wallet'))).text
  const [key] = JSON.parse(files.first).cards[0].card.keys
  assert.is((await downloadFrom(control(page, 'Download recovery file'))).text, files.first)
  assert.not.match(await storage(page), key)
  assert.equal(await barriersIn(page), [])

  const ways = page.getByRole('button', { name: /Remove from|Close the wallet/ })
  assert.equal(await ways.allInnerTexts(), ['Close the wallet'])
  await page.getByRole('checkbox', { name: 'Keep it in this browser' }).press('Space')
  await control(page, 'Remove from this browser').waitFor()
  await page.reload()
  await pressAudit(page)
  await press(page, 'Wallet')
  await page.evaluate(() => {
    const { removeItem } = Storage.prototype
    Storage.prototype.removeItem = () => {
      Storage.prototype.removeItem = removeItem
      throw new DOMException('Blocked', 'SecurityError')
    }
  })
  await press(page, 'Remove from this browser')
  await page.getByRole('alert').getByText('could not remove').waitFor()
  assert.match(await storage(page), key)
  await press(page, 'Remove from this browser')
  await page.getByText('A key for your card was made').waitFor()
  assert.not.match(await storage(page), key)
})

test('a second device is told that it needs the wallet, and opens the rest with the recovery file', async () => {
  await until('Star Hospital writes to the new key', async () => {
    await logAll(star.provider, [{ origin, resource: '/copy', label: 'Referral', agent: steven }])
    return !(await general.provider.audit({ subject: 'peter' })).complete
  })
  await logAll(star.provider, [{ origin, resource: '/copy', label: 'Second opinion', agent: steven }])
  const page = await openWallet(general.pageOf('peter'))
  assert.not.match(await history(page, 'Some entries need your wallet'), 'Second opinion')
  await press(page, 'Sort this out')
  await useFiles(page, '{"type":"wallet"}')
  await page.getByRole('alert').getByText('That is not a recovery file').waitFor()
  assert.equal(await barriersIn(page), [])
  await useFiles(page, files.first)
  await page.getByText('Your wallet is open').waitFor()
  await history(page, 'Confirmed by 3 of 3', 'Second opinion')
})

test('a wallet takes a second provider’s card, and then shows both and asks about either', async () => {
  const page = await openWallet(star.pageOf('p-2'))
  await useFiles(page, files.first)
  await page.getByText('Your wallet is open').waitFor()
  assert.not.match(await history(page, 'Knee scan'), 'Asthma')
  await press(page, 'Wallet')
  files.both = (await downloadFrom(control(page, 'Add this provider’s card'))).text
  await history(page, 'Knee scan', 'Asthma')

  await press(page.getByRole('listitem').filter({ hasText: 'Asthma' }), 'Ask a question')
  await page.getByRole('textbox', { name: 'Your question' }).fill('Why?')
  await press(page, 'Send')
  await page.getByText('No answer seen yet').waitFor()
  assert.equal(
    (await general.provider.inbox()).threads.map(({ text }) => text),
    ['Why?'],
  )
})

test('restrictions at one provider are not shown as another’s', async () => {
  for (const [address, isLimited] of [
    [star.pageOf('p-2'), true],
    [general.pageOf('peter'), false],
  ]) {
    const page = await openWallet(address)
    await useFiles(page, files.both)
    await page.getByText('Cards in your wallet').waitFor()
    await press(page, 'Restrictions')
    assert.is(await page.getByRole('checkbox', { name: 'Only for certain purposes' }).isChecked(), isLimited)
  }
})

test('a lost key is replaced, and the old wallet is told', async () => {
  const page = await openWallet(general.pageOf('peter'))
  await page.getByText('I do not have the newest recovery file').press('Enter')
  files.renewed = (await downloadFrom(control(page, 'Make a new key'))).text
  await history(page, 'Confirmed by 3 of 3', 'Second opinion')

  const old = await openWallet(general.pageOf('peter'))
  await useFiles(old, files.first)
  await old.getByText('Your wallet is open').waitFor()
  await history(old, 'A newer key was made for your entries')
  assert.equal(await barriersIn(old), [])
})

test('a gateway’s own page reads several files, with every provider off and the files’ gateways gone', async () => {
  await town.closeProviders()
  const [gone, , { gateway }] = town.cluster.nodes
  await town.cluster.halt(gone)
  const outdated = (text) => {
    const wallet = JSON.parse(text)
    return JSON.stringify({ ...wallet, cards: wallet.cards.map((card) => ({ ...card, gateways: [gone.gateway] })) })
  }
  const { page } = await town.visitor()
  const response = await page.goto(`${gateway}/audit/`)
  assert.match(response.headers()['content-security-policy'], "default-src 'none'; script-src 'self';")
  await page.getByText('You are trusting Corner Pharmacy').waitFor()
  assert.equal(await barriersIn(page), [])

  await useFiles(page, outdated(files.both), outdated(files.renewed))
  await page.getByText('Confirmed by 2 of 3 organizations', { exact: true }).waitFor()
  const text = await page.getByRole('main').innerText()
  for (const part of ['Asthma', 'Knee scan', 'Second opinion', 'Why?']) assert.match(text, part)
  assert.is(await control(page, 'Ask a question').count(), 0)
  await control(page, 'Other formats').click()
  assert.match((await downloadFrom(control(page, 'Download'))).text, 'Knee scan')
  assert.equal(await barriersIn(page), [])

  assert.is((await fetch(`${gateway}/audit/ptn-gone-AAAAAAAA.js`)).status, 404)

  const german = await town.visitor({ locale: 'de-CH' })
  await german.page.goto(`${gateway}/audit`)
  await german.page.getByText('Sie vertrauen Corner Pharmacy').waitFor()
})

test.run()
