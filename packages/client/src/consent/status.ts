// The status logs of consents and delegations: where a revocation is found by all who know the id.
import { belongsInStatusLog, type Filed, openInstrument } from '@ptn/consent'
import { expected, fromHex, getOrCreate, type Membership, mapLimited, PtnError, signedSchema } from '@ptn/core'
import * as v from 'valibot'
import type { Connection } from '../connection.ts'
import { type SharedEntry, SharedLog } from './shared-log.ts'

export const PARALLEL_READS = 6
const MAX_SUCCESSORS = 256

/** An instrument counts there only if the member that signed it also wrote the entry. */
export async function filedIn(
  id: string,
  entries: readonly SharedEntry[],
  members: Membership,
): Promise<(Filed & { name: string })[]> {
  const filed = entries.map(async ({ name, writer, time, content }) => {
    const instrument =
      v.is(signedSchema, content) && (await openInstrument(v.parse(signedSchema, content), members).catch(expected))
    if (!instrument || instrument instanceof PtnError) return []
    return belongsInStatusLog(instrument, id) && instrument.organization === writer
      ? [{ name, instrument, filedAt: time }]
      : []
  })
  return (await Promise.all(filed)).flat()
}

export class StatusLogs {
  readonly #connection: Connection
  readonly #logs = new Map<string, SharedLog>()

  constructor(connection: Connection) {
    this.#connection = connection
  }

  async read(ids: Iterable<string>): Promise<{ confirmed: boolean; filed: Filed[] }> {
    const results = await mapLimited([...new Set(ids)], PARALLEL_READS, async (id) => {
      const log = getOrCreate(this.#logs, id, () => new SharedLog(this.#connection, fromHex(id)))
      const { confirmed, entries } = await log.read()
      const { view } = this.#connection
      return { confirmed, filed: view ? await filedIn(id, entries, view.members) : [] }
    })
    return { confirmed: results.every(({ confirmed }) => confirmed), filed: results.flatMap(({ filed }) => filed) }
  }

  /** For one who has no card: these consents, and those that their provider says have taken their place. */
  async follow(home: string, ids: readonly string[]): Promise<{ confirmed: boolean; filed: Filed[] }> {
    const all = { confirmed: true, filed: [] as Filed[] }
    const seen = new Set<string>()
    for (let next = ids; next.length > 0 && seen.size < ids.length + MAX_SUCCESSORS; ) {
      for (const id of next) seen.add(id)
      const { confirmed, filed } = await this.read(next)
      all.confirmed &&= confirmed
      all.filed.push(...filed)
      next = filed
        .flatMap(
          ({ instrument: each }) => (each.type === 'revocation' && each.organization === home && each.successor) || [],
        )
        .filter((id) => !seen.has(id))
    }
    return all
  }
}
