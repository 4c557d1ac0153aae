export const EXCHANGE_LIMITS = {
  /** Besides the subject's. */
  columns: 100,
  constraintCharacters: 4000,
  /** Of one subject on one table. */
  constraints: 64,
  /** Of those, as JSON. A consent has room for this and its other terms. */
  wishBytes: 30_000,
  /** Of one release, or one record of use: as many as fit an entry. */
  rows: 400,
  /** Of the values in one row, and in one release. */
  rowCharacters: 100_000,
  releaseCharacters: 1_000_000,
  /** As JSON. An agent has to fit each subject's entry. */
  agentCharacters: 4000,
  /** Members of a collection, and endorsers. */
  organizations: 32,
} as const
