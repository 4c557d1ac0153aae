// Runs one uvu file in a process group of its own, and judges it by more than uvu's exit code.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'

export interface FileResult {
  passed: number
  failed: number
  /** Why the file failed, if it did. */
  fault: string | undefined
  output: string
}

const SUMMARY = /^ {2}Total: +(\d+)\n {2}Passed: +(\d+)\n {2}Skipped: +(\d+)$/gm

/** Aborting `stop` kills the file; its reason is then the fault. */
export async function runFile(file: string, stop: AbortSignal): Promise<FileResult> {
  const scratch = mkdtempSync(join(tmpdir(), 'ptn-'))
  const log = join(scratch, 'output')
  const temporary = join(scratch, 'tmp')
  mkdirSync(temporary)
  // A file and not a pipe, which a stray grandchild could hold open.
  const descriptor = openSync(log, 'a')
  const child = spawn(process.execPath, [file], {
    detached: true,
    stdio: ['ignore', descriptor, descriptor],
    // The tests start hundreds of processes, and the cache halves what each spends on loading.
    env: { NODE_COMPILE_CACHE: resolve('node_modules/.cache/node'), ...process.env, TMPDIR: temporary },
  })
  closeSync(descriptor)

  const kill = (): void => killGroup(child.pid)
  stop.addEventListener('abort', kill)
  const [code, signal] = await once(child, 'exit')
  stop.removeEventListener('abort', kill)
  kill()

  const output = readFileSync(log, 'utf8')
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })
  return judge(output, stop.aborted ? String(stop.reason) : code === 0 ? undefined : `ended with ${signal ?? code}`)
}

function judge(output: string, badEnd: string | undefined): FileResult {
  const summaries = [...stripVTControlCharacters(output).matchAll(SUMMARY)]
  const [total = 0, passed = 0, skipped = 0] = summaries.at(-1)?.slice(1).map(Number) ?? []
  // uvu exits with 0 when a `before` hook throws, so the counts decide.
  const failed = total - passed + skipped
  const fault =
    failed > 0
      ? `${total - passed} failed and ${skipped} skipped`
      : (badEnd ?? (total === 0 ? 'ran no test' : undefined))
  return { passed, failed: fault ? Math.max(failed, 1) : 0, fault, output }
}

export function killGroup(leader: number | undefined): void {
  try {
    if (leader !== undefined) process.kill(-leader, 'SIGKILL')
  } catch {
    // Nothing of the group is left.
  }
}
