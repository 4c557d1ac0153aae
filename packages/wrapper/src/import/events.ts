// From another system's event to ours. The same event always gives the same entry, whoever imports it and how often.
import {
  type AccessEvent,
  contentSchema,
  derive,
  type ForeignEvent,
  PtnError,
  parse,
  sha256,
  toHex,
  utf8,
} from '@ptn/core'

const KEY_BYTES = 12
const NO_KEY = '0'.repeat(2 * KEY_BYTES)

/** One for each subject, with its fields in one order, and as yet without a key. Today's restrictions are not added. */
export function usesOf({ about, id, from, breakGlass, ...event }: ForeignEvent): AccessEvent[] {
  return about.map(({ subject, resource, label }) => {
    if (!subject || !resource || !event.agent.id)
      throw new PtnError('invalid-input', 'The event needs a subject, a resource and an agent.')
    const imported = { key: NO_KEY, id, from }
    const use = { type: 'access', subject, resource, label, breakGlass: breakGlass || undefined, imported, ...event }
    return parse(contentSchema, use, 'The event', 'invalid-input') as AccessEvent
  })
}

/** Tells nothing of the event without the secret. */
export function fingerprintOf(secret: Uint8Array, use: AccessEvent): Uint8Array {
  return derive(secret, 'import-key', sha256(utf8(JSON.stringify(use)))).slice(0, KEY_BYTES)
}

/** A use that a file holds twice, or that is imported again after its retraction, is told apart by a number. */
export function variantOf(fingerprint: Uint8Array, number: number): Uint8Array {
  return number === 0 ? fingerprint : sha256(fingerprint, utf8(String(number))).slice(0, KEY_BYTES)
}

export function withKey(use: AccessEvent, key: Uint8Array): AccessEvent {
  return { ...use, imported: { ...use.imported, key: toHex(key) } }
}

export function keyed(secret: Uint8Array, use: AccessEvent): AccessEvent {
  return withKey(use, fingerprintOf(secret, use))
}
