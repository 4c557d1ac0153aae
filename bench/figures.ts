export type Table = [title: string, heads: string[], ...rows: string[][]]

/** Nearest rank. */
export function percentile(samples: readonly number[], percent: number): number {
  const sorted = samples.toSorted((a, b) => a - b)
  return sorted[Math.max(0, Math.ceil((percent / 100) * sorted.length) - 1)] ?? Number.NaN
}

export async function timeMs(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export function count(value: number): string {
  return Math.round(value).toLocaleString('en')
}

/** A figure is worth nothing if the work behind it went wrong. */
export function demand(condition: boolean, fault: string): void {
  if (!condition) throw new Error(`The run is void: ${fault}.`)
}
