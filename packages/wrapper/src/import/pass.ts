// What one run has to remember of its files. It is on disk, since they may hold any number of events.
import { rm } from 'node:fs/promises'
import { concat, toHex, utf8 } from '@ptn/core'
import { decodeNumber, encodeNumber, FEWEST_OPEN_FILES, type HeldDatabase, holdDatabase } from '@ptn/host'

type List = 'subjects' | 'skipped'

const [COUNT, SUBJECT, SKIPPED] = [utf8('c'), utf8('s'), utf8('x')]
const decoder = new TextDecoder()

/** Of one use: how often this file has held it so far, and the most that any one file has. */
interface Count {
  file: number
  inFile: number
  most: number
}

export interface Occurrence {
  /** From 0, within its file. */
  number: number
  /** Whether an earlier file, or with an id this one too, has held it as often. */
  isRepeat: boolean
}

export class Pass {
  readonly #held: HeldDatabase
  readonly #path: string
  #skipped = 0

  private constructor(held: HeldDatabase, path: string) {
    this.#held = held
    this.#path = path
  }

  /** Whatever a run that died has left there is dropped. */
  static async start(path: string): Promise<Pass> {
    await rm(path, { recursive: true, force: true })
    return new Pass(await holdDatabase(path, { maxOpenFiles: FEWEST_OPEN_FILES }), path)
  }

  /**
   * A log that counts in minutes holds equal rows for different uses, so those of one file all count. With an id they
   * are one event. Files may overlap, so the second of one file is the second of another.
   */
  async count(file: number, uses: readonly { fingerprint: Uint8Array; hasId: boolean }[]): Promise<Occurrence[]> {
    const { database } = this.#held
    const keys = uses.map(({ fingerprint }) => concat(COUNT, fingerprint))
    const stored = await database.getMany(keys)
    const counts = new Map<string, Count>()
    const batch = database.batch()
    const occurrences = uses.map(({ fingerprint, hasId }, n) => {
      const name = toHex(fingerprint)
      const before = counts.get(name) ?? decodeCount(stored[n])
      const number = before.file === file && !hasId ? before.inFile : 0
      const after = { file, inFile: number + 1, most: Math.max(before.most, number + 1) }
      counts.set(name, after)
      batch.put(keys[n] as Uint8Array, concat(...[after.file, after.inFile, after.most].map(encodeNumber)))
      return { number, isRepeat: number < before.most }
    })
    await batch.write()
    return occurrences
  }

  note(subjects: Iterable<string>, skipped: readonly object[]): Promise<void> {
    const batch = this.#held.database.batch()
    for (const text of subjects) batch.put(concat(SUBJECT, utf8(text)), utf8(JSON.stringify(text)))
    for (const each of skipped) batch.put(concat(SKIPPED, encodeNumber(this.#skipped++)), utf8(JSON.stringify(each)))
    return batch.write()
  }

  /** Each as JSON: subjects in the order of their names, and what was skipped in the order in which it came. */
  async *list(name: List): AsyncGenerator<string> {
    const [table] = name === 'subjects' ? SUBJECT : SKIPPED
    const range = { gte: Uint8Array.of(table as number), lt: Uint8Array.of((table as number) + 1) }
    for await (const value of this.#held.database.values(range)) yield decoder.decode(value)
  }

  async end(): Promise<void> {
    await this.#held.close()
    await rm(this.#path, { recursive: true, force: true })
  }
}

function decodeCount(bytes: Uint8Array | undefined): Count {
  const [file = -1, inFile = 0, most = 0] = bytes ? [8, 16, 24].map((end) => decodeNumber(bytes.subarray(0, end))) : []
  return { file, inFile, most }
}
