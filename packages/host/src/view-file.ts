// A folder's own copy of the view, so that it starts, and knows its members, with no network.
import { join } from 'node:path'
import { decodeViewDocument, expected, hasCode, PtnError, View } from '@ptn/core'
import { readIfPresent, writeAtomically } from './files.ts'

const FILE = 'view.cbor'

export async function readView(folder: string, network: string): Promise<View | undefined> {
  const path = join(folder, FILE)
  const bytes = await readIfPresent(path)
  if (!bytes) return undefined
  try {
    return await View.open(network, decodeViewDocument(bytes, path))
  } catch (error) {
    if (hasCode(error, 'unsupported-version')) throw error
    throw new PtnError('bad-folder', `${path} cannot be used. ${expected(error).message}`)
  }
}

/** For a `catch`: a damaged view can be replaced by a gateway's, and one of a newer format must not be. */
export function unlessNewer(error: unknown): PtnError {
  if (hasCode(error, 'unsupported-version')) throw error
  return expected(error)
}

export function writeView(folder: string, view: View): Promise<void> {
  return writeAtomically(join(folder, FILE), view.bytes)
}
