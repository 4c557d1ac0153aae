import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import { entryOf, forAll, range } from './fixtures.ts'

function chainOf(length: number, { stream = 0, writer = 'org-0', text = 'a' } = {}) {
  const entries: core.Entry[] = []
  for (const sequence of range(length)) {
    const link = {
      stream: new Uint8Array(core.STREAM_BYTES).fill(stream),
      sequence,
      previous: entries.at(-1)?.id ?? null,
    }
    entries.push(entryOf(text, { writer, link }))
  }
  return entries
}

const faultsIn = (entries: core.Entry[]) =>
  core
    .checkChains(entries)
    .map(({ type, entry }) => `${type} at ${entry.header.link?.sequence}`)
    .sort()
const shuffled = (entries: core.Entry[]) => fc.shuffledSubarray(entries, { minLength: entries.length })

test('whole chains of several streams and writers have no fault, in any order', () => {
  const unchained = [entryOf('a'), entryOf('b')]
  const entries = [...chainOf(4), ...chainOf(3, { stream: 1 }), ...chainOf(3, { writer: 'org-1' }), ...unchained]
  return forAll(shuffled(entries), (order) => assert.equal(faultsIn(order), []))
})

test('for every subset of a chain, a gap is where the previous entry is missing', () => {
  const chain = chainOf(7)
  for (const subset of range(2 ** 7)) {
    const present = range(7).filter((n) => subset & (1 << n))
    const gaps = present.filter((n) => n > 0 && !present.includes(n - 1))
    assert.equal(
      faultsIn(present.map((n) => chain[n])),
      gaps.map((n) => `gap at ${n}`),
    )
  }
})

test('a second history is a fork at each place that both fill, in any order', () =>
  forAll(shuffled([...chainOf(3), ...chainOf(2, { text: 'b' })]), (order) => {
    assert.equal(faultsIn(order), ['fork at 0', 'fork at 1'])
  }))

test('another entry in the place of the one that is named does not close a gap', () => {
  assert.equal(faultsIn([chainOf(1, { text: 'b' })[0], chainOf(2)[1]]), ['gap at 1'])
})

test('an entry that is given twice, or erased, is no fault', () => {
  const [first, second] = chainOf(2)
  assert.equal(faultsIn([{ ...first, body: null }, second, second]), [])
})

test.run()
