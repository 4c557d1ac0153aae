// The personal data processing schema of Aries RFC 0167. Names that begin with `has` or with a capital are W3C DPV's.
import { listOf, type Schema } from '@ptn/core'
import * as v from 'valibot'
import { idSchema } from '../instruments.ts'
import { CONSENT_LIMITS } from '../limits.ts'
import { type Offer, type Terms, textOf } from '../terms.ts'
import { readEnd, readLongSeconds, readSeconds } from './times.ts'

const MAX_TTL_SECONDS = 366 * 86_400

type Duration = Pick<Terms, 'expires'> & Pick<Offer, 'lastsSeconds'>
type Frequency = Pick<Terms, 'singleUse' | 'everySeconds'>

function readWith<T>(read: (text: string) => T | undefined, description: string): Schema<T> {
  return v.pipe(
    v.custom<string>(
      (input) => typeof input === 'string' && read(input.trim()) !== undefined,
      `must be ${description}`,
    ),
    v.transform((text) => read(text.trim()) as T),
  )
}

function trimmed(schema: Schema<string>): Schema<string> {
  return v.pipe(
    v.unknown(),
    v.transform((given): unknown => (typeof given === 'string' ? given.trim() : given)),
    schema,
  )
}

/** One item may stand alone, as in JSON-LD. */
function some(item: Schema<string>, maxLength: number, minLength = 1): Schema<string[]> {
  return v.pipe(
    v.unknown(),
    v.transform((given): unknown => (typeof given === 'string' ? [given] : given)),
    listOf(item, maxLength, minLength),
  )
}

function oneOf<const Word extends string>(...words: Word[]): Schema<Word> {
  return readWith(
    (text) => words.find((word) => word.toLowerCase() === text.toLowerCase()),
    `one of ${words.join(', ')}`,
  )
}

function durationIn(text: string): Duration | undefined {
  if (text === 'EndlessDuration') return {}
  const [expires, lastsSeconds] = [readEnd(text), readLongSeconds(text)]
  return expires || lastsSeconds ? { expires, lastsSeconds } : undefined
}

function frequencyIn(text: string): Frequency | undefined {
  if (text === 'ContinuousFrequency') return {}
  if (text === 'SingularFrequency') return { singleUse: true }
  const everySeconds = readSeconds(text)
  return everySeconds ? { everySeconds } : undefined
}

function ttlIn(text: string): number | undefined {
  const seconds = readSeconds(text) ?? Infinity
  return seconds <= MAX_TTL_SECONDS ? seconds : undefined
}

const { optional } = v
const name = trimmed(textOf(200))
/** `"age, name"` is meant as two, and would be read as one. */
const codes = (maxLength: number, minLength?: number): Schema<string[]> =>
  v.pipe(
    v.custom<unknown>((given) => typeof given !== 'string' || !given.includes(','), 'must be a list, to name several'),
    some(name, maxLength, minLength),
  )
const country = readWith(
  (text) => (/^[a-z]{2}$/i.test(text) ? text.toUpperCase() : undefined),
  'a country code such as DE',
)
const url = readWith(
  (text) => (text.length <= 2000 && /^https?:\/\/\S+$/i.test(text) ? text : undefined),
  'an http or https URL',
)
/** Whether it is applied, or else how. */
const measure = optional(v.union([v.boolean(), textOf(2000)], 'must be true, false, or the method in words'))

/** What a notice can only record. Each is declared under its name here. */
export const RECORDED = {
  hasSector: optional(name),
  hasPolicy: optional(url),
  Pseudonymisation: measure,
  Anonymisation: measure,
  multiAttributeAnonymisation: measure,
  CodeOfConduct: measure,
  correlation: optional(oneOf('none', 'inform', 'open')),
  dictatedBy: optional(name),
}

const attributes = {
  ...RECORDED,
  hasNecessity: optional(oneOf('Required', 'Optional')),
  hasPurpose: optional(codes(32)),
  hasRecipient: optional(some(name, 32)),
  hasPersonalData: optional(codes(CONSENT_LIMITS.fields)),
  dataset: optional(name),
  apart: optional(listOf(listOf(name, CONSENT_LIMITS.fields, 1), 64)),
  hasDuration: optional(
    readWith(durationIn, 'a last day such as 2030-06-30, a duration such as 180d or 3y, or EndlessDuration'),
  ),
  StorageDuration: optional(readWith(readLongSeconds, 'a duration such as 0d, 180d or 2y')),
  StorageLocation: optional(some(country, 256)),
  noShare: optional(v.boolean()),
  hasFrequency: optional(
    readWith(frequencyIn, 'a duration such as 1h or 7d, SingularFrequency or ContinuousFrequency'),
  ),
  validityTTL: optional(readWith(ttlIn, 'a duration from 0s to 366d')),
  hasAuthority: optional(name),
}

const processSchema = v.strictObject({ title: name, ...attributes })

export const noticeFileSchema = v.strictObject({
  format: v.literal(1),
  title: name,
  description: optional(textOf(8000)),
  language: optional(name),
  hasPolicy: optional(url),
  hasJurisdiction: optional(name),
  replaces: optional(idSchema),
  hasProcess: listOf(processSchema, CONSENT_LIMITS.offers, 1),
  overlays: optional(
    v.strictObject({
      defaults: optional(v.strictObject(attributes)),
      sensitive: optional(codes(CONSENT_LIMITS.fields, 0)),
      fields: optional(
        listOf(v.strictObject({ name, label: optional(name), category: optional(name) }), CONSENT_LIMITS.fields),
      ),
    }),
  ),
})

export type NoticeFile = v.InferOutput<typeof noticeFileSchema>
export type Process = v.InferOutput<typeof processSchema>
