export type Point = [x: number, y: number]

/** Nearest rank. */
export function percentile(samples: readonly number[], percent: number): number {
  const sorted = Float64Array.from(samples).sort()
  return sorted[Math.max(0, Math.ceil((percent * sorted.length) / 100) - 1)] ?? Number.NaN
}

/** Between the middle two of an even number, so that it favours neither rates nor times. */
export function median(values: readonly number[]): number {
  const negated = values.map((value) => -value)
  return (percentile(values, 50) - percentile(negated, 50)) / 2
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

/** By least squares. */
export function slope(points: readonly Point[]): number {
  const meanX = sum(points.map(([x]) => x)) / points.length
  return sum(points.map(([x, y]) => (x - meanX) * y)) / sum(points.map(([x]) => (x - meanX) ** 2))
}

export interface Summary {
  /** Operations that succeeded. No other counts towards the rate or the percentiles. */
  count: number
  seconds: number
  perSecond: number
  minMs: number
  p50Ms: number
  p95Ms: number
  p99Ms: number
  maxMs: number
}

export function summarize(timesMs: readonly number[], seconds: number): Summary {
  const at = (percent: number): number => percentile(timesMs, percent)
  const count = timesMs.length
  return {
    count,
    seconds,
    perSecond: count / seconds,
    minMs: at(0),
    p50Ms: at(50),
    p95Ms: at(95),
    p99Ms: at(99),
    maxMs: at(100),
  }
}

export function pluck<K extends string>(rows: readonly Record<K, number>[], key: K): number[] {
  return rows.map((row) => row[key])
}
