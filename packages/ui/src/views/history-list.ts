import { getOrCreate } from '@ptn/core'
import { type Child, fill, h, listed, quoted } from '../dom.ts'
import { isViolation } from '../entries.ts'
import { type Happening, historyOf, type Use } from '../history.ts'
import { counted, dates, purposeInWords, texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import type { Run } from '../runs.ts'
import { happeningItem } from './happening.ts'
import { facts, item, tags } from './item.ts'
import { type Lengths, pagedList } from './paged-list.ts'
import { agentName } from './phrases.ts'

const AGENTS_NAMED = 5

/** Violations first, and then the rest, each drawn by `list`. */
export function sections(
  shown: Parameters<typeof historyOf>[0],
  list: (history: Happening[], name: string) => Child,
): Child {
  const history = historyOf(shown)
  const breaks = (happening: Happening): boolean => happening.type === 'use' && isViolation(happening.entries[0])
  const violations = history.filter(breaks)
  const rest = history.filter((happening) => !breaks(happening))
  if (violations.length === 0) return list(rest, 'rest')
  return [
    h('h3', { class: 'section', 'data-tone': 'bad' }, counted(texts.violations, violations.length)),
    list(violations, 'violations'),
    rest.length > 0 && [h('h3', { class: 'section', 'data-tone': 'muted' }, texts.theRest), list(rest, 'rest')],
  ]
}

/** Draws lists, and remembers what it drew, so that a fuller audit leaves drafts, ticks and open rows as they are. */
export class HistoryLists {
  readonly lengths: Lengths = new Map()
  readonly #ledger: Ledger
  readonly #below: (use: Use) => Child
  readonly #uses = new Map<string, HTMLElement>()
  /** By the id of one of its entries, since a run grows at both ends. */
  readonly #runs = new Map<string, HTMLDetailsElement>()

  constructor(ledger: Ledger, below: (use: Use) => Child) {
    this.#ledger = ledger
    this.#below = below
  }

  list(rows: readonly (Happening | Run)[], name: string): HTMLElement {
    return pagedList(rows, (row) => this.#item(row), { name, lengths: this.lengths, more: texts.showOlder })
  }

  #item(row: Happening | Run): HTMLElement {
    const ledger = this.#ledger
    if (row.type === 'run') return this.#run(row)
    if (row.type !== 'use') return happeningItem(row, ledger, this.#below)
    const answers = row.entries.flatMap((entry) => ledger.messagesOn(entry)).filter(({ kind }) => kind === 'answer')
    const drawnFrom = JSON.stringify([row.entries, answers, row.entries.some((entry) => ledger.isNew(entry))])
    return getOrCreate(this.#uses, drawnFrom, () => {
      const element = happeningItem(row, ledger, this.#below)
      element.dataset.key = row.entries[0].id
      return element
    })
  }

  #run({ uses }: Run): HTMLElement {
    const [{ id, organization, purpose, time, imported }] = uses[0].entries
    const key = uses.find(({ entries }) => this.#runs.has(entries[0].id))?.entries[0].id ?? id
    const agents = [...new Map(uses.map(({ entries: [{ agent }] }) => [agent.id, agent])).values()]
    const names = agents.slice(0, AGENTS_NAMED).map((agent) => agentName(agent))
    if (agents.length > AGENTS_NAMED) names.push('…')
    const details = h('details', {}, h('summary', {}, texts.showItems))
    const unfold = (): void => details.append(this.list(uses, key))
    details.open = this.#runs.get(key)?.open ?? false
    if (details.open) unfold()
    else details.addEventListener('toggle', unfold, { once: true })
    this.#runs.set(key, details)
    const count = h('strong', {}, counted(texts.counts.uses, uses.length))
    const isNew = uses.some(({ entries }) => entries.some((entry) => this.#ledger.isNew(entry)))
    const element = item(
      ['stack', 'muted'],
      tags([!!imported, texts.tags.imported, 'muted'], [isNew, texts.tags.new, 'plain']),
      h('p', {}, fill(texts.routine, { uses: count, organization: quoted(organization) })),
      facts(
        [texts.facts.who, listed(names)],
        [texts.facts.when, dates().formatRange(new Date(uses.at(-1)?.time ?? time), new Date(time))],
        [texts.facts.why, quoted(purposeInWords(purpose))],
      ),
      details,
    )
    element.dataset.key = `run ${key}`
    return element
  }
}
