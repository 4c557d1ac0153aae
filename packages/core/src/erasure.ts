// The mark that takes an erased body's place: a quorum of organizations signed that its retention floor had passed.
import * as v from 'valibot'
import { concat, split } from './bytes.ts'
import { nodeIdSchema } from './charter.ts'
import { bytesOf, decode, encode, integer, listOf, type Schema, timeMs } from './codec.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import type { Membership } from './membership.ts'
import { checkInclusion, hashLeaf, MerkleTree } from './merkle.ts'
import { openSigned, signPayload } from './signed.ts'
import type { Signer } from './signer.ts'

export interface ErasureVote {
  node: string
  timeMs: number
  size: number
  /** The Merkle root of the ids of the entries that may go. */
  root: Uint8Array
}

export interface Erasure {
  voters: string[]
  timeMs: number
}

const voteSchema: Schema<ErasureVote> = v.strictObject({
  node: nodeIdSchema,
  timeMs,
  size: integer(1, LIMITS.erasureEntries),
  root: bytesOf(32),
})

export const voteBytesSchema: Schema<Uint8Array> = bytesOf(1, 256)
export const markBytesSchema: Schema<Uint8Array> = bytesOf(1, 4096)
const markSchema = v.strictTuple([integer(), bytesOf(0, 8 * 32), listOf(voteBytesSchema, LIMITS.copies, 1)])

export function signErasureVote(
  signer: Signer,
  network: string,
  node: string,
  ids: readonly Uint8Array[],
  nowMs: number,
): Uint8Array {
  const vote: ErasureVote = { node, timeMs: nowMs, size: ids.length, root: new MerkleTree(ids).root }
  return signPayload(signer, 'erasure', network, vote)
}

export function openErasureVote(bytes: Uint8Array, members: Membership): Promise<ErasureVote> {
  return openSigned({ purpose: 'erasure', schema: voteSchema }, members.network, bytes, ({ node }) =>
    members.nodeKey(node),
  )
}

/** One mark for each id, from votes on the whole list. */
export function makeMarks(ids: readonly Uint8Array[], votes: readonly Uint8Array[]): Uint8Array[] {
  const tree = new MerkleTree(ids)
  return ids.map((_, index) => encode([index, concat(...tree.prove(index)), votes]))
}

export async function openMark(
  mark: Uint8Array,
  id: Uint8Array,
  members: Membership,
  openVote: (bytes: Uint8Array) => Promise<ErasureVote>,
): Promise<Erasure> {
  const [index, proof, signedVotes] = decode(markSchema, mark, 'The erasure mark')
  const votes = await Promise.all(signedVotes.map(openVote))
  if (!votes.every(({ size, root }) => checkInclusion(hashLeaf(id), { index, size, proof: split(proof, 32) }, root))) {
    throw new PtnError('bad-signature', 'The erasure mark is for another entry.')
  }
  const { quorum } = members.charter
  if (new Set(votes.map(({ node }) => members.node(node).organization)).size < quorum) {
    throw new PtnError('bad-signature', `Fewer than ${quorum} organizations agreed to the erasure.`)
  }
  return { voters: votes.map(({ node }) => node), timeMs: Math.max(...votes.map((vote) => vote.timeMs)) }
}
