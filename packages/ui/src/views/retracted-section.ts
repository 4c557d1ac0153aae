import type { RetractedEntry } from '@ptn/client'
import { type Child, h, quoted } from '../dom.ts'
import { texts } from '../language.ts'
import { facts, item } from './item.ts'
import { type Lengths, pagedList } from './paged-list.ts'
import { deed, when, who } from './phrases.ts'

export function retractedSection(retracted: readonly RetractedEntry[], lengths: Lengths): Child {
  return (
    retracted.length > 0 &&
    h(
      'section',
      { class: 'stack older', 'aria-label': texts.retracted },
      h('h3', {}, texts.retracted),
      pagedList(retracted.toReversed(), retractedItem, { name: 'retracted', lengths, more: texts.showOlder }),
    )
  )
}

function retractedItem(entry: RetractedEntry): HTMLElement {
  const { agent, identity, action, label, resource, outcome, time, retraction } = entry
  return item(
    ['close', 'muted'],
    h('s', {}, deed(who(agent, identity.organization), action, quoted(label || resource), outcome)),
    facts(
      [texts.facts.when, when(time)],
      [texts.facts.retracted, when(retraction.time)],
      [texts.facts.reason, quoted(retraction.reason)],
    ),
  )
}
