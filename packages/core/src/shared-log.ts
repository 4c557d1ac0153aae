// A log for whoever knows its secret: they can all read it, and those that are members can all write to it. The same
// content from the same writer is the same entry, so writing again is harmless.
import { logKeyOf } from './card.ts'
import { derivedSalt } from './channel.ts'
import { type Entry, KIND, makeEntry, type WholeEntry } from './entry.ts'
import { entryKey, openWithKey, sealBody } from './sealing.ts'
import { derive } from './signed.ts'

export function sharedToken(secret: Uint8Array): Uint8Array {
  return derive(secret, 'shared-token')
}

export function sealShared(secret: Uint8Array, writer: string, plaintext: Uint8Array): WholeEntry {
  const [log, key] = [logKeyOf(sharedToken(secret)), derive(secret, 'shared-key')]
  const body = sealBody(key, log, derivedSalt(key, plaintext), plaintext)
  return makeEntry({ kind: KIND.control, log, writer, link: null }, body)
}

/** Undefined for what does not open: a node that holds the log can write to it without the secret. */
export function openShared(secret: Uint8Array, { header, body }: Entry): unknown {
  try {
    return body ? openWithKey(entryKey(derive(secret, 'shared-key'), header.log, body), body) : undefined
  } catch {
    return undefined
  }
}
