import { toHex } from './bytes.ts'
import { getOrCreate } from './collections.ts'
import type { Entry } from './entry.ts'

export interface ChainFault<E extends Entry> {
  /** A `gap`: entries before this one are missing. A `fork`: its writer signed another history as well. */
  type: 'gap' | 'fork'
  entry: E
}

/**
 * Checks the chains among the entries of one log. The order of `entries` does not change which chains are at fault.
 * `wasChecked` knows the ids of earlier entries that are no longer at hand.
 */
export function checkChains<E extends Entry>(
  entries: readonly E[],
  wasChecked: (id: Uint8Array) => boolean = () => false,
): ChainFault<E>[] {
  const chains = new Map<string, Map<number, Set<string>>>()
  const linked = entries.flatMap((entry) => {
    const { writer, link } = entry.header
    if (!link) return []
    const chain = getOrCreate(chains, `${writer} ${toHex(link.stream)}`, () => new Map<number, Set<string>>())
    const name = toHex(entry.id)
    getOrCreate(chain, link.sequence, () => new Set<string>()).add(name)
    return [{ entry, name, link, chain }]
  })
  const faults: ChainFault<E>[] = []
  for (const { entry, name, link, chain } of linked) {
    const { sequence, previous } = link
    if (chain.get(sequence)?.values().next().value !== name) faults.push({ type: 'fork', entry })
    if (previous && !chain.get(sequence - 1)?.has(toHex(previous)) && !wasChecked(previous))
      faults.push({ type: 'gap', entry })
  }
  return faults
}
