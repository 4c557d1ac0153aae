// A bundler's plugin that rewrites source text goes quietly stale when that text changes. These fail the build instead.
import { readFile } from 'node:fs/promises'
import type { Plugin, PluginBuild } from 'esbuild'

/** Like `String.replace`, but there must be a match. */
export function replaced(source: string, pattern: string | RegExp, replacement: string): string {
  const result = source.replace(pattern, replacement)
  if (result === source) throw new Error(`Nothing matches ${pattern} any more.`)
  return result
}

/** `rewrite` returns undefined to leave a file alone. It must take at least one for each filter. */
export function rewriting(
  name: string,
  filters: RegExp | readonly RegExp[],
  rewrite: (source: string, file: { path: string; suffix: string }) => string | undefined | Promise<string>,
): Plugin {
  return {
    name,
    setup(build): void {
      for (const filter of [filters].flat()) {
        const markUsed = expectUse(build, `${name} found no file to rewrite: ${filter}`)
        build.onLoad({ filter }, async (file) => {
          const contents = await rewrite(await readFile(file.path, 'utf8'), file)
          if (contents === undefined) return undefined
          markUsed()
          return { contents, loader: file.path.endsWith('.ts') ? 'ts' : 'js' }
        })
      }
    },
  }
}

/** These importers share a second copy of each library. Each must import the one that is named with it. */
export function copying(imports: readonly [importer: RegExp, library: string][]): Plugin {
  return {
    name: 'copying',
    setup(build): void {
      for (const [importers, library] of imports) {
        const markUsed = expectUse(build, `Nothing that matches ${importers} imports ${library} any more.`)
        build.onResolve({ filter: /^[^.]/ }, async ({ path, importer, kind, resolveDir }) => {
          if (path !== library || !importers.test(importer)) return undefined
          markUsed()
          return { ...(await build.resolve(path, { kind, resolveDir })), suffix: '?copy' }
        })
      }
    },
  }
}

/** Fails the build with `text`, unless the returned function has been called by its end. */
function expectUse({ onEnd }: PluginBuild, text: string): () => void {
  let isUsed = false
  onEnd(({ errors }) => (isUsed || errors.length > 0 ? undefined : { errors: [{ text }] }))
  return () => {
    isUsed = true
  }
}
