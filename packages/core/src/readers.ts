// Those who may read a card for a while, such as guardians.
import * as v from 'valibot'
import { hexOf, isoTime, listOf, type Schema } from './codec.ts'
import { compareText } from './collections.ts'

export interface Reader {
  /** An X25519 key in hex. It serves one period: a renewal has a new one. */
  key: string
  until: string
}

/** In a card's lifetime. An era's number takes one byte. */
export const MAX_READERS = 255

export const readersSchema: Schema<Reader[]> = listOf(v.object({ key: hexOf(32), until: isoTime }), MAX_READERS)

/** Each reader once, with its earliest end, in one order whatever that of the lists. */
export function mergeReaders(readers: readonly Reader[]): Reader[] {
  const latestFirst = readers.toSorted((a, b) => compareText(a.key, b.key) || compareText(b.until, a.until))
  return [...new Map(latestFirst.map(({ key, until }) => [key, { key, until }])).values()].slice(0, MAX_READERS)
}

/** The number of readers who have lost access. Once a writer knows of them all, it is in an era that none has seen. */
export function eraAt(readers: readonly Reader[], time: string): number {
  return readers.filter(({ until }) => until <= time).length
}
