// From a written time to an instant. What the text and the options leave open is refused, never guessed.
import { PtnError } from '@ptn/core'
import type { ReadOptions } from './reading.ts'
import { type DateOrder, parseTime, type WrittenTime } from './time-syntax.ts'
import { findZone, instantsOf, MINUTE_MS, offsetsCalled, type Zone, zoneOption } from './time-zone.ts'

export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd']
export const SET_TIME_ZONE = 'Set --time-zone, such as Europe/Zurich or UTC.'
export const UNREADABLE_TIME = 'The time is not in a known form. Write it like 2024-03-01T09:15:00Z.'

const PLACES = { dmy: [2, 1, 0], mdy: [2, 0, 1], ymd: [0, 1, 2] } as const
const END_MS = Date.UTC(10_000, 0)

/** ISO 8601 in UTC, with milliseconds. No error quotes the text, which may be anything. */
export function readTime(text: string, options: ReadOptions): string {
  return resolveTime(parseTime(text) ?? refuse(UNREADABLE_TIME), options)
}

export function resolveTime(time: WrittenTime, options: ReadOptions): string {
  const localMs = dayOf(time, options) + (time.clockMs ?? 0)
  if (Number.isNaN(localMs)) refuse('The time of day does not exist.')
  const instantMs = instantOf(localMs, time.zone, options)
  if (instantMs < 0 || instantMs >= END_MS) refuse('The year is not between 1970 and 9999.')
  return new Date(instantMs).toISOString()
}

/** The start of the day on a clock in UTC, if the date exists when it is read in this order. */
export function dayInOrder({ date }: WrittenTime, order: DateOrder): number | undefined {
  const places = PLACES[order]
  const digits = date[places[0]]
  const month = Number(date[places[1]])
  const day = Number(date[places[2]])
  if (digits.length < 2 || month < 1 || month > 12 || day < 1) return undefined
  // Date.UTC would take the year 0099 for 1999. As 100 it is out of range, as it should be.
  const year = digits.length > 2 ? Math.max(100, Number(digits)) : 1970 + ((Number(digits) + 30) % 100)
  const startMs = Date.UTC(year, month - 1, day)
  return startMs < Date.UTC(year, month) ? startMs : undefined
}

export function needsZone({ zone }: WrittenTime): boolean {
  return zone === undefined || offsetsCalled(zone).length > 1
}

function dayOf(time: WrittenTime, { dateOrder }: ReadOptions): number {
  const order = time.order ?? dateOrder
  if (order) return dayInOrder(time, order) ?? refuse(`The date does not exist${time.order ? '' : ` as ${order}`}.`)
  const [day, ...others] = DATE_ORDERS.flatMap((each) => dayInOrder(time, each) ?? [])
  if (others.some((other) => other !== day))
    refuse('The date can be read in more than one way. Set --date-order to dmy, mdy or ymd.')
  return day ?? refuse('The date does not exist.')
}

function instantOf(localMs: number, name: string | undefined, options: ReadOptions): number {
  const { timeZone } = options
  if (name === undefined)
    return inZone(localMs, zoneOption(timeZone ?? refuse(`The time has no zone. ${SET_TIME_ZONE}`)), options)
  const offsets = offsetsCalled(name)
  if (offsets.length === 0)
    return inZone(localMs, findZone(name) ?? refuse("The time's zone is unknown. Write it like +01:00."), options)
  if (offsets.length === 1) return localMs - (offsets[0] as number) * MINUTE_MS
  const zone = zoneOption(timeZone ?? refuse(`More than one zone is called ${name}. ${SET_TIME_ZONE}`))
  const offset = offsets.find((each) => zone(localMs - each * MINUTE_MS) === each)
  return localMs - (offset ?? refuse(`The zone of --time-zone was not on ${name} at that time.`)) * MINUTE_MS
}

function inZone(localMs: number, zone: Zone, { repeatedHour }: ReadOptions): number {
  const [earlier, later] = instantsOf(localMs, zone)
  if (earlier === undefined) refuse('The local time does not exist, since the clocks went forward. Check --time-zone.')
  if (later === undefined || repeatedHour === 'earlier') return earlier
  if (repeatedHour === 'later') return later
  return refuse('The local time occurs twice, since the clocks went back. Set --repeated-hour to earlier or later.')
}

function refuse(message: string): never {
  throw new PtnError('invalid-input', message)
}
