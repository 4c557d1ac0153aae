import type { Declarations } from '@ptn/consent'
import { type Child, h, listed, quoted } from '../dom.ts'
import { type Fact, facts } from '../views/item.ts'
import { words } from './controls.ts'

/** What a notice states, and nothing enforces. */
export function declarations(declared: Declarations = {}): Child {
  const { declared: title, declaredHint, yes, no } = words().request
  const rows = Object.entries(declared).map(
    ([name, value]): Fact => [
      quoted(name.replaceAll('_', ' ')),
      typeof value === 'boolean' ? (value ? yes : no) : listed([value].flat().map(quoted)),
    ],
  )
  return rows.length > 0 && h('details', {}, h('summary', {}, title), facts(...rows), h('small', {}, declaredHint))
}
