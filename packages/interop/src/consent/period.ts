// FHIR's periods include their end, to its precision: one that ends in `2016` holds through that December.
import type { Scope } from '@ptn/consent'
import { DateTime } from 'luxon'
import { DAY_MS, instantsOf, MINUTE_MS, zoneOption } from '../read/time-zone.ts'
import type { Element } from './element.ts'
import type { Context } from './options.ts'

const DATE_TIME = /^\d{4}(-\d\d(-\d\d([T ]\d\d:\d\d:\d\d(\.\d+)?(?:Z|[+-]\d\d:?\d\d))?)?)?$/

export function periodOf(period: Element | undefined, context: Context): Pick<Scope, 'from' | 'expires'> {
  if (!period) return {}
  period.allow(['start', 'end'])
  const [from, expires] = [spanOf(period, 'start', context)?.[0], spanOf(period, 'end', context)?.[1]]
  if (from && expires && from >= expires) period.refuse('It ends before it starts.')
  return { from, expires }
}

/** The first moment of a dateTime, and the first after it, unless that is past the year 9999. */
export function spanOf(parent: Element, name: string, context: Context): [string, string | undefined] | undefined {
  const text = parent.text(name)
  if (text === undefined) return undefined
  const [isWellFormed, month, day, time, fraction] = DATE_TIME.exec(text) ?? []
  const first = DateTime.fromISO(text.replace(' ', 'T'), { zone: 'utc' })
  if (!isWellFormed || !first.isValid)
    parent.refuse('It must be like 2027, 2027-06, 2027-06-30 or 2027-06-30T12:00:00+02:00.', name)
  const milliseconds = 10 ** Math.max(0, 4 - (fraction?.length ?? 1))
  const next = first.plus(time ? { milliseconds } : day ? { days: 1 } : month ? { months: 1 } : { years: 1 })
  const zone = zoneOption(time ? 'UTC' : (context.timeZone ?? 'UTC'))
  const instant = (localMs: number): string =>
    // Where the clocks skip midnight, the day starts as they jump.
    new Date(instantsOf(localMs, zone)[0] ?? localMs - zone(localMs - DAY_MS) * MINUTE_MS).toISOString()
  const end = instant(next.toMillis())
  return [instant(first.toMillis()), end.startsWith('+') ? undefined : end]
}
