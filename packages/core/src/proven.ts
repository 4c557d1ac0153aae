// An entry together with its batch and inclusion proof, so that it verifies alone. Replicas store and serve these.
import * as v from 'valibot'
import { type Batch, batchBytesSchema, openBatch } from './batch.ts'
import { concat, split, toHex } from './bytes.ts'
import { bytesOf, decode, encode, integer, type Schema } from './codec.ts'
import { getOrCreate, RecentMap } from './collections.ts'
import { bodySchema, decodeEntry, type Entry, headerBytesSchema, KIND, peekLog } from './entry.ts'
import { type Erasure, type ErasureVote, markBytesSchema, openErasureVote, openMark } from './erasure.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import type { Membership } from './membership.ts'
import { checkInclusion, hashLeaf } from './merkle.ts'
import { sha256 } from './primitives.ts'

export interface ProvenParts {
  headerBytes: Uint8Array
  body: Uint8Array | null
  batchBytes: Uint8Array
  index: number
  proof: Uint8Array[]
  mark: Uint8Array | null
}

export interface ProvenEntry extends Entry {
  /** The id in hex, to look it up by. */
  name: string
  bytes: Uint8Array
  batch: Batch
  index: number
  erasure: Erasure | null
}

export const provenBytesSchema: Schema<Uint8Array> = bytesOf(1, LIMITS.provenBytes)

const provenSchema = v.strictTuple([
  headerBytesSchema,
  v.nullable(bodySchema),
  batchBytesSchema,
  integer(),
  bytesOf(0, 10 * 32),
  v.nullable(markBytesSchema),
])

export function encodeProven({ headerBytes, body, batchBytes, index, proof, mark }: ProvenParts): Uint8Array {
  return encode([headerBytes, body, batchBytes, index, concat(...proof), mark])
}

/** Takes the bytes apart and verifies nothing. */
export function decodeProven(bytes: Uint8Array): ProvenParts {
  const [headerBytes, body, batchBytes, index, proof, mark] = decode(provenSchema, bytes, 'The entry')
  return { headerBytes, body, batchBytes, index, proof: split(proof, 32), mark }
}

/** For bytes that are known to be a proven entry, in which these parts have fixed places. Ten times as fast as decoding. */
export function peekProven(bytes: Uint8Array): { headerBytes: Uint8Array; log: Uint8Array; erased: boolean } {
  // After the array's head comes the header, whose length takes one byte.
  const end = 3 + (bytes[2] as number)
  const headerBytes = bytes.subarray(3, end)
  return { headerBytes, log: peekLog(headerBytes), erased: bytes[end] === 0xf6 }
}

export function checkInBatch({ header, headerBytes }: Entry, index: number, proof: Uint8Array[], batch: Batch): void {
  if (
    header.writer !== batch.writer ||
    !checkInclusion(hashLeaf(headerBytes), { index, size: batch.size, proof }, batch.root)
  ) {
    throw new PtnError('bad-signature', 'The entry is not in the batch that it names.')
  }
}

/** Verifies entries under one version of the charter, and checks each signature that they share once. */
export class EntryVerifier {
  readonly #members: Membership
  readonly #batches = new RecentMap<string, Promise<Batch>>(1024)
  readonly #votes = new RecentMap<string, Promise<ErasureVote>>(64)

  constructor(members: Membership) {
    this.#members = members
  }

  async open(bytes: Uint8Array): Promise<ProvenEntry> {
    const { headerBytes, body, batchBytes, index, proof, mark } = decodeProven(bytes)
    const entry = decodeEntry(headerBytes, body)
    if ((body === null) === (mark === null) || (mark && entry.header.kind !== KIND.event)) {
      throw new PtnError('malformed', 'An entry must have a body or, if it is an event, an erasure mark instead.')
    }
    const batch = await getOrCreate(this.#batches, toHex(sha256(batchBytes)), () =>
      openBatch(batchBytes.slice(), this.#members),
    )
    checkInBatch(entry, index, proof, batch)
    const erasure = mark && (await openMark(mark, entry.id, this.#members, (vote) => this.#openVote(vote)))
    const { id, header } = entry
    return { id, name: toHex(id), header, headerBytes, body, bytes, batch, index, erasure }
  }

  #openVote(bytes: Uint8Array): Promise<ErasureVote> {
    return getOrCreate(this.#votes, toHex(bytes), () => openErasureVote(bytes.slice(), this.#members))
  }
}
