// The provider's own index of the uses that it has logged, for its staff. A line only points to an entry: the content
// stays on the network, and so goes when the entry is erased.
import { createReadStream } from 'node:fs'
import { appendFile, mkdir, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { compareText, getOrCreate } from '@ptn/core'

export interface Pointer {
  time: string
  /** A MAC of the agent's id. */
  agent: string
  breakGlass: boolean
  id: string
  token: Uint8Array
  key: Uint8Array
}

const FOLDER = 'journal'
const LINE = /^1 (\S{24}) (\w+) ([01]) (\w+) ([\w-]{43}) ([\w-]{43})$/

export function toLine({ time, agent, breakGlass, id, token, key }: Pointer): string {
  return `1 ${time} ${agent} ${Number(breakGlass)} ${id} ${Buffer.from(token).toString('base64url')} ${Buffer.from(key).toString('base64url')}`
}

/** One file for each day and slot, so that no two processes append to one. */
export async function appendToJournal(folder: string, slot: string, lines: readonly string[]): Promise<void> {
  const byDay = new Map<string, string[]>()
  for (const line of lines) getOrCreate(byDay, line.slice(2, 12), () => []).push(line)
  for (const [day, some] of byDay) {
    // The leading line break closes whatever a crash cut short.
    const append = (): Promise<void> =>
      appendFile(join(folder, FOLDER, `${day}.${slot}`), `\n${some.join('\n')}`, { mode: 0o600 })
    await append().catch(() => mkdir(join(folder, FOLDER), { recursive: true, mode: 0o700 }).then(append))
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
    for await (const line of createInterface({ input: createReadStream(join(folder, FOLDER, name)) })) {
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
