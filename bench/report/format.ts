import { median, pluck, type Summary, sum } from '../measure/statistics.ts'

export type Table = [title: string, heads: string[], ...rows: string[][]]

export function count(value: number): string {
  return Math.round(value).toLocaleString('en')
}

/** Three digits, or all before the point. */
export function figure(value: number): string {
  if (!Number.isFinite(value)) return '-'
  return Math.abs(value) >= 100 ? count(value) : value.toLocaleString('en', { maximumSignificantDigits: 3 })
}

export function range(values: readonly number[]): string {
  return values.length < 2 ? '-' : `${figure(Math.min(...values))} to ${figure(Math.max(...values))}`
}

/** The median of some repeats, with the lowest and the highest. */
export function spread(values: readonly number[]): string {
  return values.length < 2 ? figure(median(values)) : `${figure(median(values))} (${range(values)})`
}

export const LATENCY_HEADS = ['samples', 'p50 ms', 'p95 ms', 'p99 ms', 'max ms']

export function latencyCells(repeats: readonly Summary[]): string[] {
  return [
    count(sum(pluck(repeats, 'count'))),
    spread(pluck(repeats, 'p50Ms')),
    figure(median(pluck(repeats, 'p95Ms'))),
    figure(median(pluck(repeats, 'p99Ms'))),
    figure(Math.max(...pluck(repeats, 'maxMs'))),
  ]
}
