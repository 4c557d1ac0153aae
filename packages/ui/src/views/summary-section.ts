import type { Summary, SummaryGroup } from '@ptn/client'
import { type Child, fill, h, quoted } from '../dom.ts'
import { counted, purposeInWords, spoken, texts } from '../language.ts'
import { SUMMARY_TABLE } from '../texts/summary.ts'
import { button } from './controls.ts'
import { facts, item, plainLookOf } from './item.ts'
import { type Lengths, pagedList } from './paged-list.ts'
import { deed, span, who } from './phrases.ts'

const words = spoken(SUMMARY_TABLE)

export interface SummaryParts {
  summary: Summary
  /** Those that the filter lets through. */
  groups: SummaryGroup[]
  isNarrowed: boolean
  lengths: Lengths
  showAll(): unknown
}

export function summarySection({ summary, groups, isNarrowed, lengths, showAll }: SummaryParts): HTMLElement {
  const { title, intro, filtered, more } = words()
  const uses = counted(words().older, summary.count)
  return h(
    'section',
    { class: 'stack older', 'aria-label': title },
    h('h3', {}, title),
    h('p', { class: 'lead' }, isNarrowed ? filtered : fill(intro, { uses, period: span(summary) })),
    showAllButton(showAll),
    pagedList(groups, groupItem, { name: 'summary', lengths, more }),
  )
}

/** For the line above the list: how many uses these groups stand for. */
export function summaryCount(groups: readonly SummaryGroup[], where: 'below' | 'matching'): Child {
  const count = groups.reduce((sum, group) => sum + group.count, 0)
  return fill(words()[where], { uses: counted(words().older, count) })
}

export function showAllButton(showAll: () => unknown): HTMLElement {
  return h('div', { class: 'row' }, button(words().showAll, showAll))
}

function groupItem(group: SummaryGroup): HTMLElement {
  const { agent, organization, action, label, resource, outcome, purpose, count } = group
  return item(
    plainLookOf(group, 'muted'),
    h('p', {}, deed(who(agent, organization), action, h('strong', {}, quoted(label || resource)), outcome)),
    facts(
      [words().howOften, counted(words().times, count)],
      [texts.facts.when, span(group)],
      [texts.facts.why, quoted(purposeInWords(purpose))],
    ),
  )
}
