// The offline check. It goes further than the scrub, which trusts the node's own MAC for the writers' signatures.
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { BUCKETS, EntryVerifier, equal, expected, hasCode, messageOf, PtnError, systemEnvironment } from '@ptn/core'
import { isCorruption } from '@ptn/host'
import { openStore } from '../engine.ts'
import { type NodeFolder, readHead, readNodeView } from '../folder.ts'
import { type BorrowedStore, borrowStore } from './borrow.ts'
import { storePath } from './files.ts'
import { inspect } from './inspection.ts'
import type { Row } from './layout.ts'

export interface StoreCheck {
  entries: number
  /** Empty if the store is sound. */
  problems: string[]
}

const ENTRIES_PER_STEP = 50_000

export async function checkStore(folder: NodeFolder): Promise<StoreCheck> {
  const verifier = new EntryVerifier((await readNodeView(folder)).members)
  const check: StoreCheck = { entries: 0, problems: [] }
  let borrowed: BorrowedStore | undefined
  try {
    borrowed = await borrowStore(folder)
    await examine(folder, borrowed, verifier, check)
  } catch (error) {
    if (!isCorruption(error) && !hasCode(error, 'disk-failed') && !hasCode(error, 'LEVEL_IO_ERROR')) throw error
    const reason = borrowed ? messageOf(error).replaceAll(borrowed.path, storePath(folder)) : messageOf(error)
    check.problems.push(`LevelDB cannot read its files. ${reason}`)
  } finally {
    await borrowed?.close()
  }
  return check
}

async function examine(
  folder: NodeFolder,
  { database, path }: BorrowedStore,
  verifier: EntryVerifier,
  check: StoreCheck,
): Promise<void> {
  // LevelDB skips damaged writes when it opens, and admits it nowhere else.
  if (/dropping \d+ bytes/.test(await readFile(join(path, 'LOG'), 'latin1')))
    check.problems.push("Some of the latest writes cannot be read from LevelDB's journal.")
  const store = await openStore(folder.seed, database, systemEnvironment)
  const head = await readHead(folder)
  if (head && store.timeline.missed(head) !== undefined)
    check.problems.push('It lacks writes that the node once made: it was restored, rolled back or cut short.')

  let [damagedBuckets, unproven] = [0, 0]
  const verify = async ({ bytes, log }: Row): Promise<void> => {
    const entry = await verifier.open(bytes).catch(expected)
    if (entry instanceof PtnError || !equal(entry.header.log, log)) unproven++
  }
  for (let from = 0; from < BUCKETS; ) {
    const inspection = await inspect(store, from, ENTRIES_PER_STEP, verify)
    check.entries += inspection.entries
    damagedBuckets += inspection.damagedBuckets.length
    from = inspection.next
  }
  if (damagedBuckets > 0) check.problems.push(`Ranges in which an entry is altered or missing: ${damagedBuckets}.`)
  if (unproven > 0) check.problems.push(`Entries that no member's signature proves: ${unproven}.`)
}
