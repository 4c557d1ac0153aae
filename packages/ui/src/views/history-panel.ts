import type { AuditEntry } from '@ptn/client'
import { type Child, h, setChildren } from '../dom.ts'
import { type Filter, filtered, filteredGroups, isFiltering, NO_FILTER } from '../filter.ts'
import type { Use } from '../history.ts'
import { counted, dates, texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import { parts } from '../parts.ts'
import { withRuns } from '../runs.ts'
import { standingOf } from '../standing.ts'
import { button, select } from './controls.ts'
import { conversation, type Send } from './conversation.ts'
import { evidencePicker } from './evidence.ts'
import { HistoryLists, sections } from './history-list.ts'
import { notice } from './notice.ts'

export interface HistoryParts {
  ledger: Ledger
  /** Changed in place, so that it outlasts the panel. */
  filter: Filter
  evidence(ids: string[]): string
  send: Send | undefined
  showAll(): unknown
}

export interface HistoryPanel {
  content: Child
  /** After the ledger has changed. */
  redraw(): void
}

export function historyPanel({ ledger, filter, evidence, send, showAll }: HistoryParts): HistoryPanel {
  const picker = evidencePicker(evidence)
  const counts = h('div', { class: 'row summary', 'aria-live': 'polite' })
  const list = h('div')
  const below = (use: Use): Child => conversation(use, ledger, send, picker.checkbox(use))
  const isQuestioned = (entry: AuditEntry): boolean => ledger.messagesOn(entry).length > 0

  let lists = new HistoryLists(ledger, below)

  const draw = (): void => {
    const { summary, retracted } = ledger.audit
    const groups = filteredGroups(summary?.groups ?? [], filter)
    const isPreview = standingOf(ledger.audit) === 'unfinished'
    const isNarrowed = isFiltering(filter)
    const rest =
      summary &&
      (parts.summary?.summarySection({ summary, groups, isNarrowed, lengths: lists.lengths, showAll }) ??
        notice('notLoaded'))
    if (!isNarrowed) {
      const { size } = ledger.news
      setChildren(
        counts,
        size > 0 && button(counted(texts.counts.news, size), () => reset({ kind: 'new' }), { 'data-key': 'news' }),
        summary && h('span', {}, parts.summary?.summaryCount(groups, 'below')),
      )
      setChildren(
        list,
        sections(ledger.audit, (history, name) => lists.list(withRuns(history, isQuestioned), name)),
        rest,
        retracted.length > 0 &&
          (parts.summary?.retractedSection(retracted, lists.lengths) ?? (!isPreview && notice('notLoaded'))),
      )
      return
    }
    const entries = filtered(ledger, filter)
    const { period } = filter
    const found = [
      counted(texts.counts.entries, entries.length),
      // How many of a group's uses fall in a period is not known.
      period
        ? ` · ${dates().formatRange(period.fromMs, period.untilMs - 1)}`
        : groups.length > 0 && [' · ', parts.summary?.summaryCount(groups, 'matching')],
    ]
    setChildren(
      counts,
      h('span', {}, found),
      button(texts.filters.clear, () => reset({}), { 'data-key': 'clear' }),
    )
    // What was searched for is not folded into runs.
    const matches = sections({ entries, erased: [], erasureRequests: [] }, (history, name) => lists.list(history, name))
    // Only someone who has searched everything may be told that nothing matches.
    const isAll = !summary && !isPreview
    setChildren(list, entries.length > 0 ? matches : isAll && notice('noMatch'), rest)
  }
  const change = (changes: Partial<Filter>): void => {
    Object.assign(filter, changes)
    lists = new HistoryLists(ledger, below)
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
  return { content: [h('div', { class: 'filters' }, words, kind), counts, list, picker.bar], redraw: draw }
}
