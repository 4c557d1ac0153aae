// All that an exchange keeps on the network. Who wrote an entry is known from its batch's signature.
import { agentSchema, hexOf, integer, isoTime, listOf, organizationIdSchema, textWhere } from '@ptn/core'
import * as v from 'valibot'
import { idSchema } from '../instruments.ts'
import { nameSchema, termsSchema, textOf } from '../terms.ts'
import { isName } from './constraint.ts'
import { EXCHANGE_LIMITS } from './limits.ts'

function kind<const Type extends string, const Entries extends v.ObjectEntries>(type: Type, entries: Entries) {
  return v.strictObject({ format: v.literal(1), type: v.literal(type), ...entries })
}

function distinct(item: v.GenericSchema<unknown, string>, max: number): v.GenericSchema<unknown, string[]> {
  return v.pipe(
    listOf(item, max, 1),
    v.check((items) => new Set(items.map((each) => each.toLowerCase())).size === items.length, 'must not repeat'),
  )
}

const { columns, organizations, rows } = EXCHANGE_LIMITS
const name = textWhere(isName, 'up to 64 letters, digits, hyphens and underscores')
const members = distinct(organizationIdSchema, organizations)
/** Stands for a subject. Only those who hold a row of theirs can tell for whom. */
export const tagSchema = hexOf(16)
/** In hex, with a bit for each of the table's columns. The lowest is the first. */
const maskSchema = textWhere((text) => /^[0-9a-f]{1,25}$/.test(text), 'a mask')
const place = { table: name, collection: name }
const agent = v.pipe(
  agentSchema,
  v.check((each) => JSON.stringify(each).length <= EXCHANGE_LIMITS.agentCharacters, 'is too long'),
)
const act = { time: isoTime, agent, purpose: v.optional(nameSchema) }

/** By mail, from the serialiser to each participant. */
export const invitationSchema = kind('invitation', { secret: hexOf(32) })

export const definitionSchema = v.variant('type', [
  kind('policy', { endorsers: members, threshold: integer(1, organizations) }),
  /** `secret` opens the log of the table's consents. */
  kind('table', { name, columns: distinct(textOf(128), columns), secret: hexOf(32) }),
  kind('collection', { name, members }),
  /** From any participant: where its server is. */
  kind('address', { url: textWhere((text) => /^https?:\/\/[^\s/@?#]{1,255}$/.test(text), 'an origin'), time: isoTime }),
])

/** In a table's log of consents. `subject` is sealed, for the serialiser alone. */
export const standingsSchema = kind('standings', {
  tag: tagSchema,
  subject: v.string(),
  consents: v.array(
    v.strictObject({
      id: idSchema,
      terms: termsSchema,
      givenAt: isoTime,
      endedAt: v.optional(isoTime),
      isReplaced: v.optional(v.boolean()),
      /** What was obtained under it has passed to another. */
      hasSuccessor: v.optional(v.boolean()),
    }),
  ),
})

export const journalSchema = v.variant('type', [
  kind('release', {
    ...place,
    ...act,
    sequence: integer(1),
    publisher: organizationIdSchema,
    rows: listOf(v.strictTuple([tagSchema, maskSchema, hexOf(32)]), rows, 1),
  }),
  kind('endorsement', { release: idSchema }),
  kind('objection', { release: idSchema }),
  /** Of every row, or those of `tags`, in the releases up to and including `through`. */
  kind('purge', { ...place, through: idSchema, tags: v.optional(listOf(tagSchema, rows, 1)) }),
  kind('use', {
    ...place,
    ...act,
    action: v.picklist(['read', 'delete']),
    rows: listOf(v.strictTuple([tagSchema, maskSchema]), rows, 1),
  }),
])

export type Definition = v.InferOutput<typeof definitionSchema>
export type Standings = v.InferOutput<typeof standingsSchema>
export type SharedConsent = Standings['consents'][number]
export type JournalEntry = v.InferOutput<typeof journalSchema>
export type OfType<Type extends (Definition | JournalEntry)['type']> = Extract<
  Definition | JournalEntry,
  { type: Type }
>

export interface Place {
  table: string
  collection: string
}
