import {
  bodySchema,
  bytesOf,
  decode,
  decodeEntry,
  encode,
  headerBytesSchema,
  type OutgoingEntry,
  PtnError,
  timeMs,
  type View,
} from '@ptn/core'
import * as v from 'valibot'
import type { Row } from './outbox.ts'

export interface OutboxItem extends OutgoingEntry {
  /** The log's read token, for spot checks. */
  token: Uint8Array
  loggedAtMs: number
  /** Its line in the journal, for once it is acknowledged. */
  pointer: string | null
}

const itemSchema = v.strictTuple([
  v.literal(1),
  headerBytesSchema,
  bodySchema,
  bytesOf(32),
  timeMs,
  v.nullable(v.string()),
])

export function encodeItem({ headerBytes, body, token, loggedAtMs, pointer }: OutboxItem): Uint8Array {
  return encode([1, headerBytes, body, token, loggedAtMs, pointer])
}

export function decodeItem(bytes: Uint8Array): OutboxItem {
  const [, headerBytes, body, token, loggedAtMs, pointer] = decode(itemSchema, bytes, 'An entry in the outbox')
  return { headerBytes, body, token, loggedAtMs, pointer }
}

/**
 * Returns the item, or why the network would refuse it and any batch that holds it. The writer decides this itself:
 * a gateway's word is no reason to stop sending an entry.
 */
export function inspectItem(
  { bytes, isOwn }: Pick<Row, 'bytes' | 'isOwn'>,
  organization: string,
  view: View | undefined,
): OutboxItem | PtnError {
  try {
    const item = decodeItem(bytes)
    const writer = isOwn ? organization : decodeEntry(item.headerBytes, item.body).header.writer
    if (writer !== organization)
      return new PtnError('refused', `It was written as ${writer}, and this provider is ${organization}.`)
    const limit = view?.charter.limits.bodyBytes ?? Infinity
    return item.body.length > limit
      ? new PtnError('refused', `It is over the charter's limit of ${limit} bytes.`)
      : item
  } catch (error) {
    const cause = isNewer(bytes) ? 'It needs a newer version of provenance-network.' : 'It was damaged on disk.'
    return new PtnError('refused', cause, { cause: error })
  }
}

function isNewer(bytes: Uint8Array): boolean {
  try {
    return decode(v.looseTuple([v.number()]), bytes, 'An entry in the outbox')[0] > 1
  } catch {
    return false
  }
}
