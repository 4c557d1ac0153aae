import type { AuditEntry, ErasedEntry, ErasureRequestEntry } from '@ptn/client'
import { append, type Child, fill, h, listed, quoted } from '../dom.ts'
import { destinationOf, isFetched, isLate, isViolation } from '../entries.ts'
import type { Happening, Use } from '../history.ts'
import { counted, purposeInWords, texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import { loadPart, type Parts, parts } from '../parts.ts'
import { factRow, facts, item, type Look, plainLookOf, tags } from './item.ts'
import { agentName, brokenRule, deed, when, who } from './phrases.ts'

const ITEMS_NAMED = 8

/** `below` gives what follows a use's facts. */
export function happeningItem(happening: Happening, ledger: Ledger, below: (use: Use) => Child): HTMLElement {
  switch (happening.type) {
    case 'use':
      return useItem(happening.entries, ledger, below(happening.entries))
    case 'erased':
      return erasedItem(happening.entry)
    case 'erasure-request':
      return erasureRequestItem(happening.entry)
  }
}

/** The verdict is on screen already. The words for a consent are fetched for the first entry that needs them. */
function withReliance(element: HTMLElement, draw: (part: Parts['reliance']) => Child): HTMLElement {
  if (parts.reliance) append(element, draw(parts.reliance))
  else
    loadPart('reliance').then(
      (part) => append(element, draw(part)),
      () =>
        append(
          element,
          element.matches('dl') ? factRow([texts.tabs.consents, texts.failures.notLoaded]) : texts.failures.notLoaded,
        ),
    )
  return element
}

function useItem(use: Use, ledger: Ledger, below: Child): HTMLElement {
  const [entry] = use
  const { action, outcome, purpose, reason, source, note, identity, organization, imported } = entry
  const names = use.map((each) => quoted(ledger.nameOf(each)))
  const what = h('strong', {}, use.length === 1 ? names : counted(texts.counts.items, use.length))
  const destination = destinationOf(entry)
  // A transfer names the agent who fetched the data, and not one who sent it.
  const isReceived = action === 'transfer' && isFetched(entry) && destination === identity.organization
  const agent = who(entry.agent, identity.organization, identity.kind === 'process')
  const sentence = deed(agent, isReceived ? 'receive' : action, what, outcome)
  const origin = isFetched(entry) ? organization : ledger.originOf(entry)?.organization
  const allNames =
    use.length <= ITEMS_NAMED ? listed(names) : h('details', {}, h('summary', {}, texts.showItems), listed(names))
  const known = facts(
    [texts.facts.when, when(entry.time)],
    [texts.facts.logged, isLate(entry) && when(entry.signedAt)],
    [texts.facts.recordedBy, imported && quoted(imported.from ?? texts.otherSystem)],
    [texts.facts.why, quoted(purposeInWords(purpose))],
    [texts.facts.reason, reason && quoted(reason)],
    [texts.facts.onBehalfOf, identity.onBehalfOf && agentName({ ...identity.onBehalfOf, role: null })],
    [texts.facts.origin, origin && quoted(origin)],
    [
      outcome === 'success' ? texts.facts.sentTo : texts.facts.meantFor,
      destination ? quoted(destination) : action === 'transfer' && texts.notStated,
    ],
    [texts.facts.what, use.length > 1 && allNames],
    [texts.facts.source, source && quoted(source)],
    [texts.facts.note, note && quoted(note)],
  )
  return item(
    lookOf(entry),
    tags(
      [isViolation(entry), texts.tags.violation, 'bad'],
      [entry.breakGlass, texts.tags.breakGlass, 'warn'],
      [isLate(entry), texts.tags.late, 'warn'],
      [!!imported, texts.tags.imported, 'muted'],
      [use.some((each) => ledger.isNew(each)), texts.tags.new, 'plain'],
    ),
    h('p', {}, sentence),
    entry.breaches.map((breach) =>
      breach.setBy === 'consent' || breach.setBy === 'refusal'
        ? withReliance(h('div', { class: 'rule' }), (part) => part.brokenConsent(breach, entry, ledger.audit))
        : h('div', { class: 'rule' }, brokenRule(breach)),
    ),
    entry.consent ? withReliance(known, (part) => part.consentFacts(entry, ledger.audit).map(factRow)) : known,
    below,
  )
}

function lookOf(entry: AuditEntry): Look {
  if (isViolation(entry)) return ['warning', 'bad']
  return plainLookOf(entry, entry.breakGlass ? 'warn' : 'plain')
}

function erasedItem({ organization, signedAt, erasedAt, agreedBy }: ErasedEntry): HTMLElement {
  return item(
    ['bin', 'muted'],
    h('p', {}, fill(texts.erased, { organization: quoted(organization) })),
    facts(
      [texts.facts.logged, when(signedAt)],
      [texts.facts.erased, when(erasedAt)],
      [texts.facts.agreedBy, listed(agreedBy.map(quoted))],
    ),
  )
}

function erasureRequestItem({ organization, resource, time }: ErasureRequestEntry): HTMLElement {
  const sentence = fill(texts.erasureRequested, { organization: quoted(organization), what: quoted(resource) })
  return item(['sheet', 'muted'], h('p', {}, sentence), facts([texts.facts.when, when(time)]))
}
