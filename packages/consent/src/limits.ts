const DAY_MS = 86_400_000

export const CONSENT_LIMITS = {
  /** Of one instrument's JSON. */
  characters: 40_000,
  /** Instruments that are handed in together. */
  bundle: 64,
  /** Delegations from a root down to an agent. */
  chain: 8,
  fields: 256,
  offers: 16,
  /** Acts that one revocation keeps. More take several. */
  kept: 1000,
  /** How long after it was signed an instrument can still be handed in, and an invitation accepted. */
  freshMs: 7 * DAY_MS,
  /** How far a signer's clock may be ahead. */
  skewMs: 5 * 60_000,
  /** How long a ticket is good for: the rest of one interaction. */
  ticketMs: 60_000,
} as const

export const DEFAULT_TTL_SECONDS = 60
