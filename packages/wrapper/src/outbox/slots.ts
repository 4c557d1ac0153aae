// Each process that uses a provider folder holds one numbered slot, with an outbox of its own. A slot that nobody
// holds belongs to whoever opens it next, so what a dead worker left behind is sent by another.
import { existsSync } from 'node:fs'
import { readdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { hasCode, messageOf, PtnError } from '@ptn/core'
import { type Database, holdDatabase, isCorruption } from '@ptn/host'
import { NO_BACKLOG, postBacklog } from './backlog.ts'
import { Outbox } from './outbox.ts'

export interface Slot {
  database: Database
  outbox: Outbox
  path: string
  release(): Promise<void>
}

const CIPHERTEXT = { compression: false }
const MAX_SLOTS = 1024
/** A hint that the slot was left empty, which spares the others from opening it again and again. */
const IDLE = 'idle'

async function takeSlot(path: string): Promise<Slot | undefined> {
  const held = await holdDatabase(path, CIPHERTEXT).catch((error) =>
    hasCode(error, 'in-use') ? undefined : Promise.reject(error),
  )
  if (!held) return undefined
  try {
    const outbox = await Outbox.open(held.database, path)
    await rm(join(path, IDLE), { force: true })
    const release = async (): Promise<void> => {
      await outbox.settled()
      if (outbox.isSurelyEmpty)
        await Promise.allSettled([writeFile(join(path, IDLE), ''), postBacklog(path, NO_BACKLOG)])
      await held.close()
    }
    return { database: held.database, outbox, path, release }
  } catch (cause) {
    await held.close()
    throw cause instanceof PtnError
      ? cause
      : new PtnError('disk-failed', `Cannot open ${path}: ${messageOf(cause)}.`, { cause })
  }
}

export async function takeFreeSlot(root: string): Promise<Slot> {
  for (let number = 0; number < MAX_SLOTS; number++) {
    // A corrupt slot is left for the operator, and reported by whoever tries to adopt it.
    const slot = await takeSlot(join(root, String(number))).catch((error) =>
      isCorruption(error) ? undefined : Promise.reject(error),
    )
    if (slot) return slot
  }
  throw new PtnError('in-use', `More than ${MAX_SLOTS} processes share ${root}.`)
}

/** Yields each slot that nobody holds, or why it cannot be opened, and releases it afterwards. */
export async function* abandonedSlots(
  root: string,
  { skipIdle }: { skipIdle: boolean },
): AsyncGenerator<Slot | PtnError> {
  for (const name of await readdir(root)) {
    if (!/^\d+$/.test(name) || (skipIdle && existsSync(join(root, name, IDLE)))) continue
    const slot = await takeSlot(join(root, name)).catch((error: PtnError) => error)
    try {
      if (slot) yield slot
    } finally {
      if (slot && !(slot instanceof PtnError)) await slot.release()
    }
  }
}
