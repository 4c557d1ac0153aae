import { RecentMap } from '@ptn/core'
import { IDENTITY_LIMITS } from './limits.ts'

/** Callers that ask at once share one load. A failure is kept too, briefly, so that retries do not pile up. */
export function cached<T>(lifetimeMs: number, load: (key: string) => Promise<T>): (key: string) => Promise<T> {
  // A RecentMap holds up to twice its size.
  const slots = new RecentMap<string, { value: Promise<T>; expiresMs: number }>(IDENTITY_LIMITS.cachedDocuments / 2)
  return (key) => {
    const known = slots.get(key)
    if (known && Date.now() < known.expiresMs) return known.value
    const slot = { value: load(key), expiresMs: Date.now() + lifetimeMs }
    slot.value.catch(() => {
      slot.expiresMs = Date.now() + IDENTITY_LIMITS.failureLifetimeMs
    })
    slots.set(key, slot)
    return slot.value
  }
}
