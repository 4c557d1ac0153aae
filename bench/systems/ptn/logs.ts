// Records in our network, written and read through the public surface.
import { randomBytes } from 'node:crypto'
import { crc32 } from 'node:zlib'
import { type Auditor, createAuditor } from '../../../packages/client/src/public.ts'
import { getOrCreate } from '../../../packages/core/src/index.ts'
import type { Provider } from '../../../packages/wrapper/src/public.ts'
import { sum } from '../../measure/statistics.ts'
import { demand } from '../../suite.ts'
import type { Records } from '../client.ts'
import { type Event, eventsOf, type Workload } from '../workload.ts'

export interface Session {
  provider: Provider
  /** By subject. */
  auditors: Map<string, Auditor>
  /** Resolves once the network has acknowledged all that is logged by now. */
  acknowledged(): Promise<void>
}

const RUN = randomBytes(4).toString('hex')
const PAGE_ENTRIES = 50
const RECENT_ENTRIES = 200

export class Logs implements Records {
  /** A checksum in place of the ids, so that the harness does not grow the writer that it is watching. */
  readonly written = new Map<number, { count: number; checksum: number }>()
  readonly eventOf: (record: number) => Event
  readonly #acknowledged = new Map<number, number>()
  readonly #session: () => Session

  constructor(workload: Workload, session: () => Session) {
    this.eventOf = eventsOf(workload, RUN)
    this.#session = session
  }

  async put(record: number): Promise<void> {
    const { provider, acknowledged } = this.#session()
    this.note(record, (await provider.log(this.eventOf(record))).id)
    await acknowledged()
    this.#acknowledged.set(record, (this.#acknowledged.get(record) ?? 0) + 1)
  }

  note(record: number, id: string): void {
    const tally = getOrCreate(this.written, record, () => ({ count: 0, checksum: 0 }))
    tally.count++
    tally.checksum += crc32(id)
  }

  /** The newest page. */
  get(record: number): Promise<void> {
    return this.#latest(this.#keptAuditor(record), record)
  }

  firstGet(record: number): Promise<void> {
    return this.#latest(this.#freshAuditor(record), record)
  }

  /** The whole history, by an auditor that has seen nothing. */
  audit(record: number): Promise<void> {
    return this.#audit(this.#freshAuditor(record), record)
  }

  /** The recent entries and a summary of the rest, by an auditor that remembers its last visit. */
  async visit(record: number): Promise<void> {
    const query = { resource: this.eventOf(record).resource, recent: RECENT_ENTRIES }
    const { complete, entries, summary } = await this.#keptAuditor(record).audit(query)
    demand(complete && entries.length + (summary?.count ?? 0) === this.#count(record), 'a visit missed entries')
  }

  async readBack(record: number): Promise<void> {
    await this.#session().acknowledged()
    await this.audit(record)
  }

  async #latest(auditor: Auditor, record: number): Promise<void> {
    const due = Math.min(PAGE_ENTRIES, this.#acknowledged.get(record) ?? 0)
    const { confirmed, entries } = await auditor.latest({ resource: this.eventOf(record).resource })
    if (!confirmed) throw new Error('No quorum confirmed the page.')
    demand(entries.length >= due, `a get found ${entries.length} entries of ${due}`)
  }

  async #audit(auditor: Auditor, record: number): Promise<void> {
    const { resource, label } = this.eventOf(record)
    const { complete, entries, problems } = await auditor.audit({ resource })
    demand(complete, `an audit was not complete: ${JSON.stringify(problems[0])}`)
    demand(entries.length === this.#count(record), `an audit found ${entries.length} entries of ${this.#count(record)}`)
    const isSame = sum(entries.map(({ id }) => crc32(id))) === this.written.get(record)?.checksum
    demand(isSame && entries.every((entry) => entry.label === label), 'an audit found other entries than were written')
  }

  #count(record: number): number {
    return this.written.get(record)?.count ?? 0
  }

  #freshAuditor(record: number): Auditor {
    return createAuditor(this.#session().provider.auditAccess(this.eventOf(record).subject))
  }

  #keptAuditor(record: number): Auditor {
    return getOrCreate(this.#session().auditors, this.eventOf(record).subject, () => this.#freshAuditor(record))
  }
}
