export const RESEARCH_LIMITS = {
  fields: 128,
  centres: 32,
  /** Of one subject's data, as JSON. */
  characters: 32_000,
  depth: 16,
  /** Subjects in one draw. */
  drawn: 250,
  days: 3660,
  /** Of a request as subjects get it, as JSON. A notice has room for this and its addressee. */
  noticeCharacters: 38_000,
  /** Of any request or answer. */
  bodyBytes: 256 * 1024,
} as const
