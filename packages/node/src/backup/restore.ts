import { existsSync } from 'node:fs'
import { mkdtemp, rename, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { equal, hasCode, PtnError } from '@ptn/core'
import { fileError, syncFolder } from '@ptn/host'
import { STANDING_NOTE } from '../replica/standing.ts'
import { borrowStore } from '../store/borrow.ts'
import { holdStoreFiles, type StoreOwner, storePath } from '../store/files.ts'
import { noteKey } from '../store/layout.ts'
import { type Backup, readBackup } from './format.ts'

export interface Restored extends Backup {
  /** Where the former store is kept, if there was one. */
  replaced: string | null
}

/** Without this note a node knows that it has lost entries, and vouches for nothing until its peers have repaired it. */
const STANDING = noteKey(STANDING_NOTE)

/** Builds the new store beside the present one, which stays untouched until the whole backup has proved sound. */
export async function restore(owner: StoreOwner, path: string): Promise<Restored> {
  await expectStopped(owner)
  const store = storePath(owner)
  let site: string | undefined
  try {
    site = await mkdtemp(join(owner.path, 'restoring-'))
    const staged = { id: owner.id, path: site }
    const backup = await unpack(staged, path)
    await expectStopped(owner)
    const replaced = existsSync(store) ? `${store}.replaced-${Date.now()}` : null
    // A crash between these two leaves no store, which a node takes for a loss as well.
    if (replaced) await rename(store, replaced)
    await rename(storePath(staged), store)
    await syncFolder(owner.path)
    return { ...backup, replaced }
  } catch (error) {
    throw error instanceof PtnError ? error : fileError('restore into', owner.path, error)
  } finally {
    if (site) await rm(site, { recursive: true, force: true })
  }
}

async function unpack(staged: StoreOwner, path: string): Promise<Backup> {
  const { database, close } = await holdStoreFiles(staged)
  const synced = { sync: true }
  try {
    return await readBackup(path, staged.id, (rows) => {
      const batch = database.batch()
      for (const [key, value] of rows) if (!equal(key, STANDING)) batch.put(key, value)
      return batch.write(synced)
    })
  } finally {
    await close()
  }
}

/** A store that is missing or broken is no obstacle: that is what a restore is for. */
async function expectStopped(owner: StoreOwner): Promise<void> {
  if (!existsSync(storePath(owner))) return
  await borrowStore(owner).then(
    ({ close }) => close(),
    (error) => (hasCode(error, 'disk-failed') ? undefined : Promise.reject(error)),
  )
}
