import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { startCluster } from '../support/cluster.ts'
import { readManual, shellEnvironment } from '../support/manual.ts'
import { launch, scratch } from '../support/processes.ts'

const { blocks } = readManual('sharing.md')

test("the manual's commands print the table that it shows", async () => {
  const [cluster, cwd] = [await startCluster({ reconcileEvery: '5s' }), scratch()]
  try {
    symlinkSync(cluster.dir, join(cwd, 'net'))
    const script = `set -euo pipefail; trap 'kill $(jobs -p); wait' EXIT\n${blocks('sh')[0]}`
    const env = shellEnvironment()
    const { code, stdout, stderr } = await launch('bash', ['-c', script], { cwd, env }).done
    assert.is(code, 0, stderr)
    assert.ok(stdout.endsWith(`Left out for want of consent: 1.\n${blocks('csv')[0]}`), stdout)
  } finally {
    await cluster.stop()
  }
})

test.run()
