import type { Clause } from '@ptn/core'
import { distinct, isSameName } from '../care.ts'
import { h, quoted } from '../dom.ts'
import { purposeInWords, spoken } from '../language.ts'
import { RESTRICTIONS_TABLE } from '../texts/restrictions.ts'
import { button, checkbox } from './controls.ts'

const words = spoken(RESTRICTIONS_TABLE)

export interface ClauseField {
  element: HTMLElement
  /** Nothing while anything is allowed. */
  allowed(): string[] | undefined
}

export interface ClauseOptions {
  offered: readonly (string | null)[]
  /** What is ticked when a limit is first switched on. */
  needed: readonly string[]
  current: string[] | undefined
  onChange(): void
}

const MAX_NAME_CHARACTERS = 64

export function clauseField(clause: Clause, { offered, needed, current, onChange }: ClauseOptions): ClauseField {
  const inputs = new Map<string, HTMLInputElement>()
  const choices = h('div')
  const offer = (name: string, checked: boolean): void => {
    const { row, input } = checkbox(quoted(clause === 'purposes' ? purposeInWords(name) : name), checked, onChange)
    inputs.set(name, input)
    choices.append(row)
  }
  for (const name of distinct([...needed, ...offered, ...(current ?? [])])) {
    if (name.length <= MAX_NAME_CHARACTERS)
      offer(
        name,
        (current ?? needed).some((each) => isSameName(each, name)),
      )
  }

  const typed = h('input', { maxlength: String(MAX_NAME_CHARACTERS) })
  const add = (): void => {
    const name = typed.value.trim()
    const known = [...inputs].find(([each]) => isSameName(each, name))
    if (known) known[1].checked = true
    else if (name) offer(name, true)
    typed.value = ''
    onChange()
  }
  typed.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return
    event.preventDefault()
    add()
  })

  const group = h(
    'div',
    { class: 'stack choices', role: 'group', 'aria-label': words().limit[clause] },
    choices,
    clause !== 'purposes' && [
      h(
        'div',
        { class: 'another' },
        h('label', { class: 'field' }, words().another[clause], typed),
        button(words().add, add),
      ),
      h('small', {}, words().others),
    ],
  )
  group.hidden = !current
  const limit = checkbox(h('strong', {}, words().limit[clause]), Boolean(current), (checked) => {
    group.hidden = !checked
    onChange()
  })
  const ticked = (): string[] => [...inputs].flatMap(([name, { checked }]) => (checked ? [name] : []))
  return {
    element: h('div', { class: 'box' }, limit.row, group),
    // A name that was typed and not yet added was meant too.
    allowed: () => (limit.input.checked ? distinct([...ticked(), typed.value.trim()]) : undefined),
  }
}
