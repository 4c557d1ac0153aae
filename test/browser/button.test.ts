import { gzipSync } from 'node:zlib'
import type { Page } from 'playwright-core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { cid, toHex } from '../../packages/core/src/index.ts'
import type { Access } from '../../packages/wrapper/src/public.ts'
import { corrupt } from '../support/liar.ts'
import { until } from '../support/wait.ts'
import { INSECURE_HOST } from './browser.ts'
import { startTown } from './host.ts'
import { checkUntil, pressAudit, settled } from './steps.ts'

const town = await startTown()
const host = town.general
const BUDGET_BYTES = 60_000
const NURSE = { id: 'n7', name: 'Noor Haddad', role: 'nurse' }
const CONFIRMED = 'Confirmed by 3 of 3 organizations'

test.after.each(async () => assert.equal(await town.dismissVisitors(), []))
test.after(() => town.close())

async function log(subject: string, accesses: Partial<Access>[]): Promise<void> {
  for (const access of accesses) await host.provider.log({ subject, resource: '/scan', agent: NURSE, ...access })
  await host.provider.flush()
}

async function audit(address: string, prepare?: (page: Page) => Promise<unknown>): Promise<Page> {
  const { page } = await town.visitor()
  await prepare?.(page)
  await page.goto(address)
  await pressAudit(page)
  return page
}

test.before(() => log('known', [{}]))

test('all that is loaded to show a verified history is within the budget', async () => {
  const bodies: Promise<Buffer>[] = []
  const weigh = async (page: Page): Promise<Page> =>
    page.on('response', (response) => {
      if (!['document', 'fetch'].includes(response.request().resourceType())) bodies.push(response.body())
    })
  await checkUntil(await audit(host.pageOf('known'), weigh), CONFIRMED, 'Noor Haddad')
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0)
  console.log(`${bytes} of ${BUDGET_BYTES} bytes, gzipped, in ${bodies.length} requests`)
  assert.ok(bodies.length > 1 && bytes <= BUDGET_BYTES, `${bytes} bytes`)
})

test('a script that cannot be loaded is named as the trouble', async () => {
  const without = async (name: string, attributes = {}): Promise<Page> => {
    const { page } = await town.visitor()
    await page.route(`**/ptn-${name}-*.js`, (route) => route.abort())
    await page.goto(host.pageOf('known', attributes))
    await page.getByRole('button', { name: 'Audit' }).click()
    return page
  }
  await (await without('audit')).getByRole('alert').getByText('could not be loaded').waitFor()
  await (await without('german', { lang: 'de' })).getByRole('alert').getByText('nicht geladen').waitFor()
  const dialog = await settled(await without('{overview,report}'))
  await dialog.getByRole('button', { name: 'Download report' }).click()
  await dialog.getByRole('alert').getByText('could not be loaded').waitFor()
  await dialog.getByRole('button', { name: 'Overview' }).click()
  await dialog.getByText('This part could not be loaded').waitFor()
  const row = (await settled(await without('draft'))).getByRole('listitem')
  await row.getByRole('button', { name: 'Ask a question' }).click()
  await row.getByRole('alert').getByText('could not be loaded').waitFor()
})

test('the audit route serves no other file than the button’s', async () => {
  for (const name of ['wallet.js', 'ptn-gone-AAAAAAAA.js', '..%2Fpackage.json'])
    assert.is((await fetch(new URL(`log/${name}`, host.pageOf('known')))).status, 404, name)
})

test('entries are plain sentences, newest first, in local time', async () => {
  await log('story', [
    { label: 'X-ray', action: 'transfer', purpose: 'HMARKT', recipient: 'Acme <b>Ads</b>', note: '{who} <i>' },
    { agent: { id: 'job-4' }, action: 'update', purpose: 'constructor', outcome: 'failed' },
    { agent: { id: 'anonymous' }, outcome: 'refused' },
    { agent: { id: 'x', name: '\u2069\u202eEve' }, action: 'delete', outcome: 'unknown' },
  ])
  const { page } = await town.visitor({ timezoneId: 'Asia/Kolkata' })
  await page.goto(host.pageOf('story'))
  const dialog = await pressAudit(page)
  await checkUntil(page, CONFIRMED)

  const items = dialog.getByRole('listitem')
  assert.equal(await items.getByRole('paragraph').allTextContents(), [
    'Eve at General Hospital tried to delete /scan. It is not known whether that worked.',
    'Someone unidentified at General Hospital tried to look at /scan, and was refused.',
    'Someone with the ID job-4 at General Hospital tried to change /scan, but it failed.',
    'Noor Haddad, nurse at General Hospital, passed on X-ray.',
  ])
  assert.match(await items.nth(1).innerText(), /Why\s+Not stated/)
  assert.match(await items.nth(2).innerText(), /Why\s+constructor/)
  const [when = '', ...facts] = await items.nth(3).getByRole('definition').allInnerTexts()
  assert.equal(facts, ['For marketing', 'Acme <b>Ads</b>', '{who} <i>'])
  const [first] = (await host.provider.audit({ subject: 'story' })).entries
  assert.match(
    when,
    new Date(first?.time ?? '').toLocaleTimeString('en-GB', { timeZone: 'Asia/Kolkata', timeStyle: 'short' }),
  )
})

