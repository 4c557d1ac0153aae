import { PtnError } from '@ptn/core'
import { type Child, h, setChildren } from '../dom.ts'
import { Mistake } from '../mistake.ts'
import { callout, form, outlet } from '../views/controls.ts'

/** The platform's own sentences say what to do. */
export function failure(error: unknown): HTMLElement {
  const sentence = error instanceof PtnError ? error.message : error instanceof Mistake ? error.sentence : undefined
  return callout('bad', 'warning', sentence ?? 'That did not work. Try again.')
}

/** A form with one button, which does its work once at a time and says what went wrong. */
export function task(label: string, work: () => Promise<unknown>, ...children: Child[]): HTMLElement {
  const [alert, submit] = [outlet(), h('button', { class: 'primary' }, label)]
  const run = async (): Promise<void> => {
    if (submit.ariaDisabled === 'true') return
    submit.ariaDisabled = 'true'
    setChildren(alert)
    await work().catch((error: unknown) => setChildren(alert, failure(error)))
    submit.ariaDisabled = 'false'
  }
  return form(run, children, alert, h('div', { class: 'row' }, submit))
}

export function panel(title: string, ...children: Child[]): HTMLElement {
  return h('section', { class: 'stack panel' }, h('h2', {}, title), children)
}
