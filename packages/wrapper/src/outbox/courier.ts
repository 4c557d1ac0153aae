// One process's way from the disk to the network: its slot, its sender, and the chores that go with them.
import { basename, join } from 'node:path'
import { type Connection, put, spotCheck } from '@ptn/client'
import { type Finding, messageOf, PtnError, sleep, type View } from '@ptn/core'
import { Turns } from '@ptn/host'
import type { ProviderFolder } from '../folder.ts'
import type { Keyring } from '../keyring.ts'
import type { ProviderStatus } from '../provider.ts'
import { type Backlog, NO_BACKLOG, postBacklog, readOtherBacklogs } from './backlog.ts'
import { encodeItem, inspectItem, type OutboxItem } from './item.ts'
import { JournalWriter } from './journal.ts'
import type { Row } from './outbox.ts'
import { ReceiptBook } from './receipt-book.ts'
import { RefusedEntries } from './refused.ts'
import { type Delivery, Sender } from './sender.ts'
import { abandonedSlots, type Slot, takeFreeSlot } from './slots.ts'

export interface CourierParts {
  folder: ProviderFolder
  connection: Connection
  keyring: Keyring
  onProblem(problem: PtnError): void
  /** The courier has stopped for good. A new one takes over what it had on disk. */
  onBroken(): void
}

const ADOPT_EVERY_MS = 2000
const POST_BACKLOG_EVERY_MS = 1000
const DEFAULT_SPOT_CHECK_SECONDS = 60

export class Courier {
  readonly #parts: CourierParts
  readonly #slot: Slot
  readonly #book: ReceiptBook
  readonly #journal: JournalWriter
  readonly #refused: RefusedEntries
  readonly #sender: Sender
  readonly #stopping = new AbortController()
  readonly #posting = new Turns()
  readonly #firstAdoption: Promise<void>
  readonly #chores: Promise<unknown>
  /** Once per round of spot checks. A node that always came third would otherwise never be checked. */
  #wantsEveryReceipt = true
  #refusal: PtnError | undefined
  #posted: Backlog | undefined
  #retriedIn: View | undefined
  #stopped: Promise<void> | undefined

