// An endorser runs the filter on what the network alone has told it, and signs its finding there.
import { isAdmissible, type JournalEntry, type Release } from '@ptn/consent/exchange'
import { Turns } from '@ptn/host'
import { FLUSH_MS } from './follower.ts'
import { type ExchangeParts, now } from './parts.ts'

export class Endorser {
  readonly #parts: ExchangeParts
  readonly #turns = new Turns()

  constructor(parts: ExchangeParts) {
    this.#parts = parts
  }

  /** Judges each release that waits for it. */
  endorse(): Promise<void> {
    const { follower, provider } = this.#parts
    return this.#turns.take(async () => {
      const findings = await follower.refresh(() => this.waiting().map((release) => this.#judge(release)))
      for (const finding of findings) await follower.record(finding)
      if (findings.length > 0) await provider.flush({ timeoutMs: FLUSH_MS })
    })
  }

  waiting(): Release[] {
    const { ledger, self } = this.#parts
    if (!ledger.catalogue.policy?.endorsers.includes(self)) return []
    const hasJudged = (release: Release): boolean =>
      ledger.votersOf(release, 'endorsement').includes(self) || ledger.votersOf(release, 'objection').includes(self)
    return [...ledger.releases.values()].filter((each) => ledger.statusOf(each) === 'waiting' && !hasJudged(each))
  }

  #judge(release: Release): JournalEntry {
    const type = isAdmissible(this.#parts.ledger, release, now()) ? 'endorsement' : 'objection'
    return { format: 1, type, release: release.id }
  }
}
