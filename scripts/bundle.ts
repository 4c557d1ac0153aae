import { mkdirSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { minifySync } from 'oxc-minify'
import { ENTRY_POINTS } from './workspace.ts'

/** The Audit button and the gateways' audit page, each with all that it verifies with, as one script for a browser. */
export async function bundleScripts(outdir: string): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: { button: 'packages/ui/src/button.ts', wallet: 'packages/ui/src/wallet-page.ts' },
    outdir,
    write: false,
    bundle: true,
    minify: true,
    charset: 'utf8',
    format: 'iife',
    target: 'es2022',
    // So that what is there for Node alone falls away.
    define: { 'globalThis.process': 'undefined', 'globalThis.Buffer': 'undefined', 'import.meta.url': '""' },
    alias: Object.fromEntries([...ENTRY_POINTS].map(([specifier, file]) => [specifier, `./${file}`])),
  })
  mkdirSync(outdir, { recursive: true })
  for (const { path, text } of outputFiles) {
    // A second pass saves 1.6 KB of the button's 60, gzipped.
    const { code, errors } = minifySync(path, text, { compress: { target: 'es2022' } })
    if (errors.length > 0) throw new Error(`Cannot minify ${path}: ${errors[0]?.message}`)
    writeFileSync(path, code)
  }
}
