// What nodes ask of each other. A request is `[type, view, epoch, body]`, and its reply `[refusal, body]`.
import {
  batchBytesSchema,
  bodySchema,
  bytesOf,
  concat,
  EPOCH_BYTES,
  headerBytesSchema,
  hexOf,
  integer,
  LIMITS,
  LOG_KEY_BYTES,
  listOf,
  provenBytesSchema,
  type Schema,
  split,
  statementBytesSchema,
  textWhere,
  voteBytesSchema,
} from '@ptn/core'
import * as v from 'valibot'
import type { Item } from '../store/layout.ts'
import { LONGEST_RANGE } from '../store/ranges.ts'
import { HEAD_BYTES } from '../store/timeline.ts'

export const PEER_LIMITS = { ranges: 256, listedItems: 8192, fetchedItems: 512 } as const
export const DIGEST_BYTES = 16
const ITEM_BYTES = 35

const packedItems = (max: number): Schema<Uint8Array> =>
  v.pipe(
    bytesOf(0, max * ITEM_BYTES),
    v.check((bytes) => bytes.length % ITEM_BYTES === 0, `must be a multiple of ${ITEM_BYTES} bytes`),
  )

export function packRangeItems(items: readonly Item[]): Uint8Array {
  return concat(
    ...items.map(({ bucket, id, erased }) => Uint8Array.of(bucket >> 8, bucket & 0xff, Number(erased), ...id)),
  )
}

export function unpackRangeItems(bytes: Uint8Array): Item[] {
  return split(bytes, ITEM_BYTES).map((item) => {
    const [high = 0, low = 0, erased] = item
    return { bucket: (high << 8) | low, erased: erased === 1, id: item.subarray(3) }
  })
}

const greeting = v.object({
  view: hexOf(32),
  epoch: hexOf(EPOCH_BYTES),
  wholeSince: v.nullable(integer()),
  catchingUp: v.boolean(),
  losses: integer(),
  entries: integer(),
  head: v.nullable(bytesOf(HEAD_BYTES)),
  /** The furthest head that the sender has had from the receiver. */
  yourHead: v.nullable(bytesOf(HEAD_BYTES)),
})

const rangeQuery = v.object({
  /** Of the asker's buckets: those that the peer holds too, or those that it does not hold and may have leftovers of. */
  scope: v.picklist(['shared', 'former']),
  ranges: listOf(
    textWhere((text) => text.length <= LONGEST_RANGE && /^[0-9a-f]*$/.test(text), `up to ${LONGEST_RANGE} hex digits`),
    PEER_LIMITS.ranges,
  ),
})

const provenEntries = listOf(provenBytesSchema, LIMITS.pageEntries)
const ids = listOf(bytesOf(32), LIMITS.erasureEntries)
const viewDocument = bytesOf(1, LIMITS.messageBytes)

export const MESSAGES = {
  hello: { request: greeting, reply: greeting },
  view: { request: viewDocument, reply: viewDocument },
  write: {
    request: v.object({
      batch: batchBytesSchema,
      entries: listOf(
        v.strictTuple([headerBytesSchema, bodySchema, integer(0, LIMITS.batchEntries - 1)]),
        LIMITS.batchEntries,
        1,
      ),
      /** One proof for them all. */
      siblings: bytesOf(0, 32 * LIMITS.batchEntries),
    }),
    reply: statementBytesSchema,
  },
  read: {
    request: v.object({
      token: bytesOf(32),
      nonce: bytesOf(32),
      after: v.nullable(integer()),
      limit: integer(1, LIMITS.pageEntries),
    }),
    reply: v.object({
      answer: statementBytesSchema,
      entries: listOf(bytesOf(0, LIMITS.payloadBytes), LIMITS.pageEntries),
    }),
  },
  offer: { request: provenEntries, reply: statementBytesSchema },
  checksums: {
    request: rangeQuery,
    reply: listOf(v.strictTuple([integer(), bytesOf(DIGEST_BYTES)]), PEER_LIMITS.ranges),
  },
  list: { request: rangeQuery, reply: packedItems(PEER_LIMITS.listedItems) },
  fetch: {
    request: packedItems(PEER_LIMITS.fetchedItems),
    /** `handled` says how many of the items the reply accounts for. */
    reply: v.object({ handled: integer(1), entries: provenEntries }),
  },
  erase: {
    request: v.object({ log: bytesOf(LOG_KEY_BYTES), ids }),
    reply: v.nullable(v.object({ ids, vote: voteBytesSchema })),
  },
  loss: { request: bytesOf(1, LIMITS.requestBytes), reply: v.null() },
} as const

export type MessageType = keyof typeof MESSAGES
export type Request<T extends MessageType> = v.InferOutput<(typeof MESSAGES)[T]['request']>
export type Reply<T extends MessageType> = v.InferOutput<(typeof MESSAGES)[T]['reply']>
export type Handlers = { [T in MessageType]: (request: Request<T>, from: string) => Promise<Reply<T>> }
export type Greeting = Request<'hello'>
export type Scope = Request<'list'>['scope']

/** How nodes with different views, or an ejected one, learn the news. */
export function needsCommonView(type: MessageType): boolean {
  return type !== 'hello' && type !== 'view'
}
