import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import * as assert from 'uvu/assert'
import { launchPtn, ptn, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'

// These tests start the command many times, and most of each start is compiling.
process.env.NODE_COMPILE_CACHE ??= scratch()

export async function succeed(...args) {
  const { code, stdout, stderr } = await ptn(...args)
  assert.is(code, 0, `ptn ${args.join(' ')}: ${stderr}`)
  return stdout.trim()
}

export async function refuse(reason, ...args) {
  const { code, stderr } = await ptn(...args)
  assert.is(code, 1, `ptn ${args.join(' ')} exited with ${code}: ${stderr}`)
  assert.match(stderr, /(^|\n)ptn: [^\n]+\n$/, stderr)
  assert.match(stderr, reason, stderr)
}

/** Drafts, signs and publishes a version of a cluster's charter. Resolves to what the steward was shown. */
export async function enact({ dir, network, nodes: [{ gateway }] }, ...changes) {
  const file = join(dir, `charter-${randomBytes(4).toString('hex')}.json`)
  await succeed('charter', 'draft', file, '--network', network, '--gateway', gateway, ...changes)
  const shown = await succeed('charter', 'sign', file, '--key', join(dir, 'steward.key'))
  await succeed('charter', 'publish', file, '--gateway', gateway)
  return shown
}

const runs = []

/** A node that a failed test left running would keep the test's process alive. */
export const killNodes = () => Promise.all(runs.splice(0).map((run) => run.stop('SIGKILL')))

/** `ptn node run`, once it serves. */
export async function runNode(dir, flags = [], env = {}) {
  const run = launchPtn(['node', 'run', dir, ...flags], { env: { ...process.env, ...env } })
  runs.push(run)
  await until('the node serves', () => /"msg":"started"}\n/.test(run.output.stderr) || run.child.exitCode !== null)
  assert.is(run.child.exitCode, null, run.output.stderr)
  const log = () =>
    run.output.stderr
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
  return { ...run, ...log().find(({ msg }) => msg === 'started'), log }
}

export async function get(url, headers = {}) {
  const response = await fetch(url, { headers })
  return [response.status, await response.text()]
}

/** Repeats `work` until the function that this returns is called. */
export function repeatedly(work) {
  let going = true
  const running = (async () => {
    while (going) await work()
  })()
  running.catch(() => {})
  return () => {
    going = false
    return running
  }
}
