import type { Audit, ProblemCode } from '@ptn/client'

/** The one thing to say about an audit's verification. */
export type Standing = 'confirmed' | 'warnings' | 'unfinished' | 'locked' | 'unreadable' | 'unconfirmed' | 'missing'

/** What a list with nothing in it means. */
export type Emptiness = 'noEntries' | 'noLog' | 'unchecked'

/** Of all that is true, the worst. A preview is not judged: the result that follows it is. */
export function standingOf({ complete, problems }: Audit): Standing {
  const has = (...codes: ProblemCode[]): boolean => problems.some(({ code }) => codes.includes(code))
  if (complete) return problems.length === 0 ? 'confirmed' : 'warnings'
  if (has('unfinished')) return 'unfinished'
  if (has('missing', 'rollback')) return 'missing'
  if (has('unconfirmed', 'unreachable')) return 'unconfirmed'
  if (has('unreadable')) return 'unreadable'
  return has('needs-wallet') ? 'locked' : 'unconfirmed'
}

/** Only a complete audit may say that nothing happened. */
export function emptinessOf({ complete, known }: Audit): Emptiness {
  if (!complete) return 'unchecked'
  return known ? 'noEntries' : 'noLog'
}
