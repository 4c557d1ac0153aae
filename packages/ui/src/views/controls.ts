import { type Child, h, setChildren } from '../dom.ts'
import { kindOf } from '../failure.ts'
import { type IconName, icon } from '../icons.ts'
import { texts } from '../language.ts'
import type { Tone } from '../styles.ts'

export function button(
  label: Child,
  onClick: (self: HTMLElement) => unknown,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, label)
  element.addEventListener('click', () => onClick(element))
  return element
}

export function checkbox(
  label: Child,
  checked: boolean,
  onChange?: (checked: boolean) => void,
): { row: HTMLElement; input: HTMLInputElement } {
  const input = h('input', { type: 'checkbox' })
  input.checked = checked
  input.addEventListener('change', () => onChange?.(input.checked))
  return { row: h('label', { class: 'check' }, input, h('span', {}, label)), input }
}

export function select<Value extends string>(
  options: readonly [Value, string][],
  chosen: Value,
  onChange: (value: Value) => void,
): HTMLSelectElement {
  const element = h(
    'select',
    {},
    options.map(([value, label]) => h('option', { value }, label)),
  )
  element.value = chosen
  element.addEventListener('change', () => onChange(element.value as Value))
  return element
}

export function form(onSubmit: () => unknown, ...children: Child[]): HTMLFormElement {
  const element = h('form', { class: 'stack' }, children)
  element.addEventListener('submit', (event) => {
    event.preventDefault()
    onSubmit()
  })
  return element
}

export function callout(tone: Tone, name: IconName, ...children: Child[]): HTMLElement {
  return h('div', { class: 'callout', 'data-tone': tone }, icon(name), h('div', {}, children))
}

/** Where `attempt` says what went wrong. */
export function outlet(): HTMLElement {
  return h('div', { role: 'alert' })
}

/** Runs what a control was pressed for, once at a time. It is not `disabled`, which would drop the keyboard's focus. */
export async function attempt(
  control: HTMLElement,
  alert: HTMLElement,
  work: () => unknown,
  explain = (error: unknown): Child => texts.failures[kindOf(error)],
): Promise<void> {
  if (control.ariaDisabled === 'true') return
  control.ariaDisabled = 'true'
  setChildren(alert)
  try {
    await work()
  } catch (error) {
    setChildren(alert, callout('bad', 'warning', explain(error)))
  }
  control.ariaDisabled = 'false'
}
