// `ptn consent` on a devnet, beginning with the commands and the code of docs/consent.md.
import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readLink } from '../../packages/client/src/consent/index.ts'
import { tracker } from '../../packages/wrapper/src/adapters/express.ts'
import { readNotice } from '../../packages/wrapper/src/public.ts'
import { startDevnet } from '../support/devnet.ts'
import { ptnHere } from '../support/in-process.ts'
import { codeIn, readManual, runCode, shellEnvironment } from '../support/manual.ts'
import { launch, scratch } from '../support/processes.ts'
import { failureOf, openOrganizations } from './support.ts'

const cwd = scratch()
const devnet = await startDevnet({ dir: join(cwd, 'net'), reconcileEvery: '1h' })
const [{ gateway }] = devnet.nodes
const { blocks } = readManual('consent.md')
const env = { ...process.env }
Object.assign(process.env, { PTN_PROVIDER: 'net/general-hospital', PTN_NETWORK: devnet.network })
process.chdir(cwd)

/** Runs a command, whose words may be in double quotes, and expects that exit code. */
async function ptn(line, code = 0) {
  const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''))
  const { stdout, stderr, code: actual } = await ptnHere(words)
  assert.is(actual, code, `ptn ${line}\n${stdout}${stderr}`)
  return { out: stdout.trim(), stderr, json: words.includes('--json') && JSON.parse(stdout) }
}

const use = (subject) => `--subject ${subject} --to "Star Hospital" --purpose TREAT`
const seen = {}
let world = null

test.after(async () => {
  await world?.close()
  await devnet.stop()
})

test("the manual's commands work with no app running", async () => {
  writeFileSync(join(cwd, 'study.json'), blocks('json')[0])
  const script = ['set -euo pipefail\n', ...blocks('sh'), 'echo $VERA $KEY'].join('')
  const shell = { ...shellEnvironment(env), NETWORK: devnet.network, GATEWAY: gateway }
  const { code, stdout, stderr } = await launch('bash', ['-c', script], { cwd, env: shell }).done
  assert.is(code, 0, `${stdout}\n${stderr}`)
  assert.match(stdout, /Patient\/7 +name, allergies +withdrawn by the subject/)
  ;[seen.vera, seen.key] = stdout.trim().split('\n').at(-1).split(' ')
  seen.link = /^https:.*/m.exec(stdout)[0]

  const { out } = await ptn('consent list --subject Patient/8')
  assert.match(out, /active +Star Hospital +HRESCH .* visits +recorded from paper .* once in 7 days; only in US/)
  const { json } = await ptn('consent verify proof.json --json', 1)
  assert.equal([json.inForce, json.subject, json.deletions[0].organization], [false, null, 'star-hospital'])
})

test("the manual's code works", async () => {
  world = await openOrganizations({ ...devnet, providers: devnet.providers.slice(0, 1) })
  const [provider] = world.providers
  const handler = (_, response) => response.json({ id: 42, age: 9, name: 'Ada' })
  const track = tracker(provider, { agent: () => ({ id: 'dee' }) })
  const scope = { provider, app: world.app, track, handler, readNotice, study: JSON.parse(blocks('json')[0]) }
  for (const code of codeIn('consent.md')) await runCode(code, scope)
  assert.equal(await (await fetch(`${world.url}/study/42`)).json(), { id: 42, age: 9 })
  await provider.flush()
  const { entries, notices } = await provider.audit({ subject: '42' })
  assert.equal([entries.map(({ verdict }) => verdict), notices[0].title], [['permitted', 'permitted'], 'Asthma study'])
})

test('a consent holds through its last day, not before it was given, and not after it was revoked', async () => {
  const { id } = (await ptn(`consent grant ${use('a')} --fields "name, blood type" --expires 2040-06-30 --json`)).json
  const check = (rest, code) => ptn(`consent check ${use('a')} --json ${rest}`, code)
  const given = new Date().toISOString()
  await check('--fields "blood type" --at 2040-06-30T23:59:59Z', 0)
  await check('--fields name --at 2040-07-01', 1)
  await check('--fields name --at 2020-01-01', 1)
  assert.equal((await check('--fields name,address', 1)).json.missing, ['address'])
  assert.match((await ptn(`consent revoke ${id} --subject b`, 1)).stderr, 'has no consent')
  assert.is((await ptn(`consent revoke ${id} --subject a`)).stderr, '')
  assert.match((await ptn(`consent revoke ${id} --subject a`)).stderr, 'ended already')
  assert.is((await check('--fields name', 1)).json.permitted, false)
  await check(`--fields name --at ${given}`, 0)
})

