const MIB = 2 ** 20

export const INTAKE_LIMITS = {
  callers: 1000,
  /** On each of the two ports. */
  connections: 1024,
  /** For a TLS handshake, and for a request's headers. */
  greetingMs: 10_000,
  requestMs: 60_000,
  /** Before and after decompression. */
  bodyBytes: 8 * MIB,
  bundleEntries: 1000,
  /** Of one event, and of all in a Bundle: each becomes an entry. */
  patients: 10_000,
  searchFormBytes: 16_384,
  searchesAtOnce: 8,
  pageEntries: 1000,
  messageBytes: MIB,
  syslogConnectionsPerCaller: 128,
  syslogIdleMs: 3_600_000,
  keptBytesPerCaller: 256 * MIB,
} as const

export type IntakeLimits = Record<keyof typeof INTAKE_LIMITS, number>
