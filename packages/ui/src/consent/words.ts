// A consent's terms in words. Nothing here acts, so the history can use it too.
import type { ConsentOverview, ConsentView, FieldInfo, NoticeView, Scope, Terms } from '@ptn/consent'
import type { Action } from '@ptn/core'
import { type Child, fill, h, listed, quoted } from '../dom.ts'
import { language, purposeInWords, spoken, texts } from '../language.ts'
import { TERMS_TABLE } from '../texts/terms.ts'
import type { Fact } from '../views/item.ts'
import { when } from '../views/phrases.ts'

export type Names = ConsentOverview['names']

export const termWords = spoken(TERMS_TABLE)

const UNITS = { day: 86_400, hour: 3600, minute: 60, second: 1 }

/** An outside recipient has no id, and is named as it was written. */
export function organizationName(names: Names, id: string): HTMLElement {
  return quoted((Object.hasOwn(names, id) && names[id]) || id)
}

export function duration(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, each]) => seconds % each === 0) as [string, number]
  return (seconds / size).toLocaleString(language, { style: 'unit', unit, unitDisplay: 'long' })
}

export function fieldName(name: string, known: readonly FieldInfo[] = []): HTMLElement {
  return quoted(known.find((each) => each.name === name)?.label ?? name)
}

export function fieldNames(fields: readonly string[] | undefined, known?: readonly FieldInfo[]): Child {
  return fields ? listed(fields.map((name) => fieldName(name, known))) : termWords().allFields
}

/** What terms that name no fields cover. */
export function allOf({ dataset }: Terms): Child {
  return dataset ? fill(termWords().allIn, { dataset: quoted(dataset) }) : termWords().allFields
}

export function actionNames(actions: readonly string[]): Child {
  return listed(actions.map((action) => termWords().actions[action as Action]))
}

export function countryNames(codes: readonly string[]): Child {
  const names = new Intl.DisplayNames(language, { type: 'region' })
  return listed(codes.map((code) => names.of(code)))
}

export function noticeOf({ notices }: ConsentOverview, { notice }: ConsentView): NoticeView | undefined {
  return notices.find(({ id }) => id === notice)
}

export function titleOf(overview: ConsentOverview, consent: ConsentView): Child {
  const offer = noticeOf(overview, consent)?.offers[consent.offer ?? -1]
  const to = listed(consent.terms.to.map((id) => organizationName(overview.names, id)))
  return offer ? quoted(offer.label) : fill(termWords().untitled, { to })
}

/** Who, and what for. A row with no value is not shown. */
export function scopeFacts({ to, purposes, roles, agents, actions }: Scope, names: Names): Fact[] {
  const { facts, anyone, anyPurpose } = termWords()
  return [
    [facts.to, to ? listed(to.map((id) => organizationName(names, id))) : anyone],
    [texts.facts.why, purposes ? listed(purposes.map((code) => quoted(purposeInWords(code)))) : anyPurpose],
    [facts.roles, roles && listed(roles.map(quoted))],
    [facts.agents, agents && listed(agents.map(quoted))],
    [facts.actions, actions && actionNames(actions)],
  ]
}

export function periodFacts({ from, expires }: Scope, lastsSeconds?: number): Fact[] {
  const { facts, noEnd, lasts } = termWords()
  const isSooner = lastsSeconds && (!expires || Date.now() + 1000 * lastsSeconds < Date.parse(expires))
  return [
    [facts.from, from && when(from)],
    [facts.until, isSooner ? fill(lasts, { duration: duration(lastsSeconds) }) : expires ? when(expires) : noEnd],
  ]
}

export function conditionFacts(terms: Terms, names: Names, known?: readonly FieldInfo[]): Fact[] {
  const { dataset, apart = [], countries, singleUse, everySeconds, noShare, pseudonymous, authority } = terms
  const { ttlSeconds, keepSeconds } = terms
  const { facts, conditions, keep, deleteAtOnce, apart: together, alone } = termWords()
  const sentences = [
    singleUse && conditions.singleUse,
    !!everySeconds && fill(conditions.every, { duration: duration(everySeconds) }),
    noShare && conditions.noShare,
    pseudonymous && conditions.pseudonymous,
    authority && fill(conditions.authority, { organization: organizationName(names, authority) }),
    ttlSeconds > 0 && fill(conditions.ttl, { duration: duration(ttlSeconds) }),
  ]
  return [
    [facts.dataset, terms.fields && dataset && quoted(dataset)],
    [
      facts.apart,
      lines(apart.map((set) => fill(set.length > 1 ? together : alone, { fields: fieldNames(set, known) }))),
    ],
    [facts.countries, countries && countryNames(countries)],
    [facts.conditions, lines(sentences)],
    [facts.afterwards, keepSeconds ? fill(keep, { duration: duration(keepSeconds) }) : deleteAtOnce],
  ]
}

export function lines(all: readonly Child[]): Child {
  const present = all.filter(Boolean)
  return present.length > 0 && present.map((line) => h('div', {}, line))
}
