// The way from a sealed entry to the disk and on to the network, for as long as the provider is open.

import type { Connection } from '@ptn/client'
import {
  type Content,
  expected,
  LIMITS,
  type OutgoingEntry,
  PtnError,
  sealedLength,
  systemEnvironment,
  toPlaintext,
  within,
} from '@ptn/core'
import { Underway } from '@ptn/host'
import type { OpenChannel } from './cards.ts'
import type { ProviderFolder } from './folder.ts'
import type { Keyring } from './keyring.ts'
import { Courier } from './outbox/courier.ts'
import { type Draft, Scribe, type Sealed } from './scribe.ts'

export interface LogbookParts {
  folder: ProviderFolder
  connection: Connection
  keyring: Keyring
  onProblem(problem: PtnError): void
}

export interface Page extends Omit<Draft, 'plaintext'> {
  channel(): Promise<OpenChannel>
  content: Content
  /** Not waited for. */
  onWritten?: ((id: string) => unknown) | undefined
}

const RETRY_MS = 1000
const MAX_UNWRITTEN = 1000

export class Logbook {
  readonly #scribe: Scribe
  readonly #parts: LogbookParts
  readonly #writing = new Underway()
  readonly #unwritten = new Set<Page>()
  #starting: Promise<Courier> | undefined
  #courier: Courier | undefined
  #cancelRetry: (() => void) | undefined
  #closed = false

  constructor(parts: LogbookParts) {
    this.#parts = parts
    this.#scribe = new Scribe(parts.connection.environment)
  }

  /** Starts a courier if there is none, as after a disk failure. */
  courier(): Promise<Courier> {
    const forget = (): void => {
      this.#starting = undefined
      this.#courier = undefined
      this.#scribe.restart()
    }
    this.#starting ??= Courier.start({ ...this.#parts, onBroken: forget }).then(
      (courier) => (this.#courier = courier),
      (error: PtnError) => {
        forget()
        throw error.code === 'bad-folder' ? new PtnError('disk-failed', error.message, { cause: error }) : error
      },
    )
    return this.#starting
  }

  expectOpen(): void {
    if (this.#closed) throw new PtnError('closed', 'The provider is closed.')
  }

  fits(content: object): boolean {
    return sealedLength(toPlaintext(content)) <= this.#bodyBytes
  }

  /** Throws if it is too large for an entry. */
  plaintextOf(content: object): Uint8Array {
    const plaintext = toPlaintext(content)
    const limit = this.#bodyBytes
    if (sealedLength(plaintext) <= limit) return plaintext
    throw new PtnError(
      'too-large',
      `The entry would take ${sealedLength(plaintext)} bytes, and the limit is ${limit}. Shorten its texts.`,
    )
  }

  /** Resolves once the entry is on disk. */
  async write(page: Page): Promise<Sealed> {
    const { content, resource, kind, receiver, isRepeatable, filedUnder, onWritten } = page
    this.expectOpen()
    const plaintext = this.plaintextOf(content)
    return this.awaiting(async () => {
      const channel = await page.channel()
      while (!this.#courier) await this.courier()
      // Sealed and queued in one step, so that the outbox holds each chain in its order.
      const sealed = this.#scribe.seal(channel, { resource, kind, plaintext, receiver, isRepeatable, filedUnder })
      await this.#courier.post(sealed.items)
      onWritten?.(sealed.id)
      return sealed
    })
  }

  /** For an entry that belongs to no chain. Resolves once it is on disk. */
  async post({ headerBytes, body }: OutgoingEntry, token: Uint8Array): Promise<void> {
    this.expectOpen()
    const item = { headerBytes, body, token, loggedAtMs: Date.now(), pointer: null }
    await this.awaiting(async () => (await this.courier()).post([item]))
  }

  /** Work that a flush, and closing, have to wait for. */
  awaiting<T>(work: () => Promise<T>): Promise<T> {
    const running = work()
    this.#writing.add(running)
    return running
  }

  /** For an access that was let through without its entry: keeps that in memory until the disk is back. */
  writeLater(page: Page): void {
    if (this.#unwritten.size < MAX_UNWRITTEN) this.#unwritten.add(page)
    this.#cancelRetry ??= this.#parts.connection.environment.setTimer(RETRY_MS, () => this.#retry())
  }

  async flush(timeoutMs: number = Infinity): Promise<void> {
    const givenUp = new AbortController()
    const flushing = this.#writing.settled().then(async () => {
      if (!givenUp.signal.aborted) await (await this.courier()).flush(givenUp.signal)
    })
    // This timer also keeps the process alive for as long as the caller waits.
    await within(systemEnvironment, timeoutMs, flushing, () => {
      givenUp.abort()
      const reason = this.#courier?.problem?.message ?? 'The network is slow to answer.'
      throw new PtnError(
        'unconfirmed',
        `Not acknowledged within ${timeoutMs / 1000} s, and kept in the outbox to be sent later. ${reason}`,
      )
    })
  }

  async close(timeoutMs: number): Promise<void> {
    const { connection, onProblem } = this.#parts
    this.#retry()
    await this.#writing.settled()
    this.#closed = true
    await this.#writing.settled()
    if (timeoutMs > 0) await this.flush(timeoutMs).catch((error) => onProblem(expected(error)))
    const courier = await this.#starting?.catch(() => undefined)
    const stopping = courier?.stop(
      new PtnError('closed', 'The provider was closed. Unsent entries stay in its outbox.'),
    )
    connection.close()
    await stopping
  }

  get #bodyBytes(): number {
    return this.#parts.connection.view?.charter.limits.bodyBytes ?? LIMITS.bodyBytes
  }

  #retry(): void {
    this.#cancelRetry?.()
    this.#cancelRetry = undefined
    for (const page of this.#closed ? [] : [...this.#unwritten]) {
      this.#unwritten.delete(page)
      this.write(page).catch(() => this.writeLater(page))
    }
  }
}
