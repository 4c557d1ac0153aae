// What nodes sign: that they keep entries, what a log holds, and that they have taken entries over.
import * as v from 'valibot'
import { concat, split } from './bytes.ts'
import { LOG_KEY_BYTES } from './card.ts'
import { nodeIdSchema } from './charter.ts'
import { bytesOf, hexOf, integer, listOf, type Schema } from './codec.ts'
import { LIMITS } from './limits.ts'
import type { Membership } from './membership.ts'
import { openSigned, type SignedPurpose, signPayload } from './signed.ts'
import type { Signer } from './signer.ts'

export const EPOCH_BYTES = 16

/** Who speaks, and from which state. Within one epoch a node keeps one view and loses nothing. */
export interface Witness {
  node: string
  epoch: string
  charter: number
  view: string
}

export interface Receipt extends Witness {
  batch: Uint8Array
  /** Each entry's index in the batch, and its position in the order in which this node received entries. */
  kept: [index: number, position: number][]
}

const ANSWER_STATES = ['ready', 'catching-up', 'moved'] as const

export interface Answer extends Witness {
  log: Uint8Array
  nonce: Uint8Array
  state: (typeof ANSWER_STATES)[number]
  /** The page holds every entry with `after < position <= through`. A null `through` means to the end. */
  after: number
  through: number | null
  /** The positions of the first and the last item, if there are any. */
  span: [first: number, last: number] | null
  /** See `packItems`. */
  items: Uint8Array
}

export interface AnswerItem {
  id: Uint8Array
  /** The SHA-256 of the proven entry that was served. */
  digest: Uint8Array
}

export interface Custody extends Witness {
  /** The SHA-256 of the entries' ids, in the order in which they were offered. */
  entries: Uint8Array
}

export interface Statement<T extends Witness> {
  sign(signer: Signer, network: string, value: T): Uint8Array
  open(bytes: Uint8Array, members: Membership): Promise<T>
}

function statement<T extends Witness>(purpose: SignedPurpose, schema: Schema<T>): Statement<T> {
  return {
    sign: (signer, network, value) => signPayload(signer, purpose, network, value),
    open: (bytes, members) =>
      openSigned({ purpose, schema }, members.network, bytes, ({ node }) => members.nodeKey(node)),
  }
}

const ITEM_BYTES = 64
const witness = { node: nodeIdSchema, epoch: hexOf(EPOCH_BYTES), charter: integer(1), view: hexOf(32) }

export const statementBytesSchema: Schema<Uint8Array> = bytesOf(1, ITEM_BYTES * LIMITS.pageEntries + 1024)

export const receipts: Statement<Receipt> = statement(
  'receipt',
  v.strictObject({
    ...witness,
    batch: bytesOf(32),
    kept: listOf(v.strictTuple([integer(0, LIMITS.batchEntries - 1), integer(1)]), LIMITS.batchEntries),
  }),
)

export const answers: Statement<Answer> = statement(
  'answer',
  v.strictObject({
    ...witness,
    log: bytesOf(LOG_KEY_BYTES),
    nonce: bytesOf(32),
    state: v.picklist(ANSWER_STATES),
    after: integer(),
    through: v.nullable(integer(1)),
    span: v.nullable(v.strictTuple([integer(1), integer(1)])),
    items: v.pipe(
      bytesOf(0, ITEM_BYTES * LIMITS.pageEntries),
      v.check((items) => items.length % ITEM_BYTES === 0, `must be a multiple of ${ITEM_BYTES} bytes`),
    ),
  }),
)

export const custodies: Statement<Custody> = statement('custody', v.strictObject({ ...witness, entries: bytesOf(32) }))

export function packItems(items: readonly AnswerItem[]): Uint8Array {
  return concat(...items.flatMap(({ id, digest }) => [id, digest]))
}

export function itemsOf(answer: Answer): AnswerItem[] {
  return split(answer.items, ITEM_BYTES).map((item) => ({ id: item.subarray(0, 32), digest: item.subarray(32) }))
}

export function covers({ after, through }: Answer, position: number): boolean {
  return after < position && position <= (through ?? Infinity)
}
