// Installs a checkout's dependencies, Node 24 among them. Plain JavaScript, since it has to run before that is there.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

// pnpm keeps a copy of the lockfile that it last installed.
const INSTALLED_LOCKFILE = 'node_modules/.pnpm/lock.yaml'

const upToDate =
  existsSync('node_modules/.bin/node') &&
  existsSync(INSTALLED_LOCKFILE) &&
  readFileSync(INSTALLED_LOCKFILE).equals(readFileSync('pnpm-lock.yaml'))

if (!upToDate) {
  const { status } = spawnSync('npx --yes pnpm@12 install --frozen-lockfile --reporter=append-only', {
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
    // CI keeps pnpm from asking questions. The rest undoes what `npm run -s` and `npm pack --dry-run` hand down.
    env: { ...process.env, CI: 'true', npm_config_loglevel: 'warn', npm_config_dry_run: 'false' },
  })
  if (status !== 0) {
    console.error('The dependencies could not be installed. Check the lines above, and that npm reaches its registry.')
    process.exit(1)
  }
}
