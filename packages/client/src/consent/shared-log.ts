// Reads a log that is open to whoever knows its secret, and from then on only what is new.
import { isValidAt, openShared, type ProvenEntry, sharedToken } from '@ptn/core'
import type { Connection } from '../connection.ts'
import { get } from '../get.ts'
import type { Bookmark } from '../progress.ts'

export interface SharedEntry {
  /** The entry's id, in hex. */
  name: string
  writer: string
  /** When its writer signed it. */
  time: string
  /** Any member may have written anything, so this has yet to be checked. */
  content: unknown
}

/** What does not open, or was signed with a key outside its validity, is passed over. */
export function openSharedEntries(secret: Uint8Array, entries: readonly ProvenEntry[]): SharedEntry[] {
  return entries.flatMap((entry) => {
    const { key, writer, timeMs } = entry.batch
    const content = isValidAt(key, timeMs) ? openShared(secret, entry) : undefined
    return content === undefined ? [] : [{ name: entry.name, writer, time: new Date(timeMs).toISOString(), content }]
  })
}

export class SharedLog {
  readonly #connection: Connection
  readonly #secret: Uint8Array
  readonly #entries = new Map<string, SharedEntry>()
  #bookmarks: Bookmark[] = []

  constructor(connection: Connection, secret: Uint8Array) {
    this.#connection = connection
    this.#secret = secret
  }

  /** All that has been read so far, in no particular order. `confirmed` is whether a quorum answered this time. */
  async read(): Promise<{ confirmed: boolean; entries: SharedEntry[] }> {
    const token = sharedToken(this.#secret)
    let reading = await get(this.#connection, token, { bookmarks: this.#bookmarks })
    if (reading.extent === 'strayed') reading = await get(this.#connection, token)
    const fresh = reading.entries.filter(({ name }) => !this.#entries.has(name))
    for (const entry of openSharedEntries(this.#secret, fresh)) this.#entries.set(entry.name, entry)
    this.#bookmarks = reading.bookmarks
    return { confirmed: reading.confirmed, entries: [...this.#entries.values()] }
  }
}
