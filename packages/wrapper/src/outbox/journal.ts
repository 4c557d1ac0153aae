// The provider's own index of the uses that it has logged, for its staff. A line only points to an entry: the content
// stays on the network, and so goes when the entry is erased.
import { createReadStream } from 'node:fs'
import { type FileHandle, mkdir, open, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { compareText, getOrCreate, newerFormat } from '@ptn/core'
import { Turns } from '@ptn/host'

/** What the staff can look a use up by. */
export interface Heading {
  time: string
  /** A MAC of the agent's id. */
  agent: string
  breakGlass: boolean
}

export interface Pointer extends Heading {
  id: string
  token: Uint8Array
  key: Uint8Array
}

const FOLDER = 'journal'
/** In case someone has moved the file away. */
const REOPEN_MS = 1000
const LINE = /^1 (\S{24}) (\w+) ([01]) (\w+) ([\w-]{43}) ([\w-]{43})$/

export function toLine({ time, agent, breakGlass }: Heading, { id, token, key }: Omit<Pointer, keyof Heading>): string {
  return `1 ${time} ${agent} ${Number(breakGlass)} ${id} ${Buffer.from(token).toString('base64url')} ${Buffer.from(key).toString('base64url')}`
}

/** One file for each day and slot, so that no two processes append to one. */
export class JournalWriter {
  readonly #folder: string
  readonly #slot: string
  readonly #turns = new Turns()
  #open: { day: string; file: FileHandle; atMs: number } | undefined

  constructor(folder: string, slot: string) {
    this.#folder = join(folder, FOLDER)
    this.#slot = slot
  }

  append(lines: readonly string[]): Promise<void> {
    const byDay = new Map<string, string[]>()
    for (const line of lines) getOrCreate(byDay, line.slice(2, 12), () => []).push(line)
    return this.#turns.take(async () => {
      // The leading line break closes whatever a crash cut short.
      for (const [day, some] of byDay) await (await this.#fileFor(day)).appendFile(`\n${some.join('\n')}`)
    })
  }

  close(): Promise<void> {
    return this.#turns.take(() => this.#close())
  }

  async #fileFor(day: string): Promise<FileHandle> {
    if (this.#open?.day === day && performance.now() - this.#open.atMs < REOPEN_MS) return this.#open.file
    await this.#close()
    const start = (): Promise<FileHandle> => open(join(this.#folder, `${day}.${this.#slot}`), 'a', 0o600)
    const file = await start().catch(() => mkdir(this.#folder, { recursive: true, mode: 0o700 }).then(start))
    this.#open = { day, file, atMs: performance.now() }
    return file
  }

  async #close(): Promise<void> {
    const file = this.#open?.file
    this.#open = undefined
    await file?.close()
  }
}

/** The newest `limit` pointers that `wanted` accepts, newest first. */
export async function searchJournal(
  folder: string,
  limit: number,
  wanted: (pointer: Omit<Pointer, 'token' | 'key'>) => boolean,
): Promise<Pointer[]> {
  const names = (await readdir(join(folder, FOLDER)).catch(() => [])).sort().reverse()
  let found: Pointer[] = []
  const trim = (): void => {
    const distinct = [...new Map(found.map((pointer) => [pointer.id, pointer])).values()]
    found = distinct.sort((a, b) => compareText(b.time + b.id, a.time + a.id)).slice(0, limit)
  }
  for (const name of names) {
    if (found.length === limit && name.slice(0, 10) < (found.at(-1) as Pointer).time.slice(0, 10)) break
    const path = join(folder, FOLDER, name)
    const input = createReadStream(path)
    for await (const line of createInterface({ input })) {
      const format = Number(/^\d+ /.exec(line)?.[0])
      if (format > 1) {
        input.destroy()
        throw newerFormat(path, format)
      }
      const [, time, agent = '', flag, id = '', token = '', key = ''] = LINE.exec(line) ?? []
      const pointer = time === undefined ? undefined : { time, agent, breakGlass: flag === '1', id }
      if (pointer && wanted(pointer))
        found.push({ ...pointer, token: Buffer.from(token, 'base64url'), key: Buffer.from(key, 'base64url') })
      if (found.length > 4 * limit) trim()
    }
    trim()
  }
  return found
}
