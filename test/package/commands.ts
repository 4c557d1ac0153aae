import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { killGroup } from '../run-file.ts'

export interface Place {
  cwd: string
  env: NodeJS.ProcessEnv
}

const LIMIT_MS = 600_000
const SERVER_LIMIT_MS = 120_000

/** Returns the command's output. If it fails, the error holds what it said. */
export function run(place: Place, command: string, ...args: string[]): string {
  try {
    return execFileSync(command, args, { ...place, encoding: 'utf8', stdio: 'pipe', timeout: LIMIT_MS })
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string }
    throw new Error(`${message}\n${stdout ?? ''}`)
  }
}

/** Starts a server, hands `use` its first line of output, and ends it with Ctrl-C as a terminal would. */
export async function whileRunning(
  place: Place,
  [command, ...args]: [string, ...string[]],
  use: (line: string) => unknown,
): Promise<void> {
  const child = spawn(command, args, { ...place, detached: true, stdio: ['ignore', 'pipe', 'pipe'] })
  const kill = (): void => killGroup(child.pid)
  const timer = setTimeout(kill, SERVER_LIMIT_MS)
  process.on('exit', kill)
  let said = ''
  child.stderr.on('data', (text) => (said += text))
  const ended = once(child, 'close')
  try {
    const firstLine = once(createInterface(child.stdout), 'line')
    const [line] = await Promise.race([firstLine, ended.then(() => [])])
    if (line === undefined) throw new Error('It ended before it printed anything.')
    await use(line)
    process.kill(-(child.pid as number), 'SIGINT')
    const [, signal] = await ended
    if (signal) throw new Error(`It did not shut down, and was ended by ${signal}.`)
  } catch (cause) {
    throw new Error(`ptn ${args.join(' ')} failed.\n${said}`, { cause })
  } finally {
    clearTimeout(timer)
    process.off('exit', kill)
    kill()
  }
}
