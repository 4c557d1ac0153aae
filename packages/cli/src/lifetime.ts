import { once } from 'node:events'
import { EXIT } from './output.ts'

/** Aborts on Ctrl-C, SIGTERM, a closed terminal, or the end of the devnet that started us. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController()
  let askedAtMs = Infinity
  const ask = (): void => {
    // npm passes Ctrl-C on, so one press can arrive twice. A later one means "now".
    if (performance.now() - askedAtMs > 1000) process.exit(EXIT.failed)
    askedAtMs = Math.min(askedAtMs, performance.now())
    stopping.abort()
  }
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, ask)
  // A listener on a channel that does not exist would be harmless, but one that has closed already never fires.
  if (process.send && !process.connected) stopping.abort()
  if (process.connected) process.once('disconnect', () => stopping.abort())
  return stopping.signal
}

export async function untilAborted(signal: AbortSignal): Promise<void> {
  const keepAlive = setInterval(() => {}, 2 ** 30)
  if (!signal.aborted) await once(signal, 'abort')
  clearInterval(keepAlive)
}
