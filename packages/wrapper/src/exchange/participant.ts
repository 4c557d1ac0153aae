// One organization in one exchange, in each role that it may have there.
import type { Ledger } from '@ptn/consent/exchange'
import { Copy } from './copy.ts'
import { Endorser } from './endorser.ts'
import { FLUSH_MS } from './follower.ts'
import { Member } from './member.ts'
import { type ExchangeParts, now } from './parts.ts'
import { Serialiser } from './serialiser.ts'

export class Participant {
  readonly ledger: Ledger
  readonly copy: Copy
  readonly member: Member
  readonly endorser: Endorser
  readonly serialiser: Serialiser | undefined
  readonly #parts: ExchangeParts

  constructor(parts: ExchangeParts) {
    this.ledger = parts.ledger
    this.copy = new Copy(parts)
    this.member = new Member(parts, this.copy)
    this.endorser = new Endorser(parts)
    this.serialiser = parts.self === parts.ledger.catalogue.serialiser ? new Serialiser(parts) : undefined
    this.#parts = parts
  }

  /** Reads the definitions, and tells the others where this server is if they do not know. */
  async announce(url: string): Promise<void> {
    const { follower, ledger, self, provider } = this.#parts
    // All of it the first time, which may take longer than a caller would wait.
    await (ledger.catalogue.policy ? follower.readDefinitions() : follower.refresh())
    if (ledger.catalogue.addressOf(self) === url) return
    await follower.define({ format: 1, type: 'address', url, time: now() })
    await provider.flush({ timeoutMs: FLUSH_MS })
    await follower.readDefinitions()
  }

  /** All that needs no call from anyone. So a server that was down catches up by itself. */
  async round(): Promise<void> {
    await this.copy.sync()
    if (this.endorser.waiting().length > 0) await this.endorser.endorse()
    await this.serialiser?.chronicler.catchUp()
    await this.serialiser?.review()
  }
}
