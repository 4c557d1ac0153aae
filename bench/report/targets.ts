import { median } from '../measure/statistics.ts'
import { figure, range } from './format.ts'

/** Of ours to the baseline, but `timesFaster` is of the baseline's time to ours. */
export type Goal = { atLeast: number } | { atMost: number } | { timesFaster: number }

export interface Target {
  name: string
  unit: string
  goal: Goal
  /** A figure for each repeat. */
  ours: number[]
  /** A figure for each repeat, or one fixed limit, or none if the baseline was left out. */
  baseline: number[]
}

export interface Judgement {
  /** Of the medians. */
  ratio: number
  /** Of each repeat to the baseline's in the same round. */
  ratios: number[]
  verdict: 'met' | 'met, not in every repeat' | 'missed' | 'not measured'
}

export function judge({ goal, ours, baseline }: Target): Judgement {
  const ratioOf = (our: number, their: number): number => ('timesFaster' in goal ? their / our : our / their)
  const meets = (ratio: number): boolean =>
    'atMost' in goal ? ratio <= goal.atMost : ratio >= ('atLeast' in goal ? goal.atLeast : goal.timesFaster)
  const ratio = ratioOf(median(ours), median(baseline))
  if (!Number.isFinite(ratio)) return { ratio, ratios: [], verdict: 'not measured' }
  const ratios = ours.map((our, repeat) => ratioOf(our, baseline[repeat] ?? median(baseline)))
  return { ratio, ratios, verdict: !meets(ratio) ? 'missed' : ratios.every(meets) ? 'met' : 'met, not in every repeat' }
}

export const TARGET_HEADS = ['', 'target', 'ours', 'baseline', 'ratio', 'spread', 'verdict']

export function targetCells(target: Target): string[] {
  const { name, unit, goal, ours, baseline } = target
  const { ratio, ratios, verdict } = judge(target)
  const wanted =
    'atLeast' in goal ? `≥ ${goal.atLeast}×` : 'atMost' in goal ? `≤ ${goal.atMost}×` : `${goal.timesFaster}× faster`
  const shown = (values: number[]): string => (values.length === 0 ? '-' : `${figure(median(values))} ${unit}`)
  return [name, wanted, shown(ours), shown(baseline), figure(ratio), range(ratios), verdict]
}
