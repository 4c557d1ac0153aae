// How far the reading of one replica has come, and what its pages amount to.
import { LIMITS } from '@ptn/core'
import type { Page } from './page.ts'

/**
 * The last entry that a replica served. A store that still has it at that position has given every later arrival a
 * higher one, whatever its time, and through any number of restarts.
 */
export interface Bookmark {
  node: string
  position: number
  /** Its id, in hex. */
  entry: string
}

export type ReplicaStatus = 'confirmed' | 'catching-up' | 'no-answer' | 'forged'

export class Progress {
  /** Undefined while there are more pages. */
  status: ReplicaStatus | undefined
  /** Null asks for the last page. */
  after: number | null
  bookmark: Bookmark | undefined
  /** What it did with the bookmark that it was given. */
  resumption: 'resumed' | 'strayed' | undefined
  /** Whether its last page, read alone, left earlier entries out. */
  skipped = false
  readonly names = new Set<string>()
  #epoch: string | undefined
  #isUnbroken = true
  #isReady = true

  constructor(from: Bookmark | 'start' | 'end') {
    this.bookmark = typeof from === 'object' ? from : undefined
    this.after = from === 'end' ? null : from === 'start' ? 0 : from.position - 1
  }

  /** `leastEntries` is what a page that is not the last has to bring. */
  take(page: Page | undefined, leastEntries: number): void {
    this.status = page ? this.#advance(page, leastEntries) : 'no-answer'
  }

  #advance({ answer, entries }: Page, leastEntries: number): ReplicaStatus | undefined {
    const { node, epoch, state, through, span } = answer
    if (this.#epoch === undefined && this.bookmark) {
      const isThere = span?.[0] === this.bookmark.position && entries[0]?.name === this.bookmark.entry
      if (!isThere && state !== 'ready') return 'catching-up'
      this.resumption = isThere ? 'resumed' : 'strayed'
      if (!isThere) return 'no-answer'
    }
    // A node may have been rolled back between two epochs, so their pages may leave something out between them.
    this.#epoch ??= epoch
    this.#isUnbroken &&= epoch === this.#epoch
    this.#isReady &&= state === 'ready' && this.#isUnbroken
    this.skipped = this.after === null && answer.after > 0
    const last = entries.at(-1)
    if (span && last && this.#isUnbroken && !this.skipped) this.bookmark = { node, position: span[1], entry: last.name }

    const gained = { entries: 0, bytes: 0 }
    for (const { name, bytes } of entries) {
      if (this.names.has(name)) continue
      this.names.add(name)
      gained.entries++
      gained.bytes += bytes.length
    }
    if (through === null) return this.#isReady ? 'confirmed' : 'catching-up'
    // Each page has to bring something new, so that no replica can keep a reader turning pages.
    const isEnough = gained.entries >= leastEntries || gained.bytes >= LIMITS.payloadBytes / 2
    if (this.after === null || through <= this.after || !isEnough) return 'no-answer'
    this.after = through
    return undefined
  }
}
