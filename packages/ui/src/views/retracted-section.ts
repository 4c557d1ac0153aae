import type { RetractedEntry } from '@ptn/client'
import { type Child, h, quoted } from '../dom.ts'
import { spoken, texts } from '../language.ts'
import { SUMMARY_TABLE } from '../texts/summary.ts'
import { facts, item } from './item.ts'
import { type Lengths, pagedList } from './paged-list.ts'
import { deed, when, who } from './phrases.ts'

const summaryWords = spoken(SUMMARY_TABLE)

export function retractedSection(retracted: readonly RetractedEntry[], lengths: Lengths): Child {
  return (
    retracted.length > 0 &&
    h(
      'section',
      { class: 'stack older', 'aria-label': summaryWords().retracted },
      h('h3', {}, summaryWords().retracted),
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
      [summaryWords().retractedAt, when(retraction.time)],
      [texts.facts.reason, quoted(retraction.reason)],
    ),
  )
}
