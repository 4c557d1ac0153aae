import { type Environment, getOrCreate, PtnError, RecentMap } from '@ptn/core'

export interface Rate {
  perSecond: number
  burst: number
}

interface Account {
  credit: number
  atMs: number
  /** Refusals that came before the time that the last one named. */
  strikes: number
  quietUntilMs: number
  bannedUntilMs: number
}

const STRIKES_TO_BAN = 200
const BAN_MS = 60_000
const REMEMBERED_CALLERS = 50_000

/** A token bucket for each caller, and a ban for one who keeps on in spite of Retry-After. */
export class RateLimiter {
  readonly #environment: Environment
  readonly #accounts = new RecentMap<string, Account>(REMEMBERED_CALLERS)

  constructor(environment: Environment) {
    this.#environment = environment
  }

  charge(caller: string, cost: number, rate: Rate): void {
    this.admit(caller, rate, { strike: true })
    this.spend(caller, cost)
  }

  /** Throws `rate-limited` unless the caller has credit left. A request that others could repeat is no `strike`. */
  admit(caller: string, { perSecond, burst }: Rate, { strike }: { strike: boolean }): void {
    const now = this.#environment.now()
    const account = getOrCreate(this.#accounts, caller, () => ({
      credit: burst,
      atMs: now,
      strikes: 0,
      quietUntilMs: 0,
      bannedUntilMs: 0,
    }))
    account.credit = Math.min(burst, account.credit + (Math.max(0, now - account.atMs) * perSecond) / 1000)
    account.atMs = now
    if (now >= account.bannedUntilMs) {
      if (account.credit >= 1) return
      const retryAfterMs = Math.max(1000, Math.ceil(((1 - account.credit) / perSecond) * 1000))
      // Counted per wait, or many workers that each wait their turn would add up to a ban.
      if (now >= account.quietUntilMs) Object.assign(account, { strikes: 0, quietUntilMs: now + retryAfterMs })
      else if (strike) account.strikes++
      if (account.strikes < STRIKES_TO_BAN) {
        throw new PtnError('rate-limited', `Over the limit of ${perSecond} a second. Wait, then try again.`, {
          retryAfterMs,
        })
      }
      account.bannedUntilMs = now + BAN_MS
    }
    const retryAfterMs = Math.ceil(account.bannedUntilMs - now)
    throw new PtnError('rate-limited', 'Banned for a minute, for ignoring the rate limit.', { retryAfterMs })
  }

  /** May leave the caller in debt, which it then has to wait out. */
  spend(caller: string, cost: number): void {
    const account = this.#accounts.get(caller)
    if (account) account.credit -= cost
  }
}
