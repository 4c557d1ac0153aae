import type { Obstacle } from '../check.ts'
import { h, quoted } from '../dom.ts'
import { type IconName, icon } from '../icons.ts'
import { texts } from '../language.ts'
import type { Emptiness } from '../standing.ts'
import type { Tone } from '../styles.ts'

export type NoticeKind = 'loading' | 'notLoaded' | 'noMatch' | Emptiness | Obstacle

const LOOKS: Record<NoticeKind, [IconName, Tone]> = {
  loading: ['spinner', 'plain'],
  notLoaded: ['warning', 'warn'],
  noMatch: ['question', 'muted'],
  noEntries: ['tick', 'good'],
  noLog: ['question', 'muted'],
  unchecked: ['warning', 'warn'],
  signedOut: ['lock', 'plain'],
  insecure: ['lock', 'warn'],
  oldBrowser: ['warning', 'warn'],
  failed: ['warning', 'warn'],
}

/** What stands where the history would be. */
export function notice(kind: NoticeKind, detail?: string): HTMLElement {
  const [name, tone] = LOOKS[kind]
  const { title, text } = texts.notices[kind]
  return h(
    'div',
    { class: 'stack notice', 'data-tone': tone },
    h('span', { class: 'mark' }, icon(name)),
    h('h3', {}, title),
    h('p', { class: 'lead' }, text),
    detail && h('details', {}, h('summary', {}, texts.technicalDetail), h('small', {}, quoted(detail))),
  )
}
