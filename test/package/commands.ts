import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { killGroup } from '../run-file.ts'

export interface Place {
  cwd: string
  env: NodeJS.ProcessEnv
}

const LIMIT_MS = 600_000
const SERVER_LIMIT_MS = 120_000

/** Kills the child's process group at the limit, when this process ends, or when the returned function is called. */
function confine(child: ChildProcess, limitMs: number): () => void {
  const kill = (): void => killGroup(child.pid)
  const timer = setTimeout(kill, limitMs)
  // Before the scratch folder is removed.
  process.prependListener('exit', kill)
  return () => {
    clearTimeout(timer)
    process.off('exit', kill)
    kill()
  }
}

/** Returns the command's output. If it fails, the error holds what it said. */
export async function run(place: Place, command: string, ...args: string[]): Promise<string> {
  const child = spawn(command, args, { ...place, detached: true, stdio: ['ignore', 'pipe', 'pipe'] })
  const release = confine(child, LIMIT_MS)
  try {
    const [printed, said, [code, signal]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ])
    if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${signal ?? code}.\n${said}\n${printed}`)
    return printed
  } finally {
    release()
  }
}

/** Starts a server, hands `use` its first line of output, and ends it with Ctrl-C as a terminal would. */
export async function whileRunning(
  place: Place,
  [command, ...args]: [string, ...string[]],
  use: (line: string) => unknown,
): Promise<void> {
  const child = spawn(command, args, { ...place, detached: true, stdio: ['ignore', 'pipe', 'pipe'] })
  const release = confine(child, SERVER_LIMIT_MS)
  let said = ''
  child.stderr.on('data', (more) => (said += more))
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
    release()
  }
}
