// Evidence convicts a node out of its own signatures. Judging it needs the charter and nothing else: no clock, no network.
import * as v from 'valibot'
import { batchBytesSchema, openBatch } from './batch.ts'
import { equal, split } from './bytes.ts'
import { bytesOf, decode, encode, integer, type Schema } from './codec.ts'
import { decodeEntry, headerBytesSchema } from './entry.ts'
import { expected, PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import { Membership } from './membership.ts'
import { cid } from './names.ts'
import { sha256 } from './primitives.ts'
import { checkInBatch, EntryVerifier } from './proven.ts'
import { taggedHash } from './signed.ts'
import { type Answer, answers, covers, itemsOf, receipts, statementBytesSchema } from './statements.ts'
import type { SignedCharter } from './succession.ts'

/** A node's receipt, and all that ties it to one entry. */
export interface Pledge {
  receipt: Uint8Array
  batch: Uint8Array
  header: Uint8Array
  index: number
  proof: Uint8Array
}

export type Evidence =
  | { type: 'forgery'; answer: Uint8Array; entry: Uint8Array }
  | { type: 'omission'; answer: Uint8Array; pledge: Pledge; salt: Uint8Array }

export interface Finding {
  /** `forged` and `hidden` eject the node. `lost` is an omission across epochs, which an honest node can suffer. */
  fault: 'forged' | 'hidden' | 'lost'
  node: string
  /** The admission under which the node did it. */
  admitted: number
  /** The epoch in which it answered. */
  epoch: string
  entry: string
}

const pledgeSchema: Schema<Pledge> = v.strictObject({
  receipt: statementBytesSchema,
  batch: batchBytesSchema,
  header: headerBytesSchema,
  index: integer(),
  proof: bytesOf(0, 10 * 32),
})

const common = { format: v.literal(1), answer: statementBytesSchema }
// Evidence stays in the view for good, so a node must not be able to choose a large size for it.
const evidenceSchema: Schema<Evidence> = v.variant('type', [
  v.strictObject({ ...common, type: v.literal('forgery'), entry: bytesOf(0, LIMITS.provenBytes) }),
  v.strictObject({ ...common, type: v.literal('omission'), pledge: pledgeSchema, salt: bytesOf(32) }),
])

export function encodeEvidence(evidence: Evidence): Uint8Array {
  return encode({ format: 1, ...evidence })
}

/** Looks random to the node. Once the salt is shown, it proves that the answer came after the receipt. */
export function spotCheckNonce(receipt: Uint8Array, salt: Uint8Array): Uint8Array {
  return taggedHash('spot-check', salt, receipt)
}

/** Returns what the evidence proves, given a verified history of the charter, or throws `bad-evidence`. */
export async function judge(bytes: Uint8Array, network: string, charters: readonly SignedCharter[]): Promise<Finding> {
  const membersAt = (version: number): Membership =>
    new Membership(network, charters[version - 1]?.charter ?? dismiss(`It needs version ${version} of the charter.`))
  try {
    const evidence = decode(evidenceSchema, bytes, 'It')
    const answer = await answers.open(evidence.answer, membersAt(charters.length))
    // By the version that the node named, so that no later change of the charter alters the result.
    const members = membersAt(answer.charter)
    const { fault, id } =
      evidence.type === 'forgery'
        ? await judgeForgery(answer, evidence.entry, members)
        : await judgeOmission(answer, evidence.pledge, evidence.salt, members)
    const { node, epoch } = answer
    return { fault, node, admitted: members.node(node).admitted, epoch, entry: cid.encode(id) }
  } catch (error) {
    throw new PtnError('bad-evidence', `The evidence proves nothing. ${expected(error).message}`)
  }
}

interface Fault {
  fault: Finding['fault']
  id: Uint8Array
}

async function judgeForgery(answer: Answer, served: Uint8Array, members: Membership): Promise<Fault> {
  const digest = sha256(served)
  const items = itemsOf(answer).filter((item) => equal(item.digest, digest))
  if (items.length === 0) dismiss('The node did not sign for that entry.')
  const entry = await new EntryVerifier(members).open(served).catch(expected)
  const forged = items.find(
    ({ id }) => entry instanceof PtnError || !equal(entry.id, id) || !equal(entry.header.log, answer.log),
  )
  return forged ? { fault: 'forged', id: forged.id } : dismiss('The entry is genuine.')
}

async function judgeOmission(answer: Answer, pledge: Pledge, salt: Uint8Array, members: Membership): Promise<Fault> {
  const receipt = await receipts.open(pledge.receipt, members)
  const batch = await openBatch(pledge.batch, members)
  const entry = decodeEntry(pledge.header, null)
  checkInBatch(entry, pledge.index, split(pledge.proof, 32), batch)
  const position = receipt.kept.find(([index]) => index === pledge.index)?.[1]

  if (receipt.node !== answer.node) dismiss('The receipt and the answer are from different nodes.')
  if (!equal(receipt.batch, batch.id) || position === undefined) dismiss('The receipt is not for that entry.')
  if (!equal(answer.nonce, spotCheckNonce(pledge.receipt, salt))) dismiss('The answer may be older than the receipt.')
  if (!equal(answer.log, entry.header.log) || !covers(answer, position)) dismiss('The answer is for another page.')
  if (itemsOf(answer).some(({ id }) => equal(id, entry.id))) dismiss('The answer holds the entry.')
  if (answer.state === 'moved') dismiss('The node said that the log had moved.')
  if (answer.epoch === receipt.epoch) return { fault: 'hidden', id: entry.id }
  // An entry that was lost and fetched again has a new position, which only a whole log is sure to cover.
  const wholeLog = answer.after === 0 && answer.through === null
  if (answer.state !== 'ready' || !wholeLog) dismiss('The node has opened a new epoch, and may yet serve the entry.')
  return { fault: 'lost', id: entry.id }
}

function dismiss(reason: string): never {
  throw new PtnError('bad-evidence', reason)
}
