// The newest page of one resource: one round trip, however long its log is.
import {
  compareText,
  expected,
  indexToken,
  isValidAt,
  KIND,
  type ProvenEntry,
  resourceToken,
  unlockBody,
} from '@ptn/core'
import type { CardKeys } from './card-keys.ts'
import type { Opened } from './card-reader.ts'
import type { Connection } from './connection.ts'
import { get } from './get.ts'
import { type DescribedEntry, describeEntry, oldestFirst, retractionsIn } from './present.ts'

export interface Latest {
  /** A quorum of caught-up replicas answered, and every entry opened and has a valid key. Chains are not checked. */
  confirmed: boolean
  /** Whether the log has earlier entries. */
  more: boolean
  /** The last that the replicas received, newest first. Uses of copies and of single fields are in `audit` only. */
  entries: DescribedEntry[]
}

type Unlocked = Pick<Opened, 'entry' | 'content'>

/** Of a wallet's cards. */
export function mergeLatest(pages: readonly Latest[], limit: number): Latest {
  const entries = pages.flatMap((page) => page.entries).sort((a, b) => compareText(b.time, a.time))
  return {
    confirmed: pages.every(({ confirmed }) => confirmed),
    more: entries.length > limit || pages.some(({ more }) => more),
    entries: entries.slice(0, limit),
  }
}

export class LatestReader {
  readonly #connection: Connection
  readonly #keys: CardKeys
  readonly #home: string
  #channels: Uint8Array[] = []

  constructor(connection: Connection, keys: CardKeys, home: string) {
    this.#connection = connection
    this.#keys = keys
    this.#home = home
  }

  async read(resource: string, limit: number): Promise<Latest> {
    const { salt } = this.#keys.card
    const reading = await get(this.#connection, resourceToken(salt, resource), { newest: limit })
    const sealed = reading.entries.filter(({ header, body }) => header.kind !== KIND.channel && body)
    let opened = sealed.flatMap((entry) => this.#open(entry))
    if (opened.length < sealed.length) {
      const index = await get(this.#connection, indexToken(salt))
      this.#channels = (await this.#keys.channelsIn(index.entries, this.#home)).byWriter.get(this.#home) ?? []
      opened = sealed.flatMap((entry) => this.#open(entry))
    }
    const { members } = this.#connection.view ?? {}
    const retractionOf = retractionsIn(opened.sort(oldestFirst))
    const isSound = opened.length === sealed.length && sealed.every(({ batch }) => isValidAt(batch.key, batch.timeMs))
    return {
      confirmed: reading.confirmed && isSound,
      more: reading.extent === 'newest',
      entries: opened
        .reverse()
        .flatMap(({ entry, content }) =>
          members && content.type === 'access' && !retractionOf(entry, content)
            ? [describeEntry(entry, content, members)]
            : [],
        ),
    }
  }

  #open(entry: ProvenEntry): Unlocked[] {
    const { header, body } = entry
    try {
      return body && header.writer === this.#home ? [{ entry, ...unlockBody(this.#channels, header.log, body) }] : []
    } catch (error) {
      expected(error)
      return []
    }
  }
}
