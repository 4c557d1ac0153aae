// Counts what becomes of events and calls, and tells the operator of trouble without flooding their log.

export interface Counters {
  /** Events that are on disk as entries, repeats included. */
  logged: number
  withoutPatient: number
  /** Requests and Bundle entries of listed callers, who were told why. */
  refused: number
  /** Syslog messages that wait in a file. */
  kept: number
  /** Syslog messages that were neither logged nor kept when the intake had to stop. */
  lost: number
  searches: number
  strangers: number
}

const TROUBLES = { refused: 'Refused', kept: 'Kept', lost: 'Lost', strangers: 'Turned away' } as const
const REPORT_EVERY_MS = 60_000
const MAX_LINES = 50

export class Tally {
  readonly counters: Counters = {
    logged: 0,
    withoutPatient: 0,
    refused: 0,
    kept: 0,
    lost: 0,
    searches: 0,
    strangers: 0,
  }
  readonly #report: (line: string) => void
  /** The lines of this minute, and how often each has come up again. Strangers cannot crowd out the others. */
  readonly #repeats = { callers: new Map<string, number>(), strangers: new Map<string, number>() }
  readonly #timer = setInterval(() => this.#sumUp(), REPORT_EVERY_MS).unref()

  constructor(report: (line: string) => void) {
    this.#report = report
  }

  /** `who` is a caller's name or an address. The reason quotes nothing of a message. */
  count(trouble: keyof typeof TROUBLES, who: string, reason: string): void {
    this.counters[trouble]++
    this.#tell(`${TROUBLES[trouble]} (${who}): ${reason}`, trouble === 'strangers' ? 'strangers' : 'callers')
  }

  warn(line: string): void {
    this.#tell(line, 'callers')
  }

  close(): void {
    clearInterval(this.#timer)
    this.#sumUp()
  }

  #tell(given: string, about: 'callers' | 'strangers'): void {
    const repeats = this.#repeats[about]
    const line = repeats.has(given) || repeats.size < MAX_LINES ? given : `More trouble with ${about} than is shown.`
    const count = repeats.get(line)
    if (count === undefined) this.#report(line)
    repeats.set(line, count === undefined ? 0 : count + 1)
  }

  #sumUp(): void {
    for (const repeats of Object.values(this.#repeats)) {
      for (const [line, count] of repeats) if (count > 0) this.#report(`${line} (${count} more like it)`)
      repeats.clear()
    }
  }
}
