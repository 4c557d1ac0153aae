// What a route's `consent` option asks of one request.
import { CONSENT_LIMITS, fieldsSchema, isWithin } from '@ptn/consent'
import { PtnError } from '@ptn/core'
import * as v from 'valibot'
import type { Wanted } from '../../consent/gate.ts'
import type { Ask } from '../items.ts'
import type { ConsentOptions, TrackOptions } from '../options.ts'
import { Denial } from './denial.ts'

const listSchema = v.union([v.strictTuple([]), fieldsSchema])
const nameOrFunction = v.optional(v.union([v.pipe(v.string(), v.nonEmpty()), v.function()]))
// Strict, because a misspelt option would ask for another consent without a word.
const optionsSchema = v.strictObject({
  to: nameOrFunction,
  fields: v.optional(v.union([listSchema, v.function()])),
  dataset: nameOrFunction,
  always: v.optional(listSchema),
})

export function consentOptionsOf<Context extends unknown[]>({
  consent,
}: TrackOptions<Context>): ConsentOptions<Context> {
  return typeof consent === 'object' ? consent : {}
}

export function checkConsentOption<Context extends unknown[]>({
  consent,
  subject,
  origin,
}: TrackOptions<Context>): void {
  if (!subject && !origin) throw new TypeError('A route with `consent` needs a `subject` or an `origin`.')
  if (consent !== true && !v.is(optionsSchema, consent))
    throw new TypeError('`consent` is true, or has the names `to` and `dataset` and the lists `fields` and `always`.')
}

/** The values may come straight from the request. */
export async function wantedBy<Context extends unknown[]>(
  { always = [], ...options }: ConsentOptions<Context>,
  ask: Ask<Context>,
): Promise<Wanted> {
  const fields = v.safeParse(v.nullish(listSchema), await ask(options.fields))
  if (!fields.success) throw new Denial(400, `The fields must be a list of at most ${CONSENT_LIMITS.fields} names.`)
  return {
    fields: fields.output?.filter((field) => !isWithin(field, always)),
    dataset: nameIn(await ask(options.dataset), 'dataset'),
  }
}

export function nameIn(given: unknown, what: string): string | undefined {
  if (given === undefined || given === null) return undefined
  const result = v.safeParse(fieldsSchema, [given])
  if (result.success) return result.output[0]
  throw new Denial(400, `The ${what} must be one name.`)
}

export function notOneSubject(): PtnError {
  const advice = 'For several, call provider.consent.permit and provider.log for each.'
  return new PtnError('invalid-input', `A route with \`consent\` is about one subject, and has no marks. ${advice}`)
}
