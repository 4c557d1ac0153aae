import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { get } from '@ptn/client'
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
  RecentMap,
  type Recipient,
  type Schema,
  sealMail,
  toHex,
} from '@ptn/core'
import { readKey } from '@ptn/host'

import { type DeskParts, viewOf } from './parts.ts'

export interface Mail<T> {
  content: T
  /** The member that posted it, and when it signed. */
  from: string
  timeMs: number
}

const ENCRYPTION_KEY = 'encryption.key'

/** Sends to other members' mailboxes, and reads this organization's own. */
export class PostOffice {
  readonly #parts: Pick<DeskParts, 'folder' | 'connection' | 'logbook'>
  readonly #opened = new RecentMap<string, Promise<unknown>>(10_000)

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

  /** Oldest first. Any member can post anything, so what does not open is passed over. */
  async read<T>(box: Mailbox, schema: Schema<T>): Promise<{ confirmed: boolean; mail: Mail<T>[] }> {
    const { network, organization } = this.#parts.folder.settings
    const { entries, confirmed } = await get(this.#parts.connection, mailboxToken(network, organization, box))
    const recipient = entries.length > 0 ? await this.#recipient() : undefined
    const mail: Mail<T>[] = []
    for (const { id, body, batch } of entries) {
      const content =
        recipient &&
        body &&
        (await getOrCreate(this.#opened, toHex(id), () => openMail(recipient, schema, body).catch(expected)))
      if (content && !(content instanceof PtnError))
        mail.push({ content: content as T, from: batch.writer, timeMs: batch.timeMs })
    }
    return { confirmed, mail: mail.sort((a, b) => a.timeMs - b.timeMs) }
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