  private constructor(parts: CourierParts, slot: Slot, book: ReceiptBook) {
    this.#parts = parts
    this.#slot = slot
    this.#book = book
    this.#journal = new JournalWriter(parts.folder.path, basename(slot.path))
    this.#refused = new RefusedEntries(parts.folder.path)
    this.#sender = new Sender({
      outbox: slot.outbox,
      environment: parts.connection.environment,
      deliver: (rows) => this.#deliver(rows),
      onFailure: (error) => this.#break(error),
    })
    this.#sender.wake()
    this.#firstAdoption = this.#reporting(this.#adopt({ skipIdle: false }))
    this.#chores = Promise.all([
      this.#firstAdoption.then(() => this.#every(ADOPT_EVERY_MS, () => this.#adopt({ skipIdle: true }))),
      this.#every(POST_BACKLOG_EVERY_MS, () => this.#postBacklog()),
      this.#every(1000 * (parts.folder.settings.spotCheckSeconds ?? DEFAULT_SPOT_CHECK_SECONDS), () =>
        this.spotCheck(),
      ),
    ])
  }

  static async start(parts: CourierParts): Promise<Courier> {
    const slot = await takeFreeSlot(join(parts.folder.path, 'outbox'))
    try {
      return new Courier(parts, slot, await ReceiptBook.open(slot.database, parts.connection.environment))
    } catch (error) {
      await slot.release()
      throw asDiskFailure(error)
    }
  }

  get problem(): PtnError | undefined {
    return this.#sender.problem
  }

  post(items: readonly OutboxItem[]): Promise<void> {
    return this.#append(items.map((item) => ({ bytes: encodeItem(item), isOwn: true })))
  }

  async flush(signal: AbortSignal): Promise<void> {
    await this.#firstAdoption
    await this.#sender.drained(signal)
    const refusal = this.#refusal
    // Every flush that is waiting now hears of it, and no later one.
    if (refusal) setImmediate(() => (this.#refusal = undefined))
    // Or the folder's other processes would report these entries as waiting, until the next post.
    if (this.#slot.outbox.depth === 0) await this.#reporting(this.#postBacklog())
    if (refusal) throw refusal
  }

  async status(): Promise<ProviderStatus> {
    const own = await this.#backlog()
    const all = [own, ...(await readOtherBacklogs(this.#slot.path))].filter(({ pending }) => pending > 0)
    const now = this.#parts.connection.environment.now()
    return {
      pending: all.reduce((sum, { pending }) => sum + pending, 0),
      oldestAgeMs: Math.max(0, ...all.map(({ oldestAtMs }) => now - (oldestAtMs ?? now))),
      refused: (await this.#refused.names()).length,
      problem: all.find(({ problem }) => problem)?.problem ?? null,
    }
  }

  /** One round of spot checks. Returns how many there were, and what they proved. */
  async spotCheck(): Promise<{ checked: number; findings: Finding[] }> {
    const { connection, onProblem } = this.#parts
    const samples = connection.view ? await this.#book.draw(connection.view.members) : []
    const findings: Finding[] = []
    this.#wantsEveryReceipt = true
    for (const { pledge, token } of samples) {
      const finding = this.#stopping.signal.aborted ? undefined : await spotCheck(connection, pledge, token)
      if (!finding) continue
      findings.push(finding)
      onProblem(
        new PtnError('bad-signature', `A spot check found that node ${finding.node} has ${finding.fault} an entry.`),
      )
    }
    return { checked: samples.length, findings }
  }

  stop(reason: PtnError): Promise<void> {
    this.#stopping.abort()
    this.#stopped ??= Promise.all([this.#sender.stop(reason), this.#chores])
      .then(() => this.#posting.idle())
      .then(() => this.#journal.close())
      .finally(() => this.#slot.release())
    return this.#stopped
  }

  async #backlog(): Promise<Backlog> {
    const row = await this.#sender.oldest()
    if (!row) return NO_BACKLOG
    const oldest = this.#inspect(row)
    const oldestAtMs = oldest instanceof PtnError ? null : oldest.loggedAtMs
    return { pending: this.#slot.outbox.depth, oldestAtMs, problem: this.problem?.message ?? null }
  }

  #postBacklog(): Promise<void> {
    return this.#posting.take(async () => {
      if (this.#stopping.signal.aborted) return
      const backlog = await this.#backlog()
      if (backlog !== this.#posted) await postBacklog(this.#slot.path, backlog)
      this.#posted = backlog
    })
  }

  async #append(items: readonly Omit<Row, 'number'>[]): Promise<void> {
    try {
      await this.#slot.outbox.append(items)
    } catch (error) {
      this.#break(error)
      throw error
    }
    this.#sender.wake()
  }

  #break(error: unknown): void {
    if (this.#stopping.signal.aborted) return
    const failure = asDiskFailure(error)
    this.#reporting(this.stop(failure))
    this.#parts.onBroken()
    this.#parts.onProblem(failure)
  }

  #inspect(row: Omit<Row, 'number'>): OutboxItem | PtnError {
    return inspectItem(row, this.#parts.folder.settings.organization, this.#parts.connection.view)
  }

  async #deliver(rows: Row[]): Promise<Delivery> {
    const { connection, keyring, onProblem } = this.#parts
    const done: number[] = []
    const sendable: OutboxItem[] = []
    const numbers: number[] = []
    for (const row of rows) {
      const { number, bytes } = row
      const item = this.#inspect(row)
      if (item instanceof PtnError) {
        await this.#refused.keep(bytes)
        done.push(number)
        this.#refusal = new PtnError(
          'refused',
          `An entry cannot be sent, and is kept in ${this.#refused.path}. ${item.message}`,
        )
        onProblem(this.#refusal)
      } else {
        sendable.push(item)
        numbers.push(number)
      }
    }
    if (sendable.length === 0) return { done, problem: undefined }

    const waitForAll = this.#wantsEveryReceipt
    this.#wantsEveryReceipt = false
    const writer = await keyring.writerIn(connection.view, connection.environment.now())
    const { acknowledged, problem, batch, receipts } = await put(connection, writer, sendable, { waitForAll })
    if (acknowledged.includes(true)) {
      const [headers, tokens] = [sendable.map((item) => item.headerBytes), sendable.map((item) => item.token)]
      const lines = sendable.flatMap(({ pointer }, index) => (pointer && acknowledged[index] ? [pointer] : []))
      // Before the rows leave the outbox: a crash may then repeat a line, and cannot lose one.
      await Promise.all([
        this.#book.keep({ batch, headers, tokens, receipts: Object.fromEntries(receipts) }),
        this.#journal.append(lines),
      ])
    }
    if (problem && !this.#stopping.signal.aborted) onProblem(problem)
    return {
      done: [...done, ...numbers.filter((_, index) => acknowledged[index])],
      problem,
    }
  }

  async #adopt(options: { skipIdle: boolean }): Promise<void> {
    for await (const slot of abandonedSlots(join(this.#parts.folder.path, 'outbox'), options)) {
      if (slot instanceof PtnError) {
        this.#parts.onProblem(slot)
        continue
      }
      for (let after = 0; !this.#stopping.signal.aborted; ) {
        const rows = await slot.outbox.read(after, slot.outbox.newest)
        if (rows.length === 0) break
        // A crash between these two leaves the rows in both slots, which is harmless.
        await this.#append(rows)
        await slot.outbox.remove(rows.map(({ number }) => number))
        after = (rows.at(-1) as Row).number
      }
    }
    if (this.#retriedIn === this.#parts.connection.view) return
    this.#retriedIn = this.#parts.connection.view
    await this.#refused.retry(
      async (bytes) => !(this.#inspect({ bytes }) instanceof PtnError) && this.#append([{ bytes }]).then(() => true),
    )
  }

  async #every(intervalMs: number, chore: () => Promise<unknown>): Promise<void> {
    const { signal } = this.#stopping
    for (;;) {
      await sleep(this.#parts.connection.environment, intervalMs, signal)
      if (signal.aborted) return
      await this.#reporting(chore())
    }
  }

  async #reporting(work: Promise<unknown>): Promise<void> {
    await work.catch((error) => this.#parts.onProblem(asDiskFailure(error)))
  }
}

function asDiskFailure(cause: unknown): PtnError {
  return cause instanceof PtnError
    ? cause
    : new PtnError('disk-failed', `The outbox cannot be used: ${messageOf(cause)}.`, { cause })
}
