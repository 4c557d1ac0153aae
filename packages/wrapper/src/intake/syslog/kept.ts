// Syslog has no replies, so a message that cannot be logged waits here for `ptn import`. Each sender has a file of its
// own, since each needs its own reading options.
import { mkdir, open } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { getOrCreate, PtnError } from '@ptn/core'
import { fileError, GroupCommit, syncFolder, Turns } from '@ptn/host'

/** The file is in UTF-8, whatever its messages declare. */
const BYTE_ORDER_MARK = Buffer.from('\ufeff')

export class KeptMessages {
  readonly #folder: string
  readonly #maxBytes: number
  readonly #files = new Map<string, GroupCommit<Buffer, number>>()

  constructor(folder: string, maxBytes: number) {
    this.#folder = folder
    this.#maxBytes = maxBytes
  }

  pathOf(sender: string): string {
    return join(this.#folder, `${sender}.log`)
  }

  /** Resolves once the message is synced. */
  async keep(sender: string, text: string): Promise<void> {
    const path = this.pathOf(sender)
    const file = getOrCreate(this.#files, path, () => new GroupCommit(new Turns(), (all) => this.#append(path, all)))
    const { offset, result: written } = await file.add([Buffer.from(`${text.trimEnd()}\n`)])
    if (offset >= written) throw new PtnError('too-large', `${path} is full. Move it away, and import it.`)
  }

  /** Returns how many had room. The file is opened anew each time, so that the operator may move it away. */
  async #append(path: string, messages: Buffer[]): Promise<number> {
    try {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 })
      const file = await open(path, 'a', 0o600)
      try {
        const { size } = await file.stat()
        const start = size === 0 ? [BYTE_ORDER_MARK] : []
        let end = size || BYTE_ORDER_MARK.length
        const fitting = messages.filter(({ length }) => {
          end += length
          return end <= this.#maxBytes
        })
        // They will be offered again, and half a message must not stand before them.
        await file.writeFile(Buffer.concat([...start, ...fitting])).catch(async (error) => {
          await file.truncate(size)
          throw error
        })
        await file.sync()
        if (size === 0) await Promise.all([this.#folder, dirname(this.#folder)].map(syncFolder))
        return fitting.length
      } finally {
        await file.close()
      }
    } catch (error) {
      throw fileError('write', path, error)
    }
  }
}
