import { build } from 'esbuild'
import { ENTRY_POINTS } from './workspace.ts'

/** The Audit button, and all that it verifies with, as one script for a browser. */
export async function bundleButton(outfile: string): Promise<void> {
  await build({
    entryPoints: ['packages/ui/src/button.ts'],
    outfile,
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    alias: Object.fromEntries([...ENTRY_POINTS].map(([specifier, file]) => [specifier, `./${file}`])),
  })
}
