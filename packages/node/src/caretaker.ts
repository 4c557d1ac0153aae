// Looks after a running node's disk: free space, a database that has failed, erased bytes, and its small files.
import { statfs } from 'node:fs/promises'
import { concat, equal, systemEnvironment } from '@ptn/core'
import { type HeldDatabase, isCorruption } from '@ptn/host'
import type { Hatch } from './backup/hatch.ts'
import type { Engine } from './engine.ts'
import { type NodeFolder, writeHead } from './folder.ts'
import type { Logger } from './logger.ts'
import { salvage, storePath } from './store/files.ts'
import { entryKey } from './store/layout.ts'
import { keepReserve } from './store/reserve.ts'
import { Chore } from './upkeep/chore.ts'

const EVERY_MS = 1000
const MB = 2 ** 20

/** Positions follow the clock, in microseconds. */
const NEAR_POSITIONS = 60_000_000

/** Keys that never exist, on either side of each group of entries that arrived at about one time. */
function stretchesAround(positions: number[]): { gt: Uint8Array; lte: Uint8Array }[] {
  const stretches: [first: number, last: number][] = []
  for (const position of positions.sort((a, b) => a - b)) {
    const open = stretches.at(-1)
    if (open && position - open[1] < NEAR_POSITIONS) open[1] = position
    else stretches.push([position, position])
  }
  const justAfter = (position: number): Uint8Array => concat(entryKey({ position }), Uint8Array.of(0))
  return stretches.map(([first, last]) => ({ gt: justAfter(first - 1), lte: justAfter(last) }))
}

export class Caretaker {
  hasRoom = true
  readonly #folder: NodeFolder
  readonly #files: HeldDatabase
  readonly #logger: Logger
  /** By position, with the purges that each is still due. A read that is under way keeps the old tables alive, so there are two. */
  readonly #erased = new Map<number, number>()
  #chore: Chore | undefined
  #writtenHead: Uint8Array | undefined
  #salvages = 0

  constructor(folder: NodeFolder, files: HeldDatabase, logger: Logger) {
    this.#folder = folder
    this.#files = files
    this.#logger = logger
  }

  noteErased(position: number): void {
    this.#erased.set(position, 2)
  }

  async start(engine: Engine, hatch: Hatch): Promise<void> {
    await this.#measureRoom()
    await hatch.advertise().catch((error) => this.#logger.warn({ err: error }, 'no backup can be taken for now'))
    this.#chore = new Chore(
      'disk',
      { environment: systemEnvironment, logger: this.#logger, intervalMs: EVERY_MS },
      async () => {
        await this.#measureRoom()
        if (!this.hasRoom) return
        if (engine.store.failure) await this.#reopen(engine)
        await this.#tidy(engine)
        await hatch.advertise()
        await keepReserve(this.#folder)
      },
    )
    this.#chore.wake()
  }

  async stop(engine: Engine): Promise<void> {
    await this.#chore?.stop()
    await this.#tidy(engine).catch((error) => this.#logger.warn({ err: error }, 'could not tidy up'))
  }

  async #measureRoom(): Promise<void> {
    const { bavail, bsize } = await statfs(storePath(this.#folder))
    const freeMb = Math.floor((bavail * bsize) / MB)
    const hasRoom = freeMb >= Math.max(1, this.#folder.settings.minFreeMb)
    if (hasRoom !== this.hasRoom) {
      this.#logger[hasRoom ? 'info' : 'error'](
        { freeMb },
        hasRoom ? 'the disk has room again' : 'the disk is full; refusing writes',
      )
    }
    this.hasRoom = hasRoom
  }

  async #reopen({ store, standing }: Engine): Promise<void> {
    const { database } = this.#files
    const corrupt = isCorruption(store.failure)
    this.#logger.error({ err: store.failure?.cause }, 'the store failed; opening it again')
    await store.recover(async () => {
      // After a failed sync, nobody can say what the disk still has. Reads resume the moment that it is open.
      standing.suffer('a failed disk')
      await database.close()
      if (corrupt) await salvage(this.#folder, this.#salvages++, this.#logger)
      await database.open()
    })
    // Again, since only now can it be recorded.
    standing.suffer('a failed disk')
  }

  async #tidy({ store }: Engine): Promise<void> {
    const { head } = store.timeline
    if (head && !(this.#writtenHead && equal(head, this.#writtenHead))) {
      await writeHead(this.#folder, head)
      this.#writtenHead = head
    }
    if (this.#erased.size > 0) await this.#purgeErased(store)
  }

  /**
   * LevelDB drops an overwritten value only when it merges that value's table with a newer one. So first flush the marks
   * to a table, and then lay two deletions of keys that never exist over each stretch, to have something to merge.
   */
  async #purgeErased(store: Engine['store']): Promise<void> {
    const level = this.#files.database as unknown as { compactRange(from: Uint8Array, to: Uint8Array): Promise<void> }
    const ranges = stretchesAround([...this.#erased.keys()])
    for (const [position, due] of this.#erased)
      due > 1 ? this.#erased.set(position, due - 1) : this.#erased.delete(position)
    await level.compactRange(Uint8Array.of(0), Uint8Array.of(0))
    await store.change((change) => {
      for (const { gt, lte } of ranges) change.writes.push([gt, null], [lte, null])
    })
    // The first call flushes the deletions, and only a later one can see how deep they have landed.
    await level.compactRange(Uint8Array.of(0), Uint8Array.of(0))
    for (const { gt, lte } of ranges) await level.compactRange(gt, lte)
  }
}
