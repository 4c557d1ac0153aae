// What users' programs and scripts rely on. UPDATE_SURFACE=1 rewrites the snapshots: their diff may only add.
import { readFileSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { createProgram } from '../../packages/cli/src/program.ts'
import { emitDeclarations, surfaceOf } from './declarations.ts'

function assertSnapshot(name: string, text: string) {
  const file = new URL(`surface/${name}.txt`, import.meta.url)
  if (process.env.UPDATE_SURFACE) writeFileSync(file, text)
  assert.snapshot(text, readFileSync(file, 'utf8'), `The ${name} have changed. See CONTRIBUTING.md.`)
}

function termsOf({ mandatory, argChoices, defaultValue, envVar }) {
  const terms = [
    mandatory && 'required',
    argChoices && `one of ${argChoices.join(', ')}`,
    defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
    envVar && `or ${envVar}`,
  ].filter(Boolean)
  return terms.length > 0 ? `  (${terms.join('; ')})` : ''
}

function describe(command, above = '') {
  const path = above + command.name()
  const operands = command.registeredArguments.map((argument) => {
    const name = argument.name() + (argument.variadic ? '...' : '')
    return (argument.required ? `<${name}>` : `[${name}]`) + termsOf(argument)
  })
  const flags = command.options.map((option) => `    ${option.flags}${termsOf(option)}`)
  return [
    [[path, ...operands].join(' '), ...flags.sort()].join('\n'),
    ...command.commands.flatMap((below) => describe(below, `${path} `)),
  ]
}

test('the commands and their flags are as released', () =>
  assertSnapshot('commands', `${describe(createProgram()).sort().join('\n\n')}\n`))

test('the exports, and every type that they lead to, are as released', () => {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
  const entries = Object.entries(manifest.exports)
    .filter(([, target]) => target.default)
    .map(([subpath, target]) => [
      posix.join(manifest.name, subpath),
      target.default.replace(/^\.\/dist(.*)\.js$/, 'packages$1.ts'),
    ])
  assertSnapshot('exports', surfaceOf(emitDeclarations(), entries.sort()))
})

test.run()
