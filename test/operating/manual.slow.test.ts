import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { freePorts } from '../../packages/cli/src/devnet/ports.ts'
import { override } from '../../packages/node/src/settings.ts'
import { readManual, shellEnvironment } from '../support/manual.ts'
import { launch, scratch } from '../support/processes.ts'
import './support.ts'

const { manual, blocks } = readManual('operating.md')

test("the manual's commands take three organizations from nothing to a network, and through day two", async () => {
  const [cwd, ports] = [scratch(), await freePorts(8)]
  // The one thing that no operator's command brings about.
  const cheat = `'${process.execPath}' '${join(import.meta.dirname, 'forge.ts')}' mutual/node http://127.0.0.1:7410\n`
  const script = [
    "set -euo pipefail; trap 'kill $(jobs -p); wait' EXIT\n",
    ...blocks('sh').map((block) => (block.startsWith('ptn evidence') ? cheat + block : block)),
    'ptn audit --provider general/app --subject Patient/7 --json',
  ]
    .join('')
    .replace(/\b74([1-4])([01])\b/g, (_, node, kind) => ports[2 * (node - 1) + Number(kind)])

  const env = shellEnvironment()
  const { code, stdout, stderr } = await launch('bash', ['-c', script], { cwd, env }).done
  assert.is(code, 0, `${stdout}\n${stderr}`)
  const { complete, entries } = JSON.parse(stdout.trimEnd().split('\n').at(-1))
  assert.equal([complete, entries.map(({ organization }) => organization)], [true, ['General Hospital']])
  assert.match(stdout, /Proven: Node \w+ of Mutual Insurance signed for a forged entry/)
  assert.match(stdout, 'Version 6 of the charter is in force.')
})

test('its settings are the ones that a node has', () => {
  const { format: _, network: __, ...defaults } = override({}, {})
  for (const name of Object.keys(defaults)) assert.match(manual, new RegExp(`^\\| (\`\\w+\`, )?\`${name}\``, 'm'))
  assert.is(override({}, JSON.parse(blocks('json')[0])).host, '0.0.0.0')
})

test.run()
