import { PtnError, RecentMap } from '@ptn/core'
import { HOUR_MS } from './parts.ts'

/** Throws unless `wanted` more fit beside the uses at these times. */
export function expectRoom(
  usedAtMs: readonly number[],
  { limit, periodMs, wanted = 1 }: { limit: number; periodMs: number; wanted?: number },
  what: string,
): void {
  const now = Date.now()
  const recent = usedAtMs.filter((time) => time > now - periodMs).sort((a, b) => a - b)
  const excess = recent.length + wanted - limit
  if (excess <= 0) return
  const retryAfterMs = (recent[excess - 1] ?? now) + periodMs - now
  const left = Math.max(0, limit - recent.length)
  throw new PtnError('rate-limited', `The limit is ${limit} ${what}, with ${left} left. Try again later.`, {
    retryAfterMs,
  })
}

const REMEMBERED = 50_000

/** Counts in this process's memory. */
export class HourlyQuota {
  readonly #usedAtMs = new RecentMap<string, number[]>(REMEMBERED)
  readonly #limit: number
  readonly #what: string

  constructor(limit: number, what: string) {
    this.#limit = limit
    this.#what = what
  }

  take(key = ''): void {
    const times = this.#usedAtMs.get(key) ?? []
    expectRoom(times, { limit: this.#limit, periodMs: HOUR_MS }, `${this.#what} an hour`)
    this.#usedAtMs.set(key, [...times, Date.now()].slice(-this.#limit))
  }
}
