import { Refusal } from './refusal.ts'
import { UpstreamFailure } from './upstream.ts'

/** Why an access has no entry, or lacks one for somebody. */
const GAPS = {
  'no-patient': 'a resource that may be about a patient names none',
  'foreign-patient': "a resource names a patient by something other than this server's id",
  'not-visible': 'the proxy could not see the resources that a request concerned',
  'no-subject': 'the upstream did not name the subject of a tracked route',
} as const

export type Gap = keyof typeof GAPS

export interface Counters {
  requests: number
  /** Requests that the proxy turned down, and responses that it withheld. */
  refused: number
  upstreamFailures: number
  unattributed: number
  unattributedBy: Record<Gap, number>
}

export class Tally {
  readonly counters: Counters = {
    requests: 0,
    refused: 0,
    upstreamFailures: 0,
    unattributed: 0,
    unattributedBy: { 'no-patient': 0, 'foreign-patient': 0, 'not-visible': 0, 'no-subject': 0 },
  }
  readonly #report: (line: string) => void

  constructor(report: (line: string) => void) {
    this.#report = report
  }

  /** Counts a request that gets the proxy's own answer, and returns that answer. */
  failure(error: unknown): Refusal {
    this.counters[error instanceof UpstreamFailure ? 'upstreamFailures' : 'refused']++
    // Any other error's message might quote the data.
    const refusal = error instanceof Refusal ? error : new Refusal(500, 'The proxy could not handle the request.')
    if (refusal.status >= 500) this.#report(`Answered ${refusal.status}. ${refusal.message}`)
    return refusal
  }

  /** `where` is a resource type or a route's pattern, never anything that names a record. */
  unattributed(gap: Gap, where: string, count: number = 1): void {
    this.counters.unattributed += count
    this.counters.unattributedBy[gap] += count
    this.#report(`${count} unattributed (${where}): ${GAPS[gap]}. ${this.counters.unattributed} so far.`)
  }
}
