import { existsSync } from 'node:fs'
import { build } from 'esbuild'
import { ENTRY_POINTS } from './workspace.ts'

const SCRIPTS = { button: 'packages/ui/src/button.ts', wallet: 'packages/ui/src/wallet-page.ts' }

/** The Audit button and the gateways' audit page, each with all that it verifies with, as one script for a browser. */
export async function bundleScripts(outdir: string): Promise<void> {
  await build({
    entryPoints: Object.fromEntries(Object.entries(SCRIPTS).filter(([, file]) => existsSync(file))),
    outdir,
    bundle: true,
    minify: true,
    charset: 'utf8',
    format: 'iife',
    target: 'es2022',
    alias: Object.fromEntries([...ENTRY_POINTS].map(([specifier, file]) => [specifier, `./${file}`])),
  })
}
