import { type Child, fill, h } from '../dom.ts'
import { NO_FILTER } from '../filter.ts'
import { counted, spoken } from '../language.ts'
import type { TabContext } from '../screen.ts'
import { OVERVIEW_TABLE } from '../texts/overview.ts'
import { SUMMARY_TABLE } from '../texts/summary.ts'
import { callout } from '../views/controls.ts'
import { flowPicture } from '../views/flow-picture.ts'
import { span } from '../views/phrases.ts'
import { showAllButton } from '../views/summary-section.ts'
import { timelineChart } from '../views/timeline-chart.ts'

export { partSheet as sheet } from '../part-style.ts'

const summaryWords = spoken(SUMMARY_TABLE)

const words = spoken(OVERVIEW_TABLE)

export function tab({ reading, showHistory, showAll }: TabContext): Child {
  const { entries, summary } = reading.audit
  // A summary has neither single dates nor recipients, so there is no true way to draw it.
  const partial =
    summary &&
    fill(words().partial, {
      listed: counted(words().listed, entries.length),
      uses: counted(summaryWords().older, summary.count),
      period: span(summary),
    })
  const timeline = timelineChart(entries, (period) => showHistory({ ...NO_FILTER, period }))
  return [
    partial && h('div', { class: 'trouble' }, callout('muted', 'stack', h('p', {}, partial), showAllButton(showAll))),
    [timeline, flowPicture(entries)].map((part) => h('div', { class: 'stack panel' }, part)),
  ]
}
