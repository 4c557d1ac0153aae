import { earliest } from '@ptn/consent'
import { h } from '../dom.ts'

export interface DayField {
  row: HTMLElement
  input: HTMLInputElement
  /** The end of the chosen day where the reader is, but never after `latest`. Undefined if none is chosen. */
  time(): string | undefined
}

function dayOf(time: string | number): string {
  const date = new Date(time)
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 10)
}

/** For the last day of something: today at the earliest. */
export function dayField(label: string, limits: { latest?: string | undefined; value?: string | undefined }): DayField {
  const { latest, value } = limits
  const input = h('input', { type: 'date', min: dayOf(Date.now()), max: latest ? dayOf(latest) : '9998-12-31' })
  const first = value ? dayOf(value) : ''
  input.value = first
  const time = (): string | undefined => {
    if (input.value === '') return undefined
    return earliest(input.value === first ? value : new Date(`${input.value}T23:59:59.999`).toISOString(), latest)
  }
  return { row: h('label', { class: 'field' }, label, input), input, time }
}
