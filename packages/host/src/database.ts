import { mkdir, readdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { hasCode, messageOf, PtnError } from '@ptn/core'
import type { AbstractLevel } from 'abstract-level'
import { Level } from 'level'
import { fileError, syncFolder } from './files.ts'

// biome-ignore lint/suspicious/noExplicitAny: the backends differ in the formats that they store natively
export type Database = AbstractLevel<any, Uint8Array, Uint8Array>

export interface HeldDatabase {
  database: Database
  close(): Promise<void>
}

/** LevelDB's options of these names. They change no format. */
export type Tuning = Partial<
  Record<'blockSize' | 'cacheSize' | 'writeBufferSize' | 'maxOpenFiles' | 'maxFileSize', number> & {
    compression: boolean
  }
>

/** LevelDB maps each open table into memory, and takes no fewer than this. */
export const FEWEST_OPEN_FILES = 74

const BYTE_ENCODINGS = { keyEncoding: 'view', valueEncoding: 'view' } as const

const MARKER_PREFIX = 'held-by-'
// The same in every thread of this process, and different in a later one that gets the same pid.
const MARKER = `${MARKER_PREFIX}${process.pid}-${Math.round(performance.timeOrigin)}`

/**
 * Opens a LevelDB for this caller alone. Rejects with `in-use` if another holds it, and `disk-failed` if it is broken.
 * LevelDB's lock ends with the process, however that dies. But a second attempt from within the holding process drops
 * that lock, so a marker file keeps such an attempt from being made.
 */
export async function holdDatabase(path: string, tuning: Tuning = {}): Promise<HeldDatabase> {
  const inUse = (): PtnError => new PtnError('in-use', `${path} is locked by another process. Stop that one first.`)
  const marker = join(path, MARKER)
  try {
    if (await mkdir(path, { recursive: true, mode: 0o700 })) await syncFolder(dirname(path))
    await writeFile(marker, '', { flag: 'wx' }).catch((error) =>
      Promise.reject(hasCode(error, 'EEXIST') ? inUse() : error),
    )
  } catch (error) {
    throw error instanceof PtnError ? error : fileError('write', path, error)
  }

  const database = new Level<Uint8Array, Uint8Array>(path, { ...BYTE_ENCODINGS, ...tuning })
  const close = async (): Promise<void> => {
    await database.close()
    await rm(marker, { force: true }).catch(() => {})
  }
  try {
    await database.open()
    const stale = (await readdir(path)).filter((name) => name.startsWith(MARKER_PREFIX) && name !== MARKER)
    for (const name of stale) await rm(join(path, name), { force: true })
    return { database, close }
  } catch (error) {
    await close()
    const cause = (error as Error).cause ?? error
    if (hasCode(cause, 'LEVEL_LOCKED')) throw inUse()
    throw new PtnError('disk-failed', `Cannot open ${path}: ${messageOf(cause)}.`, { cause })
  }
}

export function isCorruption(error: unknown): boolean {
  return error instanceof Error && (hasCode(error, 'LEVEL_CORRUPTION') || isCorruption(error.cause))
}

/** Eight bytes that sort as the number does. */
export function encodeNumber(value: number): Uint8Array {
  const bytes = new Uint8Array(8)
  for (let n = 7, rest = value; n >= 0; n--, rest = Math.floor(rest / 256)) bytes[n] = rest
  return bytes
}

/** Reads the last eight bytes. */
export function decodeNumber(bytes: Uint8Array): number {
  let value = 0
  for (let n = Math.max(0, bytes.length - 8); n < bytes.length; n++) value = value * 256 + (bytes[n] as number)
  return value
}

/** Reads rows until either limit is reached, and says whether more follow. */
export async function readRows(
  database: Database,
  range: { gt?: Uint8Array; gte?: Uint8Array; lt?: Uint8Array; lte?: Uint8Array; reverse?: boolean },
  maxRows: number,
  maxBytes: number,
): Promise<{ rows: [key: Uint8Array, value: Uint8Array][]; more: boolean }> {
  const options = { ...range, limit: maxRows + 1, highWaterMarkBytes: Math.min(maxBytes, 2 ** 20) }
  const iterator = database.iterator(options)
  const rows: [Uint8Array, Uint8Array][] = []
  let bytes = 0
  try {
    for (let read = await iterator.nextv(maxRows + 1); read.length > 0; read = await iterator.nextv(maxRows + 1)) {
      for (const row of read) {
        bytes += row[1].length
        if (rows.length === maxRows || (bytes > maxBytes && rows.length > 0)) return { rows, more: true }
        rows.push(row)
      }
    }
    return { rows, more: false }
  } finally {
    // Not waited for: it is one more trip through the thread pool, and the database waits for it before closing.
    iterator.close().catch(() => {})
  }
}
