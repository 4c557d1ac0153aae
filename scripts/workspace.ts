// The workspace's layout, for scripts and tests. Paths are relative to its root, where npm runs them.
import { readdirSync, readFileSync } from 'node:fs'
import { posix, sep } from 'node:path'

export const PACKAGES: string[] = readdirSync('packages', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name)

/** The source file behind each specifier, such as `@ptn/wrapper/express`. Needs none of pnpm's links. */
export const ENTRY_POINTS: ReadonlyMap<string, string> = new Map(
  PACKAGES.flatMap((folder) => {
    const manifest: { name: string; exports?: Record<string, string> } = JSON.parse(
      readFileSync(`packages/${folder}/package.json`, 'utf8'),
    )
    return Object.entries(manifest.exports ?? {}).map(([subpath, file]): [string, string] => [
      posix.join(manifest.name, subpath),
      posix.join('packages', folder, file),
    ])
  }),
)

export function filesUnder(folder: string, ending: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(ending))
    .map((file) => posix.join(folder, ...file.split(sep)))
}