test('a slip is refused, and nothing is recorded', async () => {
  const grant = 'consent grant --subject slip --purpose TREAT'
  const slips = [
    ['--to "Star Hospitel" --fields a --expires 1y', 1, 'The members are'],
    ['--to myhealth --fields a --expires 2020-01-01', 1, 'ended already'],
    ['--to myhealth --fields , --expires 1y', 2, 'must not be empty'],
    ['--to myhealth --expires 1y', 2, '--all-fields'],
    ['--to myhealth --fields a --expires 6m', 2, '180d or 1y. "m" is not months'],
    ['--to myhealth --fields a --expires 2040-02-30', 2, 'no such day'],
    ['--to myhealth --fields a --expires 1y --replaces 768e45fe', 2, 'a whole id'],
  ]
  for (const [rest, code, text] of slips) assert.match((await ptn(`${grant} ${rest}`, code)).stderr, text)
  assert.equal((await world.providers[0].consent.of('slip')).consents, [])
})

test('a plain word for a purpose gets a hint, and is taken like any other code', async () => {
  const hintOn = async (purpose) => (await ptn(`consent check --subject h --purpose "${purpose}"`, 1)).stderr
  assert.match(await hintOn('btg'), 'Did you mean BTG?')
  assert.match(await hintOn('Public health'), 'Did you mean PUBHLTH?')
  assert.match(await hintOn('audit'), "HL7's include")
  for (const code of ['TREAT', 'CLINTRCHPC', 'NORM', 'dpv:Marketing', '1']) assert.is(await hintOn(code), '')

  const logged = await ptn('log --subject h --resource /h --agent dee --purpose treatment --json')
  assert.is(logged.stderr, 'The purpose "treatment" is no HL7 code, so it matches only itself. Did you mean TREAT?\n')
  assert.is((await ptn('audit --subject h --json')).json.entries[0].purpose, 'treatment')
  assert.match((await ptn('consent refuse --subject h --purpose HRESCH,marketing')).stderr, /^[^\n]*HMARKT\?\n$/)
  writeFileSync(join(cwd, 'plain.json'), blocks('json')[0].replace('HRESCH', 'research'))
  assert.match((await ptn('consent ask plain.json --subject h')).stderr, /^[^\n]*HRESCH\?\n$/)
})

test('a shortened id is wrong usage, and the wrong organization or order is told what to change', async () => {
  for (const command of ['revoke', 'agree', 'receipt', 'guardian end'])
    assert.match((await ptn(`consent ${command} 768e45fe --subject a`, 2)).stderr, 'a whole id')
  for (const command of ['proof', 'deleted', 'agent dismiss'])
    assert.match((await ptn(`consent ${command} 768e45fe`, 2)).stderr, 'a whole id')
  const id = '0'.repeat(64)
  assert.match((await ptn(`consent revoke ${id} --home general-hospital`, 1)).stderr, 'give --subject')
  assert.match((await ptn(`consent proof ${id} --provider net/star-hospital`, 1)).stderr, '--home')
  assert.match((await ptn('consent agent add general.delegation vera.agent', 1)).stderr, 'comes first')
})

test('a single use is counted, and the audit says in words what went beyond a consent or a refusal', async () => {
  const { out: id } = await ptn(`consent grant ${use('c')} --fields a --expires never --single-use --ttl 0s`)
  const { ticket } = (await ptn(`consent check ${use('c')} --use --json`)).json.consent
  const log = `log --subject c --resource /c --agent dee --action transfer --recipient star-hospital --consent ${id}`
  await ptn(`${log} --purpose TREAT --fields a --ticket ${ticket}`)
  await ptn('consent refuse --subject c --purpose HMARKT')
  await ptn(`${log} --purpose HMARKT --fields a`)
  const [, first, second] = (await ptn('audit --subject c')).out.split('\n')
  assert.match(first, new RegExp(`permitted .* under consent ${id.slice(0, 8)} \\(a\\)$`))
  for (const words of ['violation', 'allows only the purposes TREAT', 'had refused']) assert.match(second, words)
})

test('an authority revokes, and forgetting binds the provider too', async () => {
  const [provider] = world.providers
  const { out: id } = await ptn(`consent grant ${use('d')} --all-fields --expires 1y --authority MyHealth`)
  await ptn(`consent revoke ${id} --provider net/myhealth --home general-hospital`)
  await ptn('consent forget --subject d')
  const [duty] = await provider.consent.duties()
  assert.equal([duty.id, duty.endedBy, duty.forget], [id, 'authority', true])
})

