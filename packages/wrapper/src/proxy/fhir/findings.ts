import { type Action, getOrCreate, type Outcome } from '@ptn/core'
import type { Gap } from '../tally.ts'
import type { Patients } from './patients.ts'
import { isImpersonal, labelOf } from './resource-types.ts'

export interface Finding {
  subject: string
  resource: string
  label: string
  action: Action
  outcome: Outcome
}

export type Use = Pick<Finding, 'action' | 'outcome'>

/** When a batch tries the same thing twice, an attempt that failed must not hide one that worked. */
const WEIGHTS: Record<Outcome, number> = { failed: 0, refused: 1, unknown: 2, success: 3 }

/** What one request did to whom. The same use of a resource counts once, however often it appears. */
export class Findings {
  readonly #found = new Map<string, Finding>()
  readonly #attributed = new Set<string>()
  readonly #gaps: { gap: Gap; resource: string }[] = []

  /** `resource` is `Type/id`, or a type alone for a use that reached no single resource. */
  add(resource: string, { subjects, foreign }: Patients, use: Use): void {
    for (const subject of subjects) {
      const key = `${subject} ${resource} ${use.action}`
      const earlier = this.#found.get(key)
      if (earlier && WEIGHTS[earlier.outcome] >= WEIGHTS[use.outcome]) continue
      this.#found.set(key, { subject, resource, label: labelOf(typeOf(resource)), ...use })
      if (resource.includes('/')) this.#attributed.add(resource)
    }
    if (foreign) this.miss('foreign-patient', resource)
    else if (subjects.size === 0 && !isImpersonal(typeOf(resource))) this.miss('no-patient', resource)
  }

  miss(gap: Gap, resource: string): void {
    this.#gaps.push({ gap, resource })
  }

  get entries(): Finding[] {
    return [...this.#found.values()]
  }

  /** Counted by type, which says nothing of any patient. */
  get gaps(): { gap: Gap; type: string; count: number }[] {
    const counts = new Map<string, { gap: Gap; type: string; count: number }>()
    for (const { gap, resource } of this.#gaps) {
      // A history holds a deletion, which names nobody, beside the versions that do.
      if (gap === 'no-patient' && this.#attributed.has(resource)) continue
      const type = typeOf(resource)
      getOrCreate(counts, `${gap} ${type}`, () => ({ gap, type, count: 0 })).count++
    }
    return [...counts.values()]
  }
}

function typeOf(resource: string): string {
  return resource.split('/')[0] as string
}
