/**
 * V8 sizes its heap by the machine, and on a large one lets a node's garbage take three times what the node needs.
 * These can only be given when a process starts.
 */
export const NODE_HEAP_FLAGS: readonly string[] = ['--max-semi-space-size=16', '--heap-growing-percent=100']

type Execve = (file: string, args: string[], env: NodeJS.ProcessEnv) => never

/** Starts this process again with those flags, under the same pid, where Node can and nobody has chosen otherwise. */
export function restartWithNodeHeap(): void {
  const { execve } = process as { execve?: Execve }
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(' ')
  if (!execve || process.platform === 'win32' || process.connected || /max.semi.space.size/.test(given)) return
  execve(
    process.execPath,
    [process.argv0, ...NODE_HEAP_FLAGS, ...process.execArgv, ...process.argv.slice(1)],
    process.env,
  )
}
