// To open, LevelDB has to write its journal out as a table. A file of ballast keeps room for that, so that a node can
// start, and serve reads, on a disk that something else has filled.
import { randomBytes } from 'node:crypto'
import { appendFile, readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { type StoreOwner, storePath } from './files.ts'

const FILE = 'reserve'
const SPARE_BYTES = 2 ** 19
const REWRITTEN = /^(MANIFEST-\d+|\d+\.log)$/

function sizeOf(path: string): Promise<number> {
  return stat(path).then(
    ({ size }) => size,
    () => 0,
  )
}

/** The reserve grows with the need, to some twenty megabytes. */
export async function keepReserve(owner: StoreOwner): Promise<void> {
  const store = storePath(owner)
  let neededBytes = SPARE_BYTES
  for (const name of await readdir(store))
    if (REWRITTEN.test(name)) neededBytes += 2 * (await sizeOf(join(store, name)))
  const lackingBytes = neededBytes - (await sizeOf(join(owner.path, FILE)))
  // Random, or a file system that compresses would set nothing aside.
  if (lackingBytes > 0) await appendFile(join(owner.path, FILE), randomBytes(lackingBytes + SPARE_BYTES))
}

/** Resolves to whether there was any. */
export function releaseReserve({ path }: StoreOwner): Promise<boolean> {
  return rm(join(path, FILE)).then(
    () => true,
    () => false,
  )
}

export function isDiskFull(error: unknown): boolean {
  return error instanceof Error && (/No space left|quota exceeded/i.test(error.message) || isDiskFull(error.cause))
}
