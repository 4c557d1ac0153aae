import { PtnError } from './errors.ts'

const UNIT_MS: Record<string, number> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
  y: 365.25 * 86_400_000,
}

/** Reads `500ms`, `2s`, `1.5h` and the like. Returns milliseconds, or undefined. */
export function readDuration(text: string): number | undefined {
  const [, amount, unit = ''] = /^\s*(\d{1,9}(?:\.\d+)?)\s*(ms|s|m|h|d|y)\s*$/.exec(text) ?? []
  return amount === undefined ? undefined : Math.round(Number(amount) * (UNIT_MS[unit] as number))
}

export function parseDuration(text: string): number {
  const durationMs = readDuration(text)
  if (durationMs === undefined)
    throw new PtnError('invalid-input', 'A duration needs a unit: 500ms, 2s, 5m, 1h, 30d or 6y.')
  return durationMs
}
