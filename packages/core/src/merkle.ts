// Merkle trees as in RFC 6962.
import { concat, equal } from './bytes.ts'
import { sha256 } from './primitives.ts'

const LEAF = Uint8Array.of(0)
const BRANCH = Uint8Array.of(1)

export interface Inclusion {
  index: number
  size: number
  proof: Uint8Array[]
}

export function hashLeaf(leaf: Uint8Array): Uint8Array {
  return sha256(concat(LEAF, leaf))
}

function hashBranch(left: Uint8Array, right: Uint8Array): Uint8Array {
  return sha256(concat(BRANCH, left, right))
}

export class MerkleTree {
  readonly root: Uint8Array
  readonly #levels: Uint8Array[][] = []

  constructor(leaves: readonly Uint8Array[]) {
    let level = leaves.map(hashLeaf)
    while (level.length > 1) {
      this.#levels.push(level)
      const parents: Uint8Array[] = []
      for (let n = 0; n < level.length; n += 2) {
        const left = level[n] as Uint8Array
        const right = level[n + 1]
        parents.push(right ? hashBranch(left, right) : left)
      }
      level = parents
    }
    this.root = level[0] ?? sha256(new Uint8Array())
  }

  prove(index: number): Uint8Array[] {
    return this.#levels.map((level, height) => level[(index >> height) ^ 1]).filter((sibling) => sibling !== undefined)
  }
}

export function checkInclusion(leafHash: Uint8Array, { index, size, proof }: Inclusion, root: Uint8Array): boolean {
  if (index < 0 || index >= size) return false
  let hash = leafHash
  let used = 0
  for (let at = index, last = size - 1; last > 0; at >>= 1, last >>= 1) {
    const hasSibling = at % 2 === 1 || at < last
    if (!hasSibling) continue
    const sibling = proof[used++]
    if (!sibling) return false
    hash = at % 2 === 1 ? hashBranch(sibling, hash) : hashBranch(hash, sibling)
  }
  return used === proof.length && equal(hash, root)
}
