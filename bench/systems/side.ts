// One system under measurement: its nodes in host processes, and its client in a process of its own.
import type { Launch } from '../../packages/cli/src/heap.ts'
import { Child } from '../processes/child.ts'
import { type Cost, Crew } from '../processes/crew.ts'
import { count } from '../report/format.ts'
import { demand, type Run } from '../suite.ts'
import type { ClientApi, Load, Outcome } from './client.ts'
import type { Workload } from './workload.ts'

export interface Trial extends Outcome {
  cost: Cost
}

/** Enough to fill our batches. */
export const SATURATING_CALLERS = 2048
const FILL_SECONDS = 500

/** A process for each of a few nodes, and a few processes for many. */
export function hostCount({ nodes, quick }: Run): number {
  if (quick && nodes < 10) return 1
  return nodes <= 5 ? nodes : 4
}

export function forkHosts<Api>(name: string, module: URL, hosts: number, launch?: Launch): Child<Api>[] {
  return Array.from({ length: hosts }, (_, n) => new Child<Api>(`${name} host ${n + 1}`, module, launch))
}

export class Side<Client extends ClientApi = ClientApi> {
  readonly name: string
  readonly hosts: readonly Child[]
  readonly client: Child<Client>
  readonly crew: Crew
  readonly #run: Run

  constructor(run: Run, name: string, hosts: readonly Child[], client: Child<Client>) {
    this.name = name
    this.hosts = hosts
    this.client = client
    this.crew = new Crew(run, [...hosts, client])
    this.#run = run
  }

  /** Leaves failures to the caller. */
  attempt(load: Load): Promise<Outcome> {
    return (this.client as Child<ClientApi>).call.offer(load)
  }

  async offer(load: Load): Promise<Outcome> {
    const outcome = await this.attempt(load)
    demand(outcome.failures === 0, `a ${load.operation} failed in ${this.name} (${outcome.firstFailure})`)
    return outcome
  }

  /** The cost includes what the processes go on doing afterwards. */
  async measure(phase: string, load: Load): Promise<Trial> {
    const [outcome, cost] = await this.crew.observe(phase, async () => {
      const outcome = await this.offer(load)
      await this.crew.settle()
      return outcome
    })
    return { ...outcome, cost }
  }

  /** Writes exactly this many entries, as fast as they are taken. */
  async fill(workload: Workload, entries: number, callers: number = SATURATING_CALLERS): Promise<Outcome> {
    const outcome = await this.offer({
      operation: 'put',
      workload,
      pace: { callers, seconds: FILL_SECONDS, limit: entries },
    })
    demand(outcome.count === entries, `${this.name} did not take ${count(entries)} entries in ${FILL_SECONDS} s`)
    return outcome
  }

  /** Voids the run if anything is missing. Returns a note on how much was read. */
  async readBack(seconds = 4): Promise<string> {
    const { read, written } = await (this.client as Child<ClientApi>).call.readBack(this.#run.quick ? 0.3 : seconds)
    demand(read > 0, `nothing was read back from ${this.name}`)
    const share = read === written ? 'all' : `whole records drawn at random from each workload, ${count(read)} of`
    return `Read back from ${this.name} and verified: ${share} ${count(written)} entries.`
  }
}
