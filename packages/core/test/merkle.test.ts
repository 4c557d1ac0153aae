import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { assertBytes, flipped, range } from './fixtures.ts'

const leavesOf = (size: number) => range(size).map((n) => core.utf8(`leaf ${n}`))

// RFC 6962, section 2.1, as it is written there.
const largestPowerBelow = (size: number) => 2 ** (Math.ceil(Math.log2(size)) - 1)
function rootOf(leaves: Uint8Array[]): Uint8Array {
  if (leaves.length === 0) return core.sha256(new Uint8Array())
  if (leaves.length === 1) return core.sha256(core.concat(Uint8Array.of(0), leaves[0]))
  const k = largestPowerBelow(leaves.length)
  return core.sha256(core.concat(Uint8Array.of(1), rootOf(leaves.slice(0, k)), rootOf(leaves.slice(k))))
}
function pathOf(index: number, leaves: Uint8Array[]): Uint8Array[] {
  if (leaves.length === 1) return []
  const k = largestPowerBelow(leaves.length)
  const [left, right] = [leaves.slice(0, k), leaves.slice(k)]
  return index < k ? [...pathOf(index, left), rootOf(right)] : [...pathOf(index - k, right), rootOf(left)]
}

const cases = range(34).flatMap((size) => {
  const leaves = leavesOf(size)
  const tree = new core.MerkleTree(leaves)
  return leaves.map((leaf, index) => ({
    hash: core.hashLeaf(leaf),
    index,
    size,
    proof: tree.prove(index),
    root: tree.root,
  }))
})

test('roots and proofs are those of the recursive definition', () => {
  for (const size of [...range(34), 1023, 1024])
    assertBytes(new core.MerkleTree(leavesOf(size)).root, rootOf(leavesOf(size)))
  for (const { index, size, proof } of cases)
    assertBytes(core.concat(...proof), core.concat(...pathOf(index, leavesOf(size))))
})

test('every proof holds', () => {
  for (const { hash, root, ...inclusion } of cases) assert.ok(core.checkInclusion(hash, inclusion, root))
})

test('no proof holds with any one hash corrupted, cut, dropped or added', () => {
  for (const { hash, index, size, proof, root } of cases) {
    const damaged = proof.flatMap((sibling, n) => [
      proof.with(n, flipped(sibling)),
      proof.with(n, sibling.subarray(1)),
      proof.toSpliced(n, 1),
    ])
    for (const wrong of [...damaged, [...proof, root], [root, ...proof]]) {
      assert.not(core.checkInclusion(hash, { index, size, proof: wrong }, root))
    }
    assert.not(core.checkInclusion(flipped(hash), { index, size, proof }, root))
    assert.not(core.checkInclusion(hash, { index, size, proof }, flipped(root)))
  }
})

test('no proof holds at another index', () => {
  for (const { hash, index, size, proof, root } of cases) {
    const holding = [-1, ...range(2 * size)].filter((at) => core.checkInclusion(hash, { index: at, size, proof }, root))
    assert.equal(holding, [index])
  }
})

test('a branch does not pass for a leaf', () => {
  const leaves = leavesOf(2)
  const children = core.concat(...leaves.map(core.hashLeaf))
  assert.not(core.equal(new core.MerkleTree([children]).root, new core.MerkleTree(leaves).root))
})

test('any set of leaves, with one proof for them all, gives the root and each of their own proofs', () => {
  for (let size = 1; size <= 9; size++) {
    const leaves = Array.from({ length: size }, (_, n) => Uint8Array.of(n))
    const whole = new core.MerkleTree(leaves)
    for (let set = 1; set < 2 ** size; set++) {
      const indexes = [...leaves.keys()].filter((n) => (set >> n) & 1)
      const some = leaves.map((leaf, n) => (indexes.includes(n) ? leaf : undefined))
      const siblings = whole.proveAll(indexes)
      const part = new core.MerkleTree(some, siblings)
      assert.equal(part.root, whole.root)
      for (const n of indexes) assert.equal(part.prove(n), whole.prove(n))
      assert.throws(() => new core.MerkleTree(some, [...siblings, whole.root]), /does not fit/)
      if (siblings.length > 0) assert.throws(() => new core.MerkleTree(some, siblings.slice(1)), /does not fit/)
      for (const at of siblings.keys())
        assert.not.equal(new core.MerkleTree(some, siblings.with(at, whole.root)).root, whole.root)
    }
  }
})

test.run()