test("the agent's link makes a guardian, whom the provider sees and ends", async () => {
  const [provider] = world.providers
  const mia = await world.guardianAt(provider, (await readLink(seen.link)).invitation, [{ offer: 0 }])
  await provider.flush()
  const [{ id, subject, agents }] = (await ptn('consent guardian list --json')).json.guardians
  assert.equal([subject, agents], ['Patient/9', ['Vera Lind']])
  await ptn(`consent guardian end ${id} --subject Patient/9`)
  const { guardians, consents } = await mia.audit()
  assert.equal([guardians[0].status, consents[0].status], ['revoked', 'lapsed'])
})

test("a provider's own invitation can be taken back before it is opened", async () => {
  const [provider] = world.providers
  const invite = `consent guardian invite --subject e --name Eve --expires 1y --route ${world.routeOf(provider)}`
  const { id, link } = (await ptn(`${invite} --json`)).json
  await ptn(`consent guardian end ${id} --subject e`)
  assert.match(await failureOf(world.guardianAt(provider, (await readLink(link)).invitation)), 'revoked')
})

test("an agent's file stays secret and whole, and an agent can only narrow", async () => {
  const before = readFileSync(join(cwd, 'vera.agent'), 'utf8')
  await ptn('consent agent init vera.agent --name Other', 1)
  assert.is(readFileSync(join(cwd, 'vera.agent'), 'utf8'), before)
  assert.is(statSync(join(cwd, 'vera.agent')).mode & 0o777, 0o600)

  const { out: key } = await ptn('consent agent init office.agent --name Office')
  await ptn(`consent agent authorise 1 --key ${key} --name Office --powers delegate,collect --expires 9d`)
  assert.match((await ptn('consent agent add vera.agent 1', 1)).stderr, 'another key')
  await ptn('consent agent add office.agent 1')
  const below = `consent agent authorise 2 --as office.agent --key ${seen.key} --name Vera --expires 1d --powers`
  assert.match((await ptn(`${below} associate`, 1)).stderr, 'goes beyond')
  const { out: id } = await ptn(`${below} collect`)
  await ptn(`consent agent dismiss ${id} --as office.agent`)
  assert.is((await ptn(`consent agent dismiss ${seen.vera} --json`)).json.kept, 1)
  const { agents } = (await ptn('consent agent list --json')).json
  assert.equal(agents.map(({ name, status }) => `${name} ${status}`).sort(), [
    'Office active',
    'Vera Lind revoked',
    'Vera revoked',
  ])
})

test('a member states its country through the charter, which its stewards see', async () => {
  const { stderr } = await ptn(`consent grant ${use('f')} --fields a --expires 1y --countries de`)
  assert.match(stderr, 'permits Star Hospital nothing')
  await ptn(`consent check ${use('f')}`, 1)
  const path = join(cwd, 'net/star-hospital/organization.json')
  writeFileSync(path, readFileSync(path, 'utf8').replace('"US"', '"DE"'))
  await ptn('organization request net/star-hospital request.json')
  const { out } = await ptn(`charter draft charter.json --admit request.json --gateway ${gateway}`)
  assert.match(out, 'country "DE" (was "US")')
  await ptn('charter sign charter.json --key net/steward.key')
  await ptn(`charter publish charter.json --gateway ${gateway}`)
  await ptn(`consent check ${use('f')}`)
  await ptn('organization init new --name New --country fr')
  assert.is(JSON.parse(readFileSync(join(cwd, 'new/organization.json'), 'utf8')).country, 'FR')
})

test('with every node down nothing is confirmed, and a revocation holds all the same', async () => {
  const { out: id } = await ptn(`consent grant ${use('g')} --fields a --expires 1y`)
  await world.close()
  world = null
  await Promise.all(devnet.nodes.map((node) => devnet.kill(node)))
  const { json } = await ptn(`consent check ${use('g')} --json`, 3)
  assert.equal([json.permitted, json.confirmed], [false, false])
  assert.equal((await ptn(`consent revoke ${id} --subject g --timeout 1ms --json`, 3)).json, {
    id,
    acknowledged: false,
  })
  assert.match((await ptn(`consent check ${use('g')}`, 1)).out, 'The consent ended')
})

test.run()
