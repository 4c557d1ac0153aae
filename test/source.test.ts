// Under the runner, other files start the command as test/prebuild.ts joins it. A checkout runs it from source.
import { pathToFileURL } from 'node:url'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { filesUnder, PACKAGES } from '../scripts/workspace.ts'
import { launch, SOURCE_MAIN, scratch } from './support/processes.ts'

const fromSource = (...args) => launch(process.execPath, [SOURCE_MAIN, ...args])

test('Node loads every module that the command could', async () => {
  const files = PACKAGES.filter((name) => name !== 'ui').flatMap((name) => filesUnder(`packages/${name}/src`, '.ts'))
  const urls = files.filter((file) => !SOURCE_MAIN.endsWith(file)).map((file) => pathToFileURL(file).href)
  assert.ok(urls.length > 0)
  for (const url of urls) await import(url)
})

test('from source, a devnet starts, keeps an entry and stops', async () => {
  const devnet = fromSource('devnet', '--dir', scratch(), '--nodes', '1', '--json')
  try {
    const [{ dir }] = JSON.parse(await devnet.firstLine()).providers
    const about = ['--provider', dir, '--subject', '7', '--json']
    const logged = await fromSource('log', ...about, '--resource', '/r', '--agent', 'dee').done
    assert.is(logged.code, 0, logged.stderr)
    const { entries } = JSON.parse((await fromSource('audit', ...about).done).stdout)
    assert.equal(
      entries.map(({ id }) => id),
      [JSON.parse(logged.stdout).id],
    )
  } finally {
    await devnet.stop()
  }
  assert.is((await devnet.done).code, 0)
})

test.run()
