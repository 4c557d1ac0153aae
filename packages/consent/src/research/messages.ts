// What the three sides tell each other, in logs and over HTTP.
import {
  cidSchema,
  hexOf,
  integer,
  listOf,
  organizationIdSchema,
  type Schema,
  signingInput,
  textWhere,
  utf8,
} from '@ptn/core'
import * as v from 'valibot'
import { nameSchema, textOf } from '../terms.ts'
import { fieldNameSchema } from './data.ts'
import { RESEARCH_LIMITS } from './limits.ts'
import type { Version } from './secrets.ts'
import { type Endorsement, endorsementSchema, type Statement, statementSchema } from './statement.ts'

/** In a subject's versions log: once before the data is saved, and once after. */
export interface VersionEntry extends Version {
  format: 1
  isSaved: boolean
}

/** In a draft log, and in a centre's hashes log. */
export interface HashesEntry {
  format: 1
  statement: Statement
  /** Where the data is, relative to the platform's address. */
  pointer: string
  /** On the entry that a draw writes. The key that has signed it is the only one that counts as the subject's. */
  draw?: string | undefined
}

export interface About {
  format: 1
  network: string
  platform: string
  name: string
  fields: { name: string; label?: string | undefined }[]
  centres: { id: string; name: string }[]
}

export interface Upload extends Version {
  data: unknown
  /** Of the statement for each centre, and for the platform. */
  endorsements: [centre: string, endorsement: Endorsement][]
}

/** From a subject's device, signed with the key that they sign consents with. */
export interface WalletRequest extends Endorsement {
  format: 1
  subject: string
  /** JSON. */
  text: string
}

export interface DrawRequest {
  format: 1
  count: number
  title: string
  text?: string | undefined
  fields: string[]
  days: number
}

export interface Served {
  format: 1
  /** The id of a statement in the centre's hashes log. */
  statement: string
  /** A value that the platform knows to be altered stays there, since it may be another subject's. */
  fields: { name: string; salt: string; value?: unknown; isAltered?: boolean | undefined }[]
}

const format = v.literal(1)
const version = { version: integer(1, 2 ** 32), nonce: hexOf(16) }

export const versionEntrySchema: Schema<VersionEntry> = v.object({ format, ...version, isSaved: v.boolean() })

export const hashesEntrySchema: Schema<HashesEntry> = v.object({
  format,
  statement: statementSchema,
  pointer: textWhere((text) => /^[a-z]+\?[\w=&-]{1,200}$/.test(text), 'a name and a query'),
  draw: v.optional(hexOf(8)),
})

export const fieldInfosSchema: Schema<About['fields']> = listOf(
  v.strictObject({ name: fieldNameSchema, label: v.optional(nameSchema) }),
  RESEARCH_LIMITS.fields,
  1,
)

export const aboutSchema: Schema<About> = v.object({
  format,
  network: cidSchema,
  platform: organizationIdSchema,
  name: v.string(),
  fields: fieldInfosSchema,
  centres: listOf(v.object({ id: organizationIdSchema, name: v.string() }), RESEARCH_LIMITS.centres),
})

export const uploadSchema: Schema<Upload> = v.object({
  ...version,
  data: v.unknown(),
  endorsements: listOf(v.strictTuple([organizationIdSchema, endorsementSchema]), RESEARCH_LIMITS.centres + 1),
})

export const walletRequestSchema: Schema<WalletRequest> = v.intersect([
  v.object({ format, subject: textOf(1000), text: v.string() }),
  endorsementSchema,
])

export const drawRequestSchema: Schema<DrawRequest> = v.object({
  format,
  count: integer(1, RESEARCH_LIMITS.drawn),
  title: nameSchema,
  text: v.optional(textOf(4000)),
  fields: listOf(fieldNameSchema, RESEARCH_LIMITS.fields, 1),
  days: integer(1, RESEARCH_LIMITS.days),
})

export const servedSchema: Schema<Served> = v.object({
  format,
  statement: hexOf(32),
  fields: listOf(
    v.object({
      name: fieldNameSchema,
      salt: hexOf(32),
      value: v.optional(v.unknown()),
      isAltered: v.optional(v.boolean()),
    }),
    RESEARCH_LIMITS.fields,
  ),
})

export function inputOfRequest(
  { network, platform }: Pick<About, 'network' | 'platform'>,
  path: string,
  { subject, text }: Pick<WalletRequest, 'subject' | 'text'>,
): Uint8Array {
  return signingInput('research', network, utf8(JSON.stringify(['request', platform, path, subject, text])))
}

export function pointerTo(pseudonym: string): string {
  return `data?pseudonym=${pseudonym}`
}
