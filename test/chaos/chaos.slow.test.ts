import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { foundDevnet } from '../../packages/cli/src/devnet/found.ts'
import { Chance } from '../support/chance.ts'
import { scratch } from '../support/processes.ts'
import { storm } from './storm.ts'

test('ten random kills under steady writes lose no acknowledged entry, and eject nobody', async () => {
  const layout = await foundDevnet(scratch(), { nodes: 4, reconcileEvery: '1s' })
  const { kills, acknowledged, lost, ejected, losses } = await storm(layout, { kills: 10, chance: new Chance(1) })
  assert.equal({ kills, lost, ejected, losses }, { kills: 10, lost: 0, ejected: 0, losses: 0 })
  assert.ok(acknowledged > 0)
})

test.run()
