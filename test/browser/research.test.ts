// The three workflows of Theodouli et al., for a person with no account. Each test goes on from the one before.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { agent, openWorld } from '../research/support.ts'
import { barriersIn, downloadFrom, launchBrowser, newVisitor } from './browser.ts'

const [world, browser] = await Promise.all([openWorld(), launchBrowser()])
const { url, star, corner } = world.mount('/research')
const { page, faults } = await newVisitor(browser, { viewport: { width: 375, height: 740 }, timezoneId: 'UTC' })
const study = { count: 1, fields: ['age', 'asthma'], days: 30, agent }
const DAY_MS = 86_400_000
let recoveryFile = ''

test.after.each(() => assert.equal(faults, []))
test.after(() => browser.close().then(world.close))

const control = (name, within = page) => within.getByRole('button', { name, exact: true })
const says = (text) => page.getByText(text).first().waitFor()

async function useFile(text) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), control('Use a recovery file').press('Enter')])
  await chooser.setFiles({ name: 'wallet.json', mimeType: 'application/json', buffer: Buffer.from(text) })
}

test('a person makes a wallet and joins the registry', async () => {
  await page.goto(`${url}/enrol`)
  await useFile('{}')
  await says('That is not a recovery file.')
  assert.equal(await barriersIn(page), [])
  recoveryFile = (await downloadFrom(control('Make a wallet'))).text
  await says('Corner Pharmacy')
  assert.equal(await barriersIn(page), [])
  await control('Join').press('Enter')
  await says('You have joined the registry.')
})

test('they come back with the recovery file, and upload data that their device signs', async () => {
  await page.reload()
  const wallet = JSON.parse(recoveryFile)
  await useFile(JSON.stringify({ ...wallet, cards: [{ ...wallet.cards[0], home: 'star-hospital' }] }))
  await says('That wallet has no card of yours from this platform.')
  await page.reload()
  await useFile(recoveryFile)
  await page.getByLabel('Age').fill('34')
  await page.getByLabel('Asthma').fill('<b>mild</b>')
  await control('Sign and send').press('Enter')
  await says(/Version 1 of your data.* that you signed/)
  assert.equal([...world.store.values()], [{ age: '34', asthma: '<b>mild</b>' }])
  assert.equal(await barriersIn(page), [])
  await page.getByRole('checkbox', { name: 'Keep the wallet' }).check()
})

test('they approve one field for a week, and decline another centre', async () => {
  await Promise.all([star.ask({ ...study, title: 'Asthma and age' }), corner.ask({ ...study, title: 'Inhalers' })])
  await page.getByRole('link', { name: 'your wallet' }).click()
  const requestOf = (name) => page.getByRole('listitem').filter({ has: page.getByRole('heading', { name }) })
  const request = requestOf('Asthma and age')
  await request.getByText('Star Hospital').first().waitFor()
  assert.equal(await barriersIn(page), [])
  const lastDay = new Date(Date.now() + 7 * DAY_MS).toISOString().slice(0, 10)
  await request.getByRole('checkbox', { name: 'Age' }).check()
  await request.getByLabel('End it earlier').fill(lastDay)
  await control('Agree', request).press('Enter')
  await says('Your consent is on record.')
  await control('Decline', requestOf('Inhalers')).press('Enter')
  await says('You have declined.')

  await world.flush()
  const [[approved], [declined]] = await Promise.all([star.requests(), corner.requests()])
  assert.equal([approved.status, approved.fields, declined.status], ['approved', ['age'], 'declined'])
  assert.ok(Math.abs(Date.parse(approved.expires) - Date.parse(lastDay)) <= DAY_MS, approved.expires)
  assert.is.not(approved.pseudonym, declined.pseudonym)
})

test('the centre reads and verifies, twice on one approval, and the wallet shows it', async () => {
  const [first] = await star.read({ agent })
  assert.equal([first.status, first.vouchedBy, first.data], ['verified', 'subject', { age: '34' }])
  for (const data of world.store.values()) data.age = '43'
  const [second] = await star.read({ agent })
  assert.equal([second.status, second.faults], ['tampered', [{ field: 'age', kind: 'altered' }]])

  await world.flush()
  await control('History').press('Enter')
  await control('Check again').press('Enter')
  await says('Altered in the store, and not sent: age.')
  await page.getByRole('listitem').filter({ hasText: 'Doctor Ray' }).nth(1).waitFor()
  await page.goto(`${url}/enrol`)
  await says(/For Star Hospital, the network holds fingerprints that you signed/)
})

test.run()
