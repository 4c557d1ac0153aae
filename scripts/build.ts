// Builds dist/ for the published package: one JavaScript file and one declaration file for each source file. The
// layout under dist/ is that under packages/, because code finds its assets relative to itself.
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import { bundleScripts } from './bundle.ts'
import { ENTRY_POINTS, filesUnder, PACKAGES } from './workspace.ts'

/** What follows `from`, `import`, `import(` or `new URL(`, if it names a workspace package or a source file. */
const OWN_SPECIFIER = /(?<=\b(?:from |import |import\(|new URL\()['"])(?:@ptn\/[^'"]+|\.[^'"]*\.ts)(?=['"])/g

function compile(): void {
  const project = 'dist/tsconfig.json'
  const compilerOptions = {
    noEmit: false,
    // Types are checked by `npm run typecheck`.
    noCheck: true,
    declaration: true,
    rewriteRelativeImportExtensions: true,
    rootDir: '../packages',
    outDir: '.',
    paths: Object.fromEntries([...ENTRY_POINTS].map(([specifier, file]) => [specifier, [`../${file}`]])),
  }
  const include = ['../packages/*/src']
  // The pages ship only as bundles.
  const exclude = ['../packages/ui']
  writeFileSync(project, JSON.stringify({ extends: '../tsconfig.json', compilerOptions, include, exclude }))
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], { stdio: ['ignore', 2, 2] })
  rmSync(project)
}

function builtSpecifier(specifier: string, importer: string): string {
  if (specifier.startsWith('.')) return specifier.replace(/\.ts$/, '.js')
  const source = ENTRY_POINTS.get(specifier)
  if (!source) throw new Error(`${importer} imports ${specifier}, which no package in the workspace exports.`)
  return posix.relative(posix.dirname(importer), source.replace(/^packages(.*)\.ts$/, 'dist$1.js'))
}

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')
compile()
for (const file of [...filesUnder('dist', '.js'), ...filesUnder('dist', '.d.ts')]) {
  const text = readFileSync(file, 'utf8').replace(OWN_SPECIFIER, (specifier) => builtSpecifier(specifier, file))
  writeFileSync(file, text)
}
for (const name of PACKAGES.filter((name) => existsSync(`packages/${name}/assets`))) {
  cpSync(`packages/${name}/assets`, `dist/${name}/assets`, { recursive: true })
}
await bundleScripts('dist/ui/dist')

const command = 'dist/cli/src/main.js'
writeFileSync(command, readFileSync(command, 'utf8').replace(/^(#!.*\n)?/, '#!/usr/bin/env node\n'))
chmodSync(command, 0o755)
