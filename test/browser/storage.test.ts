// What each release has kept in a browser opens with this code, and what a later one keeps is left alone.
import { partialDeepStrictEqual } from 'node:assert'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { freePorts } from '../../packages/cli/src/devnet/ports.ts'
import { startNode } from '../../packages/node/src/index.ts'
import { access, changeProviderSettings, logAll, quietProvider } from '../support/accesses.ts'
import { workingCopyOf } from '../support/kept-folders.ts'
import { until } from '../support/wait.ts'
import { downloadFrom, launchBrowser, newVisitor } from './browser.ts'
import { startHost } from './host.ts'
import { checkUntil, pressAudit } from './steps.ts'
import { readStorage, writeStorage } from './storage.ts'

const FIXTURES = join(import.meta.dirname, 'fixtures')

const control = (page, name) => page.getByRole('button', { name, exact: true })
const savedBy = async (page, name) => JSON.parse((await downloadFrom(control(page, name))).text)

/** A copy, on ports that are free today. */
async function revive(release) {
  const dir = workingCopyOf(join(FIXTURES, release))
  const [port, peerPort] = await freePorts(2)
  const gateway = `http://127.0.0.1:${port}`
  const node = await startNode(join(dir, 'node'), {
    logLevel: 'silent',
    port,
    listen: [`/ip4/127.0.0.1/tcp/${peerPort}`],
  })
  await until('the node has caught up', () => !node.status().catchingUp)
  changeProviderSettings(join(dir, 'provider'), { gateways: [gateway] })
  const provider = await quietProvider(join(dir, 'provider'))
  const textOf = (name) => readFileSync(join(dir, name), 'utf8')
  const [oldGateway] = JSON.parse(textOf('expected.json')).wallet.cards[0].gateways
  const read = (name) => JSON.parse(textOf(name).replaceAll(oldGateway, gateway))
  return { node, provider, stored: read('browser.json'), expected: read('expected.json') }
}

for (const release of readdirSync(FIXTURES)) {
  const test = suite(`kept in a browser by ${release}`)
  const [{ node, provider, stored, expected }, browser] = await Promise.all([revive(release), launchBrowser()])
  const host = await startHost(provider)
  const pageAt = (name) => new URL(`log/${name}`, host.pageOf('nobody')).href
  const faults = []
  test.after.each(() => assert.equal(faults.splice(0).flat(), []))
  test.after(async () => {
    host.close()
    await Promise.all([browser.close(), provider.close()])
    await node.stop()
  })

  async function browserWith(storage) {
    const { page, faults: own } = await newVisitor(browser)
    faults.push(own)
    await page.goto(host.pageOf('nobody'))
    await writeStorage(page, storage)
    return page
  }

  test('the wallet and the agent’s file open with all their keys', async () => {
    const page = await browserWith(stored)
    await page.goto(pageAt('wallet'))
    await control(page, 'History').click()
    await page.getByText('Confirmed by 1 of 1').waitFor()
    await page.getByText('Asthma').waitFor()
    await page.locator('summary', { hasText: 'Wallet' }).click()
    partialDeepStrictEqual(await savedBy(page, 'Download recovery file'), expected.wallet)
    await page.goto(pageAt('agent'))
    partialDeepStrictEqual(await savedBy(page, 'Download agent file'), expected.agent)
  })

  test('a wallet with too many cards to open again does not take the kept one’s place', async () => {
    const page = await browserWith(stored)
    await page.goto(pageAt('wallet'))
    const [own] = expected.wallet.cards
    const cards = Array.from({ length: 256 }, (_, n) => ({
      ...own,
      card: { ...own.card, salt: String(n).padStart(64, '0') },
    }))
    const buffer = Buffer.from(JSON.stringify({ ...expected.wallet, cards }))
    await page.locator('[type=file]').setInputFiles({ name: 'wallet.json', mimeType: 'application/json', buffer })
    await page.getByRole('alert').getByText('could not keep').waitFor()
    assert.is((await readStorage(page)).localStorage['ptn-audit:wallet'], stored.localStorage['ptn-audit:wallet'])
  })

  test('what was seen still tells a new entry from an old one, and shows up a rollback', async () => {
    await logAll(provider, [access({ subject: 'peter', resource: '/later' })])
    const page = await browserWith(stored)
    await page.goto(host.pageOf('peter'))
    await pressAudit(page)
    await checkUntil(page, 'Confirmed by 1 of 1', 'Asthma', '1 new since')
    await page.goto(host.pageOf('rita'))
    await pressAudit(page)
    await checkUntil(page, 'An entry is missing')
  })

  test('all of it has a version, and with a higher one it is refused and left as it is', async () => {
    const raise = ([key, value]) => {
      const raised = [key.replace(/:\d+:/, ':17:'), value.replace(/^\{"format":\d+/, '{"format":17')]
      assert.not.equal(raised, [key, value], `${key} has no version`)
      return raised
    }
    const newer = {
      localStorage: Object.fromEntries(Object.entries(stored.localStorage).map(raise)),
      indexedDB: stored.indexedDB.map((database) => ({ ...database, version: 17 })),
    }
    const page = await browserWith(newer)
    const isRefused = () => page.getByRole('alert').getByText('from a newer version').waitFor()
    for (const name of ['wallet', 'agent']) {
      await page.goto(pageAt(name))
      await isRefused()
    }
    await page.goto(host.pageOf('peter'))
    await pressAudit(page)
    await checkUntil(page, 'Asthma')
    await control(page, 'Wallet').click()
    await isRefused()
    const after = await readStorage(page)
    partialDeepStrictEqual(after.localStorage, newer.localStorage)
    assert.equal(after.indexedDB, newer.indexedDB)
  })

  test.run()
}
