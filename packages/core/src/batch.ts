// One signature for many entries: the writer signs the Merkle root of their headers.
import * as v from 'valibot'
import { equal, toHex } from './bytes.ts'
import { cidSchema, isValidAt, organizationIdSchema, type SigningKey } from './charter.ts'
import { bytesOf, decode, encode, integer, listOf, type Schema, timeMs } from './codec.ts'
import { getOrCreate, RecentMap } from './collections.ts'
import { bodySchema, decodeEntry, headerBytesSchema, type WholeEntry } from './entry.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import type { Membership } from './membership.ts'
import { MerkleTree } from './merkle.ts'
import { signingDid } from './names.ts'
import { sha256 } from './primitives.ts'
import { openSigned, signPayload } from './signed.ts'
import type { Signer } from './signer.ts'

export interface Batch {
  /** The SHA-256 of `bytes`. */
  id: Uint8Array
  bytes: Uint8Array
  writer: string
  key: SigningKey
  timeMs: number
  size: number
  root: Uint8Array
}

export interface Writer {
  network: string
  organization: string
  signer: Signer
}

/** An entry as a writer keeps and sends it. */
export interface OutgoingEntry {
  headerBytes: Uint8Array
  body: Uint8Array
}

export const batchBytesSchema: Schema<Uint8Array> = bytesOf(1, 256)

/** Spelling a key takes a fifth as long as checking its signature. */
const dids = new RecentMap<string, string>(LIMITS.nodes)

const signedBatch = {
  purpose: 'batch',
  schema: v.strictTuple([
    v.literal(1),
    organizationIdSchema,
    bytesOf(32),
    timeMs,
    integer(1, LIMITS.batchEntries),
    bytesOf(32),
  ]),
} as const

export function signBatch(
  { network, organization, signer }: Writer,
  tree: MerkleTree,
  size: number,
  nowMs: number,
): Uint8Array {
  return signPayload(signer, 'batch', network, [1, organization, signer.publicKey, nowMs, size, tree.root])
}

/** Accepts any key that the writer ever had: what a key signed stays readable after its end. */
export async function openBatch(bytes: Uint8Array, members: Membership): Promise<Batch> {
  const keyOf = (writer: string, publicKey: Uint8Array): SigningKey =>
    members.signingKey(
      writer,
      getOrCreate(dids, toHex(publicKey), () => signingDid.encode(publicKey)),
    )
  const [, writer, publicKey, time, size, root] = await openSigned(
    signedBatch,
    members.network,
    bytes,
    ([, name, key]) => signingDid.decode(keyOf(name, key).key),
  )
  return { id: sha256(bytes), bytes, writer, key: keyOf(writer, publicKey), timeMs: time, size, root }
}

/** What a new write must meet, beyond its signature. */
export function checkAdmissible(
  { writer, key, timeMs }: Batch,
  entries: readonly OutgoingEntry[],
  members: Membership,
  nowMs: number,
): void {
  if (!isValidAt(key, nowMs) || !isValidAt(key, timeMs)) {
    throw new PtnError(
      'not-a-member',
      `Key ${key.key} of ${writer} is not valid at this time. Use a current key, and check the clock.`,
    )
  }
  const { bodyBytes } = members.charter.limits
  if (entries.some(({ body }) => body.length > bodyBytes)) {
    throw new PtnError('too-large', `An entry is over the charter's limit of ${bodyBytes} bytes.`)
  }
  if (entries.reduce((sum, entry) => sum + sizeOf(entry), 0) > LIMITS.payloadBytes) {
    throw new PtnError('too-large', `The batch is over the limit of ${LIMITS.payloadBytes} bytes. Split it.`)
  }
}

export function sizeOf({ headerBytes, body }: OutgoingEntry): number {
  return headerBytes.length + body.length
}

const writeSchema = v.object({
  network: cidSchema,
  batch: batchBytesSchema,
  entries: listOf(v.strictTuple([headerBytesSchema, bodySchema]), LIMITS.batchEntries, 1),
  waitForAll: v.optional(v.boolean(), false),
})

export function encodeWrite(
  network: string,
  batch: Uint8Array,
  entries: readonly OutgoingEntry[],
  waitForAll: boolean = false,
): Uint8Array {
  const pairs = entries.map(({ headerBytes, body }) => [headerBytes, body])
  return encode({ network, batch, entries: pairs, ...(waitForAll && { waitForAll }) })
}

export interface Write {
  batch: Batch
  entries: WholeEntry[]
  tree: MerkleTree
  /** The writer wants the slower replicas' receipts too, so that it can hold them to those as well. */
  waitForAll: boolean
}

/** Opens a whole batch as a writer sends it to a gateway. */
export async function openWrite(bytes: Uint8Array, members: Membership, nowMs: number): Promise<Write> {
  const write = decode(writeSchema, bytes, 'The write')
  if (write.network !== members.network) {
    throw new PtnError('wrong-network', `The batch is for network ${write.network}, and this is ${members.network}.`)
  }
  const batch = await openBatch(write.batch, members)
  const entries = write.entries.map(([headerBytes, body]) => decodeEntry(headerBytes, body))
  const tree = treeOf(batch, entries)
  checkAdmissible(batch, entries, members, nowMs)
  return { batch, entries, tree, waitForAll: write.waitForAll }
}

/** Throws unless the batch signs these entries, in these places. `siblings` stand in for those that are left out. */
export function treeOf(
  batch: Batch,
  entries: readonly (WholeEntry | undefined)[],
  siblings: readonly Uint8Array[] = [],
): MerkleTree {
  const tree = new MerkleTree(
    entries.map((entry) => entry?.headerBytes),
    siblings,
  )
  if (entries.length !== batch.size || !equal(tree.root, batch.root)) {
    throw new PtnError('bad-signature', 'The entries are not the ones that the batch signs.')
  }
  if (entries.some((entry) => entry && entry.header.writer !== batch.writer)) {
    throw new PtnError('bad-signature', 'An entry names another writer than its batch does.')
  }
  return tree
}
