// Keeps a ledger of one exchange in step with the network, and writes to its logs.
import { type Bookmark, get } from '@ptn/client'
import { openSharedEntries } from '@ptn/client/consent'
import {
  type Definition,
  definitionSchema,
  invitationSchema,
  type JournalEntry,
  journalSchema,
  Ledger,
  standingsSchema,
} from '@ptn/consent/exchange'
import {
  fromHex,
  getOrCreate,
  integer,
  type Membership,
  newerFormat,
  PtnError,
  parse,
  type Schema,
  sealShared,
  sharedToken,
  toHex,
} from '@ptn/core'
import { Turns } from '@ptn/host'
import * as v from 'valibot'
import { type DeskParts, viewOf } from '../desk/parts.ts'
import { logSecret } from './secrets.ts'

/** How long a step waits for the network to acknowledge what the next depends on. */
export const FLUSH_MS = 60_000

const newerSchema = v.object({ format: integer(2) })

export class Follower {
  readonly ledger: Ledger
  readonly #parts: DeskParts
  readonly #secret: Uint8Array
  readonly #turns = new Turns()
  readonly #tails = new Map<string, { bookmarks: Bookmark[]; seen: Set<string> }>()

  constructor(parts: DeskParts, serialiser: string, secret: Uint8Array, members: Membership) {
    this.ledger = new Ledger(serialiser, members)
    this.#parts = parts
    this.#secret = secret
  }

  /** Like `refresh`, it rejects unless a quorum confirms all that it reads. */
  readDefinitions(): Promise<void> {
    return this.#turns.take(() => this.#readDefinitions())
  }

  /** Then runs `use`, while the ledger stands still. */
  refresh<T = void>(use?: () => T): Promise<T> {
    const { ledger } = this
    return this.#turns.take(async () => {
      // In this order, so that a release comes with the definitions and consents that were there before it.
      await this.#read(logSecret(this.#secret, 'journal'), journalSchema, (writer, entry, id) =>
        ledger.add(writer, id, entry),
      )
      await this.#readDefinitions()
      for (const { secret } of ledger.catalogue.all('table'))
        await this.#read(fromHex(secret), standingsSchema, (writer, entry) => ledger.addStandings(writer, entry))
      return use?.() as T
    })
  }

  /** Runs `use` on what is known, once no read is half done. */
  still<T>(use: () => T): Promise<T> {
    return this.#turns.take(async () => use())
  }

  /** Resolves to the entry's id, once it is on disk. */
  async record(entry: JournalEntry): Promise<string> {
    // Readers would pass over one that is not valid, and a read would then have no record.
    return this.#post('journal', parse(journalSchema, entry, 'The record', 'invalid-input'))
  }

  define(definition: Definition): Promise<string> {
    return this.#post('definitions', definition)
  }

  async #post(log: 'journal' | 'definitions', content: object): Promise<string> {
    const { logbook, folder } = this.#parts
    const secret = logSecret(this.#secret, log)
    const entry = sealShared(secret, folder.settings.organization, logbook.plaintextOf(content))
    await logbook.post(entry, sharedToken(secret))
    return toHex(entry.id)
  }

  async #readDefinitions(): Promise<void> {
    const { ledger } = this
    await this.#read(logSecret(this.#secret, 'definitions'), definitionSchema, (writer, definition) =>
      ledger.catalogue.add(writer, definition),
    )
    ledger.members = (await viewOf(this.#parts)).members
  }

  /** Only what is new, and none of it is kept: a `SharedLog` would hand back the whole log for every release. */
  async #read<T>(
    secret: Uint8Array,
    schema: Schema<T>,
    take: (writer: string, entry: T, id: string) => void,
  ): Promise<void> {
    const { connection } = this.#parts
    const tail = getOrCreate(this.#tails, toHex(secret), () => ({ bookmarks: [], seen: new Set<string>() }))
    let reading = await get(connection, sharedToken(secret), { bookmarks: tail.bookmarks })
    if (reading.extent === 'strayed') reading = await get(connection, sharedToken(secret))
    if (!reading.confirmed) throw unconfirmed()
    for (const entry of reading.entries) {
      if (tail.seen.has(entry.name)) continue
      for (const { writer, content, name } of openSharedEntries(secret, [entry])) {
        const result = v.safeParse(schema, content)
        if (result.success) take(writer, result.output, name)
        // It may be a withdrawal, so nothing goes on without it. Anyone else could stop the exchange this way.
        else if (writer === this.ledger.catalogue.serialiser && v.is(newerSchema, content))
          throw newerFormat("An entry of the exchange's serialiser", Number(content.format))
      }
      tail.seen.add(entry.name)
    }
    tail.bookmarks = reading.bookmarks
  }
}

/** The secret of each exchange that this organization has been invited to, by its serialiser. */
export async function invitationsTo({ post }: DeskParts): Promise<Map<string, Uint8Array>> {
  const { confirmed, mail } = await post.read('exchange', invitationSchema)
  if (!confirmed) throw unconfirmed()
  const secrets = new Map(mail.map(({ from, content }) => [from, fromHex(content.secret)]))
  // With two secrets, a serialiser could keep two ledgers.
  for (const { from, content } of mail)
    if (toHex(secrets.get(from) ?? new Uint8Array()) !== content.secret) secrets.delete(from)
  return secrets
}

function unconfirmed(): PtnError {
  return new PtnError(
    'unconfirmed',
    "The network did not confirm the exchange's logs. Try again when more nodes are up.",
  )
}
