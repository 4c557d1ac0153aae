// Joins the `ptn` command into a few files, from the source as it is now. From source, most of a node's start goes on
// finding and linking over a thousand modules, and the tests start the command hundreds of times.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, type Plugin } from 'esbuild'

export const COMMAND_SOURCE = 'packages/cli/src/main.ts'
const FOLDER = resolve('node_modules/.cache/command')
const KEPT_MS = 3_600_000

/** Code finds its assets relative to its source file. Only a devnet's nodes must find the joined command instead. */
const ownPlace: Plugin = {
  name: 'own-place',
  setup({ onLoad }) {
    onLoad({ filter: /\/packages\/[^/]+\/src\/.*\.ts$/ }, ({ path }) => {
      const url = pathToFileURL(path.endsWith('/node-process.ts') ? join(FOLDER, 'devnet/node-process.js') : path)
      return { loader: 'ts', contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(url)) }
    })
  },
}

/** Returns the path of the joined command. */
export async function prebuild(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [COMMAND_SOURCE],
    outdir: FOLDER,
    write: false,
    bundle: true,
    // What the source loads late is still loaded late.
    splitting: true,
    treeShaking: false,
    platform: 'node',
    format: 'esm',
    // They look for files of their own.
    external: ['level', 'pino'],
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    plugins: [ownPlace],
  })
  const main = join(FOLDER, 'main.js')
  // Without this, Node parses each file once more to learn its kind.
  const manifest = { path: join(FOLDER, 'package.json'), contents: JSON.stringify({ type: 'module' }) }
  const files = [manifest, ...outputFiles].sort((a, b) => Number(a.path === main) - Number(b.path === main))
  mkdirSync(FOLDER, { recursive: true })
  // Another run may be using the folder, so files appear whole, main.js comes last, and old ones stay for a while.
  for (const { path, contents } of files) {
    writeFileSync(`${path}.${process.pid}`, contents)
    renameSync(`${path}.${process.pid}`, path)
  }
  for (const path of readdirSync(FOLDER).map((name) => join(FOLDER, name))) {
    const writtenMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
    if (writtenMs < Date.now() - KEPT_MS) rmSync(path, { force: true })
  }
  return main
}
