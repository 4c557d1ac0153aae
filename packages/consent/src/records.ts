// A set of instruments, each with the time at which a member filed it. Nothing here keeps the order in which they came.
import { compareText, getOrCreate } from '@ptn/core'
import type { Body, Instrument } from './instruments.ts'

export interface Filed {
  instrument: Instrument
  filedAt: string
}

type Of<Type> = Extract<Body, { type: Type }>
export type Held<Type extends Body['type'] = Body['type']> = Instrument<Of<Type>> & { filedAt: string }

export class Records {
  readonly #byId = new Map<string, Held>()
  readonly #byType = new Map<string, Held[]>()

  constructor(filed: readonly Filed[]) {
    const ordered = filed.toSorted(
      (a, b) => compareText(a.filedAt, b.filedAt) || compareText(a.instrument.id, b.instrument.id),
    )
    for (const { instrument, filedAt } of ordered) {
      if (this.#byId.has(instrument.id)) continue
      const held = { ...instrument, filedAt }
      this.#byId.set(held.id, held)
      getOrCreate(this.#byType, held.type, () => []).push(held)
      if ('target' in held) getOrCreate(this.#byType, `${held.type} ${held.target}`, () => []).push(held)
    }
  }

  any(id: string): Held | undefined {
    return this.#byId.get(id)
  }

  find<Type extends Body['type']>(type: Type, id: string | undefined): Held<Type> | undefined {
    const held = this.#byId.get(id ?? '')
    return held?.type === type ? (held as Held<Type>) : undefined
  }

  /** The first filed first. */
  all<Type extends Body['type']>(type: Type, target?: string): Held<Type>[] {
    return (this.#byType.get(target === undefined ? type : `${type} ${target}`) ?? []) as Held<Type>[]
  }
}

/** An instrument acts from when it was first filed. Its own date can neither bring that forward nor put it off. */
export function effectOf({ filedAt }: Held): string {
  return filedAt
}

/** Consents and delegations each have a status log, whose secret is their id. */
export function hasStatusLog({ type }: Instrument): boolean {
  return type === 'consent' || type === 'delegation'
}

/** Anyone who knows an id can write to its status log, so nothing there may grant a right. */
export function belongsInStatusLog(instrument: Instrument, id: string): boolean {
  return 'target' in instrument && instrument.target === id && instrument.organization !== undefined
}
