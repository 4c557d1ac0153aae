// A folder's own copy of the view, so that it starts, and knows its members, with no network.
import { join } from 'node:path'
import { decodeViewDocument, expected, PtnError, View } from '@ptn/core'
import { readIfPresent, writeAtomically } from './files.ts'

const FILE = 'view.cbor'

export async function readView(folder: string, network: string): Promise<View | undefined> {
  const path = join(folder, FILE)
  const bytes = await readIfPresent(path)
  try {
    return bytes && (await View.open(network, decodeViewDocument(bytes)))
  } catch (error) {
    throw new PtnError('bad-folder', `${path} cannot be used. ${expected(error).message}`)
  }
}

export function writeView(folder: string, view: View): Promise<void> {
  return writeAtomically(join(folder, FILE), view.bytes)
}
