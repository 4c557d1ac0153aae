// What a consent allows, and on what conditions. A list that is left out allows anything, as in a restriction.
import {
  ACTIONS,
  type Action,
  countrySchema,
  integer,
  isoTime,
  listOf,
  organizationIdSchema,
  type Schema,
  textWhere,
} from '@ptn/core'
import * as v from 'valibot'
import { areWithin } from './fields.ts'
import { CONSENT_LIMITS } from './limits.ts'

/** The uses that a consent, or a refusal, is about. */
export interface Scope {
  /** Members' ids, or the names of outside recipients. */
  to?: string[] | undefined
  purposes?: string[] | undefined
  roles?: string[] | undefined
  /** Agents' ids. */
  agents?: string[] | undefined
  actions?: Action[] | undefined
  from?: string | undefined
  /** The first moment at which it no longer holds. Left out, the use is ongoing. */
  expires?: string | undefined
}

export interface Terms extends Scope {
  to: string[]
  fields?: string[] | undefined
  /** The kind of data, such as a table's name. Only a use that names it is covered. */
  dataset?: string | undefined
  /** Sets of fields that must never go to anyone together. */
  apart?: string[][] | undefined
  /** How long anyone may go by the consent without confirming that it stands. */
  ttlSeconds: number
  /** How long the data may be kept once the consent has ended. Left out, not at all. */
  keepSeconds?: number | undefined
  singleUse?: boolean | undefined
  /** The least time between two collections. */
  everySeconds?: number | undefined
  noShare?: boolean | undefined
  /** Where those who get the data may be, by the charter. */
  countries?: string[] | undefined
  /** The member that may revoke it as a data authority. */
  authority?: string | undefined
  /** Recipients are not told whose consent it is. */
  pseudonymous?: boolean | undefined
}

/** What a notice records for people to read, and software cannot enforce. By the attribute's name. */
export type Declarations = Record<string, string | boolean | string[]>

/** One purpose of a notice. Whoever agrees may leave fields out, keep some apart, and choose an earlier end. */
export interface Offer {
  label: string
  /** Part of the service, and not an opt-in. */
  required?: boolean | undefined
  /** How long a consent may last from the moment that it is given. */
  lastsSeconds?: number | undefined
  terms: Terms
  declares?: Declarations | undefined
}

export const CENTURY_SECONDS = 3_155_760_000
const MAX_TTL_SECONDS = 366 * 86_400

export function textOf(maxLength: number): Schema<string> {
  return textWhere((text) => text.trim() !== '' && text.length <= maxLength, `text of 1 to ${maxLength} characters`)
}

export const nameSchema: Schema<string> = textOf(200)
export const namesSchema: Schema<string[]> = listOf(nameSchema, 32, 1)
export const fieldsSchema: Schema<string[]> = listOf(nameSchema, CONSENT_LIMITS.fields, 1)
export const declarationsSchema: Schema<Declarations> = v.record(
  v.pipe(v.string(), v.maxLength(200)),
  v.union([textOf(2000), v.boolean(), namesSchema]),
)

const flag = v.optional(v.boolean())
const scopeFields = {
  to: v.optional(namesSchema),
  purposes: v.optional(namesSchema),
  roles: v.optional(namesSchema),
  // Twice as many, since a provider adds each one's pseudonym.
  agents: v.optional(listOf(nameSchema, 64, 1)),
  actions: v.optional(listOf(v.picklist(ACTIONS), ACTIONS.length, 1)),
  from: v.optional(isoTime),
  expires: v.optional(isoTime),
}

// Strict, because a condition that a reader does not know must not be dropped.
export const scopeSchema: Schema<Scope> = v.strictObject(scopeFields)

export const termsSchema: Schema<Terms> = v.strictObject({
  ...scopeFields,
  to: namesSchema,
  fields: v.optional(fieldsSchema),
  dataset: v.optional(nameSchema),
  apart: v.optional(listOf(fieldsSchema, 64)),
  ttlSeconds: integer(0, MAX_TTL_SECONDS),
  keepSeconds: v.optional(integer(0, CENTURY_SECONDS)),
  singleUse: flag,
  everySeconds: v.optional(integer(1, CENTURY_SECONDS)),
  noShare: flag,
  countries: v.optional(listOf(countrySchema, 256, 1)),
  authority: v.optional(organizationIdSchema),
  pseudonymous: flag,
})

export const offerSchema: Schema<Offer> = v.strictObject({
  label: nameSchema,
  required: flag,
  lastsSeconds: v.optional(integer(1, CENTURY_SECONDS)),
  terms: termsSchema,
  declares: v.optional(declarationsSchema),
})

const LAST_MS = Date.parse('9999-12-31T23:59:59.999Z')

export function plus(time: string, durationMs: number): string {
  return new Date(Math.min(Date.parse(time) + durationMs, LAST_MS)).toISOString()
}

export function earliest(...times: (string | undefined)[]): string | undefined {
  return times.filter((time) => time !== undefined).sort()[0]
}

/** The latest end that an offer allows to a consent given at this time. */
export function endOf({ terms, lastsSeconds }: Offer, time: string): string | undefined {
  return earliest(terms.expires, lastsSeconds === undefined ? undefined : plus(time, 1000 * lastsSeconds))
}

/** The first of these terms that goes beyond the offer, or differs where it may not. */
export function departureFrom(offer: Offer, terms: Terms, time: string): string | undefined {
  const { fields, expires, apart, ...fixed } = terms
  const end = endOf(offer, time)
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)
  if (!areWithin(fields, offer.terms.fields)) return 'fields'
  if (end !== undefined && (expires === undefined || expires > end)) return 'expires'
  if (offer.terms.apart?.some((set) => !apart?.some((each) => same(each, set)))) return 'apart'
  const names = Object.keys({ ...offer.terms, ...fixed }) as (keyof Terms)[]
  return names.find((name) => !['fields', 'expires', 'apart'].includes(name) && !same(terms[name], offer.terms[name]))
}
