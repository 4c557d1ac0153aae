// A former replica deletes an entry only when every present one has signed for it.
import { custodies, equal, expected, getOrCreate, PtnError, type View } from '@ptn/core'
import type { Relations } from '../peers/relations.ts'
import { custodyDigest } from '../replica/replica.ts'
import type { Standing } from '../replica/standing.ts'
import { bucketRange, type Row, TABLE } from '../store/layout.ts'
import { bucketRuns } from '../store/ranges.ts'
import type { Store } from '../store/store.ts'

export interface HandoverParts {
  standing: Standing
  store: Store
  relations: Relations
}

const ENTRIES_PER_OFFER = 512

/** How many entries are here that belong elsewhere. */
export function countLeftovers({ standing, store }: Omit<HandoverParts, 'relations'>): number {
  let count = 0
  for (const [bucket, checksum] of store.checksums) if (!standing.holds(bucket)) count += checksum.count
  return count
}

export async function handOver(parts: HandoverParts): Promise<void> {
  const { standing, store } = parts
  const { view } = standing
  if (!view.takesPart(standing.self)) return
  const unwilling = new Set<string>()
  const replicasOf = (bucket: number): readonly string[] => view.placement().assign(bucket).replicas
  const canMove = (bucket: number): boolean => {
    const replicas = replicasOf(bucket)
    // With fewer than the full number of copies elsewhere, this one is worth keeping.
    return (
      replicas.length === view.charter.copies &&
      !replicas.includes(standing.self) &&
      !replicas.some((node) => unwilling.has(node))
    )
  }

  // Each turn either removes rows or finds a replica unwilling, and the runs are then worked out anew.
  for (let runs = bucketRuns(store, '', canMove); runs[0] && standing.view === view; ) {
    const { rows: page, more } = await store.rowsIn(bucketRange(TABLE.log, ...runs[0]), ENTRIES_PER_OFFER)
    const groups = new Map<string, Row[]>()
    for (const row of page) getOrCreate(groups, [...replicasOf(row.bucket)].sort().join(), () => []).push(row)
    let stuck = false
    for (const rows of groups.values()) {
      const { bucket } = rows[0] as Row
      const asked = canMove(bucket) ? replicasOf(bucket) : []
      await Promise.all(asked.map(async (node) => (await signsFor(parts, view, node, rows)) || unwilling.add(node)))
      if (canMove(bucket)) await store.remove(rows, () => standing.view === view)
      else stuck = true
    }
    if (stuck) runs = bucketRuns(store, '', canMove)
    else if (!more) runs.shift()
  }
}

async function signsFor(
  { relations }: HandoverParts,
  view: View,
  node: string,
  rows: readonly Row[],
): Promise<boolean> {
  const custody = await relations
    .call(
      node,
      'offer',
      rows.map(({ bytes }) => bytes),
      { view },
    )
    .then((signed) => custodies.open(signed, view.members))
    .catch(expected)
  return (
    !(custody instanceof PtnError) &&
    custody.node === node &&
    view.isNamedBy(custody) &&
    equal(custody.entries, custodyDigest(rows))
  )
}
