/** For each kind of problem, whether it keeps an audit from being complete. */
const BLOCKS = {
  /** No gateway could be used. */
  unreachable: true,
  /** Too few caught-up replicas answered. */
  unconfirmed: true,
  /** Only the newest entries have been read so far. */
  unfinished: true,
  /** An entry names an earlier one that no replica has. */
  missing: true,
  /** An entry that this reader saw before is gone. */
  rollback: true,
  /** An entry is genuine, and does not open with this card. */
  unreadable: true,
  /** The card is claimed, and some entries are sealed to a wallet's key that this reader lacks. */
  'needs-wallet': true,
  /** The reader is a guardian, and some entries are not sealed to them, as after their association has ended. */
  'closed-to-guardian': true,
  /** The provider has posted a newer key than this wallet's: a recovery, or a takeover. */
  'key-replaced': false,
  /** A writer signed two histories. Both are shown. */
  fork: false,
  /** An entry was signed with a key outside its validity. It is shown. */
  'key-not-valid': false,
  /** A replica signed for a forged entry. Its answer was left out, and it was reported. */
  forgery: false,
  /** A gateway dropped, altered or replayed something. That was left out, and another gateway was asked. */
  'bad-gateway': false,
} as const

export type ProblemCode = keyof typeof BLOCKS

export interface Problem {
  code: ProblemCode
  message: string
  /** The id of the entry concerned. */
  entry?: string
}

export function blocksCompleteness({ code }: Problem): boolean {
  return BLOCKS[code]
}
