// What the history says of an entry that rests on a consent, or goes against one.
import type { Audit, AuditEntry, Breach } from '@ptn/client'
import type { ConsentView } from '@ptn/consent'
import {
  actionNames,
  countryNames,
  fieldNames,
  lines,
  noticeOf,
  organizationName,
  termWords,
  titleOf,
} from '../consent/words.ts'
import { type Child, fill, listed, quoted } from '../dom.ts'
import type { Fact } from '../views/item.ts'
import { purposeInSentence, when } from '../views/phrases.ts'

function reliedOn({ consent }: AuditEntry, audit: Audit): (ConsentView | undefined)[] {
  return consent?.ids.map((id) => audit.consents.find((each) => each.id === id)) ?? []
}

function labelled(fields: readonly string[] | undefined, entry: AuditEntry, audit: Audit): Child {
  return fieldNames(
    fields,
    reliedOn(entry, audit).flatMap((consent) => (consent && noticeOf(audit, consent)?.fields) ?? []),
  )
}

export function brokenConsent({ clause, allowed }: Breach, entry: AuditEntry, audit: Audit): Child {
  const inWords: Partial<Record<Breach['clause'], () => Child>> = {
    organizations: () => listed(allowed.map((id) => organizationName(audit.names, id))),
    purposes: () => listed(allowed.map((code) => quoted(purposeInSentence(code)))),
    actions: () => actionNames(allowed),
    countries: () => countryNames(allowed),
    fields: () => labelled(allowed, entry, audit),
    apart: () => labelled(allowed, entry, audit),
    ended: () => allowed.map(when),
  }
  return fill(termWords().breaches[clause], { allowed: inWords[clause]?.() ?? listed(allowed.map(quoted)) })
}

function fullTitle(audit: Audit, consent: ConsentView): Child {
  const notice = noticeOf(audit, consent)
  return [titleOf(audit, consent), notice && [' (', quoted(notice.title), ')']]
}

export function consentFacts(entry: AuditEntry, audit: Audit): Fact[] {
  const { facts, notOnRecord } = termWords()
  // What could not be checked may well be on record.
  const unknown = audit.complete && notOnRecord
  return [
    [facts.consent, lines(reliedOn(entry, audit).map((consent) => (consent ? fullTitle(audit, consent) : unknown)))],
    [facts.fields, entry.consent && labelled(entry.consent.fields ?? undefined, entry, audit)],
  ]
}
