import type { AuditEntry } from '@ptn/client'
import { type Child, h } from '../dom.ts'
import { isViolation } from '../entries.ts'
import { icon } from '../icons.ts'
import { counted, dates, spoken, texts } from '../language.ts'
import { OVERVIEW_TABLE } from '../texts/overview.ts'
import { type Period, type Timeline, timelineOf } from '../timeline.ts'
import { button } from './controls.ts'
import { tally } from './tally.ts'

const words = spoken(OVERVIEW_TABLE)

const TICKS: Record<Timeline['unit'], Intl.DateTimeFormatOptions> = {
  hour: { timeStyle: 'short' },
  day: { day: 'numeric', month: 'short' },
  month: { month: 'short', year: 'numeric' },
  year: { year: 'numeric' },
}

const BARS_PER_TICK = 3
const SHORTEST_PX = 3
const TALLEST_PX = 96

export function timelineChart(entries: readonly AuditEntry[], onChoose: (period: Period) => void): Child {
  const { unit, bars } = timelineOf(entries)
  const most = Math.max(...bars.map((bar) => bar.entries.length))
  const days = dates({ dateStyle: 'medium' })

  const column = ({ fromMs, untilMs, entries: own }: Timeline['bars'][number]): HTMLElement => {
    if (own.length === 0) return h('span')
    const violations = own.filter(isViolation).length
    const part = (count: number, tone: string): Child => {
      const element = h('i', { 'data-tone': tone })
      element.style.height = `${SHORTEST_PX + (TALLEST_PX * count) / most}px`
      return count > 0 && element
    }
    const name = `${(unit === 'hour' ? dates() : days).formatRange(fromMs, untilMs - 1)}: ${tally(texts.counts.entries, own)}`
    const content = [
      violations > 0 && icon('warning'),
      counted('{count}', own.length),
      part(violations, 'bad'),
      part(own.length - violations, 'plain'),
    ]
    return button(content, () => onChoose({ fromMs, untilMs }), { 'aria-label': name, title: name })
  }

  const ticks = bars.filter((_, index) => index % BARS_PER_TICK === 0)
  return [
    h('h3', {}, words().timeline),
    h('small', {}, days.formatRange(bars[0]?.fromMs ?? 0, (bars.at(-1)?.untilMs ?? 1) - 1)),
    h(
      'div',
      {},
      h('div', { class: 'bars', 'data-key': 'bars', role: 'group', 'aria-label': words().timeline }, bars.map(column)),
      h(
        'div',
        { class: 'ticks', 'aria-hidden': 'true' },
        ticks.map(({ fromMs }) => h('small', {}, dates(TICKS[unit]).format(fromMs))),
      ),
    ),
  ]
}
