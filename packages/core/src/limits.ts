const KIB = 1024
const MIB = 1024 * KIB

/** The protocol's fixed limits. A charter may set lower ones for writes. */
export const LIMITS = {
  bodyBytes: 64 * KIB,
  /** A body with its header, batch and proof. */
  provenBytes: 65 * KIB,
  batchEntries: 1024,
  /** Headers and bodies of one batch, or the entries of one page. */
  payloadBytes: MIB,
  pageEntries: 1024,
  requestBytes: 2 * MIB,
  /** Any message between nodes, any reply from a gateway, and a view document. */
  messageBytes: 16 * MIB,
  /** The charter's packed history. With the evidence it has to fit one message. */
  historyBytes: 8 * MIB,
  evidenceBytes: 7 * MIB,
  versions: 10_000,
  /** Organizations and nodes, counted once for each version that lists them. */
  historyItems: 4_000_000,
  cborDepth: 12,
  cborItems: 2_000_000,
  /** Byte strings, arrays and maps: any message may have this many, and a longer one more. */
  cborObjects: 16_384,
  bytesPerFurtherObject: 32,
  nodes: 4096,
  copies: 9,
  erasureEntries: 256,
  deadlineMs: 30_000,
} as const

export const DEFAULT_DEADLINE_MS = 5000
