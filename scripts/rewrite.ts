// A bundler's plugin that rewrites source text goes quietly stale when that text changes. These fail the build instead.
import { readFile } from 'node:fs/promises'
import type { Plugin } from 'esbuild'

/** Like `String.replace`, but there must be a match. */
export function replaced(source: string, pattern: string | RegExp, replacement: string): string {
  const result = source.replace(pattern, replacement)
  if (result === source) throw new Error(`Nothing matches ${pattern} any more.`)
  return result
}

/** `rewrite` returns undefined to leave a file alone. It must take at least one. */
export function rewriting(
  name: string,
  filter: RegExp,
  rewrite: (source: string, file: { path: string; suffix: string }) => string | undefined | Promise<string>,
): Plugin {
  return {
    name,
    setup({ onLoad, onEnd }): void {
      let isUsed = false
      onLoad({ filter }, async (file) => {
        const contents = await rewrite(await readFile(file.path, 'utf8'), file)
        if (contents === undefined) return undefined
        isUsed = true
        return { contents, loader: file.path.endsWith('.ts') ? 'ts' : 'js' }
      })
      onEnd(({ errors }) =>
        isUsed || errors.length > 0 ? undefined : { errors: [{ text: `${name} found no file to rewrite: ${filter}` }] },
      )
    },
  }
}
