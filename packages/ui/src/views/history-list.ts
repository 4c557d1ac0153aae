import { h } from '../dom.ts'
import type { Happening } from '../history.ts'
import { texts } from '../texts.ts'
import { happeningItem } from './happening.ts'

const PAGE = 50

/** A log has no size cap, so it is drawn a page at a time. */
export function historyList(history: readonly Happening[]): HTMLElement {
  const list = h('ol', { class: 'history' }, history.slice(0, PAGE).map(happeningItem))
  const more = h('button', { type: 'button', class: 'more' }, texts.showOlder)
  more.addEventListener('click', () => {
    const shown = list.childElementCount
    const items = history.slice(shown, shown + PAGE).map(happeningItem)
    list.append(...items)
    items[0]?.setAttribute('tabindex', '-1')
    items[0]?.focus()
    if (list.childElementCount === history.length) more.remove()
  })
  return h('div', {}, list, history.length > PAGE && more)
}
