// Merkle trees as in RFC 6962.
import { equal } from './bytes.ts'
import { PtnError } from './errors.ts'
import { sha256 } from './primitives.ts'

const LEAF = Uint8Array.of(0)
const BRANCH = Uint8Array.of(1)
const HASH_BYTES = 32

export interface Inclusion {
  index: number
  size: number
  proof: Uint8Array[]
}

type Level = (Uint8Array | undefined)[]

export function hashLeaf(leaf: Uint8Array): Uint8Array {
  return sha256(LEAF, leaf)
}

function hashBranch(left: Uint8Array, right: Uint8Array): Uint8Array {
  return sha256(BRANCH, left, right)
}

function misfit(): never {
  throw new PtnError('bad-signature', 'The proof does not fit the entries.')
}

export class MerkleTree {
  readonly root: Uint8Array
  readonly #levels: Level[] = []

  /** Some leaves may be left out, given what `proveAll` returns for the others. Only those can then be proven. */
  constructor(leaves: Readonly<Level>, siblings: readonly Uint8Array[] = []) {
    // A writer can sign a root over a short one. A stored proof that held it would not verify, and convict its replica.
    if (siblings.some(({ length }) => length !== HASH_BYTES)) misfit()
    let level = leaves.map((leaf) => leaf && hashLeaf(leaf))
    let used = 0
    while (level.length > 1) {
      this.#levels.push(level)
      const parents: Level = []
      for (let n = 0; n < level.length; n += 2) {
        if (n + 1 === level.length || !(level[n] || level[n + 1])) parents.push(level[n])
        else {
          const left = level[n] ?? siblings[used++] ?? misfit()
          const right = level[n + 1] ?? siblings[used++] ?? misfit()
          level[n] = left
          level[n + 1] = right
          parents.push(hashBranch(left, right))
        }
      }
      level = parents
    }
    if (used < siblings.length) misfit()
    this.root = level.length === 0 ? sha256(new Uint8Array()) : (level[0] ?? misfit())
  }

  prove(index: number): Uint8Array[] {
    return this.#levels.map((level, height) => level[(index >> height) ^ 1]).filter((sibling) => sibling !== undefined)
  }

  /** One proof for several leaves: each sibling that does not follow from them, level by level. `indexes` ascend. */
  proveAll(indexes: readonly number[]): Uint8Array[] {
    const siblings: Uint8Array[] = []
    let known = new Set(indexes)
    for (const level of this.#levels) {
      const parents = new Set<number>()
      for (const index of known) {
        const sibling = level[index ^ 1]
        if (sibling && !known.has(index ^ 1)) siblings.push(sibling)
        parents.add(index >> 1)
      }
      known = parents
    }
    return siblings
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
