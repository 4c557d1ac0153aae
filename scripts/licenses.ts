// The browser's scripts hold copies of libraries, whose licenses ask that their notices go along.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'esbuild'

const LIBRARY = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/
const OPENING_COMMENT = /^(\/\/.*\r?\n)*/

/** Adds each library's file that a build loads. It must come before any plugin that loads files itself. */
export function noting(loaded: Set<string>): Plugin {
  return {
    name: 'note-libraries',
    setup: ({ onLoad }) => onLoad({ filter: LIBRARY }, ({ path }) => void loaded.add(path)),
  }
}

/** A library without a license file has its notice at the top of its source. */
function noticeOf([folder, source]: [string, string]): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8')
  const { name, version, license } = JSON.parse(read('package.json'))
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map(read)
  const notice = texts.join('\n') || OPENING_COMMENT.exec(readFileSync(source, 'utf8'))?.[0]
  if (!notice) throw new Error(`${name} is bundled, and its license notice was not found.`)
  return `== ${name} ${version} (${license})\n\n${notice.trim()}\n`
}

export function noticesOf(loaded: ReadonlySet<string>): string {
  const libraries = new Map([...loaded].sort().map((file) => [LIBRARY.exec(file)?.[0] as string, file]))
  return ['The scripts in this folder hold parts of these libraries.\n', ...[...libraries].map(noticeOf)].join('\n')
}
