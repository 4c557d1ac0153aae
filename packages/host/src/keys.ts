import { stat } from 'node:fs/promises'
import { fromHex, hexOf, PtnError, toHex } from '@ptn/core'
import * as v from 'valibot'
import { readJson, writeJson } from './json.ts'

export type KeyUse = 'steward' | 'node' | 'signing' | 'encryption' | 'derivation'

/** Never overwrites: a lost key cannot be made again. */
export function writeKey(path: string, use: KeyUse, seed: Uint8Array): Promise<void> {
  return writeJson(path, { format: 1, use, seed: toHex(seed) }, { secret: true, create: true })
}

export async function readKey(path: string, use: KeyUse): Promise<Uint8Array> {
  const { seed } = await readJson(path, v.object({ format: v.literal(1), use: v.literal(use), seed: hexOf(32) }))
  if (process.platform !== 'win32' && ((await stat(path)).mode & 0o077) !== 0) {
    throw new PtnError('bad-folder', `Other users can read or change the key file ${path}. Run: chmod 600 ${path}`)
  }
  return fromHex(seed)
}
