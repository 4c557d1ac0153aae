import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const root = mkdtempSync(join(tmpdir(), 'runner-'))
mkdirSync(join(root, 'test'))
mkdirSync(join(root, 'packages'))
test.after(() => rmSync(root, { recursive: true }))

function run(source: string, { filters = [] as string[], limitSeconds = 60 } = {}) {
  writeFileSync(join(root, 'test/sample.test.ts'), `import { test } from '${import.meta.resolve('uvu')}'\n${source}`)
  const { status, stdout } = spawnSync(process.execPath, [join(import.meta.dirname, 'run.ts'), ...filters], {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, TEST_LIMIT_SECONDS: String(limitSeconds) },
  })
  return { status, stdout, summary: stdout.trimEnd().split('\n').at(-1) }
}

const PASSES = "test('a', () => {});"

test('counts tests, and is quiet about those that pass', () => {
  const { status, stdout, summary } = run(`${PASSES} test('b', () => console.log('chatter')); test.run()`)
  assert.equal([status, summary], [0, '2 passed, 0 failed'])
  assert.not.match(stdout, 'chatter')
})

test('runs a slow file only on request', () => {
  const slow = join(root, 'test/more.slow.test.ts')
  writeFileSync(slow, `import { test } from '${import.meta.resolve('uvu')}'\n${PASSES.repeat(2)} test.run()`)
  const summaries = [[], ['.slow.']].map((filters) => run(`${PASSES} test.run()`, { filters }).summary)
  rmSync(slow)
  assert.equal(summaries, ['1 passed, 0 failed', '2 passed, 0 failed'])
})

test("prints a failing file's output", () => {
  const { status, stdout, summary } = run(`${PASSES} test('b', () => { throw new Error('the reason') }); test.run()`)
  assert.equal([status, summary], [1, '1 passed, 1 failed'])
  assert.match(stdout, 'the reason')
})

for (const [what, source, expected] of [
  ['a skipped test', `${PASSES} test.skip('b', () => {}); test.run()`, '1 passed, 1 failed'],
  ['a forgotten `only`', `${PASSES} test.only('b', () => {}); test.run()`, '1 passed, 1 failed'],
  ['a file that runs no test', PASSES, '0 passed, 1 failed'],
  ['a failed `before`', `${PASSES} test.before(() => { throw new Error() }); test.run()`, '0 passed, 1 failed'],
  ['an early exit', `test('a', () => process.exit(0)); test.run()`, '0 passed, 1 failed'],
  ['a late crash', `test('a', () => setTimeout(() => { throw new Error() })); test.run()`, '1 passed, 1 failed'],
] as const) {
  test(`fails ${what}`, () => {
    const { status, summary } = run(source)
    assert.equal([status, summary], [1, expected])
  })
}

test('ends a file that does not end', () => {
  const { status, stdout } = run('for (;;);', { limitSeconds: 0.2 })
  assert.is(status, 1)
  assert.match(stdout, 'did not end within 0.2 s')
})

test('fails a filter that matches nothing', () => {
  assert.is(run(`${PASSES} test.run()`, { filters: ['sample'] }).summary, '1 passed, 0 failed')
  assert.is(run(`${PASSES} test.run()`, { filters: ['other'] }).summary, '0 passed, 1 failed')
})

test('kills what a file leaves behind', async () => {
  const server = "require('net').createServer().listen('stray.sock', () => console.log('up'))"
  const { summary } = run(`
    import { spawn } from 'node:child_process'
    import { once } from 'node:events'
    import { writeFileSync } from 'node:fs'
    test('a', async () => {
      const stray = spawn(process.execPath, ['-e', ${JSON.stringify(server)}], { stdio: ['ignore', 'pipe', 'ignore'] })
      writeFileSync('said', (await once(stray.stdout, 'data'))[0])
      stray.stdout.destroy()
      stray.unref()
    })
    test.run()`)
  assert.is(summary, '1 passed, 0 failed')
  assert.is(readFileSync(join(root, 'said'), 'utf8'), 'up\n')
  // Refused if the stray is dead, and cut off if it is still dying. A living one would hold this open.
  await once(connect(join(root, 'stray.sock')).resume(), 'close').catch((error) => assert.match(error.code, /^ECONN/))
})

test.run()
