// Merely opening a LevelDB rewrites its files, and drops what it cannot read. So tools open a stand-in, in a temporary
// folder: links to the tables, which never change, and to the lock, and copies of the few other files.
import { copyFile, mkdtemp, readdir, rm, symlink } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hasCode, messageOf, PtnError } from '@ptn/core'
import { fileError, type HeldDatabase, holdDatabase } from '@ptn/host'
import { expectOwnStore, type StoreOwner, storePath } from './files.ts'

export interface BorrowedStore extends HeldDatabase {
  /** The stand-in's folder. */
  path: string
}

const LINKED = /^(LOCK|\d+\.(ldb|sst))$/
const COPIED = /^(CURRENT|MANIFEST-\d+|\d+\.log)$/

/** Opens a stopped node's store, and keeps the node from starting meanwhile. Nothing in its folder changes. */
export async function borrowStore(owner: StoreOwner): Promise<BorrowedStore> {
  await expectOwnStore(owner)
  const store = storePath(owner)
  const path = await mkdtemp(join(tmpdir(), 'ptn-store-')).catch((error) =>
    Promise.reject(fileError('write', tmpdir(), error)),
  )
  const discard = (): Promise<void> => rm(path, { recursive: true, force: true })
  try {
    const names = await mirror(store, path).catch((error) => Promise.reject(fileError('read', store, error)))
    const { database, close } = await holdDatabase(path).catch((error) => Promise.reject(explain(error, store, path)))
    // LevelDB takes a folder without this file for a new database.
    if (names.includes('CURRENT')) return { path, database, close: () => close().finally(discard) }
    await close()
    throw new PtnError('disk-failed', `Cannot open ${store}: its file CURRENT is missing.`)
  } catch (error) {
    await discard()
    throw error
  }
}

async function mirror(store: string, standIn: string): Promise<string[]> {
  const names = await readdir(store)
  for (const name of names) {
    const [from, to] = [join(store, name), join(standIn, name)]
    // LevelDB reads a table under either ending, and writes only .ldb. So it can never write through a link.
    if (LINKED.test(name)) await symlink(from, to.replace(/\.ldb$/, '.sst'))
    // A running node may delete one at any time. The lock will tell that it runs.
    else if (COPIED.test(name))
      await copyFile(from, to).catch((error) => hasCode(error, 'ENOENT') || Promise.reject(error))
  }
  return names
}

function explain(error: PtnError, store: string, standIn: string): PtnError {
  if (error.code === 'in-use') return new PtnError('in-use', `${store} is in use. Stop the node first.`)
  return new PtnError(error.code, messageOf(error).replaceAll(standIn, store), { cause: error.cause })
}
