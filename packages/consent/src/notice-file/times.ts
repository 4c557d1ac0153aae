// Times and durations as people write them. Each reader returns undefined for what it does not understand.
import { readDuration } from '@ptn/core'
import { CENTURY_SECONDS, plus } from '../terms.ts'

const DAY_MS = 86_400_000
/** A time without an offset could mean anything. */
const ISO_TIME = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d))?$/

/** A date alone is that day's start in UTC. */
export function readTime(text: string): string | undefined {
  const [whole = '', day] = ISO_TIME.exec(text.trim()) ?? []
  // Date would take 30 February for a day in March.
  const time = day !== undefined && new Date(day).toJSON()?.startsWith(day) && new Date(whole).toJSON()
  return time && time.length === 24 ? time : undefined
}

/** The first moment after a period. A date alone is the period's last day, as on a paper form. */
export function readEnd(text: string): string | undefined {
  const time = readTime(text)
  return time && !text.includes(':') ? plus(time, DAY_MS) : time
}

/** Whole seconds, up to a century. */
export function readSeconds(text: string): number | undefined {
  const seconds = (readDuration(text) ?? Number.NaN) / 1000
  return Number.isInteger(seconds) && seconds <= CENTURY_SECONDS ? seconds : undefined
}

/** For how long a consent lasts or data is kept, where `6m` would be written for months, and read as minutes. */
export function readLongSeconds(text: string): number | undefined {
  return text.trim().endsWith('m') ? undefined : readSeconds(text)
}
