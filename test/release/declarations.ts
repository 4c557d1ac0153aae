// Every declaration that a program can reach from the package's exports, as the compiler emits it.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { ENTRY_POINTS } from '../../scripts/workspace.ts'
import { scratch } from '../support/processes.ts'

const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:interface|type|class|function|const) (\w+)/
const LIST = /^(import|export) (?:type )?\{(.*)\}(?: from ['"](.*)['"])?;$/s
const STAR = /^export (?:type )?\* from ['"](.*)['"];$/
/** A word that may name a declaration: not a property, a parameter or a method. */
const REFERENCE = /import\(['"]([^'"]+)['"]\)\.(\w+)|(?<![\w.'"])[A-Za-z_]\w*(?!\w|\??[:(])/g

export function emitDeclarations(): string {
  const folder = scratch()
  const flags = '--noEmit false --noCheck --declaration --emitDeclarationOnly --removeComments --rootDir .'.split(' ')
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', '.', ...flags, '--outDir', folder])
  return folder
}

function sourceOf(specifier: string, importer: string): string | undefined {
  return specifier.startsWith('.') ? posix.join(importer, '..', specifier) : ENTRY_POINTS.get(specifier)
}

/** The compiler starts each statement in the first column. */
function readModule(folder: string, file: string) {
  const statements = readFileSync(join(folder, file.replace(/\.ts$/, '.d.ts')), 'utf8').split(/\n(?=[a-z])|\n$/)
  const module = { declared: new Map(), borrowed: new Map(), stars: [], exported: [] }
  for (const statement of statements) {
    const name = DECLARATION.exec(statement)?.[1]
    const [, verb, list, from] = LIST.exec(statement) ?? []
    const star = STAR.exec(statement)?.[1]
    if (name) module.declared.set(name, [...(module.declared.get(name) ?? []), statement])
    if (name && statement.startsWith('export')) module.exported.push(name)
    if (star) module.stars.push(sourceOf(star, file))
    for (const [, original, local = original] of list?.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g) ?? []) {
      if (from) module.borrowed.set(local, [sourceOf(from, file), original])
      if (verb === 'export') module.exported.push(local)
    }
  }
  return module
}

/** `entries` are source files, by the name that users import them under. */
export function surfaceOf(folder: string, entries: [string, string][]): string {
  const modules = new Map()
  const moduleAt = (file) => modules.get(file) ?? modules.set(file, readModule(folder, file)).get(file)
  const namesOf = (file) => [...moduleAt(file).exported, ...moduleAt(file).stars.flatMap(namesOf)]
  const reached = new Map<string, string>()

  function reach(file: string | undefined, name: string): void {
    if (!file || reached.has(`${name} ${file}`)) return
    const { declared, borrowed, stars } = moduleAt(file)
    if (borrowed.has(name)) reach(...borrowed.get(name))
    else if (!declared.has(name))
      reach(
        stars.find((star) => namesOf(star).includes(name)),
        name,
      )
    else {
      const text = declared.get(name).join('\n')
      // Without the paths, so that moving a declaration changes nothing.
      reached.set(`${name} ${file}`, text.replace(/^(export )?(declare )?|import\([^)]+\)\./gm, ''))
      for (const [word, from, imported] of text.matchAll(REFERENCE))
        reach(from ? sourceOf(from, file) : file, imported ?? word)
    }
  }

  const lists = entries.map(([subpath, file]) => {
    const names = namesOf(file).sort()
    for (const name of names) reach(file, name)
    return [subpath, ...names].join('\n    ')
  })
  return `${[...lists, ...[...reached.keys()].sort().map((key) => reached.get(key))].join('\n\n')}\n`
}
