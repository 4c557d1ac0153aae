import { randomUUID } from 'node:crypto'
import { existsSync, statSync } from 'node:fs'
import { link, mkdir, open, readFile, rename, rm } from 'node:fs/promises'
import { dirname } from 'node:path'
import { hasCode, messageOf, PtnError } from '@ptn/core'

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EEXIST: 'it exists already',
  EACCES: 'this user lacks the permission',
  EPERM: 'this user lacks the permission',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
}

export function fileError(verb: string, path: string, error: unknown): PtnError {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
  return new PtnError('bad-folder', `Cannot ${verb} ${path}: ${reason}.`, { cause: error })
}

export async function readIfPresent(path: string): Promise<Buffer | undefined> {
  try {
    return await readFile(path)
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined
    throw fileError('read', path, error)
  }
}

export interface WriteOptions {
  /** Readable by the owner alone. */
  secret?: boolean
  /** Fail if the file exists. */
  create?: boolean
}

/** After a crash the file holds its old content or its new, never a part. */
export async function writeAtomically(
  path: string,
  data: Uint8Array | string,
  { secret, create }: WriteOptions = {},
): Promise<void> {
  const draft = `${path}.${randomUUID()}.tmp`
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 })
    const file = await open(draft, 'wx', secret ? 0o600 : 0o644)
    try {
      await file.writeFile(data)
      await file.sync()
    } finally {
      await file.close()
    }
    await (create ? link : rename)(draft, path)
    await syncFolder(dirname(path))
  } catch (error) {
    throw fileError('write', path, error)
  } finally {
    await rm(draft, { force: true }).catch(() => {})
  }
}

/** Makes the folder's list of names durable. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return
  const folder = await open(path, 'r')
  try {
    await folder.sync()
  } finally {
    await folder.close()
  }
}

/** Why a path is not a folder that holds this file, as the end of a sentence. */
export function whyWithout(folder: string, file: string): string {
  if (!existsSync(folder)) return 'does not exist'
  return statSync(folder).isDirectory() ? `has no ${file}` : 'is a file'
}
