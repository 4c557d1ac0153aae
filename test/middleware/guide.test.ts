// Runs the code of docs/integrating.md, and presses its button.
import { once } from 'node:events'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { launchBrowser, newVisitor } from '../browser/browser.ts'
import { checkUntil, pressAudit } from '../browser/steps.ts'
import { startCluster } from '../support/cluster.ts'
import { scratch } from '../support/processes.ts'
import { ask } from './client.ts'

const ROOT = new URL('../../', import.meta.url)
const guide = readFileSync(new URL('docs/integrating.md', ROOT), 'utf8')
const blocks = (language) =>
  [...guide.matchAll(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, 'gms'))].map(([, code]) => code)
const lines = blocks('diff')[0].split('\n')
const { exports } = JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8'))

const CLINIC = `
const USERS = { dee: { id: 'dee', name: 'Doctor Dee', role: 'doctor' }, ada: { id: 'ada', patientId: '7' }, eve: { id: 'eve', name: 'Eve' } }
export const signIn = (req, res, next) => { req.user = USERS[req.headers.cookie?.split('=')[1]]; next() }
export const mayRead = (req, res, next) => req.user?.role === 'doctor' ? next() : res.sendStatus(403)
export const conditionsOf = () => ['asthma']`
const AROUND_SNIPPETS = `
export { provider }
const showPatient = (req, res) => res.json({ hiv: 'negative' })
const search = () => [{ patient: '7', id: 1 }]`

/** The package's subpaths lead to the source that they are built from. */
function fromSource(code) {
  const sourceOf = (subpath) => exports[`.${subpath}`].default.replace(/dist(.*)js$/, 'packages$1ts')
  return code.replace(/provenance-network(\/\w+)/g, (_, subpath) => new URL(sourceOf(subpath), ROOT))
}

const [cluster, browser] = await Promise.all([startCluster({ reconcileEvery: '1h' }), launchBrowser()])
const folder = scratch()
const code = [...lines.map((line) => line.slice(1)), AROUND_SNIPPETS, ...blocks('js')].join('\n')
mkdirSync(join(folder, 'node_modules'))
symlinkSync(new URL('node_modules/express', ROOT), join(folder, 'node_modules/express'))
symlinkSync(cluster.dir, join(folder, 'network'))
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
writeFileSync(join(folder, 'clinic.js'), CLINIC)
writeFileSync(join(folder, 'app.js'), fromSource(code))
process.chdir(folder)
process.env.PORT = '0'
const { server, provider } = await import(pathToFileURL('app.js'))
if (!server.listening) await once(server, 'listening')
const { port } = server.address()
const askAs = (user, path) => ask(port, path, { headers: { cookie: `user=${user}` } })

test.after(async () => {
  server.close()
  await Promise.all([browser.close(), provider.close()])
  await cluster.stop()
})

test('it adds at most 15 lines, and changes none', () => {
  const added = lines.filter((line) => line.startsWith('+'))
  assert.ok(added.length > 0 && added.length <= 15, `${added.length} lines`)
  assert.not.match(lines.filter((line) => !added.includes(line)).join('\n'), /^-|track|provider|audit/m)
})

test('the patient presses the button, and sees who read and who was refused', async () => {
  assert.is((await askAs('dee', '/patients/7/conditions')).body, '["asthma"]')
  assert.is((await askAs('eve', '/patients/7/conditions')).status, 403)
  const { page, faults } = await newVisitor(browser)
  const url = `http://127.0.0.1:${port}/`
  await page.context().addCookies([{ name: 'user', value: 'ada', url }])
  await page.goto(url)
  await pressAudit(page)
  await checkUntil(page, 'Doctor Dee', 'Eve at General Hospital tried to look at Conditions, and was refused')
  assert.equal(faults, [])
})

test('the job, the field and the marked item are logged', async () => {
  for (const path of ['/patients/7', '/results']) assert.is((await askAs('dee', path)).status, 200)
  await provider.flush()
  const { entries } = await provider.audit({ subject: '7' })
  assert.equal(
    entries.filter(({ label }) => label !== 'Conditions').map(({ action, resource }) => `${action} ${resource}`),
    ['transfer /patients/7', 'read /patients/7#hiv', 'search /results/1'],
  )
})

test.run()
