// Whom a replica waits for, case by case. The simulation shows that the rules add up.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { awaitedForQuorum, awaitedLeavers } from '../src/replica/coverage.ts'

const viewWithout = (gone = '') => ({ charter: { quorum: 2 }, takesPart: (node) => !gone.includes(node) })
const history = (...sets) => sets.map((nodes, n) => ({ version: n + 1, nodes: [...nodes] }))
const heard = (whole, lossy = '') =>
  new Map([...[...whole].map((node) => [node, 0]), ...[...lossy].map((node) => [node, null])])
const names = (nodes) => [...new Set(nodes)].sort().join('')

const QUORUM_CASES = [
  ['a restarted replica needs one other', ['abc'], heard('a'), '', 'bc'],
  ['and then no more', ['abc'], heard('ab'), '', ''],
  ['one that lost its store needs both', ['abc'], heard('b', 'a'), '', 'c'],
  ['a peer that is repairing a loss vouches for nothing', ['abc'], heard('a', 'b'), '', 'c'],
  ['when all have lost, and all were heard, nothing is left to wait for', ['abc'], heard('', 'abc'), '', ''],
  ['a newcomer needs a quorum of the old', ['abc', 'abd'], heard('da'), '', 'bc'],
  ['of which an ejected node is no part', ['abc', 'abd'], heard('da'), 'c', 'b'],
  ['every past set counts', ['abc', 'ade', 'adf'], heard('fad'), '', 'bc'],
  ['nobody waits for those who are gone for good', ['abc', 'ade'], heard('da'), 'bc', ''],
  [
    'a node that healed in a later version does not vouch for an earlier one',
    ['abc', 'abd'],
    heard('da').set('b', 2),
    '',
    'c',
  ],
]

for (const [name, sets, known, gone, awaited] of QUORUM_CASES) {
  test(name, () => assert.is(names(awaitedForQuorum(viewWithout(gone), history(...sets), known)), awaited))
}

test('a newcomer also waits for the holder that left, and those who stayed do not', () => {
  const region = { replicas: [...'abd'], history: history('abc', 'abd') }
  const awaitedBy = (self, gone = '') => names(awaitedLeavers(viewWithout(gone), region, self, heard('abd')))
  assert.equal([awaitedBy('d'), awaitedBy('a'), awaitedBy('d', 'c')], ['c', '', ''])
})

test.run()
