// The form in which a subject writes a question or a flag.
import { MAX_MESSAGE_CHARACTERS } from '@ptn/core'
import { fill, h, moveFocusTo, quoted, setChildren } from '../dom.ts'
import { spoken, texts } from '../language.ts'
import type { Accepted } from '../provider-link.ts'
import { DRAFT_TABLE } from '../texts/draft.ts'
import { attempt, button, callout, form, outlet } from '../views/controls.ts'

export interface Draft {
  kind: 'question' | 'flag'
  /** Who will get it. */
  organization: string
  send(text: string): Promise<Accepted>
}

const words = spoken(DRAFT_TABLE)

/** Opens the form in `place`. Cancelling gives the focus back to `opener`. */
export function compose(place: HTMLElement, opener: HTMLElement, { kind, organization, send }: Draft): void {
  const text = h('textarea', { rows: '3', maxlength: String(MAX_MESSAGE_CHARACTERS) })
  text.required = kind === 'question'
  const alert = outlet()
  const submit = h('button', { class: 'primary' }, words().send)
  const deliver = async (): Promise<void> => {
    text.value = text.value.trim()
    if (!text.reportValidity()) return
    const { acknowledged } = await send(text.value)
    const done = callout('good', 'tick', acknowledged ? words().sent : texts.pending)
    setChildren(place, done)
    moveFocusTo(done)
  }
  const cancel = (): void => {
    setChildren(place)
    opener.focus()
  }
  setChildren(
    place,
    form(
      () => attempt(submit, alert, deliver),
      h('label', { class: 'field' }, words()[kind], text),
      h('small', {}, fill(words().goesTo, { organization: quoted(organization) })),
      alert,
      h('div', { class: 'row' }, submit, button(texts.cancel, cancel)),
    ),
  )
  text.focus()
}
