import { type Child, fill, h, listed, moveFocusTo, quoted } from '../dom.ts'
import { isViolation } from '../entries.ts'
import { type Happening, historyOf, type Use } from '../history.ts'
import { counted, dates, purposeInWords, texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import type { Run } from '../runs.ts'
import { button } from './controls.ts'
import { facts, happeningItem, item, tags } from './happening.ts'
import { agentName } from './phrases.ts'

const PAGE = 50
const AGENTS_NAMED = 5

/** Violations first, and then the rest, each drawn by `list`. */
export function sections(shown: Parameters<typeof historyOf>[0], list: (history: Happening[]) => Child): Child {
  const history = historyOf(shown)
  const breaks = (happening: Happening): boolean => happening.type === 'use' && isViolation(happening.entries[0])
  const violations = history.filter(breaks)
  const rest = history.filter((happening) => !breaks(happening))
  if (violations.length === 0) return list(rest)
  return [
    h('h3', { class: 'section', 'data-tone': 'bad' }, counted(texts.violations, violations.length)),
    list(violations),
    rest.length > 0 && [h('h3', { class: 'section', 'data-tone': 'muted' }, texts.theRest), list(rest)],
  ]
}

/** A log has no size cap, so it is drawn a page at a time. */
export function historyList(
  rows: readonly (Happening | Run)[],
  ledger: Ledger,
  below: (use: Use) => Child,
): HTMLElement {
  const page = (from: number): HTMLElement[] =>
    rows
      .slice(from, from + PAGE)
      .map((row) => (row.type === 'run' ? runItem(row, ledger, below) : happeningItem(row, ledger, below)))
  const list = h('ol', { class: 'history' }, page(0))
  const showMore = (self: HTMLElement): void => {
    const items = page(list.childElementCount)
    list.append(...items)
    if (items[0]) moveFocusTo(items[0])
    if (list.childElementCount === rows.length) self.remove()
  }
  return h('div', {}, list, rows.length > PAGE && button(texts.showOlder, showMore, { class: 'more' }))
}

function runItem({ uses }: Run, ledger: Ledger, below: (use: Use) => Child): HTMLElement {
  const [{ organization, purpose, time }] = uses[0].entries
  const agents = [...new Map(uses.map(({ entries: [{ agent }] }) => [agent.id, agent])).values()]
  const names = agents.slice(0, AGENTS_NAMED).map((agent) => agentName(agent))
  if (agents.length > AGENTS_NAMED) names.push('…')
  const details = h('details', {}, h('summary', {}, texts.showItems))
  details.addEventListener('toggle', () => details.append(historyList(uses, ledger, below)), { once: true })
  const count = h('strong', {}, counted(texts.counts.uses, uses.length))
  return item(
    ['stack', 'muted'],
    tags([uses.some(({ entries }) => entries.some((entry) => ledger.isNew(entry))), texts.tags.new, 'plain']),
    h('p', {}, fill(texts.routine, { uses: count, organization: quoted(organization) })),
    facts(
      [texts.facts.who, listed(names)],
      [texts.facts.when, dates().formatRange(new Date(uses.at(-1)?.time ?? time), new Date(time))],
      [texts.facts.why, quoted(purposeInWords(purpose))],
    ),
    details,
  )
}
