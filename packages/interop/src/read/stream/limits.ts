export const LIMITS = {
  /** Of one event or message, as it is written. */
  eventCharacters: 4_000_000,
  /** Objects, arrays or elements within one event. */
  eventDepth: 64,
  /** Bundles and arrays around an event. */
  containerDepth: 16,
} as const

export const TOO_LARGE = `It is longer than ${LIMITS.eventCharacters.toLocaleString('en')} characters, the limit for one event.`
export const TOO_DEEP = `It is nested more than ${LIMITS.eventDepth} deep, the limit for one event.`
