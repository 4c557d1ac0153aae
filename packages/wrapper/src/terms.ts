import { writeTerms } from '@ptn/client/httpa'
import { CLAUSES, getOrCreate, intersect, RecentMap, type Restriction } from '@ptn/core'

/** Some proxies take 4 KiB of headers in all. */
const MAX_LIST_CHARACTERS = 800
const MAX_LIST_ITEMS = 32

/**
 * All of these as one that fits a header, or a subject's long lists would make a response unreadable, in an emergency
 * too. What is cut only makes it stricter, and verdicts do not depend on it.
 */
export function asTerms(restrictions: readonly Restriction[]): Restriction {
  if (restrictions.length === 0) return {}
  const terms = intersect(restrictions)
  for (const clause of CLAUSES) {
    const list = terms[clause] ?? []
    list.splice(MAX_LIST_ITEMS)
    while (list.length > 1 && writeTerms({ [clause]: list }).length > MAX_LIST_CHARACTERS) list.pop()
  }
  return terms
}

const spellings = new RecentMap<string, string>(256)

/** `writeTerms`, for the few terms that most responses share. */
export function spellTerms(terms: Restriction): string {
  return getOrCreate(spellings, JSON.stringify(terms), () => writeTerms(terms))
}
