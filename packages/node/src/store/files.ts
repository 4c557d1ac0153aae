// The store as a folder on disk: whose it is, which format, and what to do when LevelDB itself is damaged.
import { existsSync } from 'node:fs'
import { mkdir, readdir, rename } from 'node:fs/promises'
import { join } from 'node:path'
import { hasCode, PtnError } from '@ptn/core'
import { type HeldDatabase, holdDatabase, isCorruption, readJson, type Tuning, writeJson } from '@ptn/host'
import { Level } from 'level'
import * as v from 'valibot'
import type { Logger } from '../logger.ts'

export interface StoreOwner {
  path: string
  id: string
}

const LABEL = 'ptn-store.json'
const labelSchema = v.object({ format: v.literal(1), node: v.string() })

export const DEFAULT_CACHE_MB = 64
const MB = 2 ** 20

function tuningFor(cacheMb: number): Tuning {
  return {
    // Compression works within a block, and this one holds some thirty entries.
    blockSize: 32 * 1024,
    // Each time that this fills, LevelDB merges the logs and the index anew.
    writeBufferSize: 8 * MB,
    cacheSize: 4 * MB,
    // LevelDB maps each open table into memory, and keeps ten of its files for other things.
    maxFileSize: MB,
    maxOpenFiles: 10 + cacheMb,
  }
}

export function storePath({ path }: StoreOwner): string {
  return join(path, 'store')
}

/** Refuses a store of a newer format or of another node. Resolves to whether the store says whose it is. */
export async function expectOwnStore(owner: StoreOwner): Promise<boolean> {
  const path = storePath(owner)
  const label = await readJson(join(path, LABEL), labelSchema).catch((error) =>
    hasCode(error, 'unsupported-version') ? Promise.reject(error) : undefined,
  )
  if (label && label.node !== owner.id) {
    // Every row would fail its MAC under this key, and be dropped as damaged.
    throw new PtnError(
      'bad-folder',
      `${path} belongs to node ${label.node}, not ${owner.id}. Put back that node's key, or move the store away.`,
    )
  }
  return label !== undefined
}

export async function holdStoreFiles(owner: StoreOwner, cacheMb: number = DEFAULT_CACHE_MB): Promise<HeldDatabase> {
  const path = storePath(owner)
  const labelled = await expectOwnStore(owner)
  const held = await holdDatabase(path, tuningFor(cacheMb))
  if (!labelled)
    await writeJson(join(path, LABEL), { format: 1, node: owner.id }).catch((error) =>
      held.close().then(() => Promise.reject(error)),
    )
  return held
}

/** Whether LevelDB's own files are at fault, as opposed to the disk, a permission or a lock. */
export function isBrokenDatabase(error: unknown): boolean {
  return (
    isCorruption(error) ||
    (error instanceof PtnError &&
      /MANIFEST-\d+: No such file|\.(ldb|sst): (No such file|Invalid argument)/.test(error.message))
  )
}

/**
 * Makes a broken store usable again; the database must be closed. First LevelDB's repair keeps what it can. If that
 * was tried before, the files are set aside and the node starts empty. Either way peers supply the rest.
 */
export async function salvage(owner: StoreOwner, attempt: number, logger: Logger): Promise<void> {
  const path = storePath(owner)
  if (attempt === 0 && existsSync(path)) {
    logger.error({}, "LevelDB's files are damaged; repairing them")
    const { repair } = Level as unknown as { repair(path: string): Promise<void> }
    if (
      await repair(path).then(
        () => true,
        () => false,
      )
    )
      return
  }
  const aside = `${path}.damaged-${Date.now()}`
  logger.error({ keptIn: aside }, "LevelDB's files cannot be repaired; starting with an empty store")
  await mkdir(aside, { mode: 0o700 })
  for (const name of await readdir(path)) {
    if (name !== LABEL && !name.startsWith('held-by-')) await rename(join(path, name), join(aside, name))
  }
}
