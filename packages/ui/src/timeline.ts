import type { AuditEntry } from '@ptn/client'

export interface Period {
  fromMs: number
  untilMs: number
}

export interface Timeline {
  unit: 'hour' | 'day' | 'month' | 'year'
  /** Oldest first. */
  bars: (Period & { entries: AuditEntry[] })[]
}

/** As many as a finger can tell apart on a phone. */
const BARS = 12

/** The start, in local time, of the unit that is `back` units before this date's. */
const STARTS: Record<Timeline['unit'], (date: Date, back: number) => number> = {
  hour: (date, back) => new Date(date).setMinutes(0, 0, 0) - back * 3_600_000,
  day: (date, back) => new Date(date.getFullYear(), date.getMonth(), date.getDate() - back).getTime(),
  month: (date, back) => new Date(date.getFullYear(), date.getMonth() - back).getTime(),
  year: (date, back) => new Date(date.getFullYear() - back, 0).getTime(),
}

const SCALES: [Timeline['unit'], number][] = [
  ['hour', 1],
  ['day', 1],
  ['day', 7],
  ['month', 1],
  ['month', 3],
  ['year', 1],
  ['year', 10],
  ['year', 1000],
]

/** On the finest scale that holds them all, ending with the newest. */
export function timelineOf(oldestFirst: readonly AuditEntry[]): Timeline {
  const times = oldestFirst.map(({ time }) => Date.parse(time))
  const newest = new Date(times.at(-1) ?? 0)
  const edge = ([unit, step]: (typeof SCALES)[number], bar: number): number =>
    STARTS[unit](newest, (BARS - bar) * step - 1)
  const scale = SCALES.find((each) => edge(each, 0) <= (times[0] ?? 0)) ?? ['year', 1000]
  const bars = Array.from({ length: BARS }, (_, bar) => {
    const [fromMs, untilMs] = [edge(scale, bar), edge(scale, bar + 1)]
    const holds = (timeMs = 0): boolean => timeMs >= fromMs && timeMs < untilMs
    return { fromMs, untilMs, entries: oldestFirst.filter((_, index) => holds(times[index])) }
  })
  return { unit: scale[0], bars }
}
