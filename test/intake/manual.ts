// The commands of docs/intake.md, as they are written but for their addresses.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { launch, MAIN, scratch } from '../support/processes.ts'

const page = readFileSync(new URL('../../docs/intake.md', import.meta.url), 'utf8')

export const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text)

/** A folder in which `general/app` is this provider's. */
export function terminalAt(provider) {
  const cwd = scratch()
  const write = (name, text) => writeFileSync(join(cwd, name), text)
  mkdirSync(join(cwd, 'general'))
  symlinkSync(provider, join(cwd, 'general', 'app'))
  writeFileSync(join(cwd, 'ptn'), `#!/bin/sh\nexec '${process.execPath}' '${MAIN}' "$@"\n`, { mode: 0o755 })
  const env = { PATH: cwd + delimiter + process.env.PATH, CURL_CA_BUNDLE: 'intake.pem' }
  return { write, run: (script, more = {}) => launch('bash', ['-ec', script], { cwd, env: { ...env, ...more } }) }
}
