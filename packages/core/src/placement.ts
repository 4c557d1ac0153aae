// Which nodes hold a log: the closest by kad-dht's distance, SHA-256(key) XOR SHA-256(peer id), one per organization.
// No two nodes of a charter share their first 16 bits, so those 16 bits of a key, its bucket, settle the whole order.
import { concat } from './bytes.ts'
import { nodeId, PEER_ID_PREFIX } from './names.ts'
import { sha256 } from './primitives.ts'

export const BUCKET_BITS = 16
export const BUCKETS: number = 2 ** BUCKET_BITS

export function bucketOf(key: Uint8Array): number {
  const hash = sha256(key)
  return ((hash[0] as number) << 8) | (hash[1] as number)
}

export function pointOf(node: string): number {
  return bucketOf(concat(Uint8Array.from(PEER_ID_PREFIX), nodeId.decode(node)))
}

export interface PlacedNode {
  id: string
  organization: string
}

export interface Assignment {
  /** Closest first. */
  replicas: readonly string[]
  /** The replicas, and the ejected nodes in whose place they may stand. */
  candidates: readonly string[]
}

type Leaf = PlacedNode & { point: number }
type Trie = Leaf | { bit: number; zero: Trie; one: Trie }

export class Placement {
  /** Buckets that agree in this many leading bits have the same replicas. */
  readonly depth: number
  readonly #trie: Trie
  readonly #copies: number
  readonly #ejected: ReadonlySet<string>
  readonly #assignments: (Assignment | undefined)[] = [undefined]
  /** For each run of `depth` leading bits, its assignment's place in that list. */
  readonly #numbers: Uint32Array

  constructor(nodes: readonly PlacedNode[], copies: number, ejected: ReadonlySet<string>) {
    this.#trie = buildTrie(nodes.map(({ id, organization }) => ({ id, organization, point: pointOf(id) })))
    this.depth = depthOf(this.#trie)
    this.#numbers = new Uint32Array(2 ** this.depth)
    this.#copies = copies
    this.#ejected = ejected
  }

  assign(bucket: number): Assignment {
    const shift = BUCKET_BITS - this.depth
    const known = this.#assignments[this.#numbers[bucket >> shift] as number]
    if (known) return known
    const [replicas, candidates]: [string[], string[]] = [[], []]
    const organizations = new Set<string>()
    let decisive = 0
    for (const { id, organization } of this.byDistance(bucket, (bit) => (decisive |= 1 << bit))) {
      if (organizations.has(organization)) continue
      candidates.push(id)
      if (this.#ejected.has(id)) continue
      organizations.add(organization)
      if (replicas.push(id) === this.#copies) break
    }
    // It holds for every bucket that agrees in the few bits that were looked at.
    const number = this.#assignments.push({ replicas, candidates }) - 1
    const [fixed, free] = [(bucket & decisive) >> shift, (~decisive & (BUCKETS - 1)) >> shift]
    for (let bits = free; bits > 0; bits = (bits - 1) & free) this.#numbers[fixed | bits] = number
    this.#numbers[fixed] = number
    return this.#assignments[number] as Assignment
  }

  *byDistance(bucket: number, onBit: (bit: number) => unknown = () => {}): Generator<PlacedNode> {
    const stack = [this.#trie]
    for (let trie = stack.pop(); trie; trie = stack.pop()) {
      if ('id' in trie) yield trie
      else {
        onBit(trie.bit)
        if ((bucket >> trie.bit) & 1) stack.push(trie.zero, trie.one)
        else stack.push(trie.one, trie.zero)
      }
    }
  }
}

function buildTrie(leaves: Leaf[]): Trie {
  const first = leaves[0] as Leaf
  const differing = leaves.reduce((bits, { point }) => bits | (point ^ first.point), 0)
  if (differing === 0) return first
  const bit = 31 - Math.clz32(differing)
  const side = (value: number): Trie => buildTrie(leaves.filter(({ point }) => ((point >> bit) & 1) === value))
  return { bit, zero: side(0), one: side(1) }
}

function depthOf(trie: Trie): number {
  return 'id' in trie ? 0 : Math.max(BUCKET_BITS - trie.bit, depthOf(trie.zero), depthOf(trie.one))
}
