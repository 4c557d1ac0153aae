import type { Audit } from '@ptn/client'
import { plural, tell } from '../output.ts'

const PROBLEMS_SHOWN = 10

export function tellVerification({ complete, known, entries, erased, confirmedBy, copies, problems }: Audit): void {
  const count = entries.length + erased.length
  const found = !known
    ? 'No log is known for this subject'
    : count === 0
      ? 'No entries'
      : plural(count, 'entry', 'entries')
  const [only] = problems.length === 1 ? problems : []
  if (!complete && only && !only.entry) {
    tell(`ptn: The audit could not be confirmed. ${only.message}`)
    return
  }
  if (complete) tell(`${found}. Confirmed by ${confirmedBy} of ${copies} organizations.`)
  else tell('ptn: The audit could not be confirmed.')
  for (const { message, entry } of problems.slice(0, PROBLEMS_SHOWN)) tell(`  ${message}${entry ? ` (${entry})` : ''}`)
  if (problems.length > PROBLEMS_SHOWN) tell(`  --json lists ${problems.length - PROBLEMS_SHOWN} more.`)
}
