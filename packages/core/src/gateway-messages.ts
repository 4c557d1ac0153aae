// What clients and gateways say to each other. Nothing here is trusted: all that counts is signed inside it.
import * as v from 'valibot'
import { cidSchema, nodeIdSchema } from './charter.ts'
import { bytesOf, hexOf, integer, listOf, type Schema } from './codec.ts'
import { ERROR_CODES, type ErrorCode, PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import { statementBytesSchema } from './statements.ts'

export const MEDIA_TYPE = 'application/vnd.ipld.dag-cbor'

/** Each is `POST /v1/<route>`. */
export const GATEWAY_ROUTES = ['view', 'write', 'read', 'loss'] as const
export type GatewayRoute = (typeof GATEWAY_ROUTES)[number]

export interface Refusal {
  code: ErrorCode
  message: string
  retryAfterMs?: number | undefined
}

export interface NodeRefusal extends Refusal {
  node: string
}

export interface WriteReply {
  /** The gateway's view, so that the client can tell when one of the two has news. */
  view: string
  receipts: Uint8Array[]
  refusals: NodeRefusal[]
}

export interface ReadRequest {
  network: string
  token: Uint8Array
  nonce: Uint8Array
  limit: number
  deadlineMs: number
  /** Which replicas to ask, each for the page after a position of its own or, given null, for its last page. */
  cursors: [node: string, after: number | null][]
}

export interface ReadReply {
  view: string
  answers: Uint8Array[]
  /** The proven entries that the answers name, each once. */
  entries: Uint8Array[]
  refusals: NodeRefusal[]
}

const refusal = {
  code: v.fallback(v.picklist(ERROR_CODES), 'refused'),
  // Someone else's text, on its way to a terminal or a log.
  message: v.pipe(
    v.string(),
    v.transform((text) => text.slice(0, 400).replace(/\p{Cc}/gu, ' ')),
  ),
  retryAfterMs: v.optional(integer()),
}

export const refusalSchema: Schema<Refusal> = v.object(refusal)
const refusals = listOf(v.object({ node: nodeIdSchema, ...refusal }), LIMITS.nodes)

export const writeReplySchema: Schema<WriteReply> = v.object({
  view: hexOf(32),
  receipts: listOf(statementBytesSchema, LIMITS.nodes),
  refusals,
})

export const readRequestSchema: Schema<ReadRequest> = v.object({
  network: cidSchema,
  token: bytesOf(32),
  nonce: bytesOf(32),
  limit: integer(1, LIMITS.pageEntries),
  deadlineMs: integer(1, LIMITS.deadlineMs),
  cursors: listOf(v.strictTuple([nodeIdSchema, v.nullable(integer())]), LIMITS.copies, 1),
})

export const readReplySchema: Schema<ReadReply> = v.object({
  view: hexOf(32),
  answers: listOf(statementBytesSchema, LIMITS.copies),
  entries: listOf(bytesOf(0, LIMITS.payloadBytes), LIMITS.copies * LIMITS.pageEntries),
  refusals,
})

export function toRefusal(error: unknown): Refusal {
  if (!(error instanceof PtnError))
    return { code: 'internal', message: "The node failed. Its operator's log says why." }
  const { code, message, retryAfterMs } = error
  return retryAfterMs === undefined ? { code, message } : { code, message, retryAfterMs }
}

export function fromRefusal({ code, message, retryAfterMs }: Refusal): PtnError {
  return new PtnError(code, message, { retryAfterMs })
}
