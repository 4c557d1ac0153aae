// What exchange servers ask of each other, and the command of its own organization's server.
import { idSchema, nameSchema, textOf } from '@ptn/consent'
import { EXCHANGE_LIMITS, rowSchema, tagSchema } from '@ptn/consent/exchange'
import { hexOf, integer, listOf, organizationIdSchema, textWhere } from '@ptn/core'
import * as v from 'valibot'

const { rows, rowCharacters } = EXCHANGE_LIMITS
const columns = listOf(v.string(), EXCHANGE_LIMITS.columns)
const subject = textOf(rowCharacters)
const exchange = { serialiser: organizationIdSchema }
const place = { table: nameSchema, collection: nameSchema }
const purpose = v.optional(nameSchema)
const waitMs = integer(1, 86_400_000)
/** The command may leave the serialiser out, or give its name. */
const ownPlace = { ...place, serialiser: v.optional(nameSchema) }
const names = v.array(v.string())
const count = integer()
const cursor = textWhere((text) => /^[0-9a-f]{16} \d{1,15}$/.test(text), 'a cursor')

export const CALLS = {
  /** To the serialiser: which of these columns may go out, for each subject. */
  plan: {
    request: v.object({ ...place, purpose, columns, subjects: listOf(subject, rows) }),
    reply: listOf(v.nullable(v.object({ key: hexOf(16), columns })), rows),
  },
  /** To the serialiser, which answers once the release is endorsed or refused, or the time is up. */
  release: {
    request: v.object({
      ...place,
      purpose,
      waitMs,
      rows: listOf(v.object({ subject, columns, hash: hexOf(32) }), rows, 1),
    }),
    reply: v.object({ id: idSchema }),
  },
  /** These two only ask for now what the next round would do. */
  endorse: { request: v.object(exchange), reply: v.object({}) },
  sync: { request: v.object(exchange), reply: v.object({ missing: count }) },
  rows: {
    request: v.object({ ...exchange, release: idSchema, tags: listOf(tagSchema, rows) }),
    reply: listOf(v.nullable(rowSchema), rows),
  },
  publish: {
    request: v.object({
      ...ownPlace,
      purpose,
      waitMs,
      columns,
      rows: listOf(
        v.object({ subject, values: listOf(v.pipe(v.string(), v.maxLength(rowCharacters)), EXCHANGE_LIMITS.columns) }),
        rows,
      ),
    }),
    /** `behind` names the members whose copies lack something as yet. */
    reply: v.object({ published: count, withheld: count, leftOut: count, behind: names }),
  },
  query: {
    request: v.object({ ...ownPlace, purpose, columns: v.optional(columns), cursor: v.optional(cursor) }),
    reply: v.object({
      columns,
      rows: v.array(v.array(v.nullable(v.string()))),
      otherPurpose: count,
      altered: count,
      missing: count,
      cursor: v.optional(v.string()),
    }),
  },
  purge: { request: v.object(ownPlace), reply: v.object({ behind: names }) },
} as const

export type Call = keyof typeof CALLS
export type RequestOf<Name extends Call> = v.InferOutput<(typeof CALLS)[Name]['request']>
export type ReplyOf<Name extends Call> = v.InferOutput<(typeof CALLS)[Name]['reply']>
