import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { freePorts, isFree } from '../packages/cli/src/devnet/ports.ts'

test('no port is given out twice, though nothing listens on it yet', async () => {
  // Drawn at random, this many would hold some 18 pairs.
  const ports = (await Promise.all(Array.from({ length: 30 }, () => freePorts(30)))).flat()
  assert.is(new Set(ports).size, 900)
  assert.ok(await isFree(ports[0]))
})

test.run()