test('a long history comes a page at a time', async () => {
  await log('busy', Array(60).fill({}))
  const dialog = await settled(await audit(host.pageOf('busy')))
  assert.is(await dialog.getByRole('listitem').count(), 50)
  await dialog.getByRole('button', { name: 'Show older entries' }).click()
  assert.is(await dialog.getByRole('listitem').count(), 60)
  assert.is(await dialog.getByRole('button', { name: 'Show older entries' }).count(), 0)
})

test('"no entries" and "no log known" are both confirmed, and differ', async () => {
  assert.not.match(
    await checkUntil(await audit(host.pageOf('known', { resource: '/unused' })), 'No entries', CONFIRMED),
    'No log',
  )
  assert.not.match(await checkUntil(await audit(host.pageOf('stranger')), 'No log known', CONFIRMED), 'No entries')
})

test('an entry that this browser saw before, and that is gone, is reported', async () => {
  const page = await audit(host.pageOf('known', { resource: '/scan' }))
  await checkUntil(page, CONFIRMED)
  const { id } = await host.provider.log({ subject: 'another', resource: '/scan', agent: NURSE })
  await page.evaluate(
    (seen) => {
      for (const key of Object.keys(localStorage)) localStorage.setItem(key, JSON.stringify(['damaged', seen]))
    },
    toHex(cid.decode(id)),
  )
  await page.reload()
  await pressAudit(page)
  assert.not.match(await checkUntil(page, 'An entry is missing', 'Noor Haddad'), 'Confirmed by')
})

test('it works where storage is blocked', async () => {
  const blockStorage = (): void => {
    Object.defineProperty(window, 'localStorage', {
      get(): never {
        throw new DOMException('Blocked', 'SecurityError')
      },
    })
  }
  await checkUntil(
    await audit(host.pageOf('known'), (page) => page.addInitScript(blockStorage)),
    CONFIRMED,
    'Noor Haddad',
  )
})

test('it says why it cannot begin', async () => {
  await checkUntil(await audit(host.pageOf('nobody')), 'You are not signed in')
  await checkUntil(await audit(host.pageOf('known').replace('127.0.0.1', INSECURE_HOST)), 'This page is not secure')
  const breakApp = (page: Page): Promise<unknown> => page.route('**/access', (route) => route.fulfill({ status: 500 }))
  await checkUntil(await audit(host.pageOf('known'), breakApp), 'Could not check')
})

test('`route` sends a button to another audit route than its script’s', async () => {
  await checkUntil(await audit(host.pageOf('nobody', { route: '/known/log' })), CONFIRMED, 'Noor Haddad')
})

test('it says that it is checking while it waits', async () => {
  const { page } = await town.visitor()
  await page.route('**/access', () => undefined)
  await page.goto(host.pageOf('known'))
  await page.getByRole('button', { name: 'Audit' }).click()
  assert.match(await page.getByRole('status').innerText(), 'Checking…')
})

test('it verifies in a browser whose WebCrypto lacks Ed25519', async () => {
  const withoutEd25519 = (): void => {
    const importKey = crypto.subtle.importKey.bind(crypto.subtle)
    crypto.subtle.importKey = (...given) => (given[2] === 'Ed25519' ? Promise.reject(new Error()) : importKey(...given))
  }
  await checkUntil(
    await audit(host.pageOf('known'), (page) => page.addInitScript(withoutEd25519)),
    CONFIRMED,
    'Noor Haddad',
  )
})

// These two last, because the network does not come back.
test('it fetches the judge when it meets a forgery, and has the forger ejected', async () => {
  const [honest, , liar] = town.cluster.nodes
  corrupt(liar.running.engine, 'forge')
  const page = await audit(host.pageOf('known'))
  await until('the forger is ejected', async () => {
    await (await settled(page)).getByRole('button', { name: 'Check again' }).click()
    return honest.running.status().ejected.length === 1
  })
  await checkUntil(await audit(host.pageOf('known')), 'Confirmed by 2 of 3', 'Noor Haddad')
})

test('with too few nodes it could not check, and never says that nothing happened', async () => {
  for (const survivors of [1, 0]) {
    await Promise.all(town.cluster.nodes.slice(survivors).map(town.cluster.halt))
    for (const address of [host.pageOf('known', { resource: '/unused' }), host.pageOf('stranger')]) {
      const text = await checkUntil(await audit(address), 'Could not be confirmed', 'Could not check')
      assert.not.match(text, /No entries|No log known|Confirmed by/)
    }
  }
})

test.run()
