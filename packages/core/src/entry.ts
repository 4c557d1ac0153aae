import * as v from 'valibot'
import { equal } from './bytes.ts'
import { LOG_KEY_BYTES } from './card.ts'
import { organizationIdSchema } from './charter.ts'
import { bytesOf, decode, encode, integer, type Schema } from './codec.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import { sha256 } from './primitives.ts'

/** All that a node learns of an entry's meaning. Only an `event` can ever be erased. */
export const KIND = { event: 0, control: 1, channel: 2, erasureRequest: 3 } as const
export type Kind = (typeof KIND)[keyof typeof KIND]

export const STREAM_BYTES = 12

/** An entry's place among those that one process wrote to one log. */
export interface Link {
  stream: Uint8Array
  sequence: number
  previous: Uint8Array | null
}

export interface Header {
  kind: Kind
  log: Uint8Array
  writer: string
  /** Index entries have none: every process makes the same bytes, and the network keeps them once. */
  link: Link | null
  bodyHash: Uint8Array
}

export interface Entry {
  /** The SHA-256 of the header, which is the digest in the entry's CID. */
  id: Uint8Array
  header: Header
  headerBytes: Uint8Array
  /** Null once erased. */
  body: Uint8Array | null
}

export type WholeEntry = Entry & { body: Uint8Array }

export const headerBytesSchema: Schema<Uint8Array> = bytesOf(1, 256)
export const bodySchema: Schema<Uint8Array> = bytesOf(1, LIMITS.bodyBytes)

const headerSchema = v.strictTuple([
  v.literal(1),
  v.picklist(Object.values(KIND)),
  bytesOf(LOG_KEY_BYTES),
  organizationIdSchema,
  v.nullable(v.strictTuple([bytesOf(STREAM_BYTES), integer(), v.nullable(bytesOf(32))])),
  bytesOf(32),
])

export function makeEntry({ kind, log, writer, link }: Omit<Header, 'bodyHash'>, body: Uint8Array): WholeEntry {
  const bodyHash = sha256(body)
  const headerBytes = encode([1, kind, log, writer, link && [link.stream, link.sequence, link.previous], bodyHash])
  return { id: sha256(headerBytes), header: { kind, log, writer, link, bodyHash }, headerBytes, body }
}

/** For bytes that are known to be a header, in which the log has a fixed place. */
export function peekLog(headerBytes: Uint8Array): Uint8Array {
  return headerBytes.subarray(4, 4 + LOG_KEY_BYTES)
}

export function decodeHeader(headerBytes: Uint8Array): Header {
  const [, kind, log, writer, place, bodyHash] = decode(headerSchema, headerBytes, "An entry's header")
  const link = place && { stream: place[0], sequence: place[1], previous: place[2] }
  if (link && (link.sequence === 0) !== (link.previous === null)) {
    throw new PtnError('malformed', 'The first entry of a chain, and no other, must name no previous entry.')
  }
  return { kind, log, writer, link, bodyHash }
}

export function decodeEntry<Body extends Uint8Array | null>(
  headerBytes: Uint8Array,
  body: Body,
): Entry & { body: Body } {
  const header = decodeHeader(headerBytes)
  if (body && !equal(sha256(body), header.bodyHash)) {
    throw new PtnError('bad-signature', "An entry's body is not the one that its header commits to.")
  }
  return { id: sha256(headerBytes), header, headerBytes, body }
}
