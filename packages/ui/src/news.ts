// What is new is told by id and not by time, because an entry can arrive long after the use.
import { fromHex, indexToken, logKeyOf, toHex } from '@ptn/core'
import type { Reading } from './check.ts'
import { isOwnUse } from './entries.ts'
import { store, stored, storedList } from './storage.ts'

/** The end of an id is enough to tell one subject's entries apart, and keeps a long history small. */
const KEPT_CHARACTERS = 10

/** Named after logs that nodes know anyway, so that storage holds no secret. */
function keysOf({ cards }: Reading): string[] {
  return cards.map(({ card }) => `looked:1:${toHex(logKeyOf(indexToken(fromHex(card.salt))))}`)
}

/** Others' uses and their answers, which this browser has not shown yet. */
export function unseen(reading: Reading): string[] {
  const { entries, messages } = reading.audit
  const seen = new Set(keysOf(reading).flatMap(storedList))
  const shown = new Set(entries.map(({ id }) => id))
  return [
    ...entries.filter((entry) => !isOwnUse(entry)),
    ...messages.filter(({ kind, entry }) => kind === 'answer' && shown.has(entry)),
  ].flatMap(({ id }) => (seen.has(id.slice(-KEPT_CHARACTERS)) ? [] : [id]))
}

function isFirstLook(reading: Reading): boolean {
  return keysOf(reading).every((key) => stored(key) === null)
}

/** What `look` would return, without taking it for seen. */
export function glance(reading: Reading): string[] {
  return isFirstLook(reading) ? [] : unseen(reading)
}

/** Returns what is new since the last look. At the first look, nothing is. */
export function look(reading: Reading): string[] {
  const keys = keysOf(reading)
  const isFirst = isFirstLook(reading)
  const ids = unseen(reading)
  const seen = [...new Set(keys.flatMap(storedList)), ...ids.map((id) => id.slice(-KEPT_CHARACTERS))]
  // Under each card, since any of them may be read alone later.
  for (const key of keys) store(key, seen)
  return isFirst ? [] : ids
}
