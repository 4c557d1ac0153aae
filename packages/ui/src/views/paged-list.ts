import { h, moveFocusTo } from '../dom.ts'
import { button } from './controls.ts'

/** How far each list has been unrolled, by its name. */
export type Lengths = Map<string, number>

const PAGE = 50

/** A log has no size cap, so it is drawn a page at a time. */
export function pagedList<Row>(
  rows: readonly Row[],
  draw: (row: Row) => HTMLElement,
  { name, lengths, more }: { name: string; lengths: Lengths; more: string },
): HTMLElement {
  const list = h('ol', { class: 'history' }, rows.slice(0, lengths.get(name) ?? PAGE).map(draw))
  const showMore = (self: HTMLElement): void => {
    const from = list.childElementCount
    const items = rows.slice(from, from + PAGE).map(draw)
    list.append(...items)
    lengths.set(name, from + PAGE)
    if (items[0]) moveFocusTo(items[0])
    if (list.childElementCount === rows.length) self.remove()
  }
  const hasMore = rows.length > list.childElementCount
  return h('div', {}, list, hasMore && button(more, showMore, { class: 'more', 'data-key': `more ${name}` }))
}
