import { readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { MAIN, scratch } from './processes.ts'

/** A page under docs/, and its fenced blocks by language. */
export function readManual(page) {
  const manual = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8')
  const blocks = (language) =>
    [...manual.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text)
  return { manual, blocks }
}

/** The JavaScript blocks of a page, without their imports. */
export function codeIn(page) {
  return [...readManual(page).manual.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code.replace(/^import .*$/gm, ''))
}

/** For a shell that runs a manual's commands: it finds `ptn`, and its `curl` stays on loopback. */
export function shellEnvironment(base = process.env) {
  const bin = scratch()
  writeFileSync(join(bin, 'ptn'), `#!/bin/sh\nexec '${process.execPath}' '${MAIN}' "$@"\n`, { mode: 0o755 })
  return { ...base, PATH: bin + delimiter + base.PATH, no_proxy: '*' }
}

/** Runs code as the body of an async function, with `scope` as its variables. */
export const runCode = (code, scope) =>
  new (async () => {}).constructor(...Object.keys(scope), code)(...Object.values(scope))
