export const ERROR_CODES = [
  'malformed',
  'too-large',
  'bad-signature',
  'wrong-network',
  'not-a-member',
  'bad-charter',
  'bad-evidence',
  'unsupported-version',
  'view-differs',
  'catching-up',
  'rate-limited',
  'disk-failed',
  'unlogged-access',
  'unreachable',
  'unconfirmed',
  'refused',
  'unauthenticated',
  'invalid-input',
  'bad-folder',
  'in-use',
  'closed',
  'not-found',
  'internal',
] as const

export type ErrorCode = (typeof ERROR_CODES)[number]

/** A failure that is expected to happen. The message is one line, says what to do, and holds no sensitive data. */
export class PtnError extends Error {
  override readonly name: string = 'PtnError'
  readonly code: ErrorCode
  readonly retryAfterMs: number | undefined

  constructor(code: ErrorCode, message: string, options: { cause?: unknown; retryAfterMs?: number } = {}) {
    super(message, options)
    this.code = code
    this.retryAfterMs = options.retryAfterMs
  }
}

export function hasCode(error: unknown, code: string): boolean {
  return typeof error === 'object' && error !== null && 'code' in error && error.code === code
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** For `.catch()`: turns an expected failure into a value, and lets a bug through. */
export function expected(error: unknown): PtnError {
  if (error instanceof PtnError) return error
  throw error
}
