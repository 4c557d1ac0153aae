// A holder says on the network what it has removed from its copy.
import { signInstrument } from '@ptn/consent'
import {
  EXCHANGE_LIMITS,
  type Holding,
  isAt,
  maskOf,
  type Place,
  type Subject,
  valuedColumns,
} from '@ptn/consent/exchange'
import { chunks, getOrCreate } from '@ptn/core'
import { tell } from '../consent/mail.ts'
import { postStatus, signatoryOf } from '../consent/parts.ts'
import { type ExchangeParts, now } from './parts.ts'
import { EXCHANGE_AGENT } from './peers.ts'
import type { Kept } from './store.ts'

export interface Removal extends Place {
  tag: string
  columns: string[]
}

/** A value that a newer one takes the place of is not among them. */
export function removalsFrom(tag: string, before: readonly Kept[], after: readonly Holding[]): Removal[] {
  const removals = new Map<string, Removal>()
  for (const { table, collection, row, stagedAt } of before) {
    const left = after.filter(({ release }) => isAt(release, { table, collection }))
    const gone = valuedColumns(row).filter((column) => !left.some(({ live }) => live.includes(column)))
    if (stagedAt === undefined && (gone.length > 0 || left.length === 0))
      getOrCreate(removals, `${table} ${collection}`, () => ({ table, collection, tag, columns: [] })).columns.push(
        ...gone,
      )
  }
  return [...removals.values()]
}

export async function recordRemovals({ ledger, follower }: ExchangeParts, removals: readonly Removal[]): Promise<void> {
  const byPlace = new Map<string, Removal[]>()
  for (const removal of removals) getOrCreate(byPlace, `${removal.table} ${removal.collection}`, () => []).push(removal)
  for (const group of [...byPlace.values()].flatMap((all) => chunks(all, EXCHANGE_LIMITS.rows))) {
    const { table: name, collection } = group[0] as Removal
    const table = ledger.catalogue.table(name)
    if (!table) continue
    const rows = group.map(({ tag, columns }): [string, string] => [tag, maskOf(table, columns)])
    await follower.record({
      format: 1,
      type: 'use',
      action: 'delete',
      table: name,
      collection,
      time: now(),
      agent: EXCHANGE_AGENT,
      rows,
    })
  }
}

/** The consents that this organization has had rows under, and that now leave it a duty to delete. */
export function endedConsents({ ledger, self }: ExchangeParts, { consents, rows }: Subject, time: string): string[] {
  const hasHad = (table: string | undefined): boolean =>
    rows.some(({ release }) => release.table === table && ledger.catalogue.isMember(self, release.collection))
  return consents
    .filter(({ endedAt, hasSuccessor, terms }) => (endedAt ? !hasSuccessor : (terms.expires ?? 'never') <= time))
    .filter(({ terms }) => terms.to.includes(self) && hasHad(terms.dataset))
    .map(({ id }) => id)
}

/** As `provider.consent.deleted` does, without reading every consent's mail first. */
export async function recordDeletions(
  { provider: { desk }, self }: ExchangeParts,
  ids: readonly string[],
): Promise<void> {
  const record = async (id: string): Promise<void> => {
    await postStatus(desk, signInstrument(await signatoryOf(desk), { type: 'deletion', target: id }))
    await tell(desk, [self], { type: 'deleted', id })
  }
  await Promise.all(ids.map(record))
}
