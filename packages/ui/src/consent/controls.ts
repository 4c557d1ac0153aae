import { PtnError } from '@ptn/core'
import { type Child, fill, h, listed, moveFocusTo, quoted, setChildren } from '../dom.ts'
import { Failure, kindOf } from '../failure.ts'
import { spoken, texts } from '../language.ts'
import { Mistake } from '../mistake.ts'
import { CONSENTS_TABLE } from '../texts/consents.ts'
import { attempt, button, form, outlet } from '../views/controls.ts'
import { type Names, organizationName } from './words.ts'

export const words = spoken(CONSENTS_TABLE)

/** A provider's own reason, which is in English, goes below our words. */
export function explain(error: unknown, sentence?: string): Child {
  if (error instanceof Mistake) return h('p', {}, error.sentence)
  const isRefused = error instanceof PtnError && ['refused', 'invalid-input', 'not-found'].includes(error.code)
  const hasReason = error instanceof PtnError || (error instanceof Failure && error.message !== error.kind)
  return [
    h('p', {}, sentence ?? (isRefused ? words().refused : texts.failures[kindOf(error)])),
    hasReason && h('small', { lang: 'en' }, quoted(error.message)),
  ]
}

/** A form that does its work once at a time, and says what went wrong. `others` go beside its button. */
export function task(
  label: string,
  work: () => unknown,
  content: Child,
  others?: (alert: HTMLElement) => Child,
): HTMLFormElement {
  const [alert, submit] = [outlet(), h('button', { class: 'primary' }, label)]
  const run = (): Promise<void> => attempt(submit, alert, work, explain)
  return form(run, content, alert, h('div', { class: 'row' }, submit, others?.(alert)))
}

/** A button that opens a form in `place`. The form gets a button that closes it again. */
export function opener(label: string, place: HTMLElement, open: (cancel: () => Child) => HTMLElement): HTMLElement {
  return button(label, (self) => {
    const close = (): void => {
      setChildren(place)
      self.focus()
    }
    const opened = open(() => button(texts.cancel, close))
    setChildren(place, h('div', { class: 'box wallet' }, opened))
    moveFocusTo(opened)
  })
}

/** An organization, or its agent and those between the two. */
export function actingFor([agent, ...above]: readonly string[], id: string, names: Names): Child {
  const organization = organizationName(names, id)
  if (agent === undefined) return organization
  const slots = { agent: quoted(agent), organization, above: listed(above.map(quoted)) }
  return fill(above.length > 0 ? words().chain : words().through, slots)
}
