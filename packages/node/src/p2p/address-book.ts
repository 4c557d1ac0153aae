import { join } from 'node:path'
import { listOf } from '@ptn/core'
import { readJson, Turns, unlessNewer, writeJson } from '@ptn/host'
import * as v from 'valibot'

const ADDRESSES_PER_NODE = 8
const bookSchema = v.object({
  format: v.literal(1),
  nodes: v.record(v.string(), listOf(v.string(), ADDRESSES_PER_NODE)),
})

/** Where peers were last seen, so that a node finds them again while its bootstrap node is down. Only ever a hint. */
export class AddressBook {
  readonly #path: string
  readonly #nodes: Map<string, string[]>
  readonly #saving = new Turns()
  #unsaved = false

  private constructor(path: string, nodes: Map<string, string[]>) {
    this.#path = path
    this.#nodes = nodes
  }

  static async open(folder: string): Promise<AddressBook> {
    const path = join(folder, 'addresses.json')
    const book = await readJson(path, bookSchema).catch((error) => void unlessNewer(error))
    return new AddressBook(path, new Map(Object.entries(book?.nodes ?? {})))
  }

  addressesOf(node: string): string[] {
    return this.#nodes.get(node) ?? []
  }

  note(node: string, given: string[]): void {
    const addresses = [...new Set(given)].slice(0, ADDRESSES_PER_NODE)
    if (addresses.length === 0 || addresses.join() === this.addressesOf(node).join()) return
    this.#nodes.set(node, addresses)
    if (this.#unsaved) return
    this.#unsaved = true
    const save = (): Promise<void> => {
      this.#unsaved = false
      return writeJson(this.#path, { format: 1, nodes: Object.fromEntries(this.#nodes) })
    }
    this.#saving.take(save).catch(() => {})
  }

  saved(): Promise<void> {
    return this.#saving.idle()
  }
}
