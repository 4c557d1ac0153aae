// Builds the package for `npm pack` and for an install from git. Whichever Node runs npm, the build runs on the
// checkout's own, which can import TypeScript.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'

const NODE = 'node_modules/.bin/node'

// pnpm also runs this after each install in a checkout, which runs from source and needs no build.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  if (!existsSync(NODE)) await import('./install.js')
  const { error, status } = spawnSync(NODE, ['scripts/build.ts'], { stdio: 'inherit' })
  if (error) throw error
  process.exit(status ?? 1)
}
