import type { AuditEntry } from '@ptn/client'
import { type Child, h, setChildren } from '../dom.ts'
import { type Filter, filtered, isFiltering, NO_FILTER } from '../filter.ts'
import type { Use } from '../history.ts'
import { counted, dates, texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import { withRuns } from '../runs.ts'
import { button, select } from './controls.ts'
import { conversation, type Send } from './conversation.ts'
import { evidencePicker } from './evidence.ts'
import { historyList, sections } from './history-list.ts'
import { notice } from './notice.ts'

export interface HistoryParts {
  ledger: Ledger
  /** Changed in place, so that it outlasts the panel. */
  filter: Filter
  evidence(ids: string[]): string
  send: Send | undefined
}

export function historyPanel({ ledger, filter, evidence, send }: HistoryParts): Child {
  const picker = evidencePicker(evidence)
  const summary = h('div', { class: 'row summary', 'aria-live': 'polite' })
  const list = h('div')
  const below = (use: Use): Child => conversation(use, ledger, send, picker.checkbox(use))
  const isQuestioned = (entry: AuditEntry): boolean => ledger.messagesOn(entry).length > 0

  const draw = (): void => {
    if (!isFiltering(filter)) {
      const { size } = ledger.news
      setChildren(summary, size > 0 && button(counted(texts.counts.news, size), () => reset({ kind: 'new' })))
      setChildren(
        list,
        sections(ledger.audit, (history) => historyList(withRuns(history, isQuestioned), ledger, below)),
      )
      return
    }
    const entries = filtered(ledger, filter)
    const { period } = filter
    const found = [
      counted(texts.counts.entries, entries.length),
      period && ` · ${dates().formatRange(period.fromMs, period.untilMs - 1)}`,
    ]
    setChildren(
      summary,
      h('span', {}, found),
      button(texts.filters.clear, () => reset({})),
    )
    // What was searched for is not folded into runs.
    const matches = sections({ entries, erased: [], erasureRequests: [] }, (history) =>
      historyList(history, ledger, below),
    )
    setChildren(list, entries.length > 0 ? matches : notice('noMatch'))
  }
  const change = (changes: Partial<Filter>): void => {
    Object.assign(filter, changes)
    draw()
  }
  const reset = (changes: Partial<Filter>): void => {
    change({ ...NO_FILTER, ...changes })
    words.value = filter.words
    kind.value = filter.kind
    kind.focus()
  }

  const words = h('input', {
    type: 'search',
    value: filter.words,
    placeholder: texts.filters.search,
    'aria-label': texts.filters.search,
  })
  words.addEventListener('input', () => change({ words: words.value }))
  const kind = select(Object.entries(texts.filters.kinds) as [Filter['kind'], string][], filter.kind, (value) =>
    change({ kind: value }),
  )
  kind.ariaLabel = texts.filters.kind

  draw()
  return [h('div', { class: 'filters' }, words, kind), summary, list, picker.bar]
}
