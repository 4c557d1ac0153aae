// What an agent asks for, within one of their delegations.
import { CONSENT_LIMITS, DEFAULT_TTL_SECONDS, type Mandate, type Notice } from '@ptn/consent'
import { dayField } from '../consent/day-field.ts'
import { type Child, fill, h, quoted } from '../dom.ts'
import { purposeInWords, spoken, texts } from '../language.ts'
import { Mistake } from '../mistake.ts'
import { AGENT_TABLE } from '../texts/agent.ts'
import { checkbox, select } from '../views/controls.ts'
import { textField } from './fields.ts'

export interface Asking {
  mandate: Mandate
  fields: Child
  notice(): Pick<Notice, 'title' | 'text' | 'fields' | 'offers'>
}

const YEAR_MS = 365 * 86_400_000
const LIST_LENGTH = 20 * CONSENT_LIMITS.fields

const words = spoken(AGENT_TABLE)

/** A year from now, to begin with. */
export function requiredDay(label: string): { row: HTMLElement; time(): string } {
  const value = new Date(new Date(Date.now() + YEAR_MS).setHours(23, 59, 59, 999)).toISOString()
  const { row, input, time } = dayField(label, { value })
  input.required = true
  return { row, time: () => time() ?? value }
}

function namesIn(text: string): string[] {
  return [...new Set(text.split(',').flatMap((name) => name.trim() || []))]
}

function fieldChoice(delegated: readonly string[] | undefined): { row: HTMLElement; names(): string[] } {
  if (!delegated) {
    const { row, value } = textField(words().fieldsTyped, { maxLength: LIST_LENGTH })
    return { row, names: () => namesIn(value()) }
  }
  const ticks = delegated.map((name) => ({ name, ...checkbox(quoted(name), true) }))
  const rows = ticks.map(({ row }) => row)
  return {
    row: h('div', { role: 'group', 'aria-label': words().fields }, h('span', { class: 'field' }, words().fields), rows),
    names: () => ticks.flatMap(({ name, input }) => (input.checked ? [name] : [])),
  }
}

export function askingFields(mandate: Mandate): Asking {
  const { purposes = Object.keys(texts.purposes), fields: delegated } = mandate.chain[0] ?? {}
  const title = textField(words().requestTitle)
  const text = h('textarea', { rows: '3', maxlength: '8000' })
  const options = purposes.map((code): [string, string] => [code, purposeInWords(code)])
  const purpose = select(options, purposes[0] as string, () => {})
  const wanted = fieldChoice(delegated)
  const sensitive = textField(words().sensitive, { isOptional: true, maxLength: LIST_LENGTH })
  const until = requiredDay(words().consentUntil)

  const notice: Asking['notice'] = () => {
    const [fields, marked] = [wanted.names(), namesIn(sensitive.value())]
    if (fields.length === 0) throw new Mistake(words().noFields)
    const stray = marked.find((name) => !fields.includes(name))
    if (stray) throw new Mistake(fill(words().notAsked, { field: quoted(stray) }))
    const terms = {
      to: [mandate.root],
      purposes: [purpose.value],
      fields,
      expires: until.time(),
      ttlSeconds: DEFAULT_TTL_SECONDS,
    }
    return {
      title: title.value(),
      text: text.value.trim() || undefined,
      fields: marked.map((name) => ({ name, sensitive: true })),
      offers: [{ label: purposeInWords(purpose.value), terms }],
    }
  }
  const labelled = (label: string, control: HTMLElement): HTMLElement => h('label', { class: 'field' }, label, control)
  const fields = [
    title.row,
    labelled(words().explanation, text),
    labelled(words().purpose, purpose),
    wanted.row,
    sensitive.row,
    until.row,
  ]
  return { mandate, fields, notice }
}
