import { setTimeout as delay } from 'node:timers/promises'

/** Polls until `check` returns something truthy without throwing, and returns that. */
export async function until(what, check, timeoutMs = 60_000) {
  const deadline = performance.now() + timeoutMs
  for (;;) {
    let cause = null
    try {
      const value = await check()
      if (value) return value
    } catch (error) {
      cause = error
    }
    if (performance.now() > deadline)
      throw new Error(`Gave up waiting until ${what}. ${cause?.message ?? ''}`, { cause })
    await delay(40)
  }
}
