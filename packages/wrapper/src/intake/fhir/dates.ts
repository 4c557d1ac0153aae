// FHIR's date parameter. A value stands for a span as long as its precision: 2024-03 is all of March.
import { expected } from '@ptn/core'
import { type ReadOptions, readTime } from '@ptn/interop/read'
import { Refusal } from '../../proxy/refusal.ts'

type Comparison = (timeMs: number, startMs: number, endMs: number) => boolean

const COMPARISONS: Record<string, Comparison> = {
  eq: (time, start, end) => start <= time && time < end,
  ne: (time, start, end) => time < start || end <= time,
  gt: (time, _, end) => time >= end,
  sa: (time, _, end) => time >= end,
  ge: (time, start) => time >= start,
  lt: (time, start) => time < start,
  eb: (time, start) => time < start,
  le: (time, _, end) => time < end,
  // The standard suggests a tenth of the time since then.
  ap(time, start, end) {
    const slack = Math.abs(Date.now() - start) / 10
    return start - slack <= time && time < end + slack
  },
}

// In a query, an unescaped plus arrives as a space.
const DATE =
  /^([a-z]{2})?(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[-+ ]\d\d:\d\d)?)?)?)?$/
const HOUR_MS = 3_600_000
const FIRST = ['0000', '01', '01', '00', '00', '00']

/** Values with commas between are alternatives. One without a zone is in the caller's, or else in UTC. */
export function dateFilter(parameter: string, reading: ReadOptions): (timeMs: number) => boolean {
  const alternatives = parameter.split(',').map((value) => {
    const [, prefix = 'eq', ...parts] = DATE.exec(value) ?? []
    const compare = COMPARISONS[prefix]
    if (!compare || parts.length === 0) throw notADate()
    const [startMs, endMs] = spanOf(parts, reading.timeZone ?? 'UTC')
    return (timeMs: number) => compare(timeMs, startMs, endMs)
  })
  return (timeMs) => alternatives.some((matches) => matches(timeMs))
}

function spanOf(parts: (string | undefined)[], timeZone: string): [startMs: number, endMs: number] {
  const [fraction, zone] = parts.slice(FIRST.length)
  const [year, month, day, hour, minute, second] = FIRST.map((first, n) => parts[n] ?? first)
  const wall = `${year}-${month}-${day}T${hour}:${minute}:${second}.${(fraction ?? '').padEnd(3, '0').slice(0, 3)}`
  const next = new Date(`${wall}Z`)
  if (next.toJSON() !== `${wall}Z`) throw notADate()
  const wallMs = next.getTime()
  if (parts[3]) {
    const startMs = zone ? Date.parse(wall + zone.replace(' ', '+')) : instantOf(wallMs, timeZone)
    if (Number.isNaN(startMs)) throw notADate()
    return [startMs, startMs + (fraction ? 10 ** Math.max(0, 3 - fraction.length) : parts[5] ? 1000 : 60_000)]
  }
  if (parts[2]) next.setUTCDate(next.getUTCDate() + 1)
  else next.setUTCMonth(next.getUTCMonth() + (parts[1] ? 1 : 12))
  return [instantOf(wallMs, timeZone), instantOf(next.getTime(), timeZone)]
}

/** `wallMs` is what a clock in that zone shows. */
function instantOf(wallMs: number, timeZone: string): number {
  // Where the clocks skip a time, as some do midnight, the hour after it is meant.
  for (const shown of [wallMs, wallMs + HOUR_MS]) {
    try {
      return Date.parse(readTime(new Date(shown).toISOString().slice(0, -1), { timeZone, repeatedHour: 'earlier' }))
    } catch (error) {
      expected(error)
    }
  }
  // Before 1970 or after 9999, where no event is near enough for the zone to matter.
  return wallMs
}

function notADate(): Refusal {
  return new Refusal(400, 'A date must be like 2026, ge2026-01-31 or lt2026-01-31T09:30:00Z, and exist.')
}
