import type { AuditEntry, ErasedEntry, ErasureRequestEntry } from '@ptn/client'
import type { Action, Outcome } from '@ptn/core'
import { type Child, fill, h, listed, quoted } from '../dom.ts'
import { destinationOf, isFetched, isLate, isViolation } from '../entries.ts'
import type { Happening, Use } from '../history.ts'
import { type IconName, icon } from '../icons.ts'
import { counted, purposeInWords, texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import type { Tone } from '../styles.ts'
import { agentName, brokenRule, deed, when, who } from './phrases.ts'

type Look = [IconName, Tone]
type Fact = [name: string, value: Child]

const ACTION_ICONS: Record<Action, IconName> = {
  read: 'eye',
  search: 'eye',
  create: 'pencil',
  update: 'pencil',
  delete: 'bin',
  transfer: 'send',
  use: 'sheet',
}

const OUTCOME_LOOKS: Record<Exclude<Outcome, 'success'>, Look> = {
  refused: ['lock', 'warn'],
  failed: ['close', 'muted'],
  unknown: ['question', 'warn'],
}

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

export function item([name, tone]: Look, ...content: Child[]): HTMLElement {
  return h('li', { 'data-tone': tone }, h('span', { class: 'mark' }, icon(name)), h('div', {}, content))
}

export function facts(...rows: Fact[]): HTMLElement {
  return h(
    'dl',
    {},
    rows.map(([term, value]) => value && [h('dt', {}, term), h('dd', {}, value)]),
  )
}

export function tags(...marks: [isTrue: boolean, text: string, tone: Tone][]): Child {
  const shown = marks.filter(([isTrue]) => isTrue).map(([, text, tone]) => h('span', { 'data-tone': tone }, text))
  return shown.length > 0 && h('div', { class: 'tags' }, shown)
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
    entry.breaches.map((breach) => h('div', { class: 'rule' }, brokenRule(breach))),
    facts(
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
      [texts.facts.from, source && quoted(source)],
      [texts.facts.note, note && quoted(note)],
    ),
    below,
  )
}

function lookOf(entry: AuditEntry): Look {
  if (isViolation(entry)) return ['warning', 'bad']
  return plainLookOf(entry, entry.breakGlass ? 'warn' : 'plain')
}

export function plainLookOf({ action, outcome }: Pick<AuditEntry, 'action' | 'outcome'>, tone: Tone): Look {
  return outcome === 'success' ? [ACTION_ICONS[action], tone] : OUTCOME_LOOKS[outcome]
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
