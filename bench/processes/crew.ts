// All the processes on one side of a comparison. Sides take turns, and one that is waiting is frozen.
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { loopbackBytes, machineCpuMs, type Usage } from '../measure/machine.ts'
import { pluck, sum } from '../measure/statistics.ts'
import type { Run } from '../suite.ts'
import type { Child } from './child.ts'

export interface Cost {
  cpuMs: number
  machineCpuMs: number
  wireBytes: number
  elapsedMs: number
}

const GLANCE_MS = 100
/** Of one core. */
const QUIET_SHARE = 0.2

export class Crew {
  readonly members: readonly Child[]
  readonly #run: Run
  readonly #seen = new Set<string>()

  constructor(run: Run, members: readonly Child[]) {
    this.#run = run
    this.members = members
  }

  /** Waits, for two seconds at most, until work that was put off is done: third copies, compaction, overdue timers. */
  async settle(): Promise<void> {
    for (let glances = this.#run.quick ? 0 : 20; glances > 0; glances--) {
      const before = await this.#cpuMs()
      await delay(GLANCE_MS)
      if ((await this.#cpuMs()) - before < QUIET_SHARE * GLANCE_MS) return
    }
  }

  /** Gives the crew the machine, and freezes it afterwards. */
  async turn<T>(work: () => Promise<T>): Promise<T> {
    for (const member of this.members) member.thaw()
    await this.settle()
    const result = await work()
    await this.settle()
    for (const member of this.members) member.freeze()
    return result
  }

  /** Counts what the work costs. Starting a profiler is slow, so only a phase's first repeat is profiled. */
  async observe<T>(phase: string, work: () => Promise<T>): Promise<[T, Cost]> {
    const { profiles } = this.#run
    const profiled = profiles && !this.#seen.has(phase) ? this.#awake : []
    this.#seen.add(phase)
    await Promise.all(profiled.map(({ call }) => call.startProfile()))
    const before = await this.#counters()
    const result = await work()
    const after = await this.#counters()
    const pathOf = (name: string): string =>
      join(profiles ?? '', `${`${phase} ${name}`.replace(/\W+/g, '-')}.cpuprofile`)
    await Promise.all(profiled.map(({ call, name }) => call.saveProfile(pathOf(name))))
    const spent = (key: keyof Cost): number => after[key] - before[key]
    return [
      result,
      {
        cpuMs: spent('cpuMs'),
        machineCpuMs: spent('machineCpuMs'),
        wireBytes: spent('wireBytes'),
        elapsedMs: spent('elapsedMs'),
      },
    ]
  }

  get #awake(): Child[] {
    return this.members.filter(({ frozen }) => !frozen)
  }

  async #cpuMs(): Promise<number> {
    return sum(pluck(await usageOf(this.#awake), 'cpuMs'))
  }

  async #counters(): Promise<Cost> {
    return {
      cpuMs: await this.#cpuMs(),
      machineCpuMs: machineCpuMs(),
      wireBytes: loopbackBytes(),
      elapsedMs: performance.now(),
    }
  }
}

export function usageOf(children: readonly Child[]): Promise<Usage[]> {
  return Promise.all(children.map(({ call }) => call.usage()))
}
