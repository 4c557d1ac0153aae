export interface Clock {
  timeZone: string
  /** Such as `2026-01-31`. */
  day(time: string): string
  /** Such as `2026-01-31 09:30:00`. */
  moment(time: string): string
}

export function clockIn(timeZone = 'UTC'): Clock {
  const two = '2-digit'
  const fields = { year: 'numeric', month: two, day: two, hour: two, minute: two, second: two } as const
  const format = new Intl.DateTimeFormat('en', { ...fields, hourCycle: 'h23', timeZone })
  const moment = (time: string): string => {
    const parts = Object.fromEntries(format.formatToParts(new Date(time)).map(({ type, value }) => [type, value]))
    const { year, month, day, hour, minute, second } = parts
    return `${year?.padStart(4, '0')}-${month}-${day} ${hour}:${minute}:${second}`
  }
  return { timeZone, moment, day: (time) => moment(time).slice(0, 10) }
}
