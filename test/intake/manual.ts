// The commands of docs/intake.md, as they are written but for their addresses.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readManual, shellEnvironment } from '../support/manual.ts'
import { launch, scratch } from '../support/processes.ts'

export const { blocks } = readManual('intake.md')

/** A folder in which `general/app` is this provider's. */
export function terminalAt(provider) {
  const cwd = scratch()
  const write = (name, text) => writeFileSync(join(cwd, name), text)
  mkdirSync(join(cwd, 'general'))
  symlinkSync(provider, join(cwd, 'general', 'app'))
  const env = { ...shellEnvironment(), CURL_CA_BUNDLE: 'intake.pem' }
  return { write, run: (script, more = {}) => launch('bash', ['-ec', script], { cwd, env: { ...env, ...more } }) }
}
