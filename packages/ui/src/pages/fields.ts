import { fill, h, setChildren } from '../dom.ts'
import { spoken } from '../language.ts'
import { Mistake } from '../mistake.ts'
import { AGENT_TABLE } from '../texts/agent.ts'
import { button } from '../views/controls.ts'

const words = spoken(AGENT_TABLE)

export interface TextField {
  row: HTMLElement
  input: HTMLInputElement
  value(): string
}

export function textField(label: string, { isOptional = false, maxLength = 200 } = {}): TextField {
  const input = h('input', { autocomplete: 'off', maxlength: String(maxLength) })
  input.required = !isOptional
  const value = (): string => {
    const text = input.value.trim()
    if (text === '' && !isOptional) throw new Mistake(fill(words().empty, { label }))
    return text
  }
  return { row: h('label', { class: 'field' }, label, input), input, value }
}

/** Where the clipboard is closed to the page, the text is left selected. */
export function copyField(label: string, text: string, hint: string): HTMLElement {
  const input = h('input', { readonly: '', value: text })
  const said = h('span', { 'aria-live': 'polite' })
  const copy = async (): Promise<void> => {
    input.select()
    try {
      await navigator.clipboard.writeText(text)
      setChildren(said, words().copied)
    } catch {
      setChildren(said, words().notCopied)
    }
  }
  const row = h('div', { class: 'another' }, h('label', { class: 'field' }, label, input), button(words().copy, copy))
  return h('div', {}, row, h('small', { class: 'hint' }, hint, ' ', said))
}
