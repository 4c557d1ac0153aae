// Whatever is started is undone, newest first: when its suite ends, when that fails, and on Ctrl-C.
import { AsyncLocalStorage } from 'node:async_hooks'
import { mkdtempSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { constants, tmpdir } from 'node:os'
import { join } from 'node:path'

interface Scope {
  undo: (() => Promise<unknown>)[]
  cleaning: Promise<void>
}

const scopes = new Set<Scope>()
const current = new AsyncLocalStorage<Scope>()
let interrupted = false

export function defer(step: () => Promise<unknown>): void {
  const scope = current.getStore()
  if (!scope) throw new Error('Only a suite may start what has to be undone.')
  scope.undo.push(step)
}

function cleanUp(scope: Scope): Promise<void> {
  scope.cleaning = scope.cleaning.then(async () => {
    for (let step = scope.undo.pop(); step; step = scope.undo.pop()) await step().catch(console.error)
  })
  return scope.cleaning
}

/** Afterwards undoes what `suite` deferred, and nothing of a suite that runs beside it. */
export async function withCleanUp<T>(suite: () => Promise<T>): Promise<T> {
  const scope: Scope = { undo: [], cleaning: Promise.resolve() }
  scopes.add(scope)
  try {
    return await current.run(scope, suite)
  } finally {
    await cleanUp(scope)
    scopes.delete(scope)
  }
}

export function cleanUpOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      interrupted = true
      Promise.all([...scopes].map(cleanUp)).then(() => process.exit(128 + constants.signals[signal]))
    })
  }
}

export function wasInterrupted(): boolean {
  return interrupted
}

export function scratchFolder(): string {
  const dir = mkdtempSync(join(tmpdir(), 'ptn-bench-'))
  defer(() => rm(dir, { recursive: true, force: true, maxRetries: 5 }))
  return dir
}
