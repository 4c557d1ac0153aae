import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { startCluster } from '../support/cluster.ts'
import { launch, MAIN, scratch } from '../support/processes.ts'

const [manual] = readFileSync(new URL('../../docs/sharing.md', import.meta.url), 'utf8').split('\n## Research access')
const block = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(manual)[1]

test("the manual's commands print the table that it shows", async () => {
  const [cluster, cwd] = [await startCluster({ reconcileEvery: '5s' }), scratch()]
  try {
    symlinkSync(cluster.dir, join(cwd, 'net'))
    writeFileSync(join(cwd, 'ptn'), `#!/bin/sh\nexec '${process.execPath}' '${MAIN}' "$@"\n`, { mode: 0o755 })
    const script = `set -euo pipefail; trap 'kill $(jobs -p); wait' EXIT\n${block('sh')}`
    const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH }
    const { code, stdout, stderr } = await launch('bash', ['-c', script], { cwd, env }).done
    assert.is(code, 0, stderr)
    assert.ok(stdout.endsWith(`Left out for want of consent: 1.\n${block('csv')}`), stdout)
  } finally {
    await cluster.stop()
  }
})

test.run()
