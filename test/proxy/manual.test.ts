import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { freePorts } from '../../packages/cli/src/devnet/ports.ts'
import { readManual, shellEnvironment } from '../support/manual.ts'
import { launch, scratch } from '../support/processes.ts'
import { send, serve, startStage } from './support.ts'

const { manual, blocks } = readManual('proxy.md')

const stage = await startStage()
test.after(() => stage.stop())

test("the manual's commands track an app and a FHIR server, and log by hand", async () => {
  const [starts, byHand, ...others] = blocks('sh')
  const [withRoutes, withFhir, ...more] = starts.trim().split('\n')
  assert.equal([...others, ...more], [], 'every command is run')

  const cwd = scratch()
  mkdirSync(join(cwd, 'general'))
  symlinkSync(stage.dir, join(cwd, 'general/app'))
  writeFileSync(join(cwd, 'routes.json'), blocks('json')[0])
  const app = await serve((_, response) =>
    response.setHeader('content-type', 'application/fhir+json').end('{"resourceType": "Patient", "id": "7"}'),
  )
  const [localPort] = await freePorts(1)
  const ports = { 8000: 0, 8001: localPort, 8080: new URL(stage.keep(app).url).port }
  const env = shellEnvironment()
  const run = (script) =>
    launch('bash', ['-ec', script.replace(/\b80(00|01|80)\b/g, (port) => ports[port])], { cwd, env })
  const read = async (proxy, path) => send(await proxy.firstLine(), path, { headers: { 'x-user': 'dr-dee' } })

  const routes = run(`exec ${withRoutes} ${/`(--local-port \d+)`/.exec(manual)[1]}`)
  await read(routes, '/patients/7')
  const { code, stdout, stderr } = await run(byHand).done
  assert.is(code, 0, stderr)
  const [logged, status] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  assert.equal([Object.keys(logged), status.requests], [['id'], 1])
  assert.is((await routes.stop()).code, 0)

  const fhir = run(`exec ${withFhir}`)
  await read(fhir, '/fhir/Patient/7')
  assert.is((await fhir.stop()).code, 0)

  assert.equal(
    (await stage.entriesOf('Patient/7'))
      .map(({ agent, action, resource }) => `${agent.id} ${action} ${resource}`)
      .sort(),
    ['dr-dee read /patients/7', 'dr-dee read Patient/7', 'nightly-export transfer /exports/12'],
  )
})

test.run()
