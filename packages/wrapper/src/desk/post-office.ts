import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Bookmark, get } from '@ptn/client'
import {
  deriveRecipient,
  expected,
  getOrCreate,
  KIND,
  logKeyOf,
  type Mailbox,
  mailboxToken,
  makeEntry,
  openMail,
  PtnError,
  type Recipient,
  type Schema,
  sealMail,
} from '@ptn/core'
import { readKey } from '@ptn/host'

import { type DeskParts, viewOf } from './parts.ts'

export interface Mail<T> {
  /** Its entry's, in hex. */
  id: string
  content: T
  /** The member that posted it, and when it signed. */
  from: string
  timeMs: number
}

/** What has been read of one box, by entry. */
interface Tray {
  bookmarks: Bookmark[]
  mail: Map<string, Mail<unknown> | undefined>
}

const ENCRYPTION_KEY = 'encryption.key'

/** Sends to other members' mailboxes, and reads this organization's own. */
export class PostOffice {
  readonly #parts: Pick<DeskParts, 'folder' | 'connection' | 'logbook'>
  readonly #trays = new Map<Mailbox, Tray>()

  constructor(parts: Pick<DeskParts, 'folder' | 'connection' | 'logbook'>) {
    this.#parts = parts
  }

  async send(to: string, box: Mailbox, content: object): Promise<void> {
    const { members } = await viewOf(this.#parts)
    await this.forward(
      to,
      box,
      await sealMail(members.organization(to), content, this.#parts.connection.environment.randomBytes(32)),
    )
  }

  /** For mail that someone else has sealed. */
  forward(to: string, box: Mailbox, body: Uint8Array): Promise<void> {
    const { network, organization } = this.#parts.folder.settings
    const token = mailboxToken(network, to, box)
    return this.#parts.logbook.post(
      makeEntry({ kind: KIND.channel, log: logKeyOf(token), writer: organization, link: null }, body),
      token,
    )
  }

  /** Oldest first. It fetches only what has come since the last time. One box has one schema. */
  read<T>(box: Mailbox, schema: Schema<T>): Promise<{ confirmed: boolean; mail: Mail<T>[] }> {
    const { network, organization } = this.#parts.folder.settings
    const tray = getOrCreate(this.#trays, box, (): Tray => ({ bookmarks: [], mail: new Map() }))
    return this.#fill(tray, mailboxToken(network, organization, box), schema).then((confirmed) => {
      const mail = [...tray.mail.values()].filter((each) => each !== undefined) as Mail<T>[]
      return { confirmed, mail: mail.sort((a, b) => a.timeMs - b.timeMs) }
    })
  }

  async #fill(tray: Tray, token: Uint8Array, schema: Schema<unknown>): Promise<boolean> {
    const { connection } = this.#parts
    let reading = await get(connection, token, { bookmarks: tray.bookmarks })
    if (reading.extent === 'strayed') reading = await get(connection, token)
    const fresh = reading.entries.filter(({ name }) => !tray.mail.has(name))
    const recipient = fresh.length > 0 ? await this.#recipient() : undefined
    for (const { name, body, batch } of fresh) {
      const content = recipient && body && (await openMail(recipient, schema, body).catch(expected))
      // Any member can post anything, so what does not open is passed over.
      const opens = content && !(content instanceof PtnError)
      tray.mail.set(name, opens ? { id: name, content, from: batch.writer, timeMs: batch.timeMs } : undefined)
    }
    tray.bookmarks = reading.bookmarks
    return reading.confirmed
  }

  async #recipient(): Promise<Recipient> {
    const path = join(this.#parts.folder.path, ENCRYPTION_KEY)
    if (!existsSync(path))
      throw new PtnError(
        'bad-folder',
        `There is mail that this provider cannot open. Copy the organization's ${ENCRYPTION_KEY} to ${path}.`,
      )
    return deriveRecipient(await readKey(path, 'encryption'))
  }
}
