// What travels with a copy. The receiving app keeps it beside the data, as one string, and names it when it logs a use.
import {
  decodeJson,
  type HeldCard,
  heldCardSchema,
  hexOf,
  listOf,
  newerFormat,
  parse,
  type Restriction,
  restrictionSchema,
  type Schema,
} from '@ptn/core'
import * as v from 'valibot'

export interface Origin {
  format: 1
  /** The first provider's id for the subject, and its URI for the resource. */
  subject: string
  resource: string
  /** The receiver's own. */
  card: HeldCard
  transfer: string
  /** What providers have set. */
  restrictions: Restriction[]
  /** What the subject had set at the time. An audit goes by the subject's log instead. */
  wishes: Restriction[]
  /** The ids of the consents under which it was sent. */
  consents?: string[] | undefined
}

const restrictions = listOf(restrictionSchema, 64)

export const originSchema: Schema<Origin> = v.object({
  format: v.literal(1),
  subject: v.string(),
  resource: v.string(),
  card: heldCardSchema,
  transfer: hexOf(12),
  restrictions,
  wishes: restrictions,
  consents: v.optional(listOf(hexOf(32), 256)),
})

export function encodeOrigin(origin: Origin): string {
  return Buffer.from(JSON.stringify(origin)).toString('base64url')
}

export function decodeOrigin(text: string): Origin {
  const what = 'The origin, which must be one that provider.fetch returned,'
  const value = decodeJson(v.looseObject({ format: v.number() }), Buffer.from(text, 'base64url'), what, 'invalid-input')
  if (value.format > 1) throw newerFormat('The origin', value.format)
  return parse(originSchema, value, 'The origin', 'invalid-input')
}
