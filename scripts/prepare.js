// Builds the package for `npm pack` and for an install from git, on whichever Node runs npm.
import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'

const BUILDER = 'node_modules/.cache/ptn/build.mjs'

// pnpm also runs this after each install in a checkout, which runs from source and needs no build.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  if (!existsSync('node_modules/esbuild')) await import('./install.js')
  const { build } = await import('esbuild')
  await build({
    entryPoints: ['scripts/build.ts'],
    outfile: BUILDER,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  })
  await import(pathToFileURL(BUILDER).href)
}
