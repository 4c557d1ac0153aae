import { toHex } from './bytes.ts'
import { getOrCreate } from './collections.ts'
import type { Entry } from './entry.ts'

export interface ChainFault<E extends Entry> {
  /** A `gap`: entries before this one are missing. A `fork`: its writer signed another history as well. */
  type: 'gap' | 'fork'
  entry: E
}

/** Checks the chains among the entries of one log. The order of `entries` does not change which chains are at fault. */
export function checkChains<E extends Entry>(entries: readonly E[]): ChainFault<E>[] {
  const chainOf = ({ header }: Entry): string => `${header.writer} ${header.link ? toHex(header.link.stream) : ''}`
  const places = new Map<string, Set<string>>()
  for (const entry of entries) {
    const { link } = entry.header
    if (link) getOrCreate(places, `${chainOf(entry)} ${link.sequence}`, () => new Set()).add(toHex(entry.id))
  }
  return entries.flatMap((entry): ChainFault<E>[] => {
    const { link } = entry.header
    if (!link) return []
    const idsAt = (sequence: number): Set<string> => places.get(`${chainOf(entry)} ${sequence}`) ?? new Set()
    const [first] = idsAt(link.sequence)
    const faults: ChainFault<E>[] = []
    if (first !== toHex(entry.id)) faults.push({ type: 'fork', entry })
    if (link.previous && !idsAt(link.sequence - 1).has(toHex(link.previous))) faults.push({ type: 'gap', entry })
    return faults
  })
}
