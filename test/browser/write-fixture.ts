// Usage: node test/browser/write-fixture.ts NAME, after `npm run setup`. Writes fixtures/NAME: what this version's pages
// keep in a browser, and the one node and provider that it is about. Its keys protect nothing. Once released, a fixture
// never changes.
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { access, logAll, quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { keepFolder } from '../support/kept-folders.ts'
import { downloadFrom, launchBrowser, newVisitor } from './browser.ts'
import { startHost } from './host.ts'
import { checkUntil, pressAudit } from './steps.ts'
import { readStorage } from './storage.ts'

const target = join(import.meta.dirname, 'fixtures', process.argv[2])
if (existsSync(target)) throw new Error(`${target} exists.`)

const cluster = await startCluster({ nodes: 1 })
const [[node], [{ dir }]] = [cluster.nodes, cluster.providers]
keepFolder(dir, join(target, 'provider'))
const provider = await quietProvider(dir)
const [host, browser] = await Promise.all([startHost(provider), launchBrowser()])
const { page } = await newVisitor(browser)
const control = (name) => page.getByRole('button', { name, exact: true })
const keepBox = page.getByRole('checkbox', { name: 'Keep it in this browser' })

await logAll(provider, [access({ subject: 'peter', label: 'Asthma' }), access({ subject: 'rita' })])
await page.goto(host.pageOf('peter'))
await pressAudit(page)
await control('Wallet').click()
const wallet = JSON.parse((await downloadFrom(control('Create a wallet'))).text)
await keepBox.check()

await page.goto(new URL('log/agent', host.pageOf('nobody')).href)
await page.getByLabel('Your name').fill('Véra')
const agent = JSON.parse((await downloadFrom(control('Make a key'))).text)
await keepBox.check()

await provider.flush()
await cluster.halt(node)
keepFolder(node.dir, join(target, 'node'))
await cluster.start(node)
await cluster.caughtUp()

// The browser sees this entry, and the node in the fixture never had it.
await logAll(provider, [access({ subject: 'rita', label: 'Rolled back' })])
await page.goto(host.pageOf('rita'))
await pressAudit(page)
await checkUntil(page, 'Confirmed', 'Rolled back')

const save = (name, value) => writeFileSync(join(target, name), `${JSON.stringify(value, null, 2)}\n`)
save('browser.json', await readStorage(page))
save('expected.json', { wallet, agent })
host.close()
await Promise.all([browser.close(), provider.close()])
await cluster.stop()
