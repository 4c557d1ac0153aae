// What an item of a list is made of.
import type { AuditEntry } from '@ptn/client'
import type { Action, Outcome } from '@ptn/core'
import { type Child, h } from '../dom.ts'
import { type IconName, icon } from '../icons.ts'
import type { Tone } from '../styles.ts'

export type Look = [IconName, Tone]
export type Fact = [name: Child, value: Child]

const ACTION_ICONS: Record<Action, IconName> = {
  read: 'eye',
  search: 'eye',
  create: 'pencil',
  update: 'pencil',
  delete: 'bin',
  transfer: 'send',
  use: 'sheet',
}

const OUTCOME_LOOKS: Record<Exclude<Outcome, 'success'>, Look> = {
  refused: ['lock', 'warn'],
  failed: ['close', 'muted'],
  unknown: ['question', 'warn'],
}

export function item([name, tone]: Look, ...content: Child[]): HTMLElement {
  return h('li', { 'data-tone': tone }, h('span', { class: 'mark' }, icon(name)), h('div', {}, content))
}

export function facts(...rows: Fact[]): HTMLElement {
  return h('dl', {}, rows.map(factRow))
}

export function factRow([term, value]: Fact): Child {
  return value && [h('dt', {}, term), h('dd', {}, value)]
}

export function tags(...marks: [isTrue: boolean, text: string, tone: Tone][]): Child {
  const shown = marks.filter(([isTrue]) => isTrue).map(([, text, tone]) => h('span', { 'data-tone': tone }, text))
  return shown.length > 0 && h('div', { class: 'tags' }, shown)
}

export function plainLookOf({ action, outcome }: Pick<AuditEntry, 'action' | 'outcome'>, tone: Tone): Look {
  return outcome === 'success' ? [ACTION_ICONS[action], tone] : OUTCOME_LOOKS[outcome]
}
