// Writes other systems' events once each, and takes them back.
import { join } from 'node:path'
import {
  type AccessEvent,
  chunks,
  type ForeignEvent,
  fromHex,
  getOrCreate,
  hasCode,
  KEYS_PER_RETRACTION,
  KIND,
  PtnError,
  toHex,
} from '@ptn/core'
import type { Authorship } from '../authorship.ts'
import type { DeskParts } from '../desk/parts.ts'
import { fingerprintOf, usesOf, variantOf, withKey } from './events.ts'
import { type ImportRecord, Ledger, type Written } from './ledger.ts'
import { Pass } from './pass.ts'

export interface ImporterParts extends Pick<DeskParts, 'folder' | 'connection' | 'logbook' | 'cards'> {
  authorship: Authorship
}

/** A use that is not on the network yet. */
export interface Novelty {
  event: AccessEvent
  use: Uint8Array
  retractions: number
}

const ID_BYTES = 4

export class Importer {
  readonly pass: Pass
  readonly #parts: ImporterParts
  readonly #ledger: Ledger

  private constructor(parts: ImporterParts, ledger: Ledger, pass: Pass) {
    this.pass = pass
    this.#parts = parts
    this.#ledger = ledger
  }

  static async open(parts: ImporterParts): Promise<Importer> {
    const { path, derivationSecret } = parts.folder
    const ledger = await Ledger.open(join(path, 'imports', 'ledger'), derivationSecret).catch((error) => {
      throw hasCode(error, 'in-use')
        ? new PtnError('in-use', `Another import is running in ${path}. Wait for it.`)
        : error
    })
    return new Importer(parts, ledger, await Pass.start(join(path, 'imports', 'pass')))
  }

  /** Throws unless each of the event's entries can be written. */
  check(event: ForeignEvent): AccessEvent[] {
    const { logbook, authorship } = this.#parts
    const uses = usesOf(event)
    for (const use of uses) logbook.plaintextOf(authorship.pageOf({ event: use, origin: undefined }).content)
    return uses
  }

  /** Leaves out what this run has met already, or an earlier one has written. `file` numbers the run's files. */
  async sift(file: number, events: readonly AccessEvent[]): Promise<Novelty[]> {
    const found = events.map((event) => ({
      event,
      fingerprint: fingerprintOf(this.#parts.folder.derivationSecret, event),
      hasId: event.imported?.id !== undefined,
    }))
    const occurrences = await this.pass.count(file, found)
    const unmet = found.flatMap(({ event, fingerprint }, n) => {
      const { number = 0, isRepeat } = occurrences[n] ?? {}
      return isRepeat ? [] : [{ event, use: variantOf(fingerprint, number) }]
    })
    const standings = await this.#ledger.standings(unmet.map(({ use }) => use))
    return unmet.flatMap(({ event, use }, n) => {
      const { stands, retractions = 0 } = standings[n] ?? {}
      return stands ? [] : [{ event: withKey(event, variantOf(use, -retractions)), use, retractions }]
    })
  }

  begin(files: string[]): ImportRecord {
    const id = toHex(this.#parts.connection.environment.randomBytes(ID_BYTES))
    return { id, time: new Date().toISOString(), files, entries: 0, retractedAt: null }
  }

  /** Resolves once they are in the outbox. */
  async write(record: ImportRecord, novelties: readonly Novelty[]): Promise<void> {
    const { logbook, authorship } = this.#parts
    if (novelties.length === 0) return
    record.entries += novelties.length
    const listed = novelties.map(
      ({ event, use, retractions }): Written => [
        event.subject,
        event.resource,
        toHex(use),
        retractions,
        event.imported?.key ?? '',
      ],
    )
    await this.#ledger.note(record, listed)
    await Promise.all(
      novelties.map(({ event }) => {
        const page = authorship.pageOf({ event, origin: undefined })
        // Years of old uses are no news to anybody, and would be spread over as many days of the staff's journal.
        return logbook.write(Object.assign(page, { onWritten: undefined, filedUnder: undefined }))
      }),
    )
    await this.#ledger.mark(novelties.map(({ use, retractions }) => [use, { stands: true, retractions }]))
  }

  records(): Promise<ImportRecord[]> {
    return this.#ledger.records()
  }

  /** Yields the number of entries after each part, once that is in the outbox. It may be interrupted and run again. */
  async *retract(id: string, reason: string): AsyncGenerator<number> {
    const record = (await this.records()).find((each) => each.id === id)
    if (!record) throw new PtnError('not-found', 'This folder has no import of that id. "ptn imports list" shows them.')
    const time = new Date().toISOString()
    for await (const written of this.#ledger.writtenBy(record)) {
      const standings = await this.#ledger.standings(written.map(([, , use]) => fromHex(use)))
      // The others were retracted already, and may have been imported again since.
      const due = written.filter(([, , , retractions], n) => standings[n]?.retractions === retractions)
      await this.#post(due, time, reason)
      await this.#ledger.mark(
        due.map(([, , use, retractions]) => [fromHex(use), { stands: false, retractions: retractions + 1 }]),
      )
      yield due.length
    }
    await this.#ledger.note({ ...record, retractedAt: record.retractedAt ?? time })
  }

  async close(): Promise<void> {
    await this.pass.end().finally(this.#ledger.close)
  }

  async #post(written: readonly Written[], time: string, reason: string): Promise<void> {
    const { logbook, cards, connection } = this.#parts
    const byLog = new Map<string, { subject: string; resource: string; keys: string[] }>()
    for (const [subject, resource, , , key] of written)
      getOrCreate(byLog, JSON.stringify([subject, resource]), () => ({ subject, resource, keys: [] })).keys.push(key)
    // A key takes 27 bytes, and half of a body is left for the reason and the padding.
    const room = Math.min(KEYS_PER_RETRACTION, Math.floor((connection.view?.charter.limits.bodyBytes ?? Infinity) / 54))
    const writes = [...byLog.values()].flatMap(({ subject, resource, keys: all }) =>
      chunks(all, room).map((keys) =>
        logbook.write({
          channel: () => cards.current(subject),
          resource,
          kind: KIND.control,
          content: { type: 'retraction', time, keys, reason },
        }),
      ),
    )
    await Promise.all(writes)
  }
}
