// Entries that the network would refuse wait here, one file each, so that they are kept and block nothing.
import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { hasCode, sha256, toHex } from '@ptn/core'
import { writeAtomically } from '@ptn/host'

const SUFFIX = '.cbor'

export class RefusedEntries {
  readonly path: string

  constructor(folder: string) {
    this.path = join(folder, 'refused')
  }

  keep(item: Uint8Array): Promise<void> {
    return writeAtomically(join(this.path, toHex(sha256(item)) + SUFFIX), item, { secret: true })
  }

  async names(): Promise<string[]> {
    const names = await readdir(this.path).catch((error) => (hasCode(error, 'ENOENT') ? [] : Promise.reject(error)))
    return names.filter((name) => name.endsWith(SUFFIX))
  }

  /** Offers each entry again, and forgets those that were taken. */
  async retry(take: (item: Uint8Array) => Promise<boolean>): Promise<void> {
    for (const name of await this.names()) {
      // Another worker may have been quicker.
      const item = await readFile(join(this.path, name)).catch(() => undefined)
      if (item && (await take(item))) await rm(join(this.path, name), { force: true })
    }
  }
}
