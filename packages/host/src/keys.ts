import { existsSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { fromHex, hexOf, PtnError, toHex } from '@ptn/core'
import * as v from 'valibot'
import { readJson, writeJson } from './json.ts'

export type KeyUse = 'steward' | 'node' | 'signing' | 'encryption' | 'derivation'

const NAMES: Record<KeyUse, string> = {
  steward: "a steward's key",
  node: "a node's key",
  signing: "a provider's signing key",
  encryption: "an organization's encryption key",
  derivation: "a provider's derivation secret",
}

const keySchema = v.object({ format: v.literal(1), use: v.picklist(Object.keys(NAMES) as KeyUse[]), seed: hexOf(32) })

/** A folder gets its key first and its settings last, so a key alone is an interrupted `init` or half of a restore. */
export function refuseKeyWithoutSettings(folder: string, key: string, settings: string): void {
  if (!existsSync(join(folder, key)) || existsSync(join(folder, settings))) return
  throw new PtnError(
    'bad-folder',
    `${folder} has ${key} already, but no ${settings}. Put that back from a backup. Only if the key was never used, as after an interrupted "init", delete the folder and make it again.`,
  )
}

/** Never overwrites: a lost key cannot be made again. */
export function writeKey(path: string, use: KeyUse, seed: Uint8Array): Promise<void> {
  return writeJson(path, { format: 1, use, seed: toHex(seed) }, { secret: true, create: true })
}

export async function readKey(path: string, use: KeyUse): Promise<Uint8Array> {
  const { use: found, seed } = await readJson(path, keySchema)
  if (found !== use) throw new PtnError('invalid-input', `${path} is ${NAMES[found]}, not ${NAMES[use]}.`)
  if (process.platform !== 'win32' && ((await stat(path)).mode & 0o077) !== 0) {
    throw new PtnError('bad-folder', `Other users can read or change the key file ${path}. Run: chmod 600 ${path}`)
  }
  return fromHex(seed)
}
