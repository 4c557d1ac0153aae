// The ways in which people and programs write a time. Nothing is decided here that the text leaves open.
import type { ReadOptions } from './reading.ts'
import { DAY_MS } from './time-zone.ts'

export type DateOrder = NonNullable<ReadOptions['dateOrder']>

export interface WrittenTime {
  written: string
  /** The three numbers of the date, as they stand. */
  date: readonly [string, string, string]
  /** Left out where the way of writing does not tell, as in 01/02/2024. */
  order: DateOrder | undefined
  /** Since midnight. Left out for a date alone, and NaN for a time that no clock shows. */
  clockMs: number | undefined
  zone: string | undefined
}

const MAX_CHARACTERS = 100
const MONTHS = 'january february march april may june july august september october november december'.split(' ')

const DATES: [pattern: RegExp, order: DateOrder | undefined][] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, 'ymd'],
  [/^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)/, undefined],
  [/^(\d{4})(\d\d)(\d\d)/, 'ymd'],
  [/^(\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d\d(?!:))(?!\d)/i, 'dmy'],
  [/^([a-z]{3,9})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d(?!:))(?!\d)/i, 'mdy'],
  [/^(\d{4})[-/ ]([a-z]{3,9})[-/ ](\d\d?)(?!\d)/i, 'ymd'],
]
const CLOCKS = [
  /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,:](\d+))?)?/,
  /^(\d\d?)\.(\d\d)\.(\d\d)(?:[.,](\d+))?/,
  /^(\d\d)(\d\d)(?:(\d\d)(?:[.,]?(\d+))?)?/,
  /^(\d\d?)(?= ?[ap]\.?m)/i,
]
const BEFORE_CLOCK = /^(?:[T_:]|,? (?:at |- )?)/i
// After an offset, a name adds nothing: +01:00[Europe/Zurich], +0100 CET, GMT+0100 (Central European Time).
const AFTER_CLOCK =
  /^ ?(?:([ap])\.?m\b\.?)? ?(?:(Z|(?:UTC|GMT)? ?[+-][\d:]{1,5})(?:\[.+\]| \(.+\)| [a-z]+)?|[([]?([a-z][\w/+-]*)[)\]]?)?$/i
const UNTIDY = /[^ -~]|^ | {2}| $/
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i
const YEAR_LAST = /^([a-z]{3} \d\d?) (\d\d:.+) (\d{4})$/i
// Ten digits that start like a year of our time may as well be a date and an hour.
const EPOCH = /^(?!(?:19[7-9]|20\d)\d(?:0[1-9]|1[0-2])[0-3]\d[0-2]\d$)(\d{10})(?:[.,](\d+)|(\d{3}))?$/

export function parseTime(given: string): WrittenTime | undefined {
  if (given.length > MAX_CHARACTERS) return undefined
  const text = tidy(given)
  const epoch = EPOCH.exec(text)
  if (epoch) return fromEpoch(text, Number(epoch[1]) * 1000 + millisecondsOf(epoch[2] ?? epoch[3]))
  for (const [pattern, order] of DATES) {
    const found = pattern.exec(text)
    if (!found) continue
    const date = [numbered(found[1]), numbered(found[2]), numbered(found[3])] as const
    const rest = date.includes('') ? undefined : parseClock(text.slice(found[0].length))
    return rest && { written: text, date, order, clockMs: rest.clockMs, zone: rest.zone }
  }
  return undefined
}

function tidy(given: string): string {
  const text = UNTIDY.test(given) ? given.normalize('NFKC').replace(/\s+/g, ' ').replace('\u2212', '-').trim() : given
  return /^\d/.test(text) ? text : text.replace(WEEKDAY, '').replace(YEAR_LAST, '$1 $3 $2')
}

/** A month's name becomes its number, and any other word nothing. */
function numbered(part = ''): string {
  if (part < 'A') return part
  return String(MONTHS.findIndex((month) => month.startsWith(part.toLowerCase())) + 1 || '')
}

function parseClock(rest: string): Pick<WrittenTime, 'clockMs' | 'zone'> | undefined {
  const text = rest.replace(BEFORE_CLOCK, '')
  let clock: RegExpExecArray | null = null
  for (const pattern of CLOCKS) clock ??= pattern.exec(text)
  const after = AFTER_CLOCK.exec(clock ? text.slice(clock[0].length) : rest)
  if (!after || (after[1] && !clock)) return undefined
  return { clockMs: clock ? sinceMidnightMs(clock, after[1]) : undefined, zone: after[2] ?? after[3] }
}

function sinceMidnightMs(clock: RegExpExecArray, half: string | undefined): number {
  const [shown, minutes, seconds] = [Number(clock[1]), Number(clock[2] ?? 0), Number(clock[3] ?? 0)]
  const isAfternoon = half?.toLowerCase() === 'p'
  if (minutes > 59 || seconds > 60 || (half && (isAfternoon ? shown === 0 || shown > 23 : shown > 12)))
    return Number.NaN
  const hours = half ? (shown % 12) + (isAfternoon ? 12 : 0) : shown
  // A leap second stays in its minute.
  const ms = (hours * 60 + minutes) * 60_000 + Math.min(seconds * 1000 + millisecondsOf(clock[4]), 59_999)
  return ms <= DAY_MS ? ms : Number.NaN
}

function millisecondsOf(fraction: string | undefined): number {
  return fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0
}

function fromEpoch(written: string, ms: number): WrittenTime {
  const at = new Date(ms)
  const date = [String(at.getUTCFullYear()), String(at.getUTCMonth() + 1), String(at.getUTCDate())] as const
  return { written, date, order: 'ymd', clockMs: ms % DAY_MS, zone: 'Z' }
}
