// Whatever is started is undone, newest first: when its suite ends, when that fails, and on Ctrl-C.
import { mkdtempSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { constants, tmpdir } from 'node:os'
import { join } from 'node:path'

const undo: (() => Promise<unknown>)[] = []
let cleaning = Promise.resolve()
let interrupted = false

export function defer(step: () => Promise<unknown>): void {
  undo.push(step)
}

export function cleanUp(): Promise<void> {
  cleaning = cleaning.then(async () => {
    for (let step = undo.pop(); step; step = undo.pop()) await step().catch(console.error)
  })
  return cleaning
}

export function cleanUpOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      interrupted = true
      cleanUp().then(() => process.exit(128 + constants.signals[signal]))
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
