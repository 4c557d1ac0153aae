import type { AuditEntry, ErasedEntry, ErasureRequestEntry } from '@ptn/client'
import type { Action, Outcome } from '@ptn/core'
import { type Child, fill, h, quoted } from '../dom.ts'
import type { Happening, Use } from '../history.ts'
import { type IconName, icon } from '../icons.ts'
import type { Tone } from '../styles.ts'
import { texts } from '../texts.ts'

type Fact = [name: string, value: Child]

const ACTION_ICONS: Record<Action, IconName> = {
  read: 'eye',
  search: 'search',
  create: 'plus',
  update: 'pencil',
  delete: 'bin',
  transfer: 'send',
  use: 'sheet',
}

const OUTCOME_LOOKS: Record<Exclude<Outcome, 'success'>, [IconName, Tone]> = {
  refused: ['barred', 'warn'],
  failed: ['close', 'muted'],
  unknown: ['question', 'warn'],
}

const ITEMS_NAMED = 8

// The reader's own habits for dates, as long as they are in the language of the texts around them.
const locale = navigator.languages.find((tag) => tag.split('-')[0] === texts.language) ?? texts.language
const localTime = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' })

export function happeningItem(happening: Happening): HTMLElement {
  switch (happening.type) {
    case 'use':
      return useItem(happening.entries)
    case 'erased':
      return erasedItem(happening.entry)
    case 'erasure-request':
      return erasureRequestItem(happening.entry)
  }
}

function useItem(use: Use): HTMLElement {
  const [entry] = use
  const { action, outcome, purpose, recipient, source, note } = entry
  const what = h('strong', {}, use.length === 1 ? nameOf(entry) : texts.items(use.length))
  const sentence = fill(texts.outcomes[outcome], {
    who: who(entry),
    did: fill(texts.actions[action].did, { what }),
    do: fill(texts.actions[action].do, { what }),
  })
  const destination = recipient ? quoted(recipient) : action === 'transfer' && texts.notStated
  return item(outcome === 'success' ? [ACTION_ICONS[action], 'plain'] : OUTCOME_LOOKS[outcome], sentence, [
    [texts.facts.when, when(entry.time)],
    [texts.facts.why, why(purpose)],
    [outcome === 'success' ? texts.facts.sentTo : texts.facts.meantFor, destination],
    [texts.facts.what, use.length > 1 && namesOf(use)],
    [texts.facts.from, source && quoted(source)],
    [texts.facts.note, note && quoted(note)],
  ])
}

function erasedItem({ organization, signedAt, erasedAt, agreedBy }: ErasedEntry): HTMLElement {
  return item(['bin', 'muted'], fill(texts.erased, { organization: quoted(organization) }), [
    [texts.facts.logged, when(signedAt)],
    [texts.facts.erased, when(erasedAt)],
    [texts.facts.agreedBy, listed(agreedBy.map(quoted))],
  ])
}

function erasureRequestItem({ organization, resource, time }: ErasureRequestEntry): HTMLElement {
  const sentence = fill(texts.erasureRequested, { organization: quoted(organization), what: quoted(resource) })
  return item(['sheet', 'muted'], sentence, [[texts.facts.when, when(time)]])
}

function item([name, tone]: [IconName, Tone], sentence: Child, facts: readonly Fact[]): HTMLElement {
  return h(
    'li',
    { 'data-tone': tone },
    h('span', { class: 'mark' }, icon(name)),
    h('p', {}, sentence),
    h(
      'dl',
      {},
      facts.map(([term, value]) => value && [h('dt', {}, term), h('dd', {}, value)]),
    ),
  )
}

function who({ agent: { id, name, role }, organization }: AuditEntry): Child {
  const unnamed = id === 'anonymous' ? texts.anonymous : fill(texts.unnamed, { id: quoted(id) })
  return fill(role ? texts.agentWithRole : texts.agent, {
    name: h('strong', {}, name?.trim() ? quoted(name) : unnamed),
    role: role && quoted(role),
    organization: quoted(organization),
  })
}

function why(purpose: string | null): Child {
  if (!purpose) return texts.notStated
  return Object.hasOwn(texts.purposes, purpose) ? texts.purposes[purpose] : quoted(purpose)
}

function when(time: string): HTMLElement {
  return h('time', { datetime: time }, localTime.format(new Date(time)))
}

function nameOf({ label, resource }: AuditEntry): HTMLElement {
  return quoted(label || resource)
}

function namesOf(use: Use): Child {
  const names = listed(use.map(nameOf))
  return use.length <= ITEMS_NAMED ? names : h('details', {}, h('summary', {}, texts.showItems), names)
}

function listed(names: readonly Child[]): Child {
  return names.map((name, index) => [index > 0 && ', ', name])
}
