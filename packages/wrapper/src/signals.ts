// SIGTERM and SIGINT drain the outbox. An app that handles them itself stays in charge, and should call `close`.
import { constants } from 'node:os'

const SIGNALS = ['SIGTERM', 'SIGINT'] as const
const open = new Set<{ close(): Promise<void> }>()

async function drain(signal: NodeJS.Signals): Promise<void> {
  // We run first and are already removed, so that handlers which act only when alone still do.
  if (process.listenerCount(signal) > 0) return
  await Promise.allSettled([...open].map((provider) => provider.close()))
  process.kill(process.pid, signal)
  // The first process of a container ignores a signal that it does not handle.
  process.exit(128 + constants.signals[signal])
}

/** Returns the function that ends it. */
export function drainOnSignal(provider: { close(): Promise<void> }): () => void {
  if (open.size === 0) for (const signal of SIGNALS) process.prependOnceListener(signal, drain)
  open.add(provider)
  return () => {
    open.delete(provider)
    if (open.size === 0) for (const signal of SIGNALS) process.off(signal, drain)
  }
}
