import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { launch } from '../support/processes.ts'
import { BUGS } from './planted-bugs.ts'

const MAIN = fileURLToPath(new URL('main.ts', import.meta.url))
const simulate = (...flags) => launch(process.execPath, [MAIN, ...flags]).done

test('a seed replays exactly, on one thread or on two', async () => {
  const [first, second] = await Promise.all(['1', '2'].map((n) => simulate('--seeds', '3', '--threads', n, '--trace')))
  assert.is(first.code, 0, first.stdout)
  assert.match(first.stderr, 'calm')
  assert.equal(second, first)
})

// The others take more seeds to find. `npm run simulate -- --plant NAME` runs any of them.
for (const bug of [
  'unsynced-writes',
  'always-caught-up',
  'no-fence',
  'delete-before-custody',
  'any-page-convicts',
  'no-retention-floor',
]) {
  test(`it finds the planted bug "${bug}"`, async () => {
    const { code, stdout, stderr } = await simulate('--plant', bug, '--seeds', '100', '--threads', '1')
    assert.is(code, 1, stdout)
    assert.match(stdout, /^Seed \d+: (After three|An audit|An honest|An entry|\d replicas)/, stderr)
  })
}

test('every bug can still be planted', () => {
  for (const [name, [file, sound]] of Object.entries(BUGS)) {
    assert.is(readFileSync(new URL(`../../packages/${file}`, import.meta.url), 'utf8').split(sound).length, 2, name)
  }
})

test.run()
