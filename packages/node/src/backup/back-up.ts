import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { type FileHandle, open, rename, rm } from 'node:fs/promises'
import { dirname } from 'node:path'
import { hasCode, messageOf, PtnError } from '@ptn/core'
import { fileError, syncFolder } from '@ptn/host'
import { borrowStore } from '../store/borrow.ts'
import type { StoreOwner } from '../store/files.ts'
import { type Backup, encodeBackup, readBackup } from './format.ts'
import { fetchBackup } from './hatch.ts'

/** Backs up a node, running or not. The file appears only once it is whole, synced and read back. */
export async function backUp(owner: StoreOwner, path: string): Promise<Backup> {
  if (existsSync(path)) throw fileError('write', path, { code: 'EEXIST' })
  const stopped = await borrowStore(owner).catch((error) => (hasCode(error, 'in-use') ? null : Promise.reject(error)))
  const draft = `${path}.${randomUUID()}.tmp`
  let file: FileHandle | undefined
  try {
    file = await open(draft, 'wx', 0o600)
    const chunks = stopped ? encodeBackup(stopped.database, owner.id) : await fetchBackup(owner)
    for await (const chunk of blamingTheStore(chunks)) await file.appendFile(chunk)
    await file.sync()
    await file.close()
    const backup = await readBackup(draft, owner.id, () => {})
    await rename(draft, path)
    await syncFolder(dirname(path))
    return backup
  } catch (error) {
    throw error instanceof PtnError ? error : fileError('write', path, error)
  } finally {
    await file?.close()
    await stopped?.close()
    await rm(draft, { force: true }).catch(() => {})
  }
}

async function* blamingTheStore(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks
  } catch (cause) {
    throw new PtnError(
      'disk-failed',
      `The store could not be read to its end (${messageOf(cause)}). See the node's log, or run "ptn node check".`,
      { cause },
    )
  }
}
