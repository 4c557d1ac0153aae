// A platform whose store is another program's, and a centre at a terminal.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readSettings } from '../../packages/cli/src/commands/research/settings.ts'
import { launchPtn, ptn, ptnJson, scratch } from '../support/processes.ts'
import { failureOf, openWorld, STAR } from './support.ts'

const world = await openWorld()
const dir = scratch()
const [hospital] = world.providers

test.after(() => world.close())

function file(name, value) {
  writeFileSync(join(dir, name), JSON.stringify(value))
  return join(dir, name)
}

const settingsWith = (store) => file('platform.json', { format: 1, store, fields: ['note', 'gain'], centres: [STAR] })

test('register, serve, ask, list and read', async () => {
  const platform = ['--provider', world.cluster.providers[0].dir, '--settings', settingsWith('data')]
  const server = launchPtn(['research', 'serve', ...platform, '--port', '0'])
  const data = file('7.json', { note: '=1+1', gain: -2 })
  const whose = ['--subject', 'Patient/7', '--agent', 'clerk', '--opted-in', 'paper']
  assert.equal((await ptnJson('research', 'register', data, ...platform, ...whose)).json, { version: 1 })

  const centre = ['--provider', world.cluster.providers[1].dir, '--platform', 'General Hospital']
  const caller = [...centre, '--url', await server.firstLine(), '--agent', 'dr-ray']
  const study = ['--count', '2', '--title', 'Gains\u001b[2J', '--fields', 'note,gain', '--days', '7']
  const asked = await ptn('research', 'ask', ...caller, ...study)
  assert.match(asked.stderr, 'Asked 1 subject. The registry has no more')
  const pseudonym = asked.stdout.trim()
  const { id: notice } = (await hospital.consent.of('Patient/7')).notices.at(-1)
  await hospital.consent.agree({ subject: 'Patient/7', notice, choices: [{ offer: 0 }] })
  await hospital.flush()

  const read = () => ptn('research', 'read', ...caller, '--format', 'csv')
  const [listed, honest] = await Promise.all([ptn('research', 'requests', ...centre), read()])
  assert.match(listed.stdout, `${pseudonym}  Gains\\u001b[2J  approved  note,gain`)
  assert.equal([honest.code, honest.stdout.split('\n')[1]], [0, `${pseudonym},verified,platform,-2,'=1+1`])
  const stored = join(dir, 'data', readdirSync(join(dir, 'data'))[0])
  writeFileSync(stored, readFileSync(stored, 'utf8').replace('-2', '2'))
  const caught = await read()
  assert.equal([caught.code, caught.stderr.split('\n')[0]], [1, `${pseudonym}: TAMPERED: gain is altered.`])
  assert.is((await server.stop()).code, 0)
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
