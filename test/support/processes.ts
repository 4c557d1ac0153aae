// The real command, in real processes. Whatever a test leaves running, or on disk, goes when the test's process ends.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { until } from './wait.ts'

export const SOURCE_MAIN = fileURLToPath(new URL('../../packages/cli/src/main.ts', import.meta.url))
/** The runner supplies the same code in a few files, which start sooner. */
export const MAIN = process.env.TEST_COMMAND || SOURCE_MAIN
const children = new Set()
const folders = []

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL')
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
})

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'ptn-test-'))
  folders.push(folder)
  return folder
}

/** Starts a program. `done` resolves to `{ code, signal, stdout, stderr }`. */
export function launch(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text))
  children.add(child)
  let ended = false
  const done = once(child, 'close').then(([code, signal]) => {
    children.delete(child)
    ended = true
    return { code, signal, ...output }
  })
  return {
    child,
    output,
    done,
    async firstLine() {
      await until('the first line is printed', () => output.stdout.includes('\n') || ended, 120_000)
      if (!output.stdout.includes('\n')) throw new Error(`It ended without a line: ${output.stderr}`)
      return output.stdout.split('\n')[0]
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal)
      return done
    },
  }
}

export const launchPtn = (args, options) => launch(process.execPath, [MAIN, ...args], options)

/** Runs the command to its end. */
export const ptn = (...args) => launchPtn(args).done

export async function ptnJson(...args) {
  const result = await ptn(...args, '--json')
  if (!result.stdout)
    throw new Error(`ptn ${args[0]} printed nothing, and exited with ${result.code}: ${result.stderr}`)
  return { ...result, json: JSON.parse(result.stdout) }
}

export function isAlive(pid) {
  try {
    process.kill(pid, 0)
  } catch {
    return false
  }
  try {
    // An orphan stays a zombie where nothing reaps it, and holds its locks until its last thread is gone.
    return !/^State:\s+Z.*^Threads:\s+1$/ms.test(readFileSync(`/proc/${pid}/status`, 'utf8'))
  } catch {
    return process.platform !== 'linux'
  }
}
