// How a node's process is started. On a large machine, V8 and glibc would otherwise let it take twice what it needs.
export interface Launch {
  flags: readonly string[]
  env: Readonly<Record<string, string>>
}

export const NODE_LAUNCH: Launch = {
  flags: ['--max-semi-space-size=16', '--heap-growing-percent=100'],
  env: { MALLOC_ARENA_MAX: '1' },
}

type Execve = (file: string, args: string[], env: NodeJS.ProcessEnv) => never

/** Starts this process again in that way, under the same pid, where Node can and nobody has chosen otherwise. */
export function relaunchAsNode(): void {
  const { execve } = process as { execve?: Execve }
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(' ')
  if (!execve || process.platform === 'win32' || process.connected || /max.semi.space.size/.test(given)) return
  const args = [process.argv0, ...NODE_LAUNCH.flags, ...process.execArgv, ...process.argv.slice(1)]
  execve(process.execPath, args, { ...NODE_LAUNCH.env, ...process.env })
}
