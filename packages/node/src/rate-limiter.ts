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

  /** Throws `rate-limited` unless the caller can afford the cost. A request that others could repeat is no strike. */
  charge(
    caller: string,
    cost: number,
    { perSecond, burst }: Rate,
    { strike }: { strike: boolean } = { strike: true },
  ): void {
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
    if (now >= account.quietUntilMs) account.strikes = 0

    if (now >= account.bannedUntilMs) {
      if (account.credit >= cost) {
        account.credit -= cost
        return
      }
      if (strike && now < account.quietUntilMs) account.strikes++
      if (account.strikes < STRIKES_TO_BAN) {
        const retryAfterMs = Math.max(1000, Math.ceil(((cost - account.credit) / perSecond) * 1000))
        account.quietUntilMs = now + retryAfterMs
        throw new PtnError('rate-limited', `Over the limit of ${perSecond} a second. Wait, then try again.`, {
          retryAfterMs,
        })
      }
      account.bannedUntilMs = now + BAN_MS
    }
    const retryAfterMs = Math.ceil(account.bannedUntilMs - now)
    throw new PtnError('rate-limited', 'Banned for a minute, for ignoring the rate limit.', { retryAfterMs })
  }

  refund(caller: string, cost: number): void {
    const account = this.#accounts.get(caller)
    if (account) account.credit += cost
  }
}
