// When may a replica speak for a bucket? An acknowledged entry is on a quorum of the replicas of some view, past or
// present. So it may, once fewer than a quorum of each such set remain unheard. These are pure functions of the view.
import { type Assignment, BUCKET_BITS, getOrCreate, type View } from '@ptn/core'

/** The nodes that may have been a bucket's replicas under one version of the charter. */
export interface Holders {
  version: number
  nodes: readonly string[]
}

/** Buckets that have always had the same replicas. */
export interface Region {
  replicas: readonly string[]
  history: Holders[]
}

/**
 * For each node that was heard: the version of the charter since which it has lost nothing, or null while it is
 * repairing a loss. A node can only vouch for the views since then.
 */
export type Heard = ReadonlyMap<string, number | null>

/** The regions that one node holds in one view. */
export class Territory {
  readonly regions: Region[]
  readonly #shift: number
  readonly #byCell = new Map<number, Region>()

  constructor(view: View, self: string) {
    const versions = placementVersions(view)
    const depth = Math.max(...versions.map((version) => view.placement(version).depth))
    const regions = new Map<string, Region>()
    this.#shift = BUCKET_BITS - depth
    const [present, past] = [view.placement(), versions.map((version) => view.placement(version))]
    let last: { assignments: Assignment[]; region: Region } | undefined
    for (let cell = 0; cell < 2 ** depth; cell++) {
      const bucket = cell << this.#shift
      const { replicas } = present.assign(bucket)
      if (!replicas.includes(self)) continue
      const assignments = past.map((placement) => placement.assign(bucket))
      if (!last?.assignments.every((each, n) => each === assignments[n])) {
        const history = assignments.map(({ candidates }, n) => ({ version: versions[n] as number, nodes: candidates }))
        const name = history.map(({ nodes }) => [...nodes].sort().join()).join(' ')
        last = { assignments, region: getOrCreate(regions, name, () => ({ replicas, history })) }
      }
      this.#byCell.set(cell, last.region)
    }
    this.regions = [...regions.values()]
  }

  regionOf(bucket: number): Region | undefined {
    return this.#byCell.get(bucket >> this.#shift)
  }
}

/** The last version of each run of versions that place logs alike. */
function placementVersions({ charters }: View): number[] {
  const layouts = charters.map(({ charter }) =>
    charter.nodes.flatMap(({ id, state, admitted }) => (state === 'active' ? [`${id}@${admitted}`] : [])).join(),
  )
  return layouts.flatMap((layout, index) => (layout === layouts[index + 1] ? [] : [index + 1]))
}

function vouches(heard: Heard, node: string, version: number): boolean {
  return (heard.get(node) ?? Infinity) <= version
}

/** The nodes to wait for before every quorum of these holders has been met. One that is gone for good is not waited for. */
export function awaitedForQuorum(view: View, history: readonly Holders[], heard: Heard): string[] {
  return history.flatMap(({ version, nodes }) => {
    const unaccounted = nodes.filter((node) => !vouches(heard, node, version))
    return unaccounted.length < view.charter.quorum
      ? []
      : unaccounted.filter((node) => !heard.has(node) && view.takesPart(node))
  })
}

/**
 * A newcomer also waits for each holder that has left. That one may be the only honest keeper of an entry, and no
 * reader asks it any more: without this, three answers would not survive a liar.
 */
export function awaitedLeavers(view: View, { replicas, history }: Region, self: string, heard: Heard): string[] {
  return history
    .filter(({ version, nodes }) => !nodes.includes(self) || !vouches(heard, self, version))
    .flatMap(({ nodes }) =>
      nodes.filter((node) => !replicas.includes(node) && !heard.has(node) && view.takesPart(node)),
    )
}
