// One run of `ptn import`: from its files, a part at a time, to the outbox.
import { basename } from 'node:path'
import { type AccessEvent, expected, type PtnError } from '@ptn/core'
import { type Reading, type ReadOptions, readEvents, type Skip } from '@ptn/interop/read'
import type { Importer, ImportRecord } from '@ptn/wrapper'
import { plural, tell } from '../output.ts'
import type { Pacer } from './pacer.ts'
import { ProgressBar } from './progress.ts'

export interface Skipped {
  file: string
  at: string
  reason: string
  failure: boolean
}

export interface RunParts {
  importer: Importer
  options: ReadOptions
  signal: AbortSignal
  /** In a dry run, what would be written is shown instead. */
  destination: { pacer: Pacer } | { show(events: AccessEvent[]): Promise<void> }
}

export class ImportRun {
  readonly counts = { read: 0, imported: 0, duplicates: 0, skipped: 0, failures: 0 }
  readonly record: ImportRecord
  firstFailure: string | undefined
  readonly #parts: RunParts
  readonly #files: readonly string[]
  readonly #bar = new ProgressBar()

  constructor(parts: RunParts, files: readonly string[]) {
    this.#parts = parts
    this.#files = files
    this.record = parts.importer.begin(files.map((file) => basename(file)))
  }

  /** Rejects if the disk or the network fails. A file that cannot be read is listed, and the others go on. */
  async readAll(): Promise<void> {
    try {
      for (const [number, file] of this.#files.entries()) {
        if (!this.#parts.signal.aborted) await this.#readFile(number, file)
      }
    } finally {
      this.#bar.clear()
    }
  }

  async #readFile(number: number, file: string): Promise<void> {
    let [fraction, last] = [0, '']
    const onNotice = (message: string): void => {
      this.#bar.clear()
      tell(`${file}: ${message}`)
    }
    const onProgress = (share: number): void => {
      fraction = share
    }
    const parts = readEvents(file, this.#parts.options, { onNotice, onProgress })
    for await (const part of untilUnreadable(parts)) {
      if (this.#parts.signal.aborted) return
      if (!Array.isArray(part)) {
        const at = last ? `after ${last}` : 'the whole file'
        return this.#parts.importer.pass.note([], [this.#skip(file, at, { reason: part.message, isFailure: true })])
      }
      await this.#take(number, file, part)
      last = part.at(-1)?.at ?? last
      this.#bar.show(
        (number + fraction) / this.#files.length,
        () => `${plural(this.counts.read, 'event')}, ${basename(file)}`,
      )
    }
  }

  async #take(number: number, file: string, readings: readonly Reading[]): Promise<void> {
    const { importer, destination } = this.#parts
    const events: AccessEvent[] = []
    const skipped: Skipped[] = []
    for (const reading of readings) {
      try {
        if ('event' in reading) events.push(...importer.check(reading.event))
        else skipped.push(this.#skip(file, reading.at, reading.skipped))
      } catch (error) {
        skipped.push(this.#skip(file, reading.at, { reason: expected(error).message, isFailure: true }))
      }
    }
    const [novelties] = await Promise.all([
      importer.sift(number, events),
      importer.pass.note(new Set(events.map(({ subject }) => subject)), skipped),
    ])
    if ('show' in destination) {
      this.#bar.clear()
      await destination.show(novelties.map(({ event }) => event))
    } else await importer.write(this.record, novelties)
    this.counts.read += readings.length
    this.counts.imported += novelties.length
    this.counts.duplicates += events.length - novelties.length
    if ('pacer' in destination && novelties.length > 0) await destination.pacer.pause()
  }

  #skip(file: string, at: string, { reason, isFailure }: Skip): Skipped {
    this.counts.skipped++
    this.counts.failures += Number(isFailure)
    if (isFailure) this.firstFailure ??= `${file}, ${at}: ${reason}`
    return { file, at, reason, failure: isFailure }
  }
}

/** Tells the reader's own failure apart from one in what is done with its parts. */
async function* untilUnreadable(parts: AsyncIterable<Reading[]>): AsyncGenerator<Reading[] | PtnError> {
  try {
    yield* parts
  } catch (error) {
    yield expected(error)
  }
}
