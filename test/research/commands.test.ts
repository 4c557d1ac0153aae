// A platform whose store is another program's, and a centre at a terminal.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readSettings } from '../../packages/cli/src/commands/research/settings.ts'
import { openCentre, openPlatform } from '../../packages/wrapper/src/research/public.ts'
import { ptnHere } from '../support/in-process.ts'
import { runCode } from '../support/manual.ts'
import { launchPtn, ptn, ptnJson, scratch } from '../support/processes.ts'
import { agent, failureOf, fromManual, openWorld, STAR } from './support.ts'

const world = await openWorld()
const dir = scratch()
const [myHealth, starHospital] = world.providers

const servers = []

test.after(() => Promise.all([...servers.map((server) => server.stop()), world.close()]))

function file(name, value) {
  writeFileSync(join(dir, name), JSON.stringify(value))
  return join(dir, name)
}

const settingsWith = (store) => file('platform.json', { format: 1, store, fields: ['gain'], centres: [STAR] })

/** The manual's line for that command, with this test's own folders and port. */
function commandOf(name, url = '') {
  const local = {
    './myhealth': world.dirs[0],
    './star-hospital': world.dirs[1],
    8090: '0',
    'http://127.0.0.1:8090': url,
  }
  const lines = fromManual('```sh\n', '```').split('\n')
  const words = lines.find((line) => line.startsWith(`ptn research ${name} `)).split(' ')
  return words.slice(1).map((word) => (word.endsWith('.json') ? join(dir, word) : (local[word] ?? word)))
}

async function approveAs(subject) {
  const { id: notice } = (await myHealth.consent.of(subject)).notices.at(-1)
  await myHealth.consent.agree({ subject, notice, choices: [{ offer: 0 }] })
  await myHealth.flush()
}

test("the manual's commands: register, serve, ask, list and read", async () => {
  const settings = JSON.parse(fromManual('`platform.json` is `', '`'))
  file('platform.json', { ...settings, fields: [...settings.fields, 'format'] })
  file('ann.json', { asthma: '=1+1', age: -2, format: 2 })
  const server = launchPtn(commandOf('serve'))
  servers.push(server)
  const url = await server.firstLine()
  // A command that could not confirm says so itself. Why the platform could not is only in the server's output.
  const why = ({ stderr }) => `${stderr}The server said: ${server.output.stderr}`
  assert.equal((await ptnJson(...commandOf('register'))).json, { version: 1 })
  const asked = await ptn(...commandOf('ask', url), '--title', 'Gains\u001b[2J')
  assert.is(asked.code, 0, why(asked))
  assert.match(asked.stderr, 'Asked 1 subject. The registry has no more')
  const pseudonym = asked.stdout.trim()
  assert.match((await ptnHere(commandOf('read', url))).stderr, 'No approval is in force')
  const astray = await ptnHere([...commandOf('ask', url), '--platform', 'General Hospital'])
  assert.match(astray.stderr, 'Check that --platform')
  await approveAs('p-7')

  const read = () => ptn(...commandOf('read', url))
  const [listed, honest] = await Promise.all([ptn(...commandOf('requests')), read()])
  for (const each of [listed, honest]) assert.is(each.code, 0, why(each))
  assert.match(listed.stdout, `${pseudonym}  Gains\\u001b[2J  approved  age,asthma`)
  assert.is(honest.stdout.split('\n')[1], `${pseudonym},verified,platform,-2,'=1+1`)
  const stored = join(dir, 'data', 'p-7.json')
  writeFileSync(stored, readFileSync(stored, 'utf8').replace('-2', '2'))
  const caught = await read()
  assert.equal([caught.code, caught.stderr.split('\n')[0]], [1, `${pseudonym}: TAMPERED: age is altered.`], why(caught))
  assert.is((await server.stop()).code, 0)
})

test('a malformed address or pseudonym is wrong usage', async () => {
  for (const slip of [
    ['--url', '127.0.0.1:8090'],
    ['--pseudonym', 'abc'],
    ['--pseudonym', ''],
  ]) {
    const { code, stderr } = await ptnHere([...commandOf('read', world.origin), ...slip])
    assert.is(code, 2, stderr)
    assert.match(stderr, slip[0])
  }
})

test('a platform does not start with a centre that is no member', async () => {
  file('platform.json', { format: 1, store: 'data', fields: ['age'], centres: ['Nowhere'] })
  const { code, stderr } = await ptn(...commandOf('serve'))
  assert.is(code, 1)
  assert.match(stderr, '"Nowhere" is not in the charter')
})

test("the manual's code", async () => {
  const code = fromManual('```js\n', '```')
    .replace(/^import .*$/m, '')
    .replace('// Once subjects have answered:', "await approveAs('p-7')")
  const { app, origin } = world
  const scope = { openCentre, openPlatform, myHealth, starHospital, app, origin, agent, store: new Map(), approveAs }
  const [{ status }, reading] = await runCode(`${code}\nreturn [requests.at(-1), readings[0]]`, scope)
  assert.equal([status, reading.status, reading.data], ['approved', 'verified', { age: 34, asthma: 'mild' }])
})

test('a folder keeps apart subjects whose ids are alike, long or paths', async () => {
  const { load, save } = await readSettings(settingsWith('odd'))
  const subjects = ['a', 'A', '../a', 'é'.repeat(300), 'é'.repeat(301)]
  for (const [gain, subject] of subjects.entries()) await save(subject, { gain })
  for (const [gain, subject] of subjects.entries()) assert.equal(await load(subject), { gain })
  assert.is(readdirSync(join(dir, 'odd')).length, subjects.length)
})

test('a store can be a URL', async () => {
  const { store, app, origin } = world
  app.get('/store', ({ query: { subject } }, response) =>
    store.has(subject) ? response.json(store.get(subject)) : response.sendStatus(subject === 'broken' ? 500 : 404),
  )
  app.put('/store', ({ query, body }, response) => store.set(query.subject, body) && response.sendStatus(204))
  const { load, save } = await readSettings(settingsWith(`${origin}/store`))
  await save('../a&b', { gain: 1 })
  assert.equal([await load('../a&b'), await load('nobody')], [{ gain: 1 }, null])
  assert.match(await failureOf(load('broken')), 'answered a GET with HTTP 500')
})

test.run()
