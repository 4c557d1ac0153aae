// What a suite is given, and what it hands back.
import type { Table } from './report/format.ts'
import type { Plot } from './report/plot.ts'
import type { Target } from './report/targets.ts'

export interface Run {
  /** Empty, and removed afterwards. */
  dir: string
  nodes: number
  repeats: number
  quick: boolean
  onlyOurs: boolean
  minutes: number
  /** A provider's folder on an existing network. */
  provider: string | undefined
  /** Where CPU profiles go, if they are wanted. */
  profiles: string | undefined
}

export interface Findings {
  tables: Table[]
  /** What a reader has to know before quoting the figures. */
  notes: string[]
  targets: Target[]
  /** By the end of their file's name. */
  plots: Record<string, Plot>
  /** Every repeat's own summary. */
  raw: object
}

export class VoidRun extends Error {}

/** A figure is worth nothing if the work behind it went wrong. */
export function demand(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new VoidRun(`The run is void: ${fault}.`)
}
