// An endorser runs the filter on what the network alone has told it, and signs its finding there.
import { isAdmissible, type JournalEntry } from '@ptn/consent/exchange'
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
      const findings = await follower.refresh(() => this.#findings())
      for (const finding of findings) await follower.record(finding)
      if (findings.length > 0) await provider.flush({ timeoutMs: FLUSH_MS })
    })
  }

  #findings(): JournalEntry[] {
    const { ledger, self } = this.#parts
    if (!ledger.catalogue.policy?.endorsers.includes(self)) return []
    return [...ledger.releases.values()]
      .filter((release) => ledger.statusOf(release) === 'waiting')
      .filter(
        (release) =>
          ![...ledger.votersOf(release, 'endorsement'), ...ledger.votersOf(release, 'objection')].includes(self),
      )
      .map((release) => ({
        format: 1,
        type: isAdmissible(ledger, release, now()) ? 'endorsement' : 'objection',
        release: release.id,
      }))
  }
}
